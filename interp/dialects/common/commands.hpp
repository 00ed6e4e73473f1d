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
    /// The argument is APL, so that a ⍝ in it does not begin a comment on the command.
    bool takes_apl = false;
};

/// Runs the command of that name: one of the dialect's own, or else one of those that all have.
void run_command(Session& session, std::span<const Command> own, TextView name, TextView argument);

/// The dialect's own and those that all have, each with its parenthesis.
std::vector<Text> command_names(std::span<const Command> own);

[[noreturn]] inline void refuse_command() { fail(Fault::incorrect_command); }

/// For the row of a command that takes no argument.
template <void (*action)(Session&)>
void without_argument(Session& session, TextView argument) {
    if (!argument.empty()) refuse_command();
    action(session);
}

/// Prints a reply which says that a command was not carried out, but is not an error.
void print_refusal(Session& session, TextView reply);

/// Prints names in columns 8 wide, after a heading if there is one. With no names, it prints nothing.
void print_names(Session& session, TextView heading, const std::vector<Text>& names);

}  // namespace interp
