// The beginning and ending of a writing transaction.
#include "permfiles/store/writer.hpp"

#include <fcntl.h>

#include <thread>

#include "permfiles/store/byte_range.hpp"

namespace store {
namespace {

void say_waiting(const Descriptor& folder, bool waiting) {
    struct flock range = one_byte(0, waiting ? F_RDLCK : F_UNLCK);
    ::fcntl(folder.get(), F_OFD_SETLK, &range);
}

bool another_is_waiting(const Descriptor& folder) {
    struct flock range = one_byte(0, F_WRLCK);
    return ::fcntl(folder.get(), F_OFD_GETLK, &range) == 0 && range.l_type != F_UNLCK;
}

}  // namespace

Writer::Writer(const std::filesystem::path& file, std::optional<Reserve> reserve)
    : connection_(file), folder_(::open(std::filesystem::absolute(file).parent_path().c_str(),
                                        O_RDONLY | O_DIRECTORY | O_CLOEXEC)),
      reserve_(std::move(reserve)) {}

Connection& Writer::begin(const Purpose& purpose) {
    turns_.take(purpose.user);
    try {
        lock_database();
        if (keeps_reserve_) limit_growth(!purpose.deleting && !reserve_.value().fill());
    } catch (...) {
        end();
        throw;
    }
    return connection_;
}

// SQLite has no queue, so a process that wrote again and again would keep the others out.
void Writer::lock_database() {
    constexpr int most_pauses = 5;
    for (int pauses = 0; pauses < most_pauses && another_is_waiting(folder_); ++pauses)
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    bool waited = false;
    try {
        connection_.run_when_free("BEGIN IMMEDIATE", [&] { say_waiting(folder_, waited = true); });
    } catch (const Failure&) {
        say_waiting(folder_, false);
        throw;
    }
    if (waited) say_waiting(folder_, false);
}

// SQLite raises a limit that is too low to the present size. Pages that are free inside the file can still
// be used.
void Writer::limit_growth(bool limited) {
    if (!limited && !growth_limited_) return;
    connection_.run(limited ? "PRAGMA max_page_count = 1" : "PRAGMA max_page_count = 1073741823");
    growth_limited_ = limited;
}

void Writer::end() noexcept {
    constexpr std::chrono::minutes remembered(10);
    connection_.roll_back();
    // A quota does not show in the free space, so nothing else would tell of it.
    if (connection_.take_disk_full() && !disk_is_nearly_full()) short_until_ = Clock::now() + remembered;
    turns_.give_back();
}

void Writer::outside_transaction(const std::function<void(Connection&)>& work) {
    turns_.take({});
    try {
        work(connection_);
    } catch (...) {
        end();
        throw;
    }
    end();
}

// The log is kept so short that the reserve is enough to copy it into the database, and so to empty it.
void Writer::keep_reserve() {
    if (!reserve_) return;
    constexpr std::uintmax_t page_size = 4096;
    connection_.run("PRAGMA wal_autocheckpoint = " + std::to_string(reserve_->size() / 4 / page_size) +
                    "; PRAGMA journal_size_limit = " + std::to_string(reserve_->size() / 2));
    keeps_reserve_ = true;
}

void Writer::release_reserve() {
    outside_transaction([this](Connection& connection) {
        if (reserve_) reserve_->release();
        connection.settle();
    });
}

bool Writer::disk_is_nearly_full() const {
    constexpr std::uintmax_t little = 64 << 20;
    return reserve_ && reserve_->free_space() < little;
}

bool Writer::short_of_room() const { return Clock::now() < short_until_.load() || disk_is_nearly_full(); }

}  // namespace store
