// CDC's `ControlFlow`: its unusual branches (section 2, "Function execution"), and what stop and trace
// controls print (section 8).
#include "interp/dialects/cdc/rules.hpp"

namespace interp::cdc {
namespace {

class CdcControlFlow final : public ControlFlow {
public:
    [[nodiscard]] std::size_t negative_branch() const override { fail(Fault::domain); }

    // Section 6, "Execute": a branch in the argument has no effect.
    [[nodiscard]] Continuation executed_branch(Workspace& workspace, Ending /*ending*/,
                                               Value target) const override {
        workspace.state_indicator().pop();
        return {Continuation::Kind::deliver, std::move(target)};
    }

    [[nodiscard]] Continuation typed_empty_branch() const override {
        return {Continuation::Kind::await_input};
    }

    // SI DAMAGE was reported when the function was changed, and is not repeated.
    void announce_damage(Session& /*session*/) const override {}

    // A locked function has no controls of its own, and does not affect those of the functions that it calls.
    [[nodiscard]] bool obeys_stop(const StateIndicator& /*si*/) const override { return true; }
    [[nodiscard]] bool obeys_trace(const StateIndicator& /*si*/) const override { return true; }

    [[nodiscard]] Text stop_message(TextView place) const override { return U"STOP SET " + Text(place); }
    [[nodiscard]] TextView trace_separator(Ending /*ending*/) const override { return U" "; }
};

}  // namespace

const ControlFlow& control_flow() {
    static const CdcControlFlow flow;
    return flow;
}

}  // namespace interp::cdc
