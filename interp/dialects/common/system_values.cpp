// ⎕LC, ⎕TS and ⎕DL.
#include "interp/dialects/common/system_values.hpp"

#include <algorithm>

#include "interp/array/conversions.hpp"

namespace interp {

Value line_counter(Session& session) {
    std::vector<double> lines;
    for (const Frame& frame : session.workspace().state_indicator().frames())
        if (frame.kind == Frame::Kind::function) lines.push_back(static_cast<double>(frame.line));
    std::ranges::reverse(lines);
    return number_vector(session.context().space(), lines);
}

Value present_time(Session& session) {
    const auto [year, month, day, hour, minute, second] = session.host().meter.now();
    const std::array parts{year, month, day, hour, minute, second, 0};
    return number_vector(session.context().space(), std::vector<double>(parts.begin(), parts.end()));
}

Value delay(Session& session, const Value& seconds, Fault not_single, Meter::Wait wait) {
    constexpr Wide longer_than_any_session = 1e8;
    const View given(seconds);
    require(given.count() == 1, not_single);
    require(given.is_real() && given.number(0) >= 0, Fault::domain);
    return Value::number(session.host().meter.delay(
        static_cast<double>(std::min(given.number(0), longer_than_any_session)), wait));
}

}  // namespace interp
