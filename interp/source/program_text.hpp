// APL text as it is found in the wild, taken apart into functions and statements.
#pragma once

#include "interp/source/findings.hpp"
#include "interp/workspace/dialect.hpp"

namespace interp::source {

/// The first line of an export, whose text needs no guessing and is taken exactly as it stands.
constexpr TextView export_mark = U"⍝ NOSAPL WORKSPACE";

struct SourceLine {
    std::size_t number;
    Text text;
};

/// A statement, or a function with its header first.
struct Piece {
    std::vector<SourceLine> lines{};
    bool is_function = false;
    bool locked = false;
};

struct Program {
    enum class Source : std::uint8_t { typed, exported, gnu_dump, transfer_file };

    const Dialect& dialect;
    Source source = Source::typed;
    std::vector<Piece> pieces{};
};

/// What a first line that is a comment says with LANG=; otherwise CDC.
const Dialect& dialect_of(const std::vector<Text>& lines);

// program_text.cpp. The text has the APL characters in place of mnemonics and look-alikes, but its
// small letters are as they were.
Program read_program(const std::vector<Text>& lines, const Dialect& dialect, Findings& findings);

// folding.cpp. Puts a program into the dialect's characters, and reports what that would spoil.
void fold_to_capitals(Program& program, Findings& findings);

/// What each character of a line is part of: 'q' a quoted constant, 'c' the comment, or ' ' neither.
std::string quoting_of(TextView line);
/// The parts of a line between its diamonds.
std::vector<Text> statements_in(TextView line);

}  // namespace interp::source
