// For an import into CDC's APL: works out the statements that only build an array out of constants.
//
// An export, or a dump (the script that GNU APL's )DUMP writes), has them in forms that CDC's APL cannot run:
// longer than 150 characters, needing twice the array's space, or, from GNU APL, putting characters among
// zeros. So the arrays are built here, and put in the workspace when they are finished.
#pragma once

#include <map>
#include <variant>

#include "interp/source/gnu_dump.hpp"
#include "interp/source/program.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp::source {

class DataStatements {
public:
    explicit DataStatements(Findings& findings) : findings_(findings) {}

    /// Carries out a statement on the arrays that are held here. False if it is not such a statement.
    bool take(const SourceLine& line);
    /// Puts the arrays into the workspace, and forgets them.
    void settle(Workspace& workspace);

    using Element = std::variant<Wide, char32_t>;
    /// An array in the making. Unlike one of CDC's, it may mix numbers and characters.
    struct Constant {
        Shape shape{};
        std::vector<Element> elements{};
        /// Whether it is of characters, for when it is empty.
        bool text = false;
        std::size_t line = 0;
    };

private:
    std::optional<Constant> evaluate(TextView expression);
    bool append(TextView name, TextView expression);

    Findings& findings_;
    std::map<Text, Constant, std::less<>> arrays_;
    /// A running total, to bound the memory that a short text can ask for.
    std::size_t elements_made_ = 0;
};

}  // namespace interp::source
