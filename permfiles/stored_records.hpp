// The contents of a file as they are in the database. They have a number of their own, apart from the file's,
// so that one file's can be swapped for others, or passed to the safety net, without moving a byte.
#pragma once

#include "permfiles/records.hpp"
#include "permfiles/store/store.hpp"

namespace permfiles {

/// The work, in bytes, that a writing transaction may do before others get their turn: a few milliseconds'.
constexpr std::int64_t slice = 512 << 10;

/// The work of writing or erasing a record of so many bytes.
constexpr std::int64_t work_for(std::size_t bytes) { return static_cast<std::int64_t>(bytes) + 200; }

/// Stored contents, within one transaction.
class StoredRecords : public Records {
public:
    StoredRecords(store::Transaction& transaction, std::int64_t contents)
        : transaction_(transaction), contents_(contents) {}
    static StoredRecords of_file(store::Transaction& transaction, std::int64_t file);

    [[nodiscard]] std::int64_t id() const { return contents_; }
    /// Whether more than one file or copy has these contents, which must then not be changed.
    [[nodiscard]] bool is_shared() const;
    /// False also where they have too many records to be compared quickly.
    [[nodiscard]] bool is_plainly_the_same_as(std::int64_t contents) const;

    [[nodiscard]] Layout layout() const override;
    void set_layout(const Layout& layout) override;
    [[nodiscard]] std::optional<Record> find(std::int64_t number) const override;
    [[nodiscard]] std::optional<std::int64_t> next(std::int64_t from) const override;
    [[nodiscard]] std::int64_t previous(std::int64_t below) const override;
    void put(std::int64_t number, Record record) override;
    void erase(std::int64_t first, std::int64_t last) override;
    /// Erases from `first` on, and takes the work off `allowed`. False if that ran out before `last`.
    bool erase_some(std::int64_t first, std::int64_t last, std::int64_t& allowed);

private:
    store::Transaction& transaction_;
    std::int64_t contents_;
};

}  // namespace permfiles
