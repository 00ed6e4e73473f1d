// The finding, claiming and deleting of loose contents.
#include "permfiles/sweep.hpp"

namespace permfiles {

void Sweep::begin(store::Transaction& transaction) {
    claimed_.clear();
    for (store::Query row = transaction.query("SELECT id FROM contents WHERE holders = 0"); row.next();) {
        if (!claims_) claims_.emplace(disk_);
        if (claims_->held_elsewhere(claim_on(row.integer(0)))) continue;
        claims_->hold(claim_on(row.integer(0)));
        claimed_.push_back(row.integer(0));
    }
    claimed_.resize(delete_a_slice(transaction));
}

std::size_t Sweep::delete_a_slice(store::Transaction& transaction) {
    constexpr std::size_t work_for_row = 1000;
    std::size_t left = claimed_.size();
    for (std::int64_t allowed = slice; left > 0 && allowed > 0; --left, allowed -= work_for(work_for_row)) {
        if (!StoredRecords(transaction, claimed_[left - 1]).erase_some(0, Records::beyond_all, allowed))
            break;
        transaction.execute("DELETE FROM contents WHERE id = ?", claimed_[left - 1]);
    }
    return left;
}

void Sweep::finish(const std::function<bool()>& go_on) {
    try {
        for (std::size_t left = 0; !claimed_.empty() && go_on(); claimed_.resize(left))
            disk_.store.write_to_delete(
                user_, [&](store::Transaction& transaction) { left = delete_a_slice(transaction); });
    } catch (const store::Failure&) {
        claimed_.clear();
    }
    claims_.reset();
}

void delete_and_sweep(const Disk& disk, const std::string& user,
                      const std::function<void(store::Transaction&)>& work,
                      const std::function<bool()>& go_on) {
    Sweep sweep(disk, user);
    disk.store.write_to_delete(user, [&](store::Transaction& transaction) {
        work(transaction);
        sweep.begin(transaction);
    });
    sweep.finish(go_on);
    try {
        disk.store.give_space_back(user, go_on);
    } catch (const store::Failure&) {
        // The deletion is done, and must not be reported as having failed.
        return;
    }
}

}  // namespace permfiles
