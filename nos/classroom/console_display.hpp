// The jobs of a class taking their turns on the processors, much as the CYBER's console showed them. A job is
// known only by its terminal number, so that it can be shown to the whole room.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "accounts/classes.hpp"
#include "nos/timesharing/scheduler.hpp"
#include "nos/timesharing/system.hpp"

namespace nos::classroom {

class ConsoleDisplay {
public:
    struct Row {
        std::string job, command;
        double processor_seconds;
        /// A character for each sample: X if it had a processor, W if it waited for one, I if it was given a
        /// line and dealt with it, a dot if it waited for input or a delay, and a blank if its line had
        /// dropped.
        std::string turns;
    };

    ConsoleDisplay(System& system, Scheduler& scheduler, accounts::Class of)
        : system_(system), scheduler_(scheduler), class_(std::move(of)) {}

    /// To be called once in each time slice.
    void sample();
    /// The samples since the last call. It also looks for jobs that have begun or ended.
    std::vector<Row> take_rows();

private:
    struct Track {
        std::uint64_t lines = 0;
        std::string turns{};
    };

    System& system_;
    Scheduler& scheduler_;
    accounts::Class class_;
    std::map<std::shared_ptr<Port>, Track> tracks_;
};

}  // namespace nos::classroom
