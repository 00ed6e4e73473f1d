// The slips that newcomers make, recognized in the text of a line. Each function gives a paragraph of advice,
// with APL between backticks, or nothing if it sees no slip.
#pragma once

#include "interp/help/topics.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::help {

/// The statement without its comment, and with each character of quoted text replaced by a quote.
Text without_text(TextView statement);

/// For a statement that has failed at `column`.
Text slip_in_failure(Workspace& workspace, TextView statement, std::size_t column, Fault fault);
/// For a statement that ran, but may not have meant what it said.
Text slip_in_success(const Workspace& workspace, TextView statement);

}  // namespace interp::help
