// Tells from the lines of a text file what it is: what wrote it, its dialect, and whether it is APL at all.
#pragma once

#include "interp/source/program.hpp"

namespace interp::source {

/// Whether a line, without its leading blanks, is empty or only a comment.
bool is_remark(TextView line);

Source source_of(const std::vector<Text>& lines);

/// The dialect that the text says it is in, by LANG= in a first line that is a comment, or by being one of
/// our exports. Null if it does not say.
const Dialect* dialect_named_in(const std::vector<Text>& lines);
/// Whether the text leans so much on APL2 that there is no use in trying it in CDC's APL.
bool is_plainly_apl2(const std::vector<Text>& lines);

/// `other` is prose, data or another language, with no sign of APL.
enum class Content : std::uint8_t { apl, mostly_prose, other };
Content content_of(const std::vector<Text>& lines);
/// Empties the lines that are in no function and show no sign of being APL.
void remove_prose(std::vector<Text>& lines);

}  // namespace interp::source
