// Categories and modes of permanent files (section 10, "File security"). The category says who may use a
// file, and the mode in what way. The enumerators' values are stored in the database, and must not change.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace permfiles {

enum class Category : std::uint8_t { private_file, semiprivate, public_file };

enum class Mode : std::uint8_t { write, modify, append, read, read_modify, read_append, execute, none };

struct ModeRow {
    Mode mode;
    /// The mode's spelling on a control card, in CATLIST, and in ⎕LIB.
    std::string_view code, name, apl_code;
    /// The modes that permission for this one includes, and those in which others may attach the file
    /// meanwhile. Both are written in `mode_letters`.
    std::string_view grants, shares_with;
};

/// A letter for each `Mode`, in order.
constexpr std::string_view mode_letters = "WMARmaEN";

// The manual gives the rows for W, R and RM. The rest is inferred.
constexpr auto mode_table = std::to_array<ModeRow>({
    {Mode::write, "W", "WRITE", "WR", "WMARmaE", ""},
    {Mode::modify, "M", "MODIFY", "MD", "MARmaE", "m"},
    {Mode::append, "A", "APPEND", "AP", "AE", "ma"},
    {Mode::read, "R", "READ", "RD", "RE", "REma"},
    {Mode::read_modify, "RM", "READMD", "RM", "RmaE", "REmaMA"},
    {Mode::read_append, "RA", "READAP", "RA", "RaE", "REmaA"},
    {Mode::execute, "E", "EXEC", "EX", "E", "REma"},
    {Mode::none, "N", "NULL", "NU", "", ""},
});

constexpr const ModeRow& row_of(Mode mode) { return mode_table.at(static_cast<std::size_t>(mode)); }

constexpr bool lists(std::string_view letters, Mode mode) {
    return letters.find(mode_letters[static_cast<std::size_t>(mode)]) != std::string_view::npos;
}

/// Whether a user who is permitted one mode may use the other.
constexpr bool grants(Mode permitted, Mode wanted) { return lists(row_of(permitted).grants, wanted); }
/// Whether a direct access file can be attached in both modes at once.
constexpr bool compatible(Mode a, Mode b) { return lists(row_of(a).shares_with, b); }
constexpr bool changes_file(Mode mode) { return mode <= Mode::append; }

}  // namespace permfiles
