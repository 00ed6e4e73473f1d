// The calls to SQLite: statements, transactions, and the opening and migrating of a database.
#include "permfiles/store/store.hpp"

#include <sqlite3.h>

#include "permfiles/store/schema.hpp"

namespace store {
namespace {

constexpr int busy_milliseconds = 30000;

void check(sqlite3* connection, int status) {
    if (status == SQLITE_OK || status == SQLITE_ROW || status == SQLITE_DONE) return;
    throw Failure(sqlite3_errmsg(connection), status == SQLITE_FULL);
}

void check(sqlite3_stmt* statement, int status) { check(sqlite3_db_handle(statement), status); }

void run(sqlite3* connection, const std::string& sql) {
    check(connection, sqlite3_exec(connection, sql.c_str(), nullptr, nullptr, nullptr));
}

void reset(sqlite3_stmt* statement) {
    sqlite3_reset(statement);
    sqlite3_clear_bindings(statement);
}

/// A null pointer would be bound as NULL.
const char* data_of(std::string_view bytes) { return bytes.empty() ? "" : bytes.data(); }

/// The number of migrations that the database has had.
std::size_t checked_version(Transaction& transaction) {
    const auto version = static_cast<std::size_t>(transaction.integer("PRAGMA user_version").value_or(0));
    const bool blank = version == 0 && transaction.integer("SELECT count(*) FROM sqlite_schema") == 0;
    if (!blank && transaction.integer("PRAGMA application_id") != application_id)
        throw Failure("not a nosapl database", false);
    if (version > migrations().size())
        throw Failure("it was made by a newer release of nosapl (format " + std::to_string(version) + ")",
                      false);
    return version;
}

}  // namespace

Query::Query(sqlite3_stmt* statement) : statement_(statement, reset) {}

bool Query::next() {
    const int status = sqlite3_step(statement_.get());
    check(statement_.get(), status);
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
    check(statement_.get(), sqlite3_bind_int64(statement_.get(), ++bound_, integer));
}

void Query::bind(double real) {
    check(statement_.get(), sqlite3_bind_double(statement_.get(), ++bound_, real));
}

void Query::bind(std::string_view text) {
    check(statement_.get(), sqlite3_bind_text64(statement_.get(), ++bound_, data_of(text), text.size(),
                                                SQLITE_TRANSIENT, SQLITE_UTF8));
}

void Query::bind(Blob blob) {
    check(statement_.get(), sqlite3_bind_blob64(statement_.get(), ++bound_, data_of(blob.bytes),
                                                blob.bytes.size(), SQLITE_TRANSIENT));
}

Transaction::Transaction(Store& store, bool writing) : store_(store), turn_(store.mutex_) {
    execute(writing ? "BEGIN IMMEDIATE" : "BEGIN");
}

Transaction::~Transaction() {
    sqlite3* connection = store_.connection_.get();
    if (sqlite3_get_autocommit(connection) == 0)
        sqlite3_exec(connection, "ROLLBACK", nullptr, nullptr, nullptr);
}

Query Transaction::prepare(std::string_view sql) {
    auto found = store_.statements_.find(std::string(sql));
    if (found == store_.statements_.end()) {
        sqlite3* connection = store_.connection_.get();
        sqlite3_stmt* statement = nullptr;
        check(connection,
              sqlite3_prepare_v2(connection, sql.data(), static_cast<int>(sql.size()), &statement, nullptr));
        found = store_.statements_.try_emplace(std::string(sql), statement, sqlite3_finalize).first;
    }
    return Query(found->second.get());
}

void Transaction::run_script(const std::string& sql) { run(store_.connection_.get(), sql); }

std::int64_t Transaction::changes() const { return sqlite3_changes64(store_.connection_.get()); }

std::int64_t Transaction::last_row_id() const { return sqlite3_last_insert_rowid(store_.connection_.get()); }

void Transaction::commit() { execute("COMMIT"); }

std::string Transaction::setting(std::string_view name) {
    Query row = query("SELECT value FROM settings WHERE name = ?", name);
    return row.next() ? row.text(0) : std::string();
}

void Transaction::set_setting(std::string_view name, std::string_view value) {
    execute("INSERT OR REPLACE INTO settings VALUES (?, ?)", name, value);
}

Store::Store(const std::filesystem::path& file) : connection_(nullptr, sqlite3_close) {
    sqlite3* connection = nullptr;
    const int status = sqlite3_open_v2(
        file.c_str(), &connection, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX, nullptr);
    connection_.reset(connection);
    check(connection, status);
    sqlite3_busy_timeout(connection, busy_milliseconds);
    if (sqlite3_db_readonly(connection, "main") == 1) throw Failure("it cannot be written", false);
    const bool current = [this] {
        Transaction transaction = read();
        return checked_version(transaction) == migrations().size();
    }();
    run(connection, "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON");
    if (!current) migrate();
}

void Store::copy_to(const std::filesystem::path& file) {
    const std::lock_guard turn(mutex_);
    const std::unique_ptr<char, void (*)(void*)> sql(
        sqlite3_mprintf("VACUUM INTO %Q", std::filesystem::absolute(file).c_str()), sqlite3_free);
    run(connection_.get(), sql.get());
}

void Store::drop_caches() {
    const std::lock_guard turn(mutex_);
    statements_.clear();
    sqlite3_db_release_memory(connection_.get());
}

void Store::migrate() {
    Transaction transaction = write();
    for (const std::string_view step : migrations().subspan(checked_version(transaction)))
        transaction.run_script(std::string(step));
    transaction.run_script("PRAGMA application_id = " + std::to_string(application_id) +
                           "; PRAGMA user_version = " + std::to_string(migrations().size()));
    transaction.commit();
}

}  // namespace store
