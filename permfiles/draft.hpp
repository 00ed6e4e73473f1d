// New contents on their way into the database. They are written a slice at a time, so that other users get
// their turns, and nobody sees them until the last transaction gives them to a file.
#pragma once

#include "permfiles/sweep.hpp"

namespace permfiles {

class Draft final : public Records {
public:
    /// Its thread must open no other transaction while it lasts.
    Draft(const Disk& disk, std::string user);
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    /// Unless it was committed, what was written is deleted.
    ~Draft() override;

    [[nodiscard]] std::int64_t id() const { return id_; }
    /// The transaction of the present slice. A write to the draft may end it and begin another.
    [[nodiscard]] store::Transaction& transaction() const { return *transaction_; }
    /// Takes a copy of other stored contents, which nobody may be changing.
    void copy(std::int64_t contents, std::int64_t last = beyond_all);
    /// Comes after the contents have been given a holder in `transaction()`. Any that they displaced are
    /// swept.
    void commit();

    [[nodiscard]] Layout layout() const override { return stored().layout(); }
    void set_layout(const Layout& layout) override { stored().set_layout(layout); }
    [[nodiscard]] std::optional<Record> find(std::int64_t number) const override {
        return stored().find(number);
    }
    [[nodiscard]] std::optional<std::int64_t> next(std::int64_t from) const override {
        return stored().next(from);
    }
    [[nodiscard]] std::int64_t previous(std::int64_t below) const override {
        return stored().previous(below);
    }
    void put(std::int64_t number, Record record) override;
    void erase(std::int64_t first, std::int64_t last) override;

private:
    [[nodiscard]] StoredRecords stored() const { return {*transaction_, id_}; }
    void next_slice();

    const Disk& disk_;
    std::string user_;
    std::unique_ptr<store::Transaction> transaction_;
    std::int64_t id_ = 0;
    std::int64_t allowed_ = slice;
    /// Held from the first slice to the last, since the draft has no holder meanwhile.
    std::optional<ByteLocks> claim_;
};

}  // namespace permfiles
