// Finds the names that capitals would make the same, and folds each line.
#include "interp/source/folding.hpp"

#include <fmt/core.h>

#include <map>
#include <optional>
#include <set>

#include "interp/dialects/cdc/spelling.hpp"
#include "interp/source/obstacles.hpp"
#include "interp/source/quoting.hpp"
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

std::set<Text> locals_of(const Piece& piece) {
    if (!piece.is_function) return {};
    const Text name =
        Header::parse(characters::capitals(piece.lines.front().text), cdc_spelling).value_or(Header()).name;
    std::set<Text> locals;
    for (const TextView local : names_in(piece.lines.front().text, in_name))
        if (characters::capitals(local) != name) locals.emplace(local);
    for (const SourceLine& line : piece.lines)
        locals.insert(line.text.substr(0, label_of(characters::capitals(line.text), cdc_spelling).size()));
    return locals;
}

/// Two spellings, such as Sum and SUM, that capitals would make one name.
struct Collision {
    Use use;
    Use rival;
};

/// The first collision for each name in capitals. There is none if each spelling is local to a different
/// function.
std::map<Text, Collision> collisions_in(const Program& program) {
    std::map<Text, Uses> uses;
    std::map<Text, Collision> collisions;
    for (const Piece& piece : program.pieces) {
        const std::set<Text> locals = locals_of(piece);
        for (const SourceLine& line : piece.lines) {
            for (const TextView name : names_in(line.text, in_name)) {
                const Use use{Text(name), line.number, locals.contains(Text(name)) ? &piece : nullptr};
                Uses& earlier = uses[characters::capitals(name)];
                if (const std::optional<Use> rival = earlier.rival_of(use))
                    collisions.try_emplace(characters::capitals(name), Collision{use, *rival});
                earlier.add(use);
            }
        }
    }
    return collisions;
}

Text with_underscores(TextView name) {
    Text spelt(name);
    for (char32_t& c : spelt)
        if (characters::is_small(c)) c = characters::underscored(c);
    return spelt;
}

void underscore_names(SourceLine& line, const std::map<Text, Collision>& collisions) {
    for (const TextView name : names_in(line.text, in_name))
        if (collisions.contains(characters::capitals(name)))
            std::ranges::copy(with_underscores(name), line.text.begin() + (name.data() - line.text.data()));
}

/// Keeps apart the names that differ only in case, as APL terminals did: with underscored letters.
void separate_names(Program& program, Findings& findings) {
    const std::map<Text, Collision> collisions = collisions_in(program);
    if (collisions.empty()) return;
    const std::set<Text> names = program.names(in_name);

    std::vector<std::string> changes;
    for (const Text& name : names) {
        const auto collision = collisions.find(characters::capitals(name));
        const Text spelt = with_underscores(name);
        if (collision == collisions.end() || spelt == name) continue;
        changes.push_back(to_utf8(name + U" is " + spelt));
        if (names.contains(spelt))
            findings.stop(collision->second.use.line,
                          to_utf8(name + U" can become neither " + collision->first + U" nor " + spelt) +
                              ": both are in use");
    }
    const Collision& first = std::ranges::min_element(collisions, {}, [](const auto& entry) {
                                 return entry.second.use.line;
                             })->second;
    findings.warn(
        first.use.line,
        fmt::format("names such as {} and {} differ only in case, so their small letters become underscored "
                    "letters, except in quotes: {}",
                    to_utf8(first.use.spelling), to_utf8(first.rival.spelling), enumerated(changes)));
    for (Piece& piece : program.pieces)
        for (SourceLine& line : piece.lines) underscore_names(line, collisions);
}

/// The character of CDC's APL for one that is written otherwise. Listings of real workspaces show the
/// backspace as ⌫.
char32_t folded(char32_t c) { return c == U'⌫' ? U'␈' : characters::capital(c); }

/// True if it has changed any text in quotes.
bool fold_line(SourceLine& line, const Obstacles& obstacles, Findings& findings) {
    const std::string quoting = quoting_of(line.text);
    bool text_changed = false;
    bool refused = false;
    bool in_double_quotes = false;
    for (std::size_t at = 0; at < line.text.size(); ++at) {
        char32_t& c = line.text[at];
        const bool quoted = quoting[at] == 'q';
        if (quoted && (at == 0 || quoting[at - 1] != 'q')) in_double_quotes = c == U'"';
        // The letter of an escape, as in "\n", keeps its case until the string is read.
        if (quoted && in_double_quotes && c == U'\\' && ++at < line.text.size()) continue;
        text_changed |= characters::is_small(c) && quoted;
        c = folded(c);
        if (characters::in_atomic_vector(c)) continue;
        if (quoting[at] == 'c') {
            findings.note(line.number,
                          "in a comment, " + named(std::exchange(c, characters::bad_character)) +
                              " becomes ⍰, as does any character that CDC's APL lacks",
                          "comment");
        } else if (!std::exchange(refused, true)) {
            const Obstacle obstacle = obstacles.of_character(c, quoted);
            findings.fault(line.number, obstacle.cause);
            if (obstacle.is_apl2) findings.suggest(Remedy::apl2);
        }
    }
    if (text_changed) findings.note(line.number, "small letters in quotes become capitals");
    return text_changed;
}

}  // namespace

void fold_to_capitals(Program& program, Findings& findings) {
    separate_names(program, findings);
    const Obstacles obstacles(program.dialect);
    bool noted = false;
    for (Piece& piece : program.pieces) {
        for (SourceLine& line : piece.lines) {
            // A dump's remarks on its own statements are of no interest.
            if (piece.source == Source::gnu_script && !piece.is_function)
                line.text.resize(characters::trim_right(code_of(line.text)).size());
            if (std::ranges::any_of(code_of(line.text), characters::is_small) && !std::exchange(noted, true))
                findings.note(line.number, "small letters become capitals, here and below");
            if (fold_line(line, obstacles, findings) && piece.source == Source::gnu_script)
                findings.suggest(Remedy::apl2);
        }
    }
}

}  // namespace interp::source
