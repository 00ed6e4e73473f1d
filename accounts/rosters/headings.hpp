// What the headings of class lists mean, in the languages that learning platforms and teachers write them in.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "terminal/characters/text.hpp"

namespace accounts {

enum class Meaning : std::uint8_t {
    unknown,
    /// Known for a heading, but of no use to us: a group, a mark.
    other,
    whole_name,
    /// A whole name that is said to be "Last, First".
    inverted_name,
    /// "Name", "Nom", "Nombre": whichever part of the name no other column gives.
    some_name,
    first_name,
    /// The Dutch "van der".
    infix,
    last_name,
    second_last_name,
    address,
    /// The institution's id, as Canvas heads it.
    sis_id,
    student_id,
    /// "ID", which may be anything, even the number of the row.
    some_id,
    canvas_id,
    login,
    user_number,
    password,
    limit,
};

struct Heading {
    Meaning meaning = Meaning::unknown;
    /// Of two columns for one purpose, that of the lower rank is used.
    std::size_t rank = 0;
    /// In capitals, without blanks and decoration. Other punctuation stays, so that "C.S." is not the limit
    /// CS.
    std::string word{};

    /// Whether a column so headed is enough to make a class list.
    [[nodiscard]] bool gives_name() const;
    /// Whether it is one of the English headings that `Roster::Row::plain_name` is read by.
    [[nodiscard]] bool is_plain_name() const;
};

Heading heading_of(characters::TextView cell);

}  // namespace accounts
