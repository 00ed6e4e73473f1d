// Compares names, addresses and ids however they were typed, and turns "Last, First" round.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace accounts {

/// The letters and digits of a name, as capitals with no accents; the name itself if it has none.
std::string letters_of(std::string_view name);
/// The letters of each word, sorted.
std::vector<std::string> name_words(std::string_view name);
/// The same for a name in any order of its words.
std::string unordered_name(std::string_view name);
/// Without case or leading zeros, which spreadsheets drop.
std::string comparable_id(std::string_view id);

bool has_letter(std::string_view text);
bool is_all_digits(std::string_view text);
/// The parts of `text` between separators.
std::vector<std::string_view> parts_of(std::string_view text, std::string_view separators);
/// Whether `text` has the letters of one of the phrases, which have bars between them.
bool is_one_of(std::string_view text, std::string_view phrases);
/// With a blank between them if there are both.
std::string joined(const std::string& left, const std::string& right);

/// "One, Pupil" as "Pupil One". Any other form, such as "Pupil One, Jr.", is left alone.
std::string first_name_first(const std::string& name);

/// Removes the e-mail address from "Name <address>", "Name (address)" or "Name address", and returns it.
std::string take_address(std::string& text);

}  // namespace accounts
