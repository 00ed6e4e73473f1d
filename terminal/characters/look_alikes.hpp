// Keyboards, web pages and other APLs spell many APL symbols with other code points.
#pragma once

#include "terminal/characters/text.hpp"

namespace characters {

/// A line of data with each look-alike replaced by the APL character that it stands for.
Text fold_look_alikes(TextView line);

/// The same for a statement, in which `^` means AND outside quotes and comments, and a curly
/// apostrophe inside straight quotes does not end them.
Text fold_statement(TextView line);

}  // namespace characters
