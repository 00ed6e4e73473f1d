// What )WHY says, and the browser's guide shows: the reason for the last error, or a doubt about the last
// line.
#pragma once

#include "interp/help/topics.hpp"
#include "interp/runtime/paper/reporter.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::help {

struct Why {
    /// The error's message; empty if the line only looks like a slip.
    Text message{};
    /// With APL between backticks. Empty if there is nothing to say.
    std::vector<Text> paragraphs{};
    /// The name of the topic to read next, if there is one.
    Text topic{};
};

Why why_of_failure(Workspace& workspace, const Topics& topics, const Failure& failure);
/// Of the latest line, whether it failed or not.
Why why_of_last_line(Workspace& workspace, const Topics& topics, const Reporter& reporter);

/// Whether a typed line is )HELP or )WHY, which do not count as the latest line.
bool asks_for_help(TextView line);

}  // namespace interp::help
