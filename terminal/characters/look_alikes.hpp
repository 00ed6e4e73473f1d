// Keyboards, web pages and other APLs spell many APL symbols with other code points, such as Greek rho for ⍴.
// These functions fold such look-alikes into the characters that the interpreter knows.
//
// Text in quotes, a comment and a reply to ⍞ are data. A character set that has all of Unicode keeps its data
// as it was typed. CDC's has no Greek letters, so there the APL symbol is the best that can be done.
#pragma once

#include "terminal/characters/character_set.hpp"
#include "terminal/characters/text.hpp"

namespace characters {

/// Text with each look-alike replaced by the APL character that it stands for, and so of the same length.
Text fold_look_alikes(TextView text);

/// A typed line of data. In any set a tab is a blank, and a combining underscore joins its letter.
Text fold_data(TextView line, const CharacterSet& set);

/// A typed statement. There `^` also means AND outside quotes and comments, and a curly apostrophe inside
/// straight quotes does not end them.
Text fold_statement(TextView line, const CharacterSet& set);

/// Data that is now to be run, as by ⍎ or ⎕FX, with its look-alikes folded outside quotes and comments.
Text fold_symbols(TextView statement);

}  // namespace characters
