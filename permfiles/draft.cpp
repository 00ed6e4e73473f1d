// The slices of a draft.
#include "permfiles/draft.hpp"

namespace permfiles {

Draft::Draft(const Disk& disk, std::string user)
    : disk_(disk), user_(std::move(user)),
      transaction_(std::make_unique<store::Transaction>(disk.store, store::Purpose{user_})) {
    transaction_->execute("INSERT INTO contents DEFAULT VALUES");
    id_ = transaction_->last_row_id();
}

Draft::~Draft() {
    transaction_.reset();
    if (!claim_) return;
    claim_.reset();
    try {
        delete_and_sweep(disk_, user_, [](store::Transaction&) {});
    } catch (const std::exception&) {
        // It falls to the next sweep.
        return;
    }
}

void Draft::next_slice() {
    if (!claim_) claim_.emplace(disk_).hold(claim_on(id_));
    transaction_->commit();
    transaction_.reset();
    transaction_ = std::make_unique<store::Transaction>(disk_.store, store::Purpose{user_});
    allowed_ = slice;
}

void Draft::put(std::int64_t number, Record record) {
    if (allowed_ <= 0) next_slice();
    allowed_ -= work_for(record.bytes.size());
    stored().put(number, std::move(record));
}

void Draft::erase(std::int64_t first, std::int64_t last) {
    while (!stored().erase_some(first, last, allowed_)) next_slice();
}

void Draft::copy(std::int64_t contents, std::int64_t last) {
    const auto source = [&] { return StoredRecords(*transaction_, contents); };
    set_layout(source().layout());
    for (auto number = source().next(0); number && *number <= last; number = source().next(*number + 1))
        put(*number, source().find(*number).value_or(Record()));
}

void Draft::commit() {
    Sweep sweep(disk_, user_);
    sweep.begin(*transaction_);
    transaction_->commit();
    transaction_.reset();
    claim_.reset();
    sweep.finish();
}

}  // namespace permfiles
