// The one SQLite database of a site. Threads take turns at it; other processes share it through
// SQLite's own locks. A commit returns only when it is on the disk.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <unordered_map>

struct sqlite3;
struct sqlite3_stmt;

namespace store {

/// Seconds since 1970.
using Time = std::int64_t;

/// Any error of the database.
class Failure : public std::runtime_error {
public:
    Failure(const std::string& message, bool disk_full)
        : std::runtime_error(message), disk_full_(disk_full) {}
    [[nodiscard]] bool disk_full() const { return disk_full_; }

private:
    bool disk_full_;
};

/// Marks a string as bytes rather than text.
struct Blob {
    std::string_view bytes;
};

/// A statement being run. Only one use of the same SQL can be open at a time.
class Query {
public:
    explicit Query(sqlite3_stmt* statement);

    /// Moves to the next row; false when there is none.
    bool next();
    [[nodiscard]] bool is_null(int column) const;
    [[nodiscard]] std::int64_t integer(int column) const;
    [[nodiscard]] double real(int column) const;
    [[nodiscard]] std::string text(int column) const;

    void bind(std::int64_t integer);
    void bind(double real);
    void bind(std::string_view text);
    void bind(Blob blob);
    template <class T>
        requires std::is_enum_v<T> || std::is_integral_v<T>
    void bind(T value) {
        bind(static_cast<std::int64_t>(value));
    }

private:
    std::unique_ptr<sqlite3_stmt, void (*)(sqlite3_stmt*)> statement_;
    int bound_ = 0;
};

class Store;

/// Keeps other threads out of the store until it is destroyed, and then undoes whatever was not committed. A
/// thread must not have two at once.
class Transaction {
public:
    Transaction(Store& store, bool writing);
    Transaction(const Transaction&) = delete;
    Transaction& operator=(const Transaction&) = delete;
    ~Transaction();

    template <class... Arguments>
    Query query(std::string_view sql, const Arguments&... arguments) {
        Query query = prepare(sql);
        (query.bind(arguments), ...);
        return query;
    }

    /// Returns the number of rows changed.
    template <class... Arguments>
    std::int64_t execute(std::string_view sql, const Arguments&... arguments) {
        query(sql, arguments...).next();
        return changes();
    }

    /// The first column of the first row, unless there is none or it is NULL.
    template <class... Arguments>
    std::optional<std::int64_t> integer(std::string_view sql, const Arguments&... arguments) {
        Query row = query(sql, arguments...);
        return row.next() && !row.is_null(0) ? std::optional(row.integer(0)) : std::nullopt;
    }

    /// Several statements with no arguments.
    void run_script(const std::string& sql);
    [[nodiscard]] std::int64_t last_row_id() const;
    void commit();

    /// A named fact about the site as a whole; empty if it was never set.
    std::string setting(std::string_view name);
    void set_setting(std::string_view name, std::string_view value);

private:
    Query prepare(std::string_view sql);
    [[nodiscard]] std::int64_t changes() const;

    Store& store_;
    std::unique_lock<std::mutex> turn_;
};

class Store {
public:
    /// Creates the database if need be, and brings it to the current schema. One from a later
    /// release is refused and left as it is.
    explicit Store(const std::filesystem::path& file);

    Transaction read() { return {*this, false}; }
    Transaction write() { return {*this, true}; }
    /// Writes the database as it is at one moment to an empty file, while others go on changing it.
    void copy_to(const std::filesystem::path& file);
    /// Frees the cached pages and statements, which are scattered over the heaps of many threads.
    void drop_caches();

private:
    friend class Transaction;
    void migrate();

    std::mutex mutex_;
    std::unique_ptr<sqlite3, int (*)(sqlite3*)> connection_;
    std::unordered_map<std::string, std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)>> statements_;
};

}  // namespace store
