// Takes a file of APL text apart into functions and statements. The text may be typed by hand or listed by
// another APL, with or without line numbers; it may be one of our own exports; or a script for GNU APL.
#pragma once

#include "interp/source/program.hpp"

namespace interp::source {

/// The result has APL's own characters, but small letters are as they were. `lines_before` is added to each
/// line's number.
Program read_program(const std::vector<Text>& lines, const Dialect& dialect, Findings& findings,
                     std::size_t lines_before = 0);

}  // namespace interp::source
