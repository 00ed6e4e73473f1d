// The scalar lane's own small interpreter, with a step for each instruction that it can run.
#include "interp/runtime/scalar_lane.hpp"

#include "interp/primitives/scalar/definitions.hpp"
#include "interp/primitives/structural/one_element.hpp"

namespace interp {
namespace {

/// A numeric scalar, or a vector of one number, as ⍴V is.
struct Single {
    static constexpr std::uint64_t logical = 1;
    static constexpr std::uint64_t vector = 2;

    double number;
    /// The bits `logical` and `vector`; 0 for an ordinary scalar.
    std::uint64_t form;
};

/// With this many words free, making the lane's one-element vectors into arrays cannot be WS FULL.
constexpr std::size_t words_in_hand = 4 * deepest_in_lane;

[[gnu::always_inline]] inline Single element_of(const Array& array, std::size_t offset, std::uint64_t form) {
    if (array.type() == Type::real) return {load<double>(array.data(), offset), form};
    if (array.type() == Type::bit)
        return {load<bool>(array.data(), offset) ? 1.0 : 0.0, form | Single::logical};
    return {with_integer_type(array.type(),
                              [&]<class T> { return static_cast<double>(load<T>(array.data(), offset)); }),
            form};
}

[[gnu::noinline]] Value vector_of(Space& space, Single single) {
    NewArray vector(space, (single.form & Single::logical) != 0 ? Type::bit : type_for(single.number), 1);
    vector.generate([single](std::size_t) { return single.number; });
    return vector.finish();
}

Value value_of(Space& space, Single single) {
    if (single.form == 0) return Value::number(single.number);
    return single.form == Single::logical ? Value::logical(single.number == 1) : vector_of(space, single);
}

/// Each step does one instruction and moves past it, or changes nothing and returns false. The lane has a
/// stack of its own: the top value is `top_`, and the rest lie from `held_` up to `next_held_`.
class Lane {
public:
    Lane(Workspace& workspace, const Attention& attention, const Instruction& first, Single* held)
        : workspace_(workspace), attention_(attention), frame_(workspace.state_indicator().top()),
          in_(&first), held_(held), next_held_(held), line_(frame_.line) {}

    const Instruction* run() {
        while (step()) {
        }
        return leave();
    }

private:
    [[nodiscard]] const ImplicitArguments& implicit() const { return workspace_.context().implicit(); }
    /// How many values are in the lane, counting `top_`.
    [[nodiscard]] std::size_t count() const { return static_cast<std::size_t>(next_held_ - held_); }
    [[nodiscard]] bool has_room() const { return workspace_.space().available() >= words_in_hand; }

    bool step() {
        switch (in_->op) {
        case Op::push: return push();
        case Op::add: return arithmetic<scalar::Plus>();
        case Op::subtract: return arithmetic<scalar::Minus>();
        case Op::multiply: return arithmetic<scalar::Times>();
        case Op::compare: return compare();
        case Op::scalar_dyadic: return dyadic();
        case Op::scalar_monadic: return apply(in_->scalar->monadic, top_, top_) && advance();
        case Op::assign: return assign();
        case Op::index: return index();
        case Op::assign_indexed: return assign_indexed();
        case Op::branch_if:
        case Op::branch_unless: return branch_if();
        case Op::branch_times_iota: return branch_times_iota();
        case Op::branch: return branch(top_.number);
        case Op::next_line: return go_to(line_ + 1);
        case Op::next_statement: return next_statement();
        default: return false;
        }
    }

    bool advance() {
        ++in_;
        return true;
    }

    bool read(const Value& value, Single& single) const {
        if (value.is_number()) [[likely]] {
            single = {value.as_number(), 0};
        } else if (value.is_logical()) {
            single = {value.as_double(), Single::logical};
        } else {
            if (!value.is_array() || value.array().count() != 1 || value.array().rank() != 1 ||
                value.array().type() > Type::real || !has_room())
                return false;
            single = element_of(value.array(), 0, Single::vector);
        }
        return true;
    }

    bool push() {
        const Value& value = *in_->operand;
        Single single{};
        // ⍴V is taken in one step with the push of V.
        if (value.is_array() && in_[1].op == Op::size && value.array().rank() == 1 && has_room()) {
            single = {static_cast<double>(value.array().count()), Single::vector};
            ++in_;
        } else if ((value.is_array() && !is_arithmetic(in_[1].op)) || !read(value, single)) {
            // A vector enters the lane only for arithmetic. One that is just passed on must remain the same
            // array, since a copy made on leaving would take space of its own.
            return false;
        }
        *next_held_++ = std::exchange(top_, single);
        return advance();
    }

    /// Calls `function(left, right)`, which puts its result in `top_`. If that succeeds, pops the arguments.
    template <class Function>
    bool with_arguments(Function function) {
        if (in_->operand != nullptr) {
            Single left{};
            return read(*in_->operand, left) && function(left, top_);
        }
        if (count() < 2 || !function(top_, next_held_[-1])) return false;
        --next_held_;
        return true;
    }

    /// Makes a result the top value, unless it is out of range. An underflow becomes zero.
    bool give(double result, std::uint64_t form) {
        if (std::abs(result) < smallest_number || !in_range(result)) [[unlikely]] {
            if (!in_range(result)) return false;
            result = 0;
        }
        top_ = {result, form};
        return true;
    }

    template <class F>
    bool arithmetic() {
        return with_arguments([this](Single a, Single b) {
                   return give(F::of(a.number, b.number, 0), (a.form | b.form) & Single::vector);
               }) &&
               advance();
    }

    bool compare() {
        const Value& ct = implicit().tolerance;
        return ct.is_number() && with_arguments([&](Single a, Single b) {
                   const double margin = ct.as_number() * std::abs(b.number);
                   const int outcome = b.number - a.number > margin   ? less
                                       : a.number - b.number > margin ? greater
                                                                      : equal;
                   top_ = {(in_->scalar->outcomes & outcome) != 0 ? 1.0 : 0.0,
                           a.form | b.form | Single::logical};
                   return true;
               }) &&
               advance();
    }

    bool apply(const Valence& f, Single a, Single b) {
        const Value& ct = implicit().tolerance;
        return ct.is_number() &&
               give(f.on_numbers(a.number, b.number, ct.as_number()),
                    ((a.form | b.form) & Single::vector) | (f.logical ? Single::logical : 0));
    }

    bool dyadic() {
        return with_arguments([this](Single a, Single b) { return apply(in_->scalar->dyadic, a, b); }) &&
               advance();
    }

    bool assign() {
        Symbol& symbol = *in_->symbol;
        if (symbol.locked || symbol.function || top_.form >= Single::vector) return false;
        symbol.value = top_.form == 0 ? Value::number(top_.number) : Value::logical(top_.number == 1);
        return advance();
    }

    /// Finds the offset of the element of a vector or matrix that the indices on top choose.
    bool locate(const Array& array, std::size_t& offset) const {
        const Value& origin = implicit().origin;
        if (array.rank() != in_->count || array.rank() > 2 || !origin.is_number()) return false;
        if (!index_by(offset, array.shape()[0], top_.number - origin.as_number())) return false;
        return array.rank() == 1 ||
               ((top_.form | next_held_[-1].form) < Single::vector &&
                index_by(offset, array.shape()[1], next_held_[-1].number - origin.as_number()));
    }

    bool index() {
        if (in_->operand == nullptr || !in_->operand->is_array() || count() < in_->count) return false;
        const Array& array = in_->operand->array();
        std::size_t offset = 0;
        if (array.type() > Type::real || !locate(array, offset)) return false;
        top_ = element_of(array, offset, top_.form & Single::vector);
        next_held_ -= in_->count - 1;
        return advance();
    }

    bool assign_indexed() {
        const Symbol& symbol = *in_->symbol;
        if (symbol.locked || symbol.system != nullptr || !symbol.value.is_sole_array() ||
            count() <= in_->count)
            return false;
        const Single given = *(next_held_ - in_->count);
        std::size_t offset = 0;
        if (!locate(symbol.value.array(), offset) ||
            !store_number(symbol.value.array(), offset, given.number))
            return false;
        top_ = given;
        next_held_ -= in_->count;
        return advance();
    }

    bool branch_if() {
        Single condition = top_;
        if (in_->operand != nullptr ? !read(*in_->operand, condition) : count() < 2) return false;
        const double target = in_->operand != nullptr ? top_.number : next_held_[-1].number;
        const double when = in_->op == Op::branch_if ? 1 : 0;
        return condition.number == when ? branch(target) : condition.number == 1 - when && go_to(line_ + 1);
    }

    /// →A×⍳B goes to A×⎕IO if B is 1, and falls through if it is 0.
    bool branch_times_iota() {
        const Value& origin = implicit().origin;
        if (!in_->operand->is_number() || !origin.is_number()) return false;
        return top_.number == 1 ? branch(in_->operand->as_number() * origin.as_number())
                                : top_.number == 0 && go_to(line_ + 1);
    }

    bool branch(double target) {
        const std::optional<std::int32_t> line = exact_integer(target);
        return line && *line >= 0 && go_to(static_cast<std::size_t>(*line));
    }

    bool go_to(std::size_t line) {
        const Function& function = *frame_.function;
        if (function.has_controls() || attention_.raised()) return false;
        // Line 0 wraps around, and so ends the function too.
        if (line - 1 >= function.last_line()) return end_function();
        const Code* code = function.line(line).code.get();
        if (code == nullptr || code->epoch != workspace_.symbols().epoch()) return false;
        line_ = line;
        in_ = code->instructions.data();
        next_held_ = held_;
        moved_ = true;
        return true;
    }

    bool next_statement() {
        if (frame_.function->has_controls() ||
            (!moved_ && frame_.code->epoch != workspace_.symbols().epoch()))
            return false;
        next_held_ = held_;
        return advance();
    }

    /// Stops the lane, with an instruction that has the executor return from the function.
    bool end_function() {
        static constexpr Instruction leaving{.op = Op::leave};
        in_ = &leaving;
        next_held_ = held_;
        return false;
    }

    /// Writes the lane's line and values back to the frame and the executor's stack.
    const Instruction* leave() {
        if (moved_) {
            frame_.move_to(line_);
            frame_.code = frame_.function->line(line_).code;
        }
        if (count() == 0) return in_;
        std::vector<Value>& stack = workspace_.state_indicator().values();
        // `held_[0]` is not a value: the first push saved `top_` there before `top_` held anything.
        for (const Single* single = held_ + 1; single < next_held_; ++single)
            stack.push_back(value_of(workspace_.space(), *single));
        stack.push_back(value_of(workspace_.space(), top_));
        return in_;
    }

    Workspace& workspace_;
    const Attention& attention_;
    Frame& frame_;
    const Instruction* in_;
    Single top_{};
    Single* held_;
    Single* next_held_;
    std::size_t line_;
    /// The lane has begun another line, so the frame's line and code are out of date.
    bool moved_ = false;
};

}  // namespace

// Flattened, so that the lane's state stays in registers.
[[gnu::flatten]] const Instruction* run_scalar_lane(Workspace& workspace, const Attention& attention,
                                                    const Instruction& push) {
    std::array<Single, deepest_in_lane> held;
    return Lane(workspace, attention, push, held.data()).run();
}

}  // namespace interp
