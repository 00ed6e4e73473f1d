// Turns the bytes of a class list into lines, or says what kind of file it is instead.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "terminal/characters/text.hpp"

namespace accounts {

/// With no `encoding` it is found out, and any guess is added to `notes`.
std::vector<characters::Text> roster_lines(std::string_view bytes, const std::string& encoding,
                                           std::vector<std::string>& notes);

}  // namespace accounts
