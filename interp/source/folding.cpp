// Folds an imported program to capitals, since CDC's APL has 256 characters and no small letters among them.
// It reports the names that would become the same, and the characters that CDC's APL lacks.
#include <fmt/core.h>

#include <map>
#include <optional>
#include <set>

#include "interp/dialects/cdc/spelling.hpp"
#include "interp/source/program_text.hpp"
#include "interp/workspace/header.hpp"
#include "terminal/characters/atomic_vector.hpp"

namespace interp::source {
namespace {

struct Use {
    Text spelling;
    std::size_t line;
    /// The function that it is local to, if any.
    const Piece* scope;
};

/// The uses of the spellings that fold to one name, so long as none has collided. Only a few need be kept,
/// since until then each scope has one spelling, and a global use leaves no room for a second anywhere.
class Uses {
public:
    /// The first earlier use that this one collides with, if any.
    [[nodiscard]] std::optional<Use> rival_of(const Use& use) const {
        const auto differs = [&use](const std::optional<Use>& other) {
            return other && other->spelling != use.spelling;
        };
        if (use.scope == nullptr) return differs(first_) ? first_ : respelled_;
        if (differs(global_)) return global_;
        return differs(in_latest_scope_) && in_latest_scope_->scope == use.scope ? in_latest_scope_
                                                                                 : std::nullopt;
    }

    void add(const Use& use) {
        if (!first_) first_ = use;
        if (!respelled_ && use.spelling != first_->spelling) respelled_ = use;
        if (!in_latest_scope_ || in_latest_scope_->scope != use.scope) in_latest_scope_ = use;
        if (!global_ && use.scope == nullptr) global_ = use;
    }

private:
    /// The first use: of all, of another spelling than that, as a global, and in the latest scope.
    std::optional<Use> first_, respelled_, global_, in_latest_scope_;
};

bool in_name(char32_t c) { return cdc_spelling.continues_name(characters::capital(c)); }

std::vector<Text> names_in(const Text& line) {
    const std::string quoting = quoting_of(line);
    std::vector<Text> names;
    for (std::size_t at = 0, end = 0; at < line.size(); at = std::max(end, at + 1)) {
        for (end = at; end < line.size() && quoting[end] == ' ' && in_name(line[end]);) ++end;
        const bool distinguished = at > 0 && line[at - 1] == U'⎕';
        if (end > at && !characters::is_digit(line[at]) && !distinguished)
            names.push_back(line.substr(at, end - at));
    }
    return names;
}

std::set<Text> locals_of(const Piece& piece) {
    if (!piece.is_function) return {};
    const std::vector<Text> in_header = names_in(piece.lines.front().text);
    const Text name =
        Header::parse(characters::capitals(piece.lines.front().text), cdc_spelling).value_or(Header()).name;
    std::set<Text> locals;
    for (const Text& local : in_header)
        if (characters::capitals(local) != name) locals.insert(local);
    for (const SourceLine& line : piece.lines)
        locals.insert(line.text.substr(0, label_of(characters::capitals(line.text), cdc_spelling).size()));
    return locals;
}

/// Reports spellings such as Sum and SUM, which folding makes one name. That is harmless only if each is
/// local to a different function.
void report_collisions(const Program& program, Findings& findings) {
    std::map<Text, Uses> uses;
    std::set<Text> reported;
    for (const Piece& piece : program.pieces) {
        const std::set<Text> locals = locals_of(piece);
        for (const SourceLine& line : piece.lines) {
            for (const Text& name : names_in(line.text)) {
                const Use use{name, line.number, locals.contains(name) ? &piece : nullptr};
                Uses& earlier = uses[characters::capitals(name)];
                const std::optional<Use> rival = earlier.rival_of(use);
                if (rival && reported.insert(characters::capitals(name)).second)
                    findings.fault(line.number,
                                   fmt::format("the names {} and {} (line {}) collide in capitals",
                                               to_utf8(name), to_utf8(rival->spelling), rival->line));
                earlier.add(use);
            }
        }
    }
}

void fold_line(SourceLine& line, Findings& findings) {
    const std::string quoting = quoting_of(line.text);
    bool text_changed = false;
    for (std::size_t at = 0; at < line.text.size(); ++at) {
        char32_t& c = line.text[at];
        text_changed |= characters::is_small(c) && quoting[at] == 'q';
        c = characters::capital(c);
        if (characters::in_atomic_vector(c)) continue;
        if (quoting[at] != 'c') return findings.fault(line.number, "CDC's APL has no character " + named(c));
        findings.note(line.number,
                      named(std::exchange(c, characters::bad_character)) + " in a comment becomes ⍰");
    }
    if (text_changed) findings.note(line.number, "small letters in quotes become capitals");
}

}  // namespace

void fold_to_capitals(Program& program, Findings& findings) {
    report_collisions(program, findings);
    bool noted = false;
    for (Piece& piece : program.pieces) {
        for (SourceLine& line : piece.lines) {
            if (std::ranges::any_of(line.text, characters::is_small) && !std::exchange(noted, true))
                findings.note(line.number, "small letters become capitals, here and below");
            fold_line(line, findings);
        }
    }
}

}  // namespace interp::source
