// Turns the several ways in which a text file can spell APL's characters into those characters.
#pragma once

#include "interp/source/program.hpp"

namespace interp::source {

/// Mnemonics (such as $IO for ⍳), overstrikes and look-alikes become the APL characters, but small letters
/// stay as they are. The blanks at the ends of each line are removed.
std::vector<Text> with_apl_characters(std::vector<Text> lines, Source source, const Dialect& dialect);

}  // namespace interp::source
