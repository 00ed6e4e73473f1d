// The sandbox's side of `interp::Host`, most of which refuses.
#pragma once

#include <functional>

#include "interp/base/host.hpp"

namespace nos::classroom {

using characters::Text;
using characters::TextView;

[[noreturn]] inline void refuse_outside() {
    throw interp::Error(interp::Fault::operating_system, "NOT AVAILABLE IN A CHECK", interp::Cause::device);
}

struct BlindConsole final : interp::Console {
    void write(TextView /*text*/) override {}
    void prompt(TextView /*text*/) override {}
    interp::Input read() override { return keyboard(); }
    [[nodiscard]] bool interactive() const override { return false; }
    bool offer(TextView /*text*/, std::size_t /*cursor*/) override { return false; }
    [[nodiscard]] std::size_t width() const override { return 0; }
    [[nodiscard]] std::size_t columns(TextView text) const override { return text.size(); }
    void show_keyboard() override {}
    [[nodiscard]] Text keys_for(char32_t /*symbol*/) const override { return {}; }
    [[nodiscard]] bool has_small_letters() const override { return true; }
    bool eject_page() override { return false; }
    bool pause() override { return true; }
    [[nodiscard]] int terminal_type() const override { return 4; }

    std::function<interp::Input()> keyboard;
};

/// Its clock stands still, so that a delay takes no time.
struct StillMeter final : interp::Meter {
    explicit StillMeter(interp::DateTime at) : time(at) {}
    [[nodiscard]] std::string user() const override { return "LAB"; }
    [[nodiscard]] Usage usage() const override { return {}; }
    [[nodiscard]] interp::DateTime now() const override { return time; }
    [[nodiscard]] double time_zone() const override { return 0; }
    double delay(double seconds, Wait /*wait*/) override { return seconds; }
    void write_dayfile(TextView /*message*/) override {}

    interp::DateTime time;
};

struct ShutLibrary final : interp::Library {
    interp::DateTime save(const interp::FileName& /*name*/, const interp::FileOptions& /*options*/,
                          bool /*replace*/, const interp::Image& /*image*/) override {
        refuse_outside();
    }
    interp::StoredWorkspace load(const interp::FileName& name) override {
        if (!loader) refuse_outside();
        return loader(name);
    }
    void drop(const interp::FileName& /*name*/) override { refuse_outside(); }
    std::vector<interp::LibraryEntry> list(const interp::FileName& /*name*/) override { refuse_outside(); }

    /// If it is set, workspaces can be read through it.
    std::function<interp::StoredWorkspace(const interp::FileName&)> loader;
};

struct ShutFiles final : interp::Files {
    void create(const interp::FileName&, const interp::FileOptions&, Number) override { refuse_outside(); }
    void tie(const interp::FileName&, Mode, Number) override { refuse_outside(); }
    void pack(const interp::FileName&, Number) override { refuse_outside(); }
    void untie(std::span<const Number>) override {}
    void erase(std::span<const Number>) override {}
    void release_all() override {}
    [[nodiscard]] std::vector<Tie> ties() const override { return {}; }
    std::array<std::int64_t, 9> status(Number) override { refuse_outside(); }
    void write(Number, RecordNumber, const interp::Image&) override { refuse_outside(); }
    std::optional<std::string> read(Number, RecordNumber) override { refuse_outside(); }
    void remove(Number, RecordNumber) override { refuse_outside(); }
    void set_position(Number, std::int64_t) override { refuse_outside(); }
    std::int64_t first_free(Number) override { refuse_outside(); }
    void write_lines(Number, std::span<const Text>) override { refuse_outside(); }
    void write_marks(Number, std::span<const Mark>) override { refuse_outside(); }
    Lines read_line(Number) override { refuse_outside(); }
    Lines read_lines(Number, std::size_t, std::size_t) override { refuse_outside(); }
    void skip(Number, Mark, std::int64_t) override { refuse_outside(); }
    std::string submit(Number, bool) override { refuse_outside(); }
};

struct ShutSharing final : interp::Sharing {
    Processor processor() override { return 1; }
    Offer offer(Processor, const Text&, std::string) override { refuse_outside(); }
    void retract(Offer) noexcept override {}
    State state(Offer) override { refuse_outside(); }
    void control(Offer, Bits) override { refuse_outside(); }
    void set(Offer, std::string) override { refuse_outside(); }
    std::optional<std::string> use(Offer) override { refuse_outside(); }
    std::vector<Invitation> invitations() override { return {}; }
    void start_timer(double) override {}
    double await_event() override { return 0; }
    std::size_t users() override { return 1; }
};

}  // namespace nos::classroom
