// The words in which files and the safety net's copies are described to people.
#pragma once

#include "nos/site/site.hpp"

namespace nos {

/// As in "sealed workspace".
std::string_view kind_of(const permfiles::Layout& layout);
/// As in "unsaved at )OFF".
std::string_view how_lost(permfiles::Loss loss);
/// A workspace that had no name is CLEAR WS.
std::string name_of(const permfiles::KeptCopy& copy);
/// One line of a list, which begins with the copy's number.
std::string line_for(const permfiles::KeptCopy& copy);

/// `Catalog::reclaim` for a person who is not at a terminal: what is wrong with the number or the name, or
/// with the catalog, is thrown as a sentence in an `accounts::Problem`.
permfiles::Entry reclaim_as(Site& site, const std::string& user, const std::string& number,
                            const std::string& name);

}  // namespace nos
