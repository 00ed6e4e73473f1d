// What a teacher may know of a terminal job: how its dialogue is going, and the end of its paper. The job's
// thread writes it, and any thread may read it.
#pragma once

#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "interp/runtime/assistant.hpp"
#include "nos/job/terminal.hpp"

namespace nos {

struct Activity {
    /// What the job is waiting for; nothing while it works.
    std::optional<Question> question{};
    /// As it was when APL last asked for a line; nothing outside APL.
    std::optional<interp::Standing> apl{};
    /// How many lines have been typed, and when the job last asked for one or was given one.
    std::uint64_t lines = 0;
    Seconds changed_at{};
    /// A bit for each of the latest lines, set if it failed. The lowest is the last line's.
    std::uint8_t failed = 0;
    std::string last_error{};
    Seconds error_at{};
};

class Observation {
public:
    // From the job's thread.
    /// Forgets the previous user.
    void begin(Seconds now);
    void asked(Question question, std::optional<interp::Standing> apl, Seconds now);
    void answered(Seconds now);
    /// A NOS command has failed.
    void refused(std::string message, Seconds now);
    void print(TextView text);

    // From any thread.
    [[nodiscard]] Activity activity() const;
    [[nodiscard]] std::uint64_t lines() const;
    /// The last few dozen lines. The passwords of files and decks are still in them.
    [[nodiscard]] std::vector<Text> paper() const;

private:
    void fail(std::string message, Seconds now);

    mutable std::mutex mutex_;
    Activity activity_;
    /// UTF-8, beginning at the start of a line.
    std::string paper_;
    /// The open line was too long to keep, so the rest of it is not kept either.
    bool overrun_ = false;
};

}  // namespace nos
