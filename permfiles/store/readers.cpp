// The opening and lending of readers' connections.
#include "permfiles/store/readers.hpp"

#include <algorithm>

namespace store {
namespace {

constexpr std::size_t most_readers = 8;

}  // namespace

Readers::Readers(std::filesystem::path file) : file_(std::move(file)) { open_another(); }

void Readers::open_another() {
    auto connection = std::make_unique<Connection>(file_);
    // Every commit empties the cache, so a large one is of little use. The query opens the log.
    connection->run("PRAGMA cache_size = -256; SELECT count(*) FROM sqlite_schema");
    readers_.push_back({std::move(connection)});
}

void Readers::open_all() {
    const std::lock_guard lock(mutex_);
    while (readers_.size() < most_readers) open_another();
}

Readers::Reader* Readers::free_for(const std::string& user) {
    if (!user.empty() &&
        std::ranges::any_of(readers_, [&user](const Reader& each) { return each.lent_to == user; }))
        return nullptr;
    const auto idle = std::ranges::find_if(readers_, [](const Reader& each) { return !each.lent_to; });
    if (idle != readers_.end()) return &*idle;
    if (readers_.size() == most_readers) return nullptr;
    open_another();
    return &readers_.back();
}

Connection& Readers::borrow(const std::string& user) {
    std::unique_lock lock(mutex_);
    Reader* reader = free_for(user);
    for (; reader == nullptr; reader = free_for(user)) returned_.wait(lock);
    reader->lent_to = user;
    return *reader->connection;
}

void Readers::give_back(Connection& connection) {
    const std::lock_guard lock(mutex_);
    for (Reader& reader : readers_)
        if (reader.connection.get() == &connection) reader.lent_to.reset();
    returned_.notify_all();
}

void Readers::drop_caches() {
    const std::lock_guard lock(mutex_);
    for (const Reader& reader : readers_)
        if (!reader.lent_to) reader.connection->drop_caches();
}

}  // namespace store
