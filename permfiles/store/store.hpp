// The one SQLite database of a site. Several threads read it at once, and they take turns at writing;
// other processes share it through SQLite's own locks. A commit returns only when it is on the disk.
//
// Everyone who wants to write waits for the writing transaction that is open, so each must be short.
#pragma once

#include <cstdint>
#include <optional>

#include "permfiles/store/readers.hpp"
#include "permfiles/store/writer.hpp"

namespace store {

/// Seconds since 1970.
using Time = std::int64_t;

constexpr Time one_day = 86400;

class Store;

/// Undoes whatever was not committed when it is destroyed. A thread must not have two at once.
class Transaction {
public:
    /// For reading.
    Transaction(Store& store, const std::string& reader);
    Transaction(Store& store, const Purpose& purpose);
    Transaction(const Transaction&) = delete;
    Transaction& operator=(const Transaction&) = delete;
    ~Transaction();

    template <class... Arguments>
    Query query(std::string_view sql, const Arguments&... arguments) {
        Query query = connection_.prepare(sql);
        (query.bind(arguments), ...);
        return query;
    }

    /// Returns the number of rows changed.
    template <class... Arguments>
    std::int64_t execute(std::string_view sql, const Arguments&... arguments) {
        query(sql, arguments...).next();
        return connection_.changes();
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
    Store& store_;
    Connection& connection_;
    bool writing_;
};

class Store {
public:
    /// Creates the database if need be, and brings it to the current schema. One from a later
    /// release is refused and left as it is. So is an older one, if `before_migrating` throws.
    explicit Store(const std::filesystem::path& file, const std::optional<Reserve>& reserve = std::nullopt,
                   const std::function<void()>& before_migrating = nullptr);

    /// A read that may be long must name the user whom it is for.
    Transaction read(const std::string& user = {}) { return {*this, user}; }
    /// Turns go round the users. With none named, it is the site's own turn.
    Transaction write(const std::string& user = {}) { return {*this, Purpose{.user = user}}; }
    /// Runs `work` in a transaction and commits it, even on a full disk, where `work` is run a second time.
    void write_to_delete(const std::string& user, const std::function<void(Transaction&)>& work);
    [[nodiscard]] std::size_t writers_waiting() { return writer_.waiting(); }
    /// Whether the disk is so full that what is deleted should not be kept.
    [[nodiscard]] bool short_of_room() const { return writer_.short_of_room(); }
    /// A database can shrink only if it was made to, so an older one is written afresh. False if there is not
    /// the room for that, in which case its free pages are still used again.
    bool make_shrinkable();
    /// Shrinks the database's file by the pages that are no longer used, a few in each turn, while `go_on`.
    void give_space_back(const std::string& user, const std::function<bool()>& go_on);

    /// For a server, which may later be able to open no more files.
    void open_all_readers() { readers_->open_all(); }
    /// Writes the database as it is at one moment to an empty file, while others go on changing it.
    void copy_to(const std::filesystem::path& file);
    /// Frees the cached pages and statements, which are scattered over the heaps of many threads.
    void drop_caches();

private:
    friend class Transaction;
    void open(const std::function<void()>& before_migrating);
    void migrate();

    std::filesystem::path file_;
    Writer writer_;
    std::unique_ptr<Readers> readers_;
};

}  // namespace store
