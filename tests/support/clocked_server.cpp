// The server with a clock and a disk that a test controls: clocked_server SITE-FOLDER SITE-FILE
//
// It takes these orders on standard input, and stops at the end of them:
//     advance SECONDS
//     throw                                the next look at the date throws what nothing expects
//     disk full|failing|sound [WRITES]     after so many more writes
//     threads none|some                    whether another thread can be started
#include <pthread.h>
#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>

#include <atomic>
#include <future>
#include <iostream>
#include <span>
#include <sstream>
#include <thread>

#include "nos/classroom/labs/lab_commands.hpp"
#include "nos/host/net/server.hpp"
#include "nos/timesharing/transfer/libraries.hpp"
#include "tests/support/faulty_disk.hpp"

namespace {

class MovableClock final : public nos::Clock {
public:
    [[nodiscard]] store::Time time() const override {
        if (broken_.exchange(false)) throw std::logic_error("the clock is broken");
        return real_.time() + static_cast<store::Time>(offset_.load());
    }
    [[nodiscard]] nos::Seconds elapsed() const override {
        return real_.elapsed() + nos::Seconds(offset_.load());
    }
    void advance(double seconds) { offset_ += seconds; }
    void break_once() { broken_ = true; }

private:
    nos::SystemClock real_;
    std::atomic<double> offset_{0};
    mutable std::atomic<bool> broken_{false};
};

/// No machine has room for a stack of the larger size.
void allow_threads(bool allowed) {
    pthread_attr_t attributes;
    ::pthread_attr_init(&attributes);
    ::pthread_attr_setstacksize(&attributes, std::size_t{1} << (allowed ? 23 : 60));
    ::pthread_setattr_default_np(&attributes);
    ::pthread_attr_destroy(&attributes);
}

void obey(const std::string& line, MovableClock& clock, FaultyDisk& disk) {
    std::istringstream words(line);
    std::string order;
    std::string value;
    int writes = 0;
    words >> order >> value >> writes;
    if (order == "advance") clock.advance(std::stod(value));
    if (order == "threads") allow_threads(value == "some");
    if (order == "throw") clock.break_once();
    if (order == "disk" && value == "sound") disk.mend();
    if (order == "disk" && value != "sound")
        disk.fail_after(writes, value == "full" ? SQLITE_FULL : SQLITE_IOERR_WRITE);
}

void serve(const char* folder, const char* site_file) {
    spdlog::set_default_logger(spdlog::stderr_logger_mt("nosapl"));
    MovableClock clock;
    FaultyDisk disk;
    nos::Site site(folder, nos::Settings::read(site_file), clock);
    nos::System system(site, nos::classroom::labs_for);
    nos::install_libraries(system);
    nos::Server server(system);
    for (const nos::Server::Listening& line : server.lines())
        std::cout << "listening " << nos::line_kind_names.at(static_cast<std::size_t>(line.kind)) << ' '
                  << line.address << '\n';
    std::cout << "ready\n" << std::flush;

    std::future<void> network = std::async(std::launch::async, [&server] { server.run(); });
    for (std::string line; std::getline(std::cin, line);) {
        obey(line, clock, disk);
        system.switchboard().for_each([](const nos::JobStatus&) { return true; }, &nos::Port::wake);
        std::cout << "done\n" << std::flush;
    }
    server.stop();
    network.get();
}

}  // namespace

int main(int argc, char** argv) {
    const std::span arguments(argv, static_cast<std::size_t>(argc));
    if (arguments.size() != 3) return 2;
    serve(arguments[1], arguments[2]);
}
