// The calls to SQLite.
#include "permfiles/store/connection.hpp"

#include <sqlite3.h>

#include <cerrno>
#include <chrono>
#include <thread>

namespace store {
namespace {

constexpr std::chrono::milliseconds patience(30000);

void reset(sqlite3_stmt* statement) {
    sqlite3_reset(statement);
    sqlite3_clear_bindings(statement);
}

/// A null pointer would be bound as NULL.
const char* data_of(std::string_view bytes) { return bytes.empty() ? "" : bytes.data(); }

/// SQLite takes an exhausted quota, and a full disk under its index of the log, for faults of the device.
bool is_for_want_of_room(sqlite3* handle, int status) {
    if (status != SQLITE_IOERR && status != SQLITE_CANTOPEN) return status == SQLITE_FULL;
    const int cause = sqlite3_system_errno(handle);
    return cause == ENOSPC || cause == EDQUOT || cause == EFBIG;
}

}  // namespace

Query::Query(Connection& connection, sqlite3_stmt* statement)
    : connection_(&connection), statement_(statement, reset) {}

bool Query::next() {
    const int status = sqlite3_step(statement_.get());
    connection_->check(status);
    return status == SQLITE_ROW;
}

bool Query::is_null(int column) const { return sqlite3_column_type(statement_.get(), column) == SQLITE_NULL; }

std::int64_t Query::integer(int column) const { return sqlite3_column_int64(statement_.get(), column); }

double Query::real(int column) const { return sqlite3_column_double(statement_.get(), column); }

std::string Query::text(int column) const {
    const auto* bytes = static_cast<const char*>(sqlite3_column_blob(statement_.get(), column));
    return bytes == nullptr ? std::string()
                            : std::string(bytes, sqlite3_column_bytes(statement_.get(), column));
}

void Query::bind(std::int64_t integer) {
    connection_->check(sqlite3_bind_int64(statement_.get(), ++bound_, integer));
}

void Query::bind(double real) { connection_->check(sqlite3_bind_double(statement_.get(), ++bound_, real)); }

void Query::bind(std::string_view text) {
    connection_->check(sqlite3_bind_text64(statement_.get(), ++bound_, data_of(text), text.size(),
                                           SQLITE_TRANSIENT, SQLITE_UTF8));
}

void Query::bind(Blob blob) {
    connection_->check(sqlite3_bind_blob64(statement_.get(), ++bound_, data_of(blob.bytes), blob.bytes.size(),
                                           SQLITE_TRANSIENT));
}

Connection::Connection(const std::filesystem::path& file) : handle_(nullptr, sqlite3_close) {
    sqlite3* handle = nullptr;
    const int status = sqlite3_open_v2(
        file.c_str(), &handle, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX, nullptr);
    handle_.reset(handle);
    check(status);
    sqlite3_busy_timeout(handle, static_cast<int>(patience.count()));
}

void Connection::check(int status) {
    if (status == SQLITE_OK || status == SQLITE_ROW || status == SQLITE_DONE) return;
    const bool full = is_for_want_of_room(handle_.get(), status);
    disk_full_ |= full;
    throw Failure(full ? sqlite3_errstr(SQLITE_FULL) : sqlite3_errmsg(handle_.get()), full);
}

Query Connection::prepare(std::string_view sql) {
    auto found = statements_.find(std::string(sql));
    if (found == statements_.end()) {
        sqlite3_stmt* statement = nullptr;
        check(
            sqlite3_prepare_v2(handle_.get(), sql.data(), static_cast<int>(sql.size()), &statement, nullptr));
        found = statements_.try_emplace(std::string(sql), statement, sqlite3_finalize).first;
    }
    return {*this, found->second.get()};
}

void Connection::run(const std::string& sql) {
    check(sqlite3_exec(handle_.get(), sql.c_str(), nullptr, nullptr, nullptr));
}

// SQLite's own waiting sleeps for up to 100 ms at a time, and is not used at all for a change of journal
// mode.
void Connection::run_when_free(const std::string& sql, const std::function<void()>& waiting) {
    const auto deadline = std::chrono::steady_clock::now() + patience;
    const auto attempt = [&] { return sqlite3_exec(handle_.get(), sql.c_str(), nullptr, nullptr, nullptr); };
    sqlite3_busy_timeout(handle_.get(), 0);
    int status = attempt();
    for (; status == SQLITE_BUSY && std::chrono::steady_clock::now() < deadline; status = attempt()) {
        if (waiting) waiting();
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    sqlite3_busy_timeout(handle_.get(), static_cast<int>(patience.count()));
    check(status);
}

void Connection::roll_back() noexcept {
    if (sqlite3_get_autocommit(handle_.get()) == 0)
        sqlite3_exec(handle_.get(), "ROLLBACK", nullptr, nullptr, nullptr);
}

void Connection::settle() noexcept { sqlite3_wal_checkpoint(handle_.get(), nullptr); }

void Connection::drop_caches() {
    statements_.clear();
    sqlite3_db_release_memory(handle_.get());
}

bool Connection::read_only() const { return sqlite3_db_readonly(handle_.get(), "main") == 1; }

std::int64_t Connection::changes() const { return sqlite3_changes64(handle_.get()); }

std::int64_t Connection::last_row_id() const { return sqlite3_last_insert_rowid(handle_.get()); }

}  // namespace store
