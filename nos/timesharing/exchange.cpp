// The matching of offers, and the access control of shared variables.
#include "nos/timesharing/exchange.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

namespace nos {

using interp::Sharing;

Exchange::Processor Exchange::join(std::function<void()> wake) {
    const std::lock_guard lock(mutex_);
    members_.emplace(++last_processor_, Member{std::move(wake)});
    return last_processor_;
}

void Exchange::leave(Processor processor) {
    const std::lock_guard lock(mutex_);
    members_.erase(processor);
}

void Exchange::notify(Processor processor) {
    const auto member = members_.find(processor);
    if (member == members_.end()) return;
    member->second.event = true;
    member->second.wake();
}

void Exchange::require_room(Processor owner, std::size_t bytes) const {
    for (const End& end : std::views::values(ends_))
        if (end.owner == owner && end.unseen) bytes += end.unseen->size();
    interp::require(bytes <= most_bytes, interp::Fault::limit, interp::Cause::interface_capacity);
}

Exchange::Offer Exchange::offer(Processor from, Processor to, const characters::Text& name,
                                std::string value) {
    const std::lock_guard lock(mutex_);
    interp::require(static_cast<std::size_t>(
                        std::ranges::count(std::views::values(ends_), from, &End::owner)) < most_offers,
                    interp::Fault::limit, interp::Cause::interface_quota);
    require_room(from, value.size());
    // An offer to anyone (processor 0) is matched only by one that names its owner.
    const auto counter = std::ranges::find_if(ends_, [&](const auto& entry) {
        const End& other = entry.second;
        return !other.other && other.name == name && other.owner != from &&
               (to == 0 ? other.partner == from
                        : other.owner == to && (other.partner == from || other.partner == 0));
    });
    End& end = ends_.emplace(++last_offer_, End{from, to, name}).first->second;
    // The value of the first to offer stands, if it has one.
    if (!value.empty() && (counter == ends_.end() || !counter->second.unseen)) end.unseen = std::move(value);
    if (counter != ends_.end()) {
        end.other = counter->first;
        end.partner = counter->second.owner;
        counter->second.other = last_offer_;
        counter->second.partner = from;
    }
    notify(end.partner);
    return last_offer_;
}

void Exchange::retract(Offer offer) {
    const std::lock_guard lock(mutex_);
    End end = std::move(ends_.extract(offer).mapped());
    if (!end.other) return;
    End& other = ends_.at(*end.other);
    other.other.reset();
    if (end.unseen) other.left_behind = std::move(end.unseen);
    notify(other.owner);
}

// Either side may impose a control. `i ^ 1` swaps "mine" and "my partner's" in the other side's bits.
Sharing::Bits Exchange::effective_control(const End& end) const {
    Sharing::Bits bits = end.control;
    for (std::size_t i = 0; end.other && i < bits.size(); ++i)
        bits.at(i) |= ends_.at(*end.other).control.at(i ^ 1);
    return bits;
}

Sharing::State Exchange::state(Offer offer) const {
    const std::lock_guard lock(mutex_);
    const End& end = ends_.at(offer);
    const bool mine = end.unseen.has_value();
    const bool theirs = end.left_behind || (end.other && ends_.at(*end.other).unseen);
    return {end.partner, end.other ? 2 : 1, effective_control(end), {mine, theirs, !theirs, !mine}};
}

void Exchange::control(Offer offer, Sharing::Bits bits) {
    const std::lock_guard lock(mutex_);
    End& end = ends_.at(offer);
    end.control = bits;
    if (end.other) notify(end.partner);
}

bool Exchange::try_set(Offer offer, std::string& value) {
    const std::lock_guard lock(mutex_);
    End& end = ends_.at(offer);
    if (effective_control(end)[0] && end.unseen) return false;
    require_room(end.owner, value.size() - std::min(value.size(), end.unseen ? end.unseen->size() : 0));
    end.unseen = std::move(value);
    end.left_behind.reset();
    if (!end.other) return true;
    ends_.at(*end.other).unseen.reset();
    notify(end.partner);
    return true;
}

bool Exchange::try_use(Offer offer, std::optional<std::string>& value) {
    const std::lock_guard lock(mutex_);
    End& end = ends_.at(offer);
    value = std::exchange(
        end.other && ends_.at(*end.other).unseen ? ends_.at(*end.other).unseen : end.left_behind,
        std::nullopt);
    if (value) end.left_behind.reset();
    if (value && end.other) notify(end.partner);
    return value || !effective_control(end)[2];
}

std::vector<Sharing::Invitation> Exchange::invitations(Processor to) const {
    const std::lock_guard lock(mutex_);
    std::vector<Sharing::Invitation> found;
    for (const End& end : std::views::values(ends_))
        if (!end.other && end.partner == to) found.push_back({end.owner, end.name});
    return found;
}

bool Exchange::take_event(Processor processor) {
    const std::lock_guard lock(mutex_);
    return std::exchange(members_.at(processor).event, false);
}

}  // namespace nos
