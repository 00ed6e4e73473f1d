// Statements that only build an array out of constants. A dump or an export has them in forms that APL 2
// cannot run: longer than 150 characters, needing twice the array's space, or, from GNU APL, putting
// characters among zeros. So they are worked out here, and the finished arrays put in the workspace.
#pragma once

#include <map>
#include <variant>

#include "interp/source/program_text.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::source {

class DataStatements {
public:
    explicit DataStatements(Findings& findings) : findings_(findings) {}

    /// False if the statement is not of that kind.
    bool take(const SourceLine& line);
    /// Puts the arrays into the workspace, and forgets them.
    void settle(Workspace& workspace);

    using Cell = std::variant<Wide, char32_t>;
    struct Constant {
        Shape shape{};
        std::vector<Cell> cells{};
        /// Decides the type of an empty one.
        bool text = false;
        std::size_t line = 0;
    };

private:
    std::optional<Constant> evaluate(TextView expression);
    bool append(TextView name, TextView expression);

    Findings& findings_;
    std::map<Text, Constant, std::less<>> arrays_;
    /// Bounds the memory that a short text can ask for.
    std::size_t cells_made_ = 0;
};

/// GNU APL's own variables in a dump, whose names APL 2 could not even spell.
inline bool is_dump_temporary(TextView name) { return name.starts_with(U"⍙¯_"); }

}  // namespace interp::source
