// What the system commands of all the dialects share: the rows of their tables, the running of one, the few
// commands that every dialect has, and the layout of lists of names.
#pragma once

#include <span>
#include <vector>

#include "interp/runtime/session.hpp"

namespace interp {

struct Command {
    /// Without the leading parenthesis: CLEAR for )CLEAR.
    TextView name;
    /// `argument` is the rest of the line, without blanks around it.
    void (*run)(Session&, TextView argument);
};

/// Runs the command of that name: one of the dialect's own, or else one of those that all have.
void run_command(Session& session, std::span<const Command> own, TextView name, TextView argument);

[[noreturn]] inline void refuse_command() { fail(Fault::incorrect_command); }

/// For the row of a command that takes no argument.
template <void (*action)(Session&)>
void without_argument(Session& session, TextView argument) {
    if (!argument.empty()) refuse_command();
    action(session);
}

/// Prints names in columns 8 wide, after a heading if there is one. With no names, it prints nothing.
void print_names(Session& session, TextView heading, const std::vector<Text>& names);

}  // namespace interp
