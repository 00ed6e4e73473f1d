// The server with a clock that a test can move: clocked_server SITE-FOLDER SITE-FILE
//
// Each number on standard input lets that many seconds pass. The end of input stops the server.
#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>

#include <atomic>
#include <iostream>
#include <span>
#include <thread>

#include "nos/net/server.hpp"

namespace {

class MovableClock final : public nos::Clock {
public:
    [[nodiscard]] store::Time time() const override {
        return real_.time() + static_cast<store::Time>(offset_.load());
    }
    [[nodiscard]] nos::Seconds elapsed() const override {
        return real_.elapsed() + nos::Seconds(offset_.load());
    }
    void advance(double seconds) { offset_ += seconds; }

private:
    nos::SystemClock real_;
    std::atomic<double> offset_{0};
};

void serve(const char* folder, const char* site_file) {
    spdlog::set_default_logger(spdlog::stderr_logger_mt("nosapl"));
    MovableClock clock;
    nos::Site site(folder, nos::Settings::read(site_file), clock);
    nos::Server server(site);
    for (const nos::Server::Listening& line : server.lines())
        std::cout << "listening " << nos::line_kind_names.at(static_cast<std::size_t>(line.kind)) << ' '
                  << line.address << '\n';
    std::cout << "ready\n" << std::flush;

    const std::jthread network([&server] { server.run(); });
    for (double seconds = 0; std::cin >> seconds;) {
        clock.advance(seconds);
        site.switchboard().for_each([](const nos::JobStatus&) { return true; }, &nos::Port::wake);
        std::cout << "advanced\n" << std::flush;
    }
    server.stop();
}

}  // namespace

int main(int argc, char** argv) {
    const std::span arguments(argv, static_cast<std::size_t>(argc));
    if (arguments.size() != 3) return 2;
    serve(arguments[1], arguments[2]);
}
