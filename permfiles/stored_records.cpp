// The reading and writing of the tables of contents and records.
#include "permfiles/stored_records.hpp"

namespace permfiles {

StoredRecords StoredRecords::of_file(store::Transaction& transaction, std::int64_t file) {
    return {transaction, transaction.integer("SELECT contents FROM files WHERE id = ?", file).value_or(0)};
}

bool StoredRecords::is_shared() const {
    return transaction_.integer("SELECT holders FROM contents WHERE id = ?", contents_) > 1;
}

bool StoredRecords::is_plainly_the_same_as(std::int64_t contents) const {
    constexpr int most_records = 256;
    const StoredRecords other(transaction_, contents);
    const auto layout_of = [this](std::int64_t id) {
        store::Query row = transaction_.query("SELECT layout FROM contents WHERE id = ?", id);
        return row.next() ? row.text(0) : "";
    };
    if (layout_of(contents_) != layout_of(contents)) return false;
    std::int64_t from = 0;
    for (int compared = 0; compared < most_records; ++compared) {
        const std::optional<std::int64_t> number = next(from);
        if (number != other.next(from)) return false;
        if (!number) return true;
        if (find(*number).value_or(Record()).bytes != other.find(*number).value_or(Record()).bytes)
            return false;
        from = *number + 1;
    }
    return false;
}

Layout StoredRecords::layout() const {
    store::Query row = transaction_.query("SELECT layout FROM contents WHERE id = ?", contents_);
    return Layout::from_text(row.next() ? row.text(0) : "");
}

void StoredRecords::set_layout(const Layout& layout) {
    transaction_.execute("UPDATE contents SET words = ?, layout = ? WHERE id = ?", layout.words,
                         layout.to_text(), contents_);
}

std::optional<Record> StoredRecords::find(std::int64_t number) const {
    store::Query row = transaction_.query(
        "SELECT bytes, words, address, checksum FROM records WHERE contents = ? AND number = ?", contents_,
        number);
    if (!row.next()) return std::nullopt;
    return Record{row.text(0), row.integer(1), row.integer(2), row.integer(3)};
}

std::optional<std::int64_t> StoredRecords::next(std::int64_t from) const {
    return transaction_.integer("SELECT min(number) FROM records WHERE contents = ? AND number >= ?",
                                contents_, from);
}

std::int64_t StoredRecords::previous(std::int64_t below) const {
    return transaction_
        .integer("SELECT max(number) FROM records WHERE contents = ? AND number < ?", contents_, below)
        .value_or(-1);
}

void StoredRecords::put(std::int64_t number, Record record) {
    transaction_.execute("INSERT OR REPLACE INTO records VALUES (?, ?, ?, ?, ?, ?)", contents_, number,
                         record.words, record.address, record.checksum, store::Blob{record.bytes});
}

void StoredRecords::erase(std::int64_t first, std::int64_t last) {
    transaction_.execute("DELETE FROM records WHERE contents = ? AND number BETWEEN ? AND ?", contents_,
                         first, last);
}

bool StoredRecords::erase_some(std::int64_t first, std::int64_t last, std::int64_t& allowed) {
    std::int64_t reached = first - 1;
    bool more = false;
    for (
        store::Query row = transaction_.query(
            "SELECT number, length(bytes) FROM records WHERE contents = ? AND number BETWEEN ? AND ? ORDER BY number",
            contents_, first, last);
        row.next();) {
        more = allowed <= 0;
        if (more) break;
        reached = row.integer(0);
        allowed -= work_for(static_cast<std::size_t>(row.integer(1)));
    }
    StoredRecords::erase(first, reached);
    return !more;
}

}  // namespace permfiles
