// The typing of lines into a sandbox, and the watch on its time.
#include "nos/classroom/labs/sandbox.hpp"

#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

#include "accounts/problem.hpp"
#include "interp/dialects/registry.hpp"
#include "nos/apl/help_text.hpp"
#include "nos/classroom/labs/shut_host.hpp"

namespace nos::classroom {
namespace {

/// Ends a run. It is no `interp::Error`, so that no trap can catch it.
struct Stopped : std::exception {};

/// Has the supervisor called every few milliseconds, for as long as the thread lives.
std::jthread ticker_for(interp::Attention& attention) try {
    return std::jthread([&attention](const std::stop_token& stop) {
        std::mutex mutex;
        std::condition_variable_any stopped;
        std::unique_lock lock(mutex);
        while (!stopped.wait_for(lock, stop, std::chrono::milliseconds(5),
                                 [&stop] { return stop.stop_requested(); }))
            attention.call_supervisor();
    });
} catch (const std::system_error&) {
    throw accounts::Problem("the computer is too busy to run checks; try again in a moment");
}

}  // namespace

struct Sandbox::Parts {
    Terms terms;
    BlindConsole console{};
    StillMeter meter{terms.now};
    ShutLibrary library{};
    ShutFiles files{};
    ShutSharing sharing{};
    interp::Attention attention{};
    interp::Session session{{console, meter, library, files, attention, sharing, help_topics},
                            terms.dialect,
                            interp::all_dialects(),
                            {.maximum = terms.field_length, .limit = terms.field_length}};

    explicit Parts(Terms given) : terms(std::move(given)) { library.loader = terms.load; }
};

Sandbox::Sandbox(Terms terms) : parts_(std::make_unique<Parts>(std::move(terms))) {}

Sandbox::~Sandbox() = default;

interp::Session& Sandbox::session() { return parts_->session; }

Sandbox::Ending Sandbox::run(const std::function<std::optional<Text>()>& next_line) {
    interp::Session& apl = parts_->session;
    Ending ending = Ending::left_apl;
    parts_->console.keyboard = [&]() -> interp::Input {
        const bool at_rest = apl.workspace().state_indicator().at_rest() && !apl.defining();
        if (std::optional<Text> line = at_rest ? next_line() : std::nullopt)
            return {.text = std::move(*line)};
        ending = at_rest ? Ending::done : Ending::asked_for_input;
        return {interp::Input::Kind::end};
    };

    std::exception_ptr from_outside;
    const double deadline = thread_seconds() + Seconds(time_limit).count();
    parts_->attention.set_supervisor([&] {
        try {
            parts_->terms.supervise();
        } catch (...) {
            from_outside = std::current_exception();
        }
        if (from_outside || thread_seconds() > deadline) throw Stopped();
    });
    try {
        const std::jthread ticker = ticker_for(parts_->attention);
        apl.run();
    } catch (const Stopped&) {
        ending = Ending::out_of_time;
    }
    parts_->attention.set_supervisor(nullptr);
    if (from_outside) std::rethrow_exception(from_outside);
    return ending;
}

Text reason_for(Sandbox::Ending ending) {
    switch (ending) {
    case Sandbox::Ending::out_of_time:
        return U"it was still running after " +
               characters::from_ascii(std::to_string(Sandbox::time_limit.count())) + U" seconds";
    case Sandbox::Ending::asked_for_input: return U"it asked for input";
    case Sandbox::Ending::left_apl: return U"it left APL";
    default: return {};
    }
}

}  // namespace nos::classroom
