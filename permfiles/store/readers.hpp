// The connections that are lent to threads for reading. A reader sees the database as it was when it began,
// and neither waits for the writer nor holds it up.
#pragma once

#include <condition_variable>
#include <mutex>
#include <optional>
#include <vector>

#include "permfiles/store/connection.hpp"

namespace store {

class Readers {
public:
    explicit Readers(std::filesystem::path file);

    /// Opens the rest, which are otherwise opened as they are needed.
    void open_all();

    /// A user who is named has one at a time, so that no one's long reads can take them all.
    Connection& borrow(const std::string& user);
    void give_back(Connection& connection);
    void drop_caches();

private:
    struct Reader {
        std::unique_ptr<Connection> connection;
        /// None while it is idle.
        std::optional<std::string> lent_to{};
    };

    void open_another();
    /// Null if the user must wait.
    Reader* free_for(const std::string& user);

    std::filesystem::path file_;
    std::mutex mutex_;
    std::condition_variable returned_;
    std::vector<Reader> readers_;
};

}  // namespace store
