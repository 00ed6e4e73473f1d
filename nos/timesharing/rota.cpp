// Each processor goes to the user whose turn was longest ago, and to that user's job of which the same is
// true.
#include "nos/timesharing/rota.hpp"

#include <algorithm>

namespace nos {

std::vector<Rota::Lot> Rota::allot(std::span<const Candidate> candidates, Moment now) {
    const auto forgotten = [now](const auto& entry) { return now - entry.second.seen > memory; };
    std::erase_if(jobs_, forgotten);
    std::erase_if(users_, forgotten);

    struct Contender {
        Record* user;
        Record* job;
        std::size_t place;
    };
    std::vector<Contender> contenders;
    std::vector<Lot> lots;
    for (const Candidate& candidate : candidates) {
        const auto [job, is_new] = jobs_.try_emplace(candidate.job);
        Record& user = users_[candidate.user];
        job->second.seen = user.seen = now;
        if (!is_new) contenders.push_back({&user, &job->second, lots.size()});
        lots.push_back(is_new ? Lot::brief : Lot::waits);
    }

    for (std::size_t given = 0; given < processors_ && !contenders.empty(); ++given) {
        const auto next = std::ranges::min_element(
            contenders, {}, [](const Contender& each) { return std::pair(each.user->turn, each.job->turn); });
        next->user->turn = next->job->turn = ++turns_;
        lots[next->place] = Lot::runs;
        contenders.erase(next);
    }
    return lots;
}

}  // namespace nos
