// Shares the processors among jobs that compute for long, so that they leave room for those that have just
// been given a line of input. At each time slice its thread pauses the long jobs whose turn it is not, by the
// `Rota`, and has the others check their limits. While no job computes, it sleeps.
#pragma once

#include <chrono>
#include <list>
#include <thread>

#include "nos/timesharing/load_watcher.hpp"
#include "nos/timesharing/port.hpp"
#include "nos/timesharing/rota.hpp"

namespace nos {

class Scheduler {
public:
    enum class Turn : std::uint8_t { not_wanted, waiting, running };

    explicit Scheduler(LoadWatcher& watcher);

    [[nodiscard]] std::size_t processors() const { return processors_; }
    [[nodiscard]] Turn turn_of(const Port& port);

    static constexpr std::chrono::milliseconds time_slice{20};

private:
    friend class Computing;
    void begin_computing(Port& port);
    void end_computing(Port& port);

    struct Running {
        Port* port;
        bool paused = false;
    };

    void tick_until(const std::stop_token& stop);
    /// Returns whether any job is computing for long.
    bool tick();

    LoadWatcher& watcher_;
    std::mutex mutex_;
    std::condition_variable_any started_;
    std::list<Running> running_;
    std::size_t processors_;
    Rota rota_{processors_};
    std::jthread ticker_;
};

/// Has a job scheduled for as long as this lives.
class Computing {
public:
    Computing(Scheduler& scheduler, Port& port) : scheduler_(scheduler), port_(port) {
        scheduler.begin_computing(port);
    }
    Computing(const Computing&) = delete;
    Computing& operator=(const Computing&) = delete;
    ~Computing() { scheduler_.end_computing(port_); }

private:
    Scheduler& scheduler_;
    Port& port_;
};

}  // namespace nos
