// The reading of checkpoints, and the steps of writing one.
#include "nos/timesharing/checkpoints.hpp"

#include "permfiles/store/checksum.hpp"
#include "permfiles/store/schema.hpp"

namespace nos {
namespace {

/// Their sizes, by digest.
std::map<std::int64_t, std::size_t> parts_in_store(store::Transaction& transaction, std::int64_t job) {
    std::map<std::int64_t, std::size_t> parts;
    for (store::Query row =
             transaction.query("SELECT digest, length(bytes) FROM checkpoint_parts WHERE job = ?", job);
         row.next();)
        parts.emplace(row.integer(0), row.integer(1));
    return parts;
}

void delete_part(store::Transaction& transaction, std::int64_t job, std::int64_t digest) {
    transaction.execute("DELETE FROM checkpoint_parts WHERE job = ? AND digest = ?", job, digest);
}

}  // namespace

std::vector<Checkpoint> stored_checkpoints(store::Store& store) {
    std::vector<Checkpoint> found;
    store::Transaction transaction = store.read();
    for (store::Query row =
             transaction.query("SELECT job, user, terminal, state, checksum FROM checkpoints WHERE NOT " +
                               store::is_removed("user") + " ORDER BY terminal");
         row.next();) {
        Checkpoint& checkpoint = found.emplace_back(
            Checkpoint{row.integer(0), row.text(1), static_cast<int>(row.integer(2)), {row.text(3)}});
        if (store::checksum(checkpoint.image.state) != row.integer(4)) checkpoint.image.state.clear();
    }
    return found;
}

PartSource stored_parts(store::Store& store, std::int64_t job) {
    return [&store, job](std::int64_t digest) {
        store::Transaction transaction = store.read();
        store::Query row = transaction.query(
            "SELECT bytes, checksum FROM checkpoint_parts WHERE job = ? AND digest = ?", job, digest);
        if (!row.next()) return std::string();
        std::string bytes = row.text(0);
        if (store::checksum(bytes) != row.integer(1)) bytes.clear();
        return bytes;
    };
}

std::vector<std::int64_t> jobs_with_stray_parts(store::Store& store) {
    std::vector<std::int64_t> jobs;
    store::Transaction transaction = store.read();
    for (store::Query row =
             transaction.query("SELECT job FROM checkpoint_parts EXCEPT SELECT job FROM checkpoints");
         row.next();)
        jobs.push_back(row.integer(0));
    return jobs;
}

void CheckpointWriting::write_state(store::Transaction& transaction) const {
    const std::string& state = checkpoint_.image.state;
    if (state.empty())
        transaction.execute("DELETE FROM checkpoints WHERE job = ?", checkpoint_.job);
    else  // The user may have been removed meanwhile.
        transaction.execute(
            "INSERT OR REPLACE INTO checkpoints SELECT ?, name, ?, ?, ? FROM users WHERE name = ?",
            checkpoint_.job, checkpoint_.terminal, store::checksum(state), store::Blob{state},
            checkpoint_.user);
}

std::int64_t CheckpointWriting::advance(store::Transaction& transaction) {
    std::map<std::int64_t, std::size_t> stored = parts_in_store(transaction, checkpoint_.job);
    std::int64_t work = 0;
    reached_ = stage_;
    if (stage_ == Stage::new_parts) {
        for (const CheckpointPart& part : checkpoint_.image.parts) {
            if (!stored.emplace(part.digest, part.size).second) continue;
            if (work >= permfiles::slice) return work;
            const std::string bytes = part.encoded();
            written_.push_back(part.digest);
            transaction.execute("INSERT INTO checkpoint_parts VALUES (?, ?, ?, ?)", checkpoint_.job,
                                part.digest, store::checksum(bytes), store::Blob{bytes});
            work += permfiles::work_for(bytes.size());
        }
        write_state(transaction);
        work += permfiles::work_for(checkpoint_.image.state.size());
        reached_ = Stage::old_parts;
    }
    for (const CheckpointPart& part : checkpoint_.image.parts) stored.erase(part.digest);
    for (const auto& [digest, size] : stored) {
        if (work >= permfiles::slice) return work;
        delete_part(transaction, checkpoint_.job, digest);
        work += permfiles::work_for(size);
    }
    reached_ = Stage::done;
    return work;
}

void CheckpointWriting::failed(store::Store& store) {
    constexpr std::size_t at_once = 8;
    // A commit that failed at its last step may yet be in force, and name these parts.
    if (reached_ != Stage::new_parts) written_.clear();
    try {
        while (!written_.empty()) {
            const std::span<const std::int64_t> some =
                std::span(written_).last(std::min(written_.size(), at_once));
            store.write_to_delete({}, [&](store::Transaction& transaction) {
                for (const std::int64_t digest : some) delete_part(transaction, checkpoint_.job, digest);
            });
            written_.resize(written_.size() - some.size());
        }
    } catch (const store::Failure&) {
        written_.clear();
    }
}

}  // namespace nos
