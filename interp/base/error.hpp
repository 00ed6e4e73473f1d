// The errors that stop a statement (appendix A of CDC's manual). Each is thrown as an `Error`, usually by
// `require` or `fail`. A dialect supplies their texts.
#pragma once

#include <array>
#include <cstdint>
#include <exception>
#include <string>
#include <utility>

#include "terminal/characters/text.hpp"

namespace interp {

using characters::Text;
using characters::TextView;

/// The class of an error. An enumerator's value is the error's number in appendix A.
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
    /// Not in appendix A, and so without a number: a system command is unknown or malformed.
    incorrect_command,
};

/// A finer reason within a fault, which APL2 shows in its message or in ⎕ET.
enum class Cause : std::uint8_t {
    none,
    origin,
    tolerance,
    precision,
    random_link,
    format_control,
    prompt_replacement,
    axis,
    length,
    valence,
    no_result,
    omitted,
    name_class,
    context,
    rank,
    depth,
    interface_quota,
    interface_capacity,
    not_found,
    already_there,
    no_room,
    device,
    /// An event that the program raised itself, by ⎕ES.
    simulated,
};

/// A value of ⎕ET, APL2's event type: a class, and a kind within it.
using EventType = std::array<std::int32_t, 2>;

class Error : public std::exception {
public:
    /// A refusal that comes with its own wording is an `operating_system` fault, and `detail` is its message.
    explicit Error(Fault fault, std::string detail = {}, Cause cause = Cause::none)
        : fault_(fault), cause_(cause), detail_(std::move(detail)) {}
    /// An event simulated by ⎕ES.
    Error(EventType event, std::string message)
        : fault_(Fault::domain), cause_(Cause::simulated), event_(event), detail_(std::move(message)) {}

    [[nodiscard]] Cause cause() const { return cause_; }
    /// Meaningful only if the cause is `simulated`.
    [[nodiscard]] EventType event() const { return event_; }
    [[nodiscard]] Fault fault() const { return fault_; }
    [[nodiscard]] const std::string& detail() const { return detail_; }
    [[nodiscard]] const char* what() const noexcept override { return "APL error"; }

private:
    Fault fault_;
    Cause cause_;
    EventType event_{};
    std::string detail_;
};

[[noreturn, gnu::cold, gnu::noinline]] inline void fail(Fault fault, Cause cause = Cause::none) {
    throw Error(fault, {}, cause);
}

inline void require(bool condition, Fault fault, Cause cause = Cause::none) {
    if (!condition) [[unlikely]]
        fail(fault, cause);
}

}  // namespace interp
