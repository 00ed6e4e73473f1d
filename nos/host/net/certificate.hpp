// The site's TLS certificate and key. A thread of its own watches the two files, so that a renewed pair is
// taken up without a restart, and the network thread never waits for a disk.
#pragma once

#include <boost/asio/ssl/context.hpp>
#include <memory>
#include <mutex>
#include <string>
#include <thread>

#include "nos/site/settings.hpp"

namespace nos {

class Certificate {
public:
    /// Throws `ServerError` if the pair cannot be used.
    explicit Certificate(TlsFiles files);

    /// Of the latest pair that was good.
    [[nodiscard]] std::shared_ptr<boost::asio::ssl::context> context() const;
    /// The first host name that it is for, wildcards apart; empty if it has none.
    [[nodiscard]] std::string host_name() const;

private:
    void watch(const std::stop_token& stop, const std::string& first_seen);

    const TlsFiles files_;
    mutable std::mutex mutex_;
    std::shared_ptr<boost::asio::ssl::context> context_;
    /// Last, so that it has ended before anything that it uses goes.
    std::jthread watcher_;
};

}  // namespace nos
