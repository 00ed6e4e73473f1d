// The statements with which a text sets up the system that it was written for. Some mean nothing here, some
// are spelt differently, and some give a value that is out of range.
#pragma once

#include <array>

#include "interp/source/program.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::source {

/// Whether a statement only concerns the system that wrote the text, or makes no sense in an import.
bool is_irrelevant(TextView statement);

/// APL\360's )ORIGIN, )DIGITS and )WIDTH become assignments to ⎕IO, ⎕PP and ⎕PW. Any other is unchanged.
Text without_old_commands(TextView statement);

/// Whether a statement gives a number to one of the system variables whose range differs between systems.
bool is_plain_setting(TextView statement);

/// APL2 accepts any value for ⎕RL and its like, and complains only when it is used. This undoes such an
/// assignment, so that no workspace is stored with the complaint waiting in it.
class SettingsGuard {
public:
    /// To be called after each piece has run.
    void check(Workspace& workspace, const Piece& piece, Findings& findings);

private:
    static constexpr std::array<TextView, 4> guarded{U"⎕CT", U"⎕IO", U"⎕PP", U"⎕RL"};
    std::array<std::optional<double>, guarded.size()> last_good_;
};

}  // namespace interp::source
