// The banner, the questions for family, user name and password, and the delay after a wrong answer.
#include "nos/timesharing/log_in.hpp"

#include <fmt/core.h>
#include <spdlog/spdlog.h>

namespace nos {
namespace {

constexpr int tries = 4;
/// Each failure on a connection costs this much longer than the last. Others are not held up.
constexpr Seconds penalty(0.25);
constexpr std::string_view system_version = "NOS 1.3 485/485";

/// Reads the answers from the family on, which may come on one line with commas between them.
class Questions {
public:
    explicit Questions(LineTerminal& terminal) : terminal_(terminal) {}

    /// `to_password` is the number of answers, this one included, that come before the password.
    std::string answer(TextView question, std::size_t to_password) {
        if (ahead_.empty()) {
            terminal_.write(question);
            if (to_password == 0) terminal_.black_out();
            constexpr std::array questions{Question::password, Question::user_name, Question::family};
            const Input input =
                terminal_.read({.question = questions.at(to_password), .secret_after = to_password});
            ahead_ = characters::capitals(characters::to_utf8(characters::trim(input.text))) + ',';
        }
        std::string first = ahead_.substr(0, ahead_.find(','));
        ahead_.erase(0, first.size() + 1);
        first.erase(0, first.find_first_not_of(' '));
        return first.erase(first.find_last_not_of(' ') + 1);
    }

private:
    LineTerminal& terminal_;
    std::string ahead_;
};

struct Outcome {
    std::optional<accounts::User> user;
    /// As `accounts::Verdict::delay`.
    Seconds delay;
};

Outcome try_log_in(Site& site, LineTerminal& terminal, const Port& port) {
    const std::vector<std::string>& families = site.settings().families;
    Questions questions(terminal);
    const std::string family = families.empty() ? "" : questions.answer(U"FAMILY: ", 2);
    const std::string name = questions.answer(U"USER NAME: ", 1);
    const std::string password = questions.answer(U"PASSWORD\n", 0);
    const bool family_known = family.empty() || std::ranges::find(families, family) != families.end();
    const accounts::Verdict verdict =
        site.accounts().check(name, password, {port.status().peer, [&terminal] { terminal.attend(); }});
    return {verdict.right && family_known ? site.accounts().find(name) : std::nullopt, verdict.delay};
}

// A full disk must not keep anyone out.
void note_log_in(Site& site, const accounts::User& user) {
    try {
        site.accounts().note_log_in(user);
    } catch (const store::Failure& failure) {
        spdlog::error("the first log-in of {} cannot be recorded: {}", user.name, failure.what());
    }
}

}  // namespace

std::optional<accounts::User> log_in(Site& site, LineTerminal& terminal, const Port& port) {
    terminal.begin_log_in();
    terminal.identify();
    const store::Time now = site.clock().time();
    terminal.print_line(fmt::format("{} {} T{}\n{:<39} {}", nos_date(now), nos_time(now), port.terminal(),
                                    site.settings().banner, system_version));
    for (int attempt = 1;; ++attempt) {
        const auto [user, delay] = try_log_in(site, terminal, port);
        if (user) {
            note_log_in(site, *user);
            return user;
        }
        // The name is not logged: it may be a password typed in the wrong place.
        spdlog::warn("terminal {}: failed log-in from {}", port.terminal(), port.status().peer);
        terminal.wait(std::max(attempt * penalty, delay));
        terminal.print_line(attempt < tries ? "IMPROPER LOG IN, TRY AGAIN." : "ILLEGAL USER.");
        if (attempt == tries) return std::nullopt;
    }
}

}  // namespace nos
