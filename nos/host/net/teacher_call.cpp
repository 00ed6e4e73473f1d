// The cookie, and the passing of an answer from its own thread to the network thread.
#include "nos/host/net/teacher_call.hpp"

#include <algorithm>
#include <boost/asio/post.hpp>
#include <boost/asio/write.hpp>
#include <condition_variable>
#include <memory>
#include <mutex>
#include <sstream>
#include <utility>

#include "nos/host/net/http_response.hpp"
#include "nos/host/teacher/request.hpp"

namespace nos {
namespace {

using boost::system::error_code;

/// A browser sends a host's cookies to all its ports, and a school may run a site on each.
std::string cookie_name(const HttpRequest& request) {
    const std::string host(request[http::field::host]);
    return "nosapl" + host.substr(host.find_last_not_of("0123456789") + 1);
}

class HttpOutlet final : public teacher::Outlet, public std::enable_shared_from_this<HttpOutlet> {
public:
    HttpOutlet(Service& service, Stream stream, Seat seat, const HttpRequest& request)
        : service_(service), stream_(std::move(stream)), seat_(std::move(seat)),
          cookie_name_(cookie_name(request)), secure_(request[http::field::origin].starts_with("https:")) {}

    /// The client has no more to say, so a read ends only when it closes.
    void watch_for_close() {
        stream_.async_read_some(asio::buffer(&unwanted_, 1),
                                [self = shared_from_this()](const error_code&, std::size_t) {
                                    if (!self->all_sent_) self->close();
                                });
    }

    // With no Path, the cookie goes to the routes alone, under whatever prefix a proxy has given them.
    void set_token(const std::string& token) override {
        heading_.set(http::field::set_cookie, cookie_name_ + '=' + token + "; HttpOnly; SameSite=Strict" +
                                                  (secure_ ? "; Secure" : "") +
                                                  (token.empty() ? "; Max-Age=0" : ""));
    }

    void send(unsigned status, const std::string& line) override {
        const std::lock_guard lock(mutex_);
        if (!std::exchange(begun_, true)) waiting_ = heading(status);
        waiting_ += line;
        asio::post(stream_.get_executor(), [self = shared_from_this()] { self->flush(); });
    }

    void pause(Seconds duration) override {
        // A slow reader is sent the view as it is when there is room, and not a backlog.
        constexpr std::size_t backlog = std::size_t{16} << 10;
        std::unique_lock lock(mutex_);
        if (duration > Seconds(0)) closing_.wait_for(lock, duration, [this] { return closed_; });
        while (waiting_.size() > backlog && !closed_ && !service_.stopping())
            closing_.wait_for(lock, Seconds(0.1));
        if (closed_ || service_.stopping()) throw Gone();
    }

    /// The answer is complete.
    void finish() {
        asio::post(stream_.get_executor(), [self = shared_from_this()] {
            self->finished_ = true;
            self->flush();
        });
    }

private:
    std::string heading(unsigned status) {
        heading_.set(http::field::content_type, "application/x-ndjson");
        heading_.set(http::field::cache_control, "no-store");
        // This keeps nginx from holding the lines back.
        heading_.set("X-Accel-Buffering", "no");
        return heading_text(static_cast<http::status>(status), heading_);
    }

    // `flush` and `close` run on the network thread.
    void flush() {
        if (!sending_.empty()) return;
        {
            const std::lock_guard lock(mutex_);
            sending_ = std::exchange(waiting_, {});
        }
        if (sending_.empty()) {
            if (finished_ && !std::exchange(all_sent_, true)) stream_.finish([self = shared_from_this()] {});
            return;
        }
        stream_.expire_after(std::chrono::seconds(30));
        asio::async_write(stream_, asio::buffer(sending_),
                          [self = shared_from_this()](const error_code& error, std::size_t) {
                              self->sending_.clear();
                              self->stream_.never_expire();
                              error ? self->close() : self->flush();
                          });
    }

    void close() {
        stream_.close();
        const std::lock_guard lock(mutex_);
        closed_ = true;
        closing_.notify_one();
    }

    Service& service_;
    Stream stream_;
    Seat seat_;
    std::string cookie_name_;
    bool secure_;
    HttpHeading heading_;
    std::string sending_;
    char unwanted_ = 0;
    bool finished_ = false;
    bool all_sent_ = false;

    std::mutex mutex_;
    std::condition_variable closing_;
    std::string waiting_;
    bool begun_ = false;
    bool closed_ = false;
};

}  // namespace

std::string token_in(const HttpRequest& request) {
    std::string cookies(request[http::field::cookie]);
    std::ranges::replace(cookies, ';', ' ');
    const std::string prefix = cookie_name(request) + '=';
    std::istringstream pairs(cookies);
    for (std::string pair; pairs >> pair;)
        if (pair.starts_with(prefix)) return pair.substr(prefix.size());
    return {};
}

void answer_teacher(Service& service, teacher::Office& office, Stream stream, Seat seat,
                    const std::string& route, const HttpRequest& request) {
    teacher::Call call{route, token_in(request), request.body(), stream.peer()};
    const auto outlet = std::make_shared<HttpOutlet>(service, std::move(stream), std::move(seat), request);
    const bool started = service.try_spawn([&service, &office, call = std::move(call), outlet] {
        teacher::answer(office, service, call, *outlet);
        outlet->finish();
    });
    if (!started) {
        outlet->send(503, teacher::line_of({{"error", too_busy}}));
        outlet->finish();
    }
    outlet->watch_for_close();
}

}  // namespace nos
