// The tables of checkpoints and of their parts.
#pragma once

#include "nos/job/stored_files.hpp"

namespace nos {

struct Checkpoint {
    std::int64_t job = 0;
    std::string user{};
    int terminal = 0;
    JobImage image{};
};

/// Those that an earlier server left, without their parts. A damaged one has no state.
std::vector<Checkpoint> stored_checkpoints(store::Store& store);
PartSource stored_parts(store::Store& store, std::int64_t job);
/// The jobs that have parts and no checkpoint, as a crash may leave them.
std::vector<std::int64_t> jobs_with_stray_parts(store::Store& store);

/// The storing of one checkpoint, which may take several transactions: first the parts that are new, then the
/// state, which puts them in force, and then the deleting of the parts that it does not name.
class CheckpointWriting {
public:
    explicit CheckpointWriting(Checkpoint checkpoint) : checkpoint_(std::move(checkpoint)) {}

    /// Does about a slice of what is left, and returns how much work that was.
    std::int64_t advance(store::Transaction& transaction);
    /// The transaction of the last `advance` has been committed.
    void committed() { stage_ = reached_; }
    /// It failed. The parts that were written for nothing are deleted, if they can be.
    void failed(store::Store& store);

    [[nodiscard]] bool done() const { return stage_ == Stage::done; }

private:
    enum class Stage : std::uint8_t { new_parts, old_parts, done };

    void write_state(store::Transaction& transaction) const;

    Checkpoint checkpoint_;
    Stage stage_ = Stage::new_parts;
    Stage reached_ = Stage::new_parts;
    std::vector<std::int64_t> written_;
};

}  // namespace nos
