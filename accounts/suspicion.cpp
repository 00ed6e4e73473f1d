// Counts unproved claims by address and by user number, and paces refusals.
#include "accounts/suspicion.hpp"

#include <algorithm>
#include <bit>

namespace accounts {
namespace {

/// As many wrong passwords as fumbling explains.
constexpr std::size_t few = 4;
constexpr std::size_t most_remembered = 4096;
constexpr std::chrono::milliseconds time_for_a_hash{50};

/// It rises by one as the count doubles, so that a stray guess at a user's number does not put that user
/// last.
std::size_t level(std::size_t count) { return std::bit_width(count / (few + 1)); }

std::size_t count_of(const std::map<std::string, std::size_t>& counts, const std::string& key) {
    const auto found = counts.find(key);
    return found == counts.end() ? 0 : found->second;
}

}  // namespace

void Suspicion::begin(const Claim& claim, Moment now) {
    while (!failures_.empty() &&
           (failures_.size() > most_remembered || now - failures_.front().when > memory)) {
        release(failures_.front().claim);
        failures_.pop_front();
    }
    ++by_user_[claim.user];
    ++by_address_[claim.address];
}

void Suspicion::end(const Claim& claim, bool proved, Moment now) {
    if (!proved) return failures_.push_back({claim, now});
    release(claim);
    if (!claim.address.empty()) last_address_[claim.user] = claim.address;
}

void Suspicion::release(const Claim& claim) {
    if (--by_user_[claim.user] == 0) by_user_.erase(claim.user);
    if (--by_address_[claim.address] == 0) by_address_.erase(claim.address);
}

Suspicion::Rank Suspicion::rank(const Claim& claim) const {
    const std::size_t against_user = count_of(by_user_, claim.user);
    const auto last = last_address_.find(claim.user);
    const bool familiar = last != last_address_.end() && last->second == claim.address && against_user <= few;
    return {!familiar, level(count_of(by_address_, claim.address)), level(against_user)};
}

Suspicion::Delay Suspicion::book_refusal(const Claim& claim, std::size_t backlog, Moment now) {
    if (claim.address.empty() || count_of(by_address_, claim.address) <= few) return {};
    const Moment cleared = now + time_for_a_hash * static_cast<std::int64_t>(backlog);
    last_refusal_ = std::min(std::max(last_refusal_ + between_refusals, cleared), now + longest_delay);
    return last_refusal_ - now;
}

}  // namespace accounts
