// Turns the value of a branch into a line number.
#include "interp/workspace/control_flow.hpp"

namespace interp {

std::optional<std::size_t> branch_target(const Workspace& workspace, const Value& target) {
    const View lines(target);
    require(lines.rank() <= 1, Fault::rank);
    if (lines.count() == 0) return std::nullopt;
    const std::int64_t line = integer_at(workspace.context(), lines, 0);
    return line >= 0 ? static_cast<std::size_t>(line) : workspace.dialect().control_flow().negative_branch();
}

}  // namespace interp
