// Unusual branches, and stop and trace controls, as IBM's APL2 Language Summary has them.
#include "interp/dialects/extended/rules.hpp"
#include "interp/runtime/session.hpp"

namespace interp::extended {
namespace {

class ExtendedControlFlow final : public ControlFlow {
public:
    // A branch to a negative line ends the function, like one to any other line that it does not have.
    [[nodiscard]] std::size_t negative_branch() const override { return 0; }

    // The branch takes the place of the statement that executed it, if ⍎ is the leftmost operation there.
    [[nodiscard]] Continuation executed_branch(Workspace& workspace, Ending ending,
                                               Value target) const override {
        if (ending == Ending::escape) return {Continuation::Kind::escape};
        StateIndicator& si = workspace.state_indicator();
        si.pop();
        const Frame& caller = si.top();
        // The executor gives up a damaged function as soon as anything is delivered to it.
        if (caller.damaged) return {Continuation::Kind::deliver};
        require(caller.kind != Frame::Kind::operation && !caller.at->needs_result, Fault::syntax,
                Cause::context);
        if (!branch_target(workspace, target)) return {Continuation::Kind::deliver};
        return {Continuation::Kind::branch, std::move(target)};
    }

    [[nodiscard]] Continuation typed_empty_branch() const override { return {Continuation::Kind::resume}; }

    void announce_damage(Session& session) const override {
        session.reporter().report(Error(Fault::si_damage));
    }

    // A function that is called has the execution properties of its callers too.
    [[nodiscard]] bool obeys_stop(const StateIndicator& si) const override {
        return !si.inherits(Property::ignores_stops);
    }
    [[nodiscard]] bool obeys_trace(const StateIndicator& si) const override {
        return !si.inherits(Property::hidden);
    }

    [[nodiscard]] Text stop_message(TextView place) const override { return Text(place); }
    [[nodiscard]] TextView trace_separator(Ending ending) const override {
        return ending == Ending::branch ? U" →" : U" ";
    }
};

}  // namespace

const ControlFlow& control_flow() {
    static const ExtendedControlFlow flow;
    return flow;
}

}  // namespace interp::extended
