// Transactions, and the opening, migrating and shrinking of a database.
#include "permfiles/store/store.hpp"

#include "permfiles/store/schema.hpp"

namespace store {
namespace {

std::int64_t integer(Connection& connection, std::string_view sql) {
    Query row = connection.prepare(sql);
    return row.next() ? row.integer(0) : 0;
}

/// The number of migrations that the database has had. A transaction must be open.
std::size_t checked_version(Connection& connection) {
    const auto version = static_cast<std::size_t>(integer(connection, "PRAGMA user_version"));
    const bool blank = version == 0 && integer(connection, "SELECT count(*) FROM sqlite_schema") == 0;
    if (!blank && integer(connection, "PRAGMA application_id") != application_id)
        throw Failure("not a nosapl database", false);
    if (version > migrations().size())
        throw Failure("it was made by a newer release of nosapl (format " + std::to_string(version) + ")",
                      false);
    return version;
}

}  // namespace

Transaction::Transaction(Store& store, const std::string& reader)
    : store_(store), connection_(store.readers_->borrow(reader)), writing_(false) {
    try {
        execute("BEGIN");
    } catch (...) {
        store_.readers_->give_back(connection_);
        throw;
    }
}

Transaction::Transaction(Store& store, const Purpose& purpose)
    : store_(store), connection_(store.writer_.begin(purpose)), writing_(true) {}

Transaction::~Transaction() {
    if (writing_) {
        store_.writer_.end();
    } else {
        connection_.roll_back();
        store_.readers_->give_back(connection_);
    }
}

void Transaction::run_script(const std::string& sql) { connection_.run(sql); }

std::int64_t Transaction::last_row_id() const { return connection_.last_row_id(); }

void Transaction::commit() { execute("COMMIT"); }

std::string Transaction::setting(std::string_view name) {
    Query row = query("SELECT value FROM settings WHERE name = ?", name);
    return row.next() ? row.text(0) : std::string();
}

void Transaction::set_setting(std::string_view name, std::string_view value) {
    execute("INSERT OR REPLACE INTO settings VALUES (?, ?)", name, value);
}

Store::Store(const std::filesystem::path& file, const std::optional<Reserve>& reserve,
             const std::function<void()>& before_migrating)
    : file_(file), writer_(file, reserve) {
    if (writer_.connection().read_only()) throw Failure("it cannot be written", false);
    try {
        open(before_migrating);
    } catch (const Failure& failure) {
        // Even to be read, the database needs room for the index of its log.
        if (!failure.disk_full()) throw;
        writer_.release_reserve();
        open(before_migrating);
    }
    writer_.keep_reserve();
    readers_ = std::make_unique<Readers>(file_);
}

void Store::open(const std::function<void()>& before_migrating) {
    Connection& connection = writer_.connection();
    connection.run("BEGIN");
    const std::size_t version = checked_version(connection);
    connection.roll_back();
    if (version == 0) connection.run_when_free("PRAGMA auto_vacuum = INCREMENTAL");
    connection.run_when_free("PRAGMA journal_mode = WAL");
    // Some builds of SQLite overwrite every page that is freed, so that deleting needs as much room as
    // writing.
    connection.run("PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON; PRAGMA secure_delete = FAST");
    if (version == migrations().size()) return;
    if (version > 0 && before_migrating) before_migrating();
    migrate();
    make_shrinkable();
}

bool Store::make_shrinkable() {
    try {
        writer_.outside_transaction([](Connection& connection) {
            if (integer(connection, "PRAGMA auto_vacuum") == 0)
                connection.run("PRAGMA auto_vacuum = INCREMENTAL; VACUUM; PRAGMA wal_checkpoint(TRUNCATE)");
        });
        return true;
    } catch (const Failure&) {
        return false;
    }
}

void Store::migrate() {
    Transaction transaction = write();
    for (const std::string_view step : migrations().subspan(checked_version(writer_.connection())))
        transaction.run_script(std::string(step));
    transaction.run_script("PRAGMA application_id = " + std::to_string(application_id) +
                           "; PRAGMA user_version = " + std::to_string(migrations().size()));
    transaction.commit();
}

void Store::write_to_delete(const std::string& user, const std::function<void(Transaction&)>& work) {
    const auto attempt = [&] {
        Transaction transaction(*this, Purpose{.user = user, .deleting = true});
        work(transaction);
        transaction.commit();
    };
    try {
        attempt();
    } catch (const Failure& failure) {
        if (!failure.disk_full()) throw;
        writer_.release_reserve();
        attempt();
    }
}

void Store::give_space_back(const std::string& user, const std::function<bool()>& go_on) {
    // A few free pages are soon used again.
    const std::int64_t slack = short_of_room() ? 0 : 256;
    const auto can_shrink = [&] {
        Transaction transaction = read();
        return transaction.integer("PRAGMA freelist_count") > slack &&
               transaction.integer("PRAGMA auto_vacuum") != 0;
    };
    if (!can_shrink()) return;
    while (go_on() && can_shrink())
        write_to_delete(
            user, [](Transaction& transaction) { transaction.run_script("PRAGMA incremental_vacuum(128)"); });
    writer_.outside_transaction(&Connection::settle);
}

void Store::copy_to(const std::filesystem::path& file) {
    Connection connection(file_);
    Query vacuum = connection.prepare("VACUUM INTO ?");
    vacuum.bind(std::filesystem::absolute(file).string());
    vacuum.next();
}

void Store::drop_caches() {
    readers_->drop_caches();
    writer_.outside_transaction(&Connection::drop_caches);
}

}  // namespace store
