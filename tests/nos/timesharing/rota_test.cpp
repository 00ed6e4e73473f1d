#include "nos/timesharing/rota.hpp"

#include <doctest/doctest.h>

#include <algorithm>

namespace nos {
namespace {

using namespace std::chrono_literals;

/// Jobs that compute without end: one for each letter, which is its user.
class Loops {
public:
    Loops(std::size_t processors, std::string users) : rota_(processors), users_(std::move(users)) {
        for (const char& user : users_) candidates_.push_back({&user, std::string(1, user)});
    }

    std::vector<Rota::Lot> slice(std::chrono::milliseconds after = 20ms) {
        return rota_.allot(candidates_, now_ += after);
    }

    /// How many of so many slices each job gets, once it is no longer brief.
    std::vector<int> turns_in(int slices) {
        slice();
        std::vector<int> turns(users_.size());
        for (; slices > 0; --slices) {
            const std::vector<Rota::Lot> lots = slice();
            for (std::size_t job = 0; job < lots.size(); ++job)
                turns[job] += lots[job] == Rota::Lot::runs ? 1 : 0;
        }
        return turns;
    }

    /// A slice in which all the jobs are waiting for something.
    void rest() { rota_.allot({}, now_ += 20ms); }

private:
    Rota rota_;
    std::string users_;
    std::vector<Rota::Candidate> candidates_;
    Rota::Moment now_{};
};

TEST_CASE("forty loops under one user number take one share, and divide it evenly") {
    const std::vector<int> turns = Loops(2, "BC" + std::string(40, 'A')).turns_in(600);
    CHECK(turns[0] == 400);
    CHECK(turns[1] == 400);
    CHECK(std::count(turns.begin() + 2, turns.end(), 10) == 40);
}

TEST_CASE("processors that other users cannot fill go to whoever can") {
    CHECK(Loops(4, "BAAAAAA").turns_in(100) == std::vector{100, 50, 50, 50, 50, 50, 50});
    CHECK(Loops(4, "AB").turns_in(100) == std::vector{100, 100});
    CHECK(Loops(3, "AABB").turns_in(100) == std::vector{75, 75, 75, 75});
}

TEST_CASE("a job that has just begun does not wait, but a short rest does not make it new") {
    using enum Rota::Lot;
    Loops loops(1, "AA");
    CHECK(loops.slice() == std::vector{brief, brief});
    CHECK(loops.slice() == std::vector{runs, waits});
    loops.rest();
    CHECK(loops.slice() == std::vector{waits, runs});
    CHECK(loops.slice(2s) == std::vector{brief, brief});
}

}  // namespace
}  // namespace nos
