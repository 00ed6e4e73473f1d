// Keyboards, web pages and other APLs spell many APL symbols with other code points, such as Greek rho for ⍴.
// These functions fold such look-alikes into the characters that the interpreter knows.
#pragma once

#include "terminal/characters/text.hpp"

namespace characters {

/// A line of data with each look-alike replaced by the APL character that it stands for.
Text fold_look_alikes(TextView line);

/// Folds the look-alikes in a statement. There `^` also means AND outside quotes and comments, and a curly
/// apostrophe inside straight quotes does not end them.
Text fold_statement(TextView line);

}  // namespace characters
