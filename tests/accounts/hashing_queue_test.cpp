#include "accounts/hashing_queue.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <vector>

namespace accounts {
namespace {

using namespace std::chrono_literals;

/// A queue in which one hash runs at a time, and ends when the test says so.
class Crowd {
public:
    HashingQueue::Place& join(Claim claim) { return places_.emplace_back(queue_, std::move(claim)); }

    void guess(const std::function<Claim(int)>& claim) {
        for (int i = 0; i < 200; ++i) join(claim(i));
    }

    /// How many hashes end before this one begins. With `again`, each that ends is followed by a new guess.
    int hashes_before(const HashingQueue::Place& place, const std::function<Claim(int)>& again = {}) {
        int hashes = 0;
        for (; !place.has_turn(); ++hashes) {
            if (again) join(again(200 + hashes));
            places_.erase(std::ranges::find_if(places_, &HashingQueue::Place::has_turn));
        }
        return hashes;
    }

    void log_in_alone(Claim claim) { HashingQueue::Place(queue_, std::move(claim)).prove(); }

private:
    HashingQueue queue_{1};
    std::list<HashingQueue::Place> places_;
};

Claim at_guest(int /*count*/) { return {"GUEST", "lab"}; }
Claim at_many_numbers(int count) { return {"U" + std::to_string(count), "lab"}; }

TEST_CASE_FIXTURE(Crowd, "someone at another address goes ahead of guessers, even at the same user number") {
    guess(at_guest);
    CHECK(hashes_before(join({"GUEST", "home"}), at_guest) <= 2);
}

TEST_CASE_FIXTURE(Crowd, "someone at the guessers' address goes ahead by having another user number") {
    guess(at_guest);
    CHECK(hashes_before(join({"ANN", "lab"}), at_guest) <= 2);
}

TEST_CASE_FIXTURE(Crowd, "someone who has logged in from there goes ahead of guessers at many user numbers") {
    log_in_alone({"ANN", "lab"});
    guess(at_many_numbers);
    CHECK(hashes_before(join({"ANN", "lab"}), at_many_numbers) <= 2);
}

TEST_CASE_FIXTURE(Crowd, "guessers gain nothing by a user number that has logged in from their address") {
    log_in_alone({"GUEST", "lab"});
    guess(at_guest);
    CHECK(hashes_before(join({"ANN", "lab"}), at_guest) <= 2);
}

TEST_CASE_FIXTURE(Crowd, "someone who cannot be told from the guessers does not wait for their backlog") {
    guess(at_guest);
    CHECK(hashes_before(join({"GUEST", "lab"})) <= 2);
}

TEST_CASE_FIXTURE(Crowd, "one guess at a user's number does not put the user behind the rest") {
    guess(at_many_numbers);
    CHECK(hashes_before(join({"U7", "lab"})) <= 2);
}

TEST_CASE_FIXTURE(Crowd, "a guess is not refused until there has been time for the backlog") {
    HashingQueue::Place& first = join(at_guest(0));
    CHECK(first.book_refusal() == 0s);
    guess(at_guest);
    CHECK(first.book_refusal() == 10s);
}

TEST_CASE_FIXTURE(Crowd, "the most suspect of all still gets a turn") {
    guess(at_guest);
    const auto stranger = [](int count) { return Claim{"U" + std::to_string(count), std::to_string(count)}; };
    CHECK(hashes_before(join({"GUEST", "lab"}), stranger) <= 3 * 200);
}

TEST_CASE("a caller who has gone gives up its place") {
    HashingQueue queue(1);
    std::optional<HashingQueue::Place> first(std::in_place, queue, Claim{"ANN", "lab"});
    CHECK_THROWS_AS(
        HashingQueue::Place(queue, {"BOB", "home"}).wait_for_turn([] { throw std::runtime_error("gone"); }),
        std::runtime_error);
    const HashingQueue::Place last(queue, {"CAT", "lab"});
    CHECK_FALSE(last.has_turn());
    first.reset();
    CHECK(last.has_turn());
}

TEST_CASE("refusals to a suspect address are paced, up to a bound, until its failures are forgotten") {
    Suspicion suspicion;
    Suspicion::Moment now = Suspicion::Moment() + 1h;
    const auto fail = [&](const Claim& claim) {
        suspicion.begin(claim, now);
        const Suspicion::Delay delay = suspicion.book_refusal(claim, 0, now);
        suspicion.end(claim, false, now);
        return delay;
    };
    std::vector<Suspicion::Delay> delays;
    for (int i = 0; i < 200; ++i) delays.push_back(fail(at_many_numbers(i)));
    CHECK(delays[3] == 0s);
    CHECK(delays[50] - delays[40] == 10 * Suspicion::between_refusals);
    CHECK(delays.back() == Suspicion::longest_delay);
    CHECK(fail({"ANN", "home"}) == 0s);

    now += Suspicion::memory + 1s;
    suspicion.begin({"BOB", "home"}, now);
    CHECK(suspicion.rank({"U1", "lab"}) == Suspicion().rank({"U1", "lab"}));
}

}  // namespace
}  // namespace accounts
