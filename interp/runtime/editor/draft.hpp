// The tentative text of a function in definition mode. Nothing in the workspace changes until it is
// closed (section 2, "Escape from function definition").
#pragma once

#include <map>
#include <set>

#include "interp/runtime/editor/line_number.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp {

class Draft {
public:
    using Lines = std::map<LineNumber, Text>;

    /// Opens a new function from its header, or an old one from its bare name. DEFN ERROR otherwise.
    Draft(Workspace& workspace, TextView header);

    [[nodiscard]] const Lines& lines() const { return lines_; }
    [[nodiscard]] LineNumber after_last() const { return lines_.rbegin()->first.next_whole(); }
    /// Empty for a new function.
    [[nodiscard]] Text original_name() const { return original_ ? original_->header().name : Text(); }
    /// Puts back the lines from a checkpoint.
    void restore(const Lines& lines);
    /// DEFN ERROR for a header that is malformed, or that names another object. WS FULL if the function would
    /// no longer fit.
    void set(LineNumber number, TextView text);
    /// WS FULL if there is no room for the shorter function beside an original that must be kept.
    void erase(const std::set<LineNumber>& numbers);

    /// The line that keeps the definition from being closed.
    [[nodiscard]] std::optional<LineNumber> faulty_line() const;
    /// Makes the draft a global function, which is never WS FULL. True if that was SI DAMAGE.
    bool establish(bool lock, const DateTime& now);

    /// A line as it is listed (the real system's layout): `[2]   L:A←1` or `[3]    B←2`.
    static Text listed(LineNumber number, TextView text, const Spelling& spelling);

private:
    /// The words that closing will charge: for text, and for the names that are new to the workspace.
    struct Cost {
        std::size_t text = 0, names = 0;
    };

    [[nodiscard]] Cost cost_of(LineNumber number, const Text& line) const;
    [[nodiscard]] Cost cost_without(const std::set<LineNumber>& numbers) const;
    [[nodiscard]] bool frees_original(TextView header) const;
    [[nodiscard]] bool fits(Cost cost, TextView header) const;
    void put(LineNumber number, const Text& line);
    [[nodiscard]] std::vector<Text> text() const;
    /// The number that each line of the original will have when the definition is closed.
    [[nodiscard]] std::vector<std::optional<std::size_t>> renumbering() const;
    [[nodiscard]] bool acceptable_header(const Text& text) const;

    Workspace& workspace_;
    /// Null for a new function.
    FunctionPtr original_;
    Lines lines_;
    std::map<LineNumber, Cost> costs_;
    Cost total_;
};

}  // namespace interp
