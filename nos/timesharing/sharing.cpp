// A job's waits for its partners in shared variables.
#include "nos/timesharing/sharing.hpp"

namespace nos {
namespace {

constexpr Seconds longest_wait(1e8);

}  // namespace

JobSharing::~JobSharing() {
    if (processor_) exchange_.leave(*processor_);
}

JobSharing::Processor JobSharing::processor() {
    if (!processor_) processor_ = exchange_.join(job_.terminal().waker());
    return *processor_;
}

void JobSharing::wait_until(const std::function<bool()>& done) {
    // A job that cannot wait, such as an import, gives up at once.
    interp::require(job_.wait_for(longest_wait, done), interp::Fault::interrupt);
}

void JobSharing::set(Offer offer, std::string value) {
    wait_until([&] { return exchange_.try_set(offer, value); });
}

std::optional<std::string> JobSharing::use(Offer offer) {
    std::optional<std::string> value;
    wait_until([&] { return exchange_.try_use(offer, value); });
    return value;
}

void JobSharing::start_timer(double seconds) {
    timer_ends_ = job_.site().clock().elapsed() + std::min(Seconds(seconds), longest_wait);
}

double JobSharing::await_event() {
    const auto left = [this] { return std::max(timer_ends_ - job_.site().clock().elapsed(), Seconds(0)); };
    return job_.wait_for(left(), [this] { return exchange_.take_event(processor()); }) ? left().count() : 0;
}

// `nosapl apl` has no terminal number, but its user is there.
std::size_t JobSharing::users() { return std::max<std::size_t>(1, job_.others().logged_in().size()); }

}  // namespace nos
