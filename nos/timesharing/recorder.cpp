// The recorder's thread, which gathers checkpoints, commits them, and tries again after a failure.
#include "nos/timesharing/recorder.hpp"

#include <spdlog/spdlog.h>

#include "permfiles/store/checksum.hpp"

namespace nos {
namespace {

/// How long a checkpoint waits for others to share its commit.
constexpr std::chrono::milliseconds gathering(500);
constexpr std::chrono::milliseconds pause_after_failure(5000);

}  // namespace

Recorder::Recorder(store::Store& store)
    : store_(store), last_job_(store.read().integer("SELECT max(job) FROM checkpoints").value_or(0)),
      writer_([this](const std::stop_token& stop) { write_until(stop); }) {}

std::vector<Checkpoint> Recorder::stored() {
    std::vector<Checkpoint> found;
    store::Transaction transaction = store_.read();
    for (store::Query row = transaction.query(
             "SELECT job, user, terminal, state, checksum FROM checkpoints ORDER BY terminal");
         row.next();) {
        Checkpoint& checkpoint = found.emplace_back(
            Checkpoint{row.integer(0), row.text(1), static_cast<int>(row.integer(2)), row.text(3)});
        if (store::checksum(checkpoint.state) != row.integer(4)) checkpoint.state.clear();
    }
    return found;
}

std::int64_t Recorder::new_job_number() {
    const std::lock_guard lock(mutex_);
    return ++last_job_;
}

void Recorder::record(Checkpoint checkpoint, const accounts::Usage& used) {
    const std::lock_guard lock(mutex_);
    Entry& entry = waiting_[checkpoint.job];
    entry = {std::move(checkpoint), entry.used + used};
    ++recorded_;
    if (waiting_.size() == 1) changed_.notify_all();
}

void Recorder::flush() {
    std::unique_lock lock(mutex_);
    const std::uint64_t target = wanted_ = recorded_;
    changed_.notify_all();
    changed_.wait(lock, [&] { return written_ >= target; });
}

void Recorder::write_until(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    bool failed = false;
    while (changed_.wait(lock, stop, [this] { return !waiting_.empty(); })) {
        changed_.wait_for(lock, stop, failed ? pause_after_failure : gathering,
                          [this] { return wanted_ > written_; });
        const bool last_try = stop.stop_requested();
        Entries entries = std::exchange(waiting_, {});
        const std::uint64_t taken = recorded_;
        lock.unlock();
        failed = !try_write(entries);
        lock.lock();
        // An idle job records nothing more, so what failed is queued again. Where a newer checkpoint has come
        // meanwhile, only the usage of the old one is kept.
        if (failed && !last_try) {
            waiting_.merge(entries);
            for (const auto& [job, superseded] : entries)
                waiting_[job].used = waiting_[job].used + superseded.used;
        }
        written_ = taken;
        changed_.notify_all();
    }
}

bool Recorder::try_write(const Entries& entries) {
    try {
        write(entries);
        return true;
    } catch (const std::exception& error) {
        spdlog::error("{} checkpoint(s) could not be written: {}", entries.size(), error.what());
        return false;
    }
}

void Recorder::write(const Entries& entries) {
    store::Transaction transaction = store_.write();
    for (const auto& [job, entry] : entries) {
        const Checkpoint& c = entry.checkpoint;
        accounts::charge(transaction, c.user, entry.used);
        if (c.state.empty())
            transaction.execute("DELETE FROM checkpoints WHERE job = ?", job);
        else  // The user may have been removed meanwhile.
            transaction.execute(
                "INSERT OR REPLACE INTO checkpoints SELECT ?, name, ?, ?, ? FROM users WHERE name = ?", job,
                c.terminal, store::checksum(c.state), store::Blob{c.state}, c.user);
    }
    transaction.commit();
}

}  // namespace nos
