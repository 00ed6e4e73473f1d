// The accepting of terminals and of the operator's requests, and the server's start and stop.
#include "nos/host/net/server.hpp"

#include <spdlog/spdlog.h>

#include <boost/asio/local/stream_protocol.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/read_until.hpp>
#include <boost/asio/signal_set.hpp>
#include <boost/asio/thread_pool.hpp>
#include <boost/asio/write.hpp>
#include <csignal>
#include <sstream>

#include "nos/host/memory/heap.hpp"
#include "nos/host/net/operator_requests.hpp"
#include "nos/host/net/operator_socket.hpp"
#include "nos/host/net/own_address.hpp"
#include "nos/host/net/reception.hpp"
#include "nos/host/net/signals.hpp"

namespace nos {
namespace {

using asio::ip::tcp;
using boost::system::error_code;
using Local = asio::local::stream_protocol;

tcp::acceptor listen_on(asio::io_context& io, const asio::ip::address& address, const Line& line) {
    try {
        return {io, tcp::endpoint(address, line.port)};
    } catch (const boost::system::system_error& error) {
        const std::string kind(line_kind_names.at(static_cast<std::size_t>(line.kind)));
        throw ServerError(fmt::format("cannot open the {} line on {}:{}: {} (--{} PORT chooses another port)",
                                      kind, address.to_string(), line.port, error.code().message(), kind));
    }
}

asio::ip::address checked_address(Site& site) {
    const Settings& settings = site.settings();
    error_code error;
    asio::ip::address address =
        asio::ip::make_address(settings.bind == "localhost" ? "127.0.0.1" : settings.bind, error);
    if (error) throw ServerError("cannot bind to '" + settings.bind + "': it is not an IP address");
    if (!address.is_loopback() && !settings.allow_default_guest_password &&
        site.accounts().verify(std::string(guest), guest))
        throw ServerError(
            "GUEST still has the password GUEST, so the site is served only on loopback. Change it with 'nosapl user set GUEST "
            "--password WORD', or set \"allow_default_guest_password\" in the site file");
    return address;
}

bool from_owner(Local::socket& socket) {
    ucred peer{};
    socklen_t size = sizeof peer;
    return ::getsockopt(socket.native_handle(), SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 &&
           peer.uid == ::geteuid();
}

}  // namespace

/// All of the server that needs Asio, which is kept out of the header.
class Server::Parts {
public:
    struct Listener {
        Line line;
        tcp::acceptor acceptor;
        asio::steady_timer retry;
    };

    explicit Parts(System& system)
        : site_(system.site()), lock_(lock_for_server(site_.folder())), operator_address_(site_.folder()) {
        const asio::ip::address address = checked_address(site_);
        if (site_.settings().tls) certificate_.emplace(*site_.settings().tls);
        for (const Line& line : site_.settings().lines)
            listeners_.push_back({line, listen_on(io_, address, line), asio::steady_timer(io_)});
        office_.whereabouts = whereabouts(address);
        ::unlink(operator_address_.path().c_str());
        operator_.emplace(io_, Local::endpoint(operator_address_.path()));
        site_.accounts().set_site_limits(site_.settings().limits);
        service_.emplace(system, heap_);
        reception_.emplace(*service_, office_, certificate_ ? &*certificate_ : nullptr);
        for (Listener& listener : listeners_) accept(listener);
        accept_operator();
    }

    [[nodiscard]] const std::list<Listener>& listeners() const { return listeners_; }

    [[nodiscard]] teacher::Office& office() { return office_; }

    [[nodiscard]] std::string certified_name() const { return certificate_ ? certificate_->host_name() : ""; }

    void stop_on_signals() {
        signals_.emplace(io_, SIGTERM, SIGINT);
        if (!is_ignored(SIGHUP)) signals_->add(SIGHUP);
        signals_->async_wait([this](const error_code& cancelled, int) {
            if (!cancelled) stop();
        });
    }

    void stop() { io_.stop(); }

    void run() {
        for (bool stopped = false; !stopped;) {
            try {
                io_.run();
                stopped = true;
            } catch (const std::exception& error) {
                spdlog::error("a connection failed: {}", error.what());
            }
        }
        spdlog::info("stopping: every job is kept for RECOVER");
        for (Listener& listener : listeners_) listener.acceptor.close();
        operator_->close();
        ::unlink(operator_address_.path().c_str());
        const bool all_kept = service_->stop();
        operator_threads_.join();
        // The jobs' last words are sent if they can go at once.
        io_.restart();
        io_.poll();
        if (!all_kept)
            throw ServerError(
                "not every job could be kept: RECOVER may find some as they were earlier, or not at all");
    }

private:
    [[nodiscard]] teacher::Whereabouts whereabouts(const asio::ip::address& address) const {
        teacher::Whereabouts found;
        if (!address.is_loopback()) {
            found.host = certified_name();
            if (found.host.empty())
                found.host = address.is_unspecified() ? own_address() : address.to_string();
        }
        const auto telnet = std::ranges::find(listeners_, LineKind::telnet,
                                              [](const Listener& each) { return each.line.kind; });
        if (telnet != listeners_.end()) {
            found.telnet_port = telnet->acceptor.local_endpoint().port();
            found.telnet_encrypted = telnet->line.encrypted;
        }
        return found;
    }

    void accept(Listener& listener) {
        listener.acceptor.async_accept([this, &listener](const error_code& error, Socket socket) {
            if (!listener.acceptor.is_open()) return;
            if (!error) {
                accept(listener);
                return reception_->receive(listener.line, std::move(socket));
            }
            // Descriptors may have run out, and trying again at once would spin.
            spdlog::error("cannot accept a connection: {}", error.message());
            listener.retry.expires_after(std::chrono::seconds(1));
            listener.retry.async_wait([this, &listener](const error_code&) { accept(listener); });
        });
    }

    void accept_operator() {
        operator_->async_accept([this](const error_code& error, Local::socket socket) {
            if (!operator_->is_open()) return;
            if (error) {
                operator_retry_.expires_after(std::chrono::seconds(1));
                return operator_retry_.async_wait([this](const error_code&) { accept_operator(); });
            }
            accept_operator();
            if (from_owner(socket)) serve_operator(std::make_shared<Local::socket>(std::move(socket)));
        });
    }

    void serve_operator(const std::shared_ptr<Local::socket>& socket) {
        constexpr std::size_t longest_request = 4096;
        auto text = std::make_shared<std::string>();
        asio::async_read_until(*socket, asio::dynamic_buffer(*text, longest_request), '\n',
                               [this, socket, text](const error_code& error, std::size_t length) {
                                   if (error) return;
                                   text->resize(length - 1);
                                   asio::post(operator_threads_,
                                              [this, socket, text] { reply(socket, text); });
                               });
    }

    /// On one of the operator's threads, it replaces the text of a request with that of the reply, and has it
    /// sent.
    void reply(const std::shared_ptr<Local::socket>& socket, const std::shared_ptr<std::string>& text) {
        *text = answer_operator(*service_, *text);
        asio::post(io_, [socket, text] {
            asio::async_write(*socket, asio::buffer(*text),
                              [socket, text](const error_code&, std::size_t) {});
        });
    }

    Site& site_;
    HeapTuner heap_;
    teacher::Office office_{teacher::Passes(site_)};
    store::Descriptor lock_;
    OperatorAddress operator_address_;
    std::optional<Certificate> certificate_;
    asio::io_context io_{1};
    std::list<Listener> listeners_;
    std::optional<Local::acceptor> operator_;
    asio::steady_timer operator_retry_{io_};
    std::optional<asio::signal_set> signals_;
    /// After all that its jobs use, so that they have ended before any of it goes.
    std::optional<Service> service_;
    std::optional<Reception> reception_;
    /// A request may wait for the store, which neither the network thread nor the next request should. These
    /// are started now, so that the operator can still drop jobs when the host has no more threads to give.
    asio::thread_pool operator_threads_{3};
};

Server::Server(System& system) : parts_(std::make_unique<Parts>(system)) {}

Server::~Server() = default;

std::vector<Server::Listening> Server::lines() const {
    std::vector<Listening> all;
    for (const Parts::Listener& listener : parts_->listeners()) {
        std::ostringstream address;
        address << listener.acceptor.local_endpoint();
        all.push_back({listener.line.kind, address.str(), listener.acceptor.local_endpoint().port(),
                       listener.line.encrypted});
    }
    return all;
}

std::string Server::certified_name() const { return parts_->certified_name(); }

std::string Server::invite_first_teacher() { return parts_->office().passes.invite_first_teacher(); }

void Server::stop_on_signals() { parts_->stop_on_signals(); }

void Server::run() { parts_->run(); }

void Server::stop() { parts_->stop(); }

}  // namespace nos
