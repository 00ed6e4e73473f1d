// The errors that stop a statement (appendix A). A dialect supplies their texts.
#pragma once

#include <cstdint>
#include <exception>
#include <string>
#include <utility>

#include "terminal/characters/text.hpp"

namespace interp {

using characters::Text;
using characters::TextView;

/// In the order of appendix A, whose numbers they have.
enum class Fault : std::uint8_t {
    interrupt,
    implicit,
    syntax,
    domain,
    length,
    value,
    rank,
    index,
    limit,
    locked_object,
    ws_full,
    ws_not_found,
    defn,
    phrase_not_found,
    si_damage,
    name_not_found,
    name_in_use,
    protected_workspace,
    mixed_function,
    undefined_function,
    operating_system,
    file_damage,
    wrong_type_file,
    file_tie,
    read_only_file,
};

class Error : public std::exception {
public:
    /// `detail` is the operating system's message, for a fault of that kind.
    explicit Error(Fault fault, std::string detail = {}) : fault_(fault), detail_(std::move(detail)) {}

    [[nodiscard]] Fault fault() const { return fault_; }
    [[nodiscard]] const std::string& detail() const { return detail_; }
    [[nodiscard]] const char* what() const noexcept override { return "APL error"; }

private:
    Fault fault_;
    std::string detail_;
};

[[noreturn, gnu::cold, gnu::noinline]] inline void fail(Fault fault) { throw Error(fault); }

inline void require(bool condition, Fault fault) {
    if (!condition) [[unlikely]]
        fail(fault);
}

}  // namespace interp
