// A program that has been taken apart into functions and statements, ready to be imported.
#pragma once

#include <algorithm>

#include "interp/source/findings.hpp"
#include "interp/source/quoting.hpp"
#include "interp/workspace/dialect.hpp"

namespace interp::source {

/// How the first line of our own exports begins.
constexpr TextView export_mark = U"⍝ NOSAPL WORKSPACE";

/// What wrote a file.
enum class Source : std::uint8_t {
    /// A person, or another APL's listing.
    typed,
    /// Our own export. Its text needs no guessing, and is taken as it stands.
    exported,
    /// A script for GNU APL, such as the "dump" that its )DUMP writes.
    gnu_script,
    transfer_file,
};

struct SourceLine {
    std::size_t number;
    Text text;
};

/// A statement, or a function with its header first. From a transfer file, a "statement" is an object: a
/// letter for its kind (A, F, C or N), and then its transfer form.
struct Piece {
    Source source = Source::typed;
    std::vector<SourceLine> lines{};
    bool is_function = false;
    bool locked = false;
    /// A function's execution properties, a bit for each, and when it was defined, if the file says.
    unsigned properties = 0;
    std::optional<DateTime> fix_time{};

    /// Whether its lines are APL that another system may have written.
    [[nodiscard]] bool is_foreign_text() const {
        return source != Source::exported && (source != Source::transfer_file || is_function);
    }
};

struct Program {
    const Dialect& dialect;
    std::vector<Piece> pieces{};

    /// Every name that any line has.
    [[nodiscard]] std::set<Text> names(bool (*in_name)(char32_t)) const {
        std::set<Text> all;
        for (const Piece& piece : pieces)
            for (const SourceLine& line : piece.lines)
                for (const TextView name : names_in(line.text, in_name)) all.emplace(name);
        return all;
    }

    [[nodiscard]] bool is_from(Source source) const {
        return !pieces.empty() &&
               std::ranges::all_of(pieces, [source](const Piece& piece) { return piece.source == source; });
    }
};

}  // namespace interp::source
