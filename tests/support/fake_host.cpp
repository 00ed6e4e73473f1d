#include "tests/support/fake_host.hpp"

#include <deque>
#include <functional>
#include <map>

#include "interp/dialects/registry.hpp"

namespace interp::test {

constexpr DateTime fixed_time{1978, 3, 4, 5, 6, 7};

struct ScriptedConsole : Console {
    void write(TextView text) override { paper += text; }
    void prompt(TextView text) override { prompts += text; }
    Input read() override {
        if (!keyboard.empty()) {
            Input input{.text = std::move(keyboard.front())};
            keyboard.pop_front();
            return input;
        }
        if (when_idle) std::exchange(when_idle, nullptr)();
        return {.kind = Input::Kind::end};
    }
    [[nodiscard]] bool interactive() const override { return false; }
    bool offer(TextView, std::size_t) override { return false; }
    [[nodiscard]] std::size_t width() const override { return 0; }
    [[nodiscard]] std::size_t columns(TextView text) const override { return text.size(); }
    void show_keyboard() override {}
    [[nodiscard]] Text keys_for(char32_t) const override { return {}; }
    [[nodiscard]] bool has_small_letters() const override { return true; }
    bool eject_page() override { return false; }
    bool pause() override { return true; }
    [[nodiscard]] int terminal_type() const override { return 4; }

    std::deque<Text> keyboard;
    std::function<void()> when_idle;
    Text paper;
    Text prompts;
};

struct StoppedMeter : Meter {
    [[nodiscard]] std::string user() const override { return "TESTER"; }
    [[nodiscard]] Usage usage() const override { return {}; }
    [[nodiscard]] DateTime now() const override { return fixed_time; }
    [[nodiscard]] double time_zone() const override { return 0; }
    double delay(double seconds, Wait) override { return seconds; }
    void write_dayfile(TextView) override {}
};

struct MemoryLibrary : Library {
    DateTime save(const FileName& name, const FileOptions&, bool, const Image& image) override {
        workspaces[name.name] = image.bytes;
        return fixed_time;
    }
    StoredWorkspace load(const FileName& name) override {
        require(workspaces.contains(name.name), Fault::ws_not_found);
        return {workspaces[name.name], fixed_time, false};
    }
    void drop(const FileName& name) override { workspaces.erase(name.name); }
    std::vector<LibraryEntry> list(const FileName&) override { return {}; }

    std::map<std::string, std::string> workspaces;
};

struct NoFiles : Files {
    [[noreturn]] static void refuse() { fail(Fault::file_tie); }

    void create(const FileName&, const FileOptions&, Number) override { refuse(); }
    void tie(const FileName&, Mode, Number) override { refuse(); }
    void pack(const FileName&, Number) override { refuse(); }
    void untie(std::span<const Number>) override { refuse(); }
    void erase(std::span<const Number>) override { refuse(); }
    void release_all() override {}
    [[nodiscard]] std::vector<Tie> ties() const override { return {}; }
    std::array<std::int64_t, 9> status(Number) override { refuse(); }
    void write(Number, RecordNumber, const Image&) override { refuse(); }
    std::optional<std::string> read(Number, RecordNumber) override { refuse(); }
    void remove(Number, RecordNumber) override { refuse(); }
    void set_position(Number, std::int64_t) override { refuse(); }
    std::int64_t first_free(Number) override { refuse(); }
    void write_lines(Number, std::span<const Text>) override { refuse(); }
    void write_marks(Number, std::span<const Mark>) override { refuse(); }
    Lines read_line(Number) override { refuse(); }
    Lines read_lines(Number, std::size_t, std::size_t) override { refuse(); }
    void skip(Number, Mark, std::int64_t) override { refuse(); }
    std::string submit(Number, bool) override { refuse(); }
};

/// Offers can be made, and nobody ever takes one up.
struct NoPartners : Sharing {
    Processor processor() override { return 1001; }
    Offer offer(Processor partner, const Text&, std::string) override {
        offers.push_back({partner, 1, {}, {}});
        return offers.size() - 1;
    }
    void retract(Offer) noexcept override {}
    State state(Offer offer) override { return offers.at(offer); }
    void control(Offer offer, Bits bits) override { offers.at(offer).control = bits; }
    void set(Offer, std::string) override {}
    std::optional<std::string> use(Offer) override { return {}; }
    std::vector<Invitation> invitations() override { return {}; }
    void start_timer(double) override {}
    double await_event() override { return 0; }
    std::size_t users() override { return 1; }

    std::vector<State> offers;
};

const help::Topics& no_topics() {
    static const help::Topics none;
    return none;
}

struct FakeHost::Parts {
    Parts(const Dialect& dialect, std::size_t words)
        : session({console, meter, library, files, attention, sharing, no_topics}, dialect, all_dialects(),
                  {.maximum = words}) {}

    ScriptedConsole console;
    StoppedMeter meter;
    MemoryLibrary library;
    NoFiles files;
    Attention attention;
    NoPartners sharing;
    Session session;
};

FakeHost::FakeHost(std::string_view dialect, std::size_t words)
    : parts_(std::make_unique<Parts>(*find_dialect(dialect), words)) {}
FakeHost::~FakeHost() = default;

std::string FakeHost::type(const std::vector<std::string>& lines) {
    ScriptedConsole& console = parts_->console;
    console.prompts.clear();
    for (const std::string& line : lines) console.keyboard.push_back(characters::from_utf8(line).value());
    session().run();
    return characters::to_utf8(std::exchange(console.paper, {}));
}

std::string FakeHost::checkpoint_after(const std::vector<std::string>& lines) {
    std::string bytes;
    parts_->console.when_idle = [&] { bytes = session().checkpoint(); };
    type(lines);
    return bytes;
}

std::string FakeHost::prompts() const { return characters::to_utf8(parts_->console.prompts); }
Session& FakeHost::session() { return parts_->session; }
std::string& FakeHost::stored(const std::string& name) { return parts_->library.workspaces[name]; }

}  // namespace interp::test
