// Takes a file of APL text apart into functions and statements, ready to be imported.
//
// The text may be typed by hand or listed by another APL, with or without line numbers; it may be one of our
// own exports; or it may be a dump, the script that GNU APL's )DUMP writes.
#pragma once

#include "interp/source/findings.hpp"
#include "interp/workspace/dialect.hpp"

namespace interp::source {

/// How the first line of our own exports begins. Their text needs no guessing, and is taken as it stands.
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

/// The dialect that LANG= names in the first line, if that is a comment; otherwise CDC's.
const Dialect& dialect_of(const std::vector<Text>& lines);

/// In the result, mnemonics (such as $IO for ⍳) and look-alikes have become the APL characters, but small
/// letters are as they were.
Program read_program(const std::vector<Text>& lines, const Dialect& dialect, Findings& findings);

/// Puts a program into the characters of CDC's APL, and reports what that would spoil. It is in folding.cpp.
void fold_to_capitals(Program& program, Findings& findings);

/// What each character of a line is part of: 'q' a quoted constant, 'c' the comment, or ' ' neither.
std::string quoting_of(TextView line);
/// The parts of a line between its diamonds.
std::vector<Text> statements_in(TextView line);

/// What a character stands for after a backslash in one of GNU APL's strings: n, r and t for ASCII's
/// controls, and any other for itself. Capitals count too, since text for CDC's APL has been folded to them.
constexpr char32_t unescaped(char32_t c) {
    const std::size_t control = TextView(U"NRT").find(characters::capital(c));
    return control == TextView::npos ? c : U"\n\r\t"[control];
}

}  // namespace interp::source
