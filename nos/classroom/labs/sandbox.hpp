// An APL session that is cut off from the site, for running what a student or a teacher has written. It has
// no files, no messages and no other users, nothing that it prints goes anywhere, and its time and space are
// limited.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include "interp/runtime/session.hpp"
#include "nos/site/clock.hpp"

namespace nos::classroom {

/// Is called every few milliseconds during long work. What it throws ends the work, and cannot be trapped by
/// APL.
using Supervision = std::function<void()>;

class Sandbox {
public:
    /// The processor time that one `run` may take.
    static constexpr std::chrono::seconds time_limit{2};

    struct Terms {
        const interp::Dialect& dialect;
        std::size_t field_length;
        interp::DateTime now;
        Supervision supervise;
        /// For )COPY and )LOAD. Without it there is no library either.
        std::function<interp::StoredWorkspace(const interp::FileName&)> load{};
    };
    enum class Ending : std::uint8_t { done, out_of_time, asked_for_input, left_apl };

    explicit Sandbox(Terms terms);
    ~Sandbox();

    [[nodiscard]] interp::Session& session();
    /// Types each line that `next_line` gives, until it gives none.
    Ending run(const std::function<std::optional<characters::Text>()>& next_line);

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

/// Why a run was cut short, as in "it asked for input"; empty if it was not.
characters::Text reason_for(Sandbox::Ending ending);

}  // namespace nos::classroom
