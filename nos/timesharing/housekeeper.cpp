// The housekeeper's loop.
#include "nos/timesharing/housekeeper.hpp"

#include <spdlog/spdlog.h>

#include <condition_variable>

namespace nos {
namespace {

void tidy_until(Site& site, const std::stop_token& stop) {
    std::mutex mutex;
    std::condition_variable_any never;
    for (std::unique_lock lock(mutex); !stop.stop_requested();
         never.wait_for(lock, stop, std::chrono::minutes(1), [] { return false; })) {
        try {
            site.tidy([&stop] { return !stop.stop_requested(); });
        } catch (const std::exception& error) {
            spdlog::warn("the site could not be tidied: {}", error.what());
        }
    }
}

}  // namespace

Housekeeper::Housekeeper(Site& site)
    : thread_([&site](const std::stop_token& stop) { tidy_until(site, stop); }) {}

}  // namespace nos
