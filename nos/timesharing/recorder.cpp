// The recorder's thread, which gathers checkpoints, commits them, and tries again after a failure.
#include "nos/timesharing/recorder.hpp"

#include <spdlog/spdlog.h>

#include <algorithm>
#include <ranges>

namespace nos {
namespace {

/// How long a checkpoint waits for others to share its commit.
constexpr std::chrono::milliseconds gathering(500);
constexpr std::chrono::milliseconds pause_after_failure(5000);
/// Of one job, in memory.
constexpr std::size_t most_discarded = 8;
/// Of all jobs, while the disk refuses them.
constexpr std::int64_t most_words_unwritten = 32 << 20;

}  // namespace

Recorder::Recorder(Site& site)
    : site_(site),
      last_job_(
          site.store()
              .read()
              .integer(
                  "SELECT max(job) FROM (SELECT job FROM checkpoints UNION ALL SELECT job FROM checkpoint_parts)")
              .value_or(0)),
      writer_([this](const std::stop_token& stop) { write_until(stop); }) {
    for (const std::int64_t job : jobs_with_stray_parts(site.store())) record({job}, {});
}

std::int64_t Recorder::new_job_number() {
    const std::lock_guard lock(mutex_);
    return ++last_job_;
}

void Recorder::record(Checkpoint checkpoint, const accounts::Usage& used) {
    const std::lock_guard lock(mutex_);
    Backlog& backlog = waiting_[checkpoint.job];
    backlog.user = checkpoint.user;
    backlog.latest = std::move(checkpoint);
    backlog.used = backlog.used + used;
    if (waiting_.size() == 1) changed_.notify_all();
}

void Recorder::keep(std::int64_t job, const std::string& user, Discarded work) {
    std::unique_lock lock(mutex_);
    Backlog& backlog = waiting_[job];
    backlog.user = user;
    backlog.discarded.push_back(std::move(work));
    if (backlog.failed && backlog.discarded.size() > most_discarded) backlog.discarded.pop_front();
    const bool behind = backlog.discarded.size() >= most_discarded;
    urgent_ = true;
    changed_.notify_all();
    lock.unlock();
    if (behind) flush_where([job](const Summary& other) { return other.job == job && other.has_discarded; });
}

bool Recorder::flush() {
    return flush_where([](const Summary&) { return true; });
}

void Recorder::flush_job(std::int64_t job) {
    flush_where([job](const Summary& other) { return other.job == job; });
}

// A job that discards without end must not hold up its user's others, so only one pass is awaited for each.
void Recorder::flush_discarded(const std::string& user) {
    std::unique_lock lock(mutex_);
    const bool waiting = std::ranges::any_of(std::views::values(waiting_), [&](const Backlog& backlog) {
        return backlog.user == user && !backlog.discarded.empty();
    });
    const bool taken = std::ranges::any_of(
        taken_, [&](const Summary& other) { return other.user == user && other.has_discarded; });
    if (!waiting && !taken) return;
    const std::uint64_t awaited = passes_ + (waiting && !taken_.empty() ? 2 : 1);
    urgent_ |= waiting;
    changed_.notify_all();
    changed_.wait(lock, [&] { return passes_ >= awaited; });
}

bool Recorder::flush_where(const std::function<bool(const Summary&)>& wanted) {
    std::unique_lock lock(mutex_);
    const auto is_wanted = [&](const Backlogs::value_type& entry) {
        return wanted({entry.first, entry.second.user, !entry.second.discarded.empty()});
    };
    for (auto& entry : waiting_)
        if (is_wanted(entry)) entry.second.failed = false;
    const auto is_untried = [&](const Backlogs::value_type& entry) {
        return is_wanted(entry) && !entry.second.failed;
    };
    while (std::ranges::any_of(taken_, wanted) || std::ranges::any_of(waiting_, is_untried)) {
        if (!std::exchange(urgent_, true)) changed_.notify_all();
        changed_.wait(lock);
    }
    return std::ranges::none_of(waiting_, is_wanted);
}

void Recorder::write_until(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    const auto all_failed = [this] {
        return std::ranges::all_of(std::views::values(waiting_), &Backlog::failed);
    };
    while (changed_.wait(lock, stop, [this] { return !waiting_.empty(); })) {
        changed_.wait_for(lock, stop, all_failed() ? pause_after_failure : gathering,
                          [this] { return urgent_; });
        if (stop.stop_requested() && all_failed()) return;
        urgent_ = false;
        Backlogs backlogs = std::exchange(waiting_, {});
        for (const auto& [job, backlog] : backlogs)
            taken_.push_back({job, backlog.user, !backlog.discarded.empty()});
        lock.unlock();
        write(backlogs);
        lock.lock();
        put_back(std::move(backlogs));
        taken_.clear();
        ++passes_;
        changed_.notify_all();
    }
}

// An idle job records nothing more, so what failed is queued again, before whatever has come meanwhile.
void Recorder::put_back(Backlogs backlogs) {
    std::int64_t words = 0;
    for (auto& [job, backlog] : backlogs) {
        std::erase_if(backlog.discarded, [&](const Discarded& work) {
            words += work.contents.layout().words;
            if (words > most_words_unwritten) spdlog::error("discarded work of {} is given up", backlog.user);
            return words > most_words_unwritten;
        });
        if (backlog.discarded.empty() && !backlog.begun && !backlog.latest) continue;
        urgent_ |= !backlog.failed;
        Backlog newer = std::exchange(waiting_[job], std::move(backlog));
        Backlog& merged = waiting_[job];
        std::ranges::move(newer.discarded, std::back_inserter(merged.discarded));
        if (newer.latest) merged.latest = std::move(newer.latest);
        merged.used = merged.used + newer.used;
    }
}

void Recorder::write(Backlogs& backlogs) {
    std::vector<Backlog*> checkpoints;
    for (auto& [job, backlog] : backlogs) {
        const bool failed_before = std::exchange(backlog.failed, false);
        write_discarded(backlog);
        const bool ended = backlog.latest && backlog.latest->image.state.empty();
        // The last checkpoint of a job that has ended may be all that the disk has of its work.
        if (ended && backlog.failed) continue;
        // One that could not be written, or whose job has ended, is not worth finishing.
        if (backlog.latest && (!backlog.begun || failed_before || ended))
            backlog.begun.emplace(*std::exchange(backlog.latest, std::nullopt));
        if (backlog.begun) checkpoints.push_back(&backlog);
    }
    for (std::span<Backlog* const> rest(checkpoints); !rest.empty();)
        rest = rest.subspan(write_checkpoints(rest));
}

void Recorder::write_discarded(Backlog& backlog) {
    try {
        for (; !backlog.discarded.empty(); backlog.discarded.pop_front())
            site_.catalog_for(backlog.user).keep(backlog.discarded.front());
    } catch (const std::exception& error) {
        spdlog::error("discarded work of {} cannot be kept yet: {}", backlog.user, error.what());
        backlog.failed = true;
    }
}

std::size_t Recorder::write_checkpoints(std::span<Backlog* const> backlogs) {
    std::size_t count = 0;
    try {
        store::Transaction transaction = site_.store().write();
        for (std::int64_t work = 0; count < backlogs.size() && work < permfiles::slice;) {
            Backlog& backlog = *backlogs[count++];
            accounts::charge(transaction, backlog.user, backlog.used);
            work += backlog.begun.value().advance(transaction);
        }
        transaction.commit();
    } catch (const std::exception& error) {
        // If not even a transaction could be begun, the rest would wait as long to fail.
        if (count == 0) count = backlogs.size();
        spdlog::error("{} checkpoint(s) could not be written: {}", count, error.what());
        for (Backlog* backlog : backlogs.first(count)) {
            backlog->failed = true;
            backlog->begun.value().failed(site_.store());
        }
        return count;
    }
    for (Backlog* backlog : backlogs.first(count)) {
        backlog->used = {};
        backlog->begun.value().committed();
        if (backlog->begun.value().done()) backlog->begun.reset();
    }
    return count;
}

}  // namespace nos
