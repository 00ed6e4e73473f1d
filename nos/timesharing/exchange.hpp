// The variables that the jobs of one server share (APL2's shared variable processor). A job is known here by
// a "processor" number, and a variable is shared once two jobs have offered it to each other. Values pass as
// encoded bytes. Any thread may call in; nothing here waits for a partner.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <mutex>

#include "interp/base/sharing.hpp"

namespace nos {

class Exchange {
public:
    using Processor = interp::Sharing::Processor;
    using Offer = interp::Sharing::Offer;

    /// Each job's limits: on its standing offers, and on the bytes it has set that partners have not used.
    static constexpr std::size_t most_offers = 64;
    static constexpr std::size_t most_bytes = std::size_t{1} << 20;

    /// `wake` is called, from any thread, when a partner has done something. No number is given twice.
    Processor join(std::function<void()> wake);
    void leave(Processor processor);

    Offer offer(Processor from, Processor to, const characters::Text& name, std::string value);
    void retract(Offer offer);
    [[nodiscard]] interp::Sharing::State state(Offer offer) const;
    void control(Offer offer, interp::Sharing::Bits bits);
    // `try_set` and `try_use` do nothing, and give false, while the access control holds them up.
    bool try_set(Offer offer, std::string& value);
    bool try_use(Offer offer, std::optional<std::string>& value);
    [[nodiscard]] std::vector<interp::Sharing::Invitation> invitations(Processor to) const;
    /// Whether a partner has done anything since this was last asked.
    bool take_event(Processor processor);

private:
    struct Member {
        std::function<void()> wake;
        bool event = false;
    };

    /// One job's side of a variable.
    struct End {
        Processor owner;
        Processor partner;
        characters::Text name;
        /// The other side, while there is one.
        std::optional<Offer> other{};
        interp::Sharing::Bits control{};
        /// What this side has set and the other has not yet used.
        std::optional<std::string> unseen{};
        /// What the partner had set, and this side had not used, when the partner retracted its offer.
        std::optional<std::string> left_behind{};
    };

    void notify(Processor processor);
    void require_room(Processor owner, std::size_t bytes) const;
    [[nodiscard]] interp::Sharing::Bits effective_control(const End& end) const;

    mutable std::mutex mutex_;
    std::map<Processor, Member> members_;
    std::map<Offer, End> ends_;
    Processor last_processor_ = 1000;
    Offer last_offer_ = 0;
};

}  // namespace nos
