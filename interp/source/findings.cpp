// The wording that findings share.
#include "interp/source/findings.hpp"

#include <fmt/format.h>

namespace interp::source {

std::string named(char32_t c) {
    const bool shown = c > U' ' && (c < 0x7F || c > 0xA0);
    return fmt::format("{}(U+{:04X})", shown ? to_utf8({&c, 1}) + ' ' : "", static_cast<std::uint32_t>(c));
}

}  // namespace interp::source
