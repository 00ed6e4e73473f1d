// APL2's shared variables, through which two jobs pass values: ⎕SVO offers one to a partner, ⎕SVR retracts
// it, ⎕SVC controls access, and ⎕SVS and ⎕SVQ inquire. The host's `Sharing` carries the values.
#include "interp/array/conversions.hpp"
#include "interp/dialects/extended/system_names.hpp"
#include "interp/workspace/encoding.hpp"

namespace interp::extended {
namespace {

/// Owns an offer. A shared name holds one of these, so the offer is retracted when the name or its workspace
/// goes.
class Share final : public Held {
public:
    Share(Sharing& sharing, Sharing::Offer offer) : sharing_(sharing), offer_(offer) {}
    Share(const Share&) = delete;
    Share& operator=(const Share&) = delete;
    ~Share() override { sharing_.retract(offer_); }

    [[nodiscard]] Sharing::Offer offer() const { return offer_; }

private:
    Sharing& sharing_;
    Sharing::Offer offer_;
};

std::optional<Sharing::Offer> offer_of(Workspace& workspace, TextView name) {
    const Binding* variable = workspace.find(name, Environment::current);
    if (variable == nullptr || variable->kind() != NameKind::shared) return std::nullopt;
    return static_cast<const Share&>(variable->function->stands_for().held()).offer();
}

std::string encoded(const Value& value) {
    Encoder encoder;
    if (!value.is_none()) encoder.array(value);
    return encoder.take();
}

std::vector<double> numbers_of(const Sharing::Bits& bits) { return {bits.begin(), bits.end()}; }

/// The first name in a row of the argument. A second may follow, by which the partner knows the variable.
Text own_name(const Text& row) { return row.substr(0, row.find(U' ')); }

/// `answer(offer)` for each name that is offered, and zeros for any other.
template <class Answer>
Value for_each_offer(Session& session, const Value& list, std::size_t width, Answer answer) {
    return for_each_name(session.context().space(), list, width, [&](const Text& row, std::size_t place) {
        const std::optional<Sharing::Offer> offer = offer_of(session.workspace(), own_name(row));
        return offer ? answer(*offer, row, place) : std::vector<double>();
    });
}

/// Offers the variable that a row names. Returns the degree of coupling: 0 if it cannot be offered, 1 if it
/// is offered, and 2 if the partner has matched the offer.
int offered(Session& session, Sharing::Processor partner, const Text& row) {
    Workspace& workspace = session.workspace();
    Sharing& sharing = session.host().sharing;
    const std::vector<Text> names = characters::words(row);
    if (const auto offer = offer_of(workspace, own_name(row))) {
        const Sharing::State state = sharing.state(*offer);
        return state.partner == partner || partner == 0 ? state.coupling : 0;
    }
    const Class now = class_of(workspace, own_name(row));
    if ((now != Class::unused && now != Class::variable) || names.size() > 2 || is_distinguished(row) ||
        !is_name(names.back(), workspace.dialect().spelling()))
        return 0;
    const Value value = workspace.symbols().intern(names.front()).value;
    auto share = std::make_unique<Share>(sharing, sharing.offer(partner, names.back(), encoded(value)));
    const Sharing::Offer offer = share->offer();
    Space& space = workspace.space();
    workspace.rebind(
        names.front(),
        {.value = value,
         .function = Function::stand_in(space, Value::holding(space, std::move(share)), NameKind::shared)},
        Environment::current);
    return sharing.state(offer).coupling;
}

Value use_or_set(Session& session, const SystemCall& call) {
    Workspace& workspace = session.workspace();
    Sharing& sharing = session.host().sharing;
    const Text name = text_of(workspace.space(), call.list.back());
    // The variable may have been retracted further to the right in this very statement.
    const std::optional<Sharing::Offer> offer = offer_of(workspace, name);
    const Class now = class_of(workspace, name);
    require((now == Class::variable || now == Class::unused) && !is_distinguished(name), Fault::syntax,
            Cause::name_class);
    Value& value = workspace.symbols().intern(name).value;
    if (call.list.size() == 2) {
        if (offer) sharing.set(*offer, encoded(call.list.front()));
        return value = call.list.front();
    }
    if (const std::optional<std::string> bytes = offer ? sharing.use(*offer) : std::nullopt)
        value = Decoder(*bytes, Fault::domain).array(workspace.space());
    require(!value.is_none(), Fault::value);
    return value;
}

}  // namespace

const SystemFunction shared_variable_function{.call = use_or_set};

Value share_offer(Session& session, const SystemCall& call) {
    Sharing& sharing = session.host().sharing;
    if (call.left.is_none())
        return for_each_offer(session, call.right, 1, [&](Sharing::Offer offer, const Text&, std::size_t) {
            return std::vector{static_cast<double>(sharing.state(offer).coupling)};
        });
    const Integers partners = integer_vector(session.context(), call.left);
    require(
        partners.size() == 1 || partners.size() == names_given(session.context().space(), call.right).size(),
        Fault::length);
    for (const Sharing::Processor partner : partners) {
        require(partner >= 0, Fault::domain);
        constexpr Sharing::Processor first_user = 1000;
        if (partner > 0 && partner < first_user)
            throw Error(Fault::operating_system, "NOT AVAILABLE: NOS HAS NO AUXILIARY PROCESSORS");
    }
    return for_each_name(session.context().space(), call.right, 1, [&](const Text& row, std::size_t place) {
        return std::vector{static_cast<double>(offered(session, partners[place % partners.size()], row))};
    });
}

Value share_control(Session& session, const SystemCall& call) {
    const Context& cx = session.context();
    Sharing& sharing = session.host().sharing;
    std::vector<bool> bits;
    if (!call.left.is_none()) {
        const View given(call.left);
        require(given.count() == 1 || given.count() == 4 ||
                    given.count() == 4 * names_given(cx.space(), call.right).size(),
                Fault::length);
        const auto packed = logical_vector(cx, given);
        for (std::size_t i = 0; i < given.count(); ++i) bits.push_back(load<bool>(packed.data(), i));
    }
    return for_each_offer(session, call.right, 4, [&](Sharing::Offer offer, const Text&, std::size_t place) {
        const auto bit = [&](std::size_t i) -> bool { return bits[(4 * place + i) % bits.size()]; };
        if (!bits.empty()) sharing.control(offer, {bit(0), bit(1), bit(2), bit(3)});
        return numbers_of(sharing.state(offer).control);
    });
}

Value share_state(Session& session, const SystemCall& call) {
    return for_each_offer(session, call.right, 4, [&session](Sharing::Offer offer, const Text&, std::size_t) {
        return numbers_of(session.host().sharing.state(offer).access);
    });
}

Value share_retract(Session& session, const SystemCall& call) {
    Workspace& workspace = session.workspace();
    return for_each_offer(session, call.right, 1, [&](Sharing::Offer offer, const Text& row, std::size_t) {
        const int coupling = session.host().sharing.state(offer).coupling;
        workspace.rebind(own_name(row), {.value = workspace.symbols().intern(own_name(row)).value},
                         Environment::current);
        return std::vector{static_cast<double>(coupling)};
    });
}

Value share_query(Session& session, const SystemCall& call) {
    const Integers wanted = integer_vector(session.context(), call.right);
    std::vector<double> processors;
    std::vector<Text> names;
    for (const auto& [from, name] : session.host().sharing.invitations()) {
        if (std::ranges::count(processors, static_cast<double>(from)) == 0)
            processors.push_back(static_cast<double>(from));
        if (std::ranges::count(wanted, from) > 0) names.push_back(name);
    }
    Space& space = session.context().space();
    return wanted.empty() ? number_vector(space, processors) : text_matrix(space, names);
}

}  // namespace interp::extended
