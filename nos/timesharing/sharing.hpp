// One job's access to shared variables: the interpreter's `Sharing` interface over the `Exchange`, with the
// waiting that the exchange does not do. The job joins the exchange when it first needs to.
#pragma once

#include "nos/job/job.hpp"
#include "nos/timesharing/exchange.hpp"

namespace nos {

class JobSharing final : public interp::Sharing {
public:
    JobSharing(Job& job, Exchange& exchange) : job_(job), exchange_(exchange) {}
    JobSharing(const JobSharing&) = delete;
    JobSharing& operator=(const JobSharing&) = delete;
    ~JobSharing() override;

    Processor processor() override;
    Offer offer(Processor partner, const Text& name, std::string value) override {
        return exchange_.offer(processor(), partner, name, std::move(value));
    }
    void retract(Offer offer) noexcept override { exchange_.retract(offer); }
    [[nodiscard]] State state(Offer offer) override { return exchange_.state(offer); }
    void control(Offer offer, Bits bits) override { exchange_.control(offer, bits); }
    void set(Offer offer, std::string value) override;
    std::optional<std::string> use(Offer offer) override;
    [[nodiscard]] std::vector<Invitation> invitations() override {
        return exchange_.invitations(processor());
    }
    void start_timer(double seconds) override;
    double await_event() override;
    [[nodiscard]] std::size_t users() override;

private:
    /// Raises APL's INTERRUPT if the user interrupts before `done` holds.
    void wait_until(const std::function<bool()>& done);

    Job& job_;
    Exchange& exchange_;
    std::optional<Processor> processor_;
    Seconds timer_ends_{};
};

}  // namespace nos
