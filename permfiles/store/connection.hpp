// One connection to an SQLite database, and its statements. Only one thread may use it at a time.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "permfiles/store/failure.hpp"

struct sqlite3;
struct sqlite3_stmt;

namespace store {

/// Marks a string as bytes rather than text.
struct Blob {
    std::string_view bytes;
};

class Connection;

/// A statement being run. Only one use of the same SQL can be open at a time.
class Query {
public:
    Query(Connection& connection, sqlite3_stmt* statement);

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
    Connection* connection_;
    std::unique_ptr<sqlite3_stmt, void (*)(sqlite3_stmt*)> statement_;
    int bound_ = 0;
};

class Connection {
public:
    explicit Connection(const std::filesystem::path& file);
    Connection(const Connection&) = delete;
    Connection& operator=(const Connection&) = delete;
    ~Connection() = default;

    Query prepare(std::string_view sql);
    /// Several statements with no arguments.
    void run(const std::string& sql);
    /// The same, tried again for as long as another process keeps the database locked, up to half a minute.
    /// `waiting` is called before each pause.
    void run_when_free(const std::string& sql, const std::function<void()>& waiting = nullptr);
    /// Undoes the open transaction, if there is one.
    void roll_back() noexcept;
    /// Copies the write-ahead log into the database, as far as can be done without waiting or failing.
    void settle() noexcept;
    void drop_caches();

    [[nodiscard]] bool read_only() const;
    [[nodiscard]] std::int64_t changes() const;
    [[nodiscard]] std::int64_t last_row_id() const;
    /// Whether anything has failed for want of room since the last call.
    bool take_disk_full() { return std::exchange(disk_full_, false); }

    /// Throws `Failure` if SQLite's status is an error.
    void check(int status);

private:
    std::unique_ptr<sqlite3, int (*)(sqlite3*)> handle_;
    std::unordered_map<std::string, std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)>> statements_;
    bool disk_full_ = false;
};

}  // namespace store
