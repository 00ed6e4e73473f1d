// What a job or a user has consumed. NOS charges in SRUs, system resource units, which combine processor
// time, memory and disk transfers in one figure.
#pragma once

#include <cstddef>
#include <string>

#include "permfiles/store/store.hpp"

namespace accounts {

struct Usage {
    double connect_seconds = 0;
    double processor_seconds = 0;
    double srus = 0;

    Usage operator+(const Usage& more) const {
        return {connect_seconds + more.connect_seconds, processor_seconds + more.processor_seconds,
                srus + more.srus};
    }
    Usage operator-(const Usage& less) const {
        return {connect_seconds - less.connect_seconds, processor_seconds - less.processor_seconds,
                srus - less.srus};
    }
};

/// SRUs by NOS's released multipliers (inferred): memory is counted in blocks of 512 words, and transfers in
/// thousands of PRUs.
constexpr double srus_for(double processor_seconds, double prus_moved, std::size_t field_length) {
    const double transfers = prus_moved / 1000;
    return processor_seconds + 0.1 * transfers +
           0.003 * (processor_seconds + transfers) * static_cast<double>(field_length) / 512;
}

/// Charged for starting a job.
constexpr double srus_to_start = 1;

/// Adds to a user's totals.
inline void charge(store::Transaction& transaction, const std::string& user, const Usage& usage) {
    transaction.execute(
        "UPDATE users SET connect_seconds = connect_seconds + ?, processor_seconds = processor_seconds + ?, srus = srus + ? WHERE name = ?",
        usage.connect_seconds, usage.processor_seconds, usage.srus, user);
}

}  // namespace accounts
