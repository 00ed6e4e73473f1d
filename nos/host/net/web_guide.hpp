// The page's side of a `Sideband`, and the help that it shows, as JSON. docs/architecture.md has the
// messages.
#pragma once

#include "nos/timesharing/sideband.hpp"

namespace nos {

/// The WebSocket subprotocol by which the page asks for a sideband.
constexpr std::string_view guide_protocol = "nosapl.guide";

/// From the Sec-WebSocket-Protocol header, which may also offer `visit` or `resume.TOKEN.RECEIVED`. A token
/// goes there and not in the address, which proxies log. Nothing if it does not ask for a sideband.
std::optional<Sideband::Call> call_in(std::string_view protocols);
/// `show NAME`, or `fix NAME` with the function on the lines that follow. Nothing for any other request.
std::optional<Errand> errand_in(const std::string& request);

std::string as_json(const Situation& situation, const std::string& token);
std::string as_json(const interp::FunctionText& answer);
/// All the topics, and the vocabulary of each dialect.
const std::string& help_as_json();

}  // namespace nos
