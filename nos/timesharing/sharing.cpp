#include "nos/timesharing/sharing.hpp"

namespace nos {
namespace {

constexpr Seconds longest_wait(1e8);

}  // namespace

AplSharing::~AplSharing() {
    if (processor_) exchange_.leave(*processor_);
}

AplSharing::Processor AplSharing::processor() {
    if (!processor_) processor_ = exchange_.join(job_.terminal().waker());
    return *processor_;
}

bool AplSharing::wait_for(Seconds most, const std::function<bool()>& done) {
    bool happened = false;
    job_.terminal().wait_for(most, [&] {
        happened = done();
        return happened || job_.attention().interrupt_pending();
    });
    if (!happened) job_.attention().poll();
    return happened;
}

void AplSharing::wait_until(const std::function<bool()>& done) {
    // A job that cannot wait, as an import cannot, gives up at once.
    interp::require(wait_for(longest_wait, done), interp::Fault::interrupt);
}

void AplSharing::set(Offer offer, std::string value) {
    wait_until([&] { return exchange_.try_set(offer, value); });
}

std::optional<std::string> AplSharing::use(Offer offer) {
    std::optional<std::string> value;
    wait_until([&] { return exchange_.try_use(offer, value); });
    return value;
}

void AplSharing::start_timer(double seconds) {
    timer_ends_ = job_.site().clock().elapsed() + std::min(Seconds(seconds), longest_wait);
}

double AplSharing::await_event() {
    const auto left = [this] { return std::max(timer_ends_ - job_.site().clock().elapsed(), Seconds(0)); };
    return wait_for(left(), [this] { return exchange_.take_event(processor()); }) ? left().count() : 0;
}

std::size_t AplSharing::users() {
    const auto logged_in = [](const JobStatus& status) {
        return status.terminal != 0 && status.state != JobState::logging_in && status.state != JobState::held;
    };
    return std::max<std::size_t>(
        1, static_cast<std::size_t>(std::ranges::count_if(job_.site().switchboard().statuses(), logged_in)));
}

}  // namespace nos
