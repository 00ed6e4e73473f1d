// Puts findings in order, folds those of a kind together, and words them.
#include "interp/source/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace interp::source {
namespace {

constexpr std::size_t examples_of_a_kind = 5;
constexpr std::size_t most_shown = 25;

}  // namespace

Findings::Findings(std::string outcome, Leniency leniency, Remedies remedies)
    : outcome_(std::move(outcome)), leniency_(leniency), remedies_(std::move(remedies)) {}

std::size_t Findings::add_file(const std::string& name, std::size_t lines) {
    files_.emplace(lines_, name);
    return std::exchange(lines_, lines_ + lines + 1);
}

void Findings::note(std::size_t line, const std::string& what, const std::string& kind) {
    notes_.push_back({line, what, kind.empty() ? what : kind, 1});
}

void Findings::warn(std::size_t line, const std::string& what, const std::string& kind) {
    if (leniency_ == Leniency::strict) return fault(line, what, kind);
    notes_.push_back({line, what, kind.empty() ? what : kind, kind.empty() ? 1 : examples_of_a_kind});
}

void Findings::fault(std::size_t line, const std::string& cause, const std::string& kind) {
    faults_.push_back({line, cause, kind.empty() ? cause : kind, kind.empty() ? 1 : examples_of_a_kind});
    faulty_lines_.insert(line);
}

bool Findings::has_fault_in(std::size_t first_line, std::size_t last_line) const {
    const auto found = faulty_lines_.lower_bound(first_line);
    return found != faulty_lines_.end() && *found <= last_line;
}

std::string Findings::offer(Remedy remedy) const {
    const auto found = remedies_.find(remedy);
    return found == remedies_.end() ? "" : "; " + found->second;
}

std::vector<std::string> Findings::notes() const {
    List all = notes_;
    for (Finding fault : faults_) {
        fault.what.insert(0, "left out: ");
        all.push_back(std::move(fault));
    }
    std::vector<std::string> lines = listed(std::move(all));
    std::ranges::copy(remedies(suggested_), std::back_inserter(lines));
    return lines;
}

void Findings::stop_at_faults() const {
    if (!is_refused()) return;
    std::set<Remedy> wanted = suggested_;
    wanted.insert(Remedy::partial);
    throw failure(wanted);
}

void Findings::stop(std::size_t line, const std::string& cause) {
    fault(line, cause);
    stop();
}

TransferError Findings::failure(const std::set<Remedy>& wanted) const {
    std::string message = outcome_ + ':';
    for (const std::string& line : listed(faults_)) message += "\n  " + line;
    for (const std::string& line : remedies(wanted)) message += '\n' + line;
    return TransferError(message);
}

std::vector<std::string> Findings::remedies(const std::set<Remedy>& wanted) const {
    std::vector<std::string> lines;
    for (const auto& [remedy, words] : remedies_)
        if (wanted.contains(remedy)) lines.push_back(words);
    return lines;
}

std::string Findings::place_of(std::size_t line) const {
    if (line == 0) return {};
    if (files_.empty()) return fmt::format("line {}: ", line);
    const auto& [before, name] = *std::prev(files_.lower_bound(line));
    return fmt::format("{}, line {}: ", name, line - before);
}

/// Where else a kind of finding was made. Line numbers would be ambiguous among several files.
std::string Findings::other_places(std::size_t shown, const std::vector<std::size_t>& lines) const {
    std::vector<std::string> numbers;
    for (const std::size_t line : lines)
        if (std::exchange(shown, line) != line) numbers.push_back(std::to_string(line));
    if (numbers.empty()) return {};
    const char* plural = numbers.size() == 1 ? "" : "s";
    return files_.empty() ? fmt::format(" (likewise line{} {})", plural, enumerated(numbers))
                          : fmt::format(" (likewise {} more line{})", numbers.size(), plural);
}

std::vector<std::string> Findings::listed(List list) const {
    struct Kind {
        std::size_t shown = 0;
        const Finding* last_shown = nullptr;
        std::vector<std::size_t> others;
    };
    std::ranges::stable_sort(list, {}, &Finding::line);
    std::map<std::string_view, Kind> kinds;
    std::vector<const Finding*> shown;
    for (const Finding& finding : list) {
        Kind& kind = kinds[finding.kind];
        if (kind.shown++ < finding.examples)
            kind.last_shown = shown.emplace_back(&finding);
        else
            kind.others.push_back(finding.line);
    }
    std::vector<std::string> lines;
    for (const Finding* finding : shown) {
        if (lines.size() == most_shown) break;
        const Kind& kind = kinds.at(finding->kind);
        lines.push_back(place_of(finding->line) + finding->what +
                        (kind.last_shown == finding ? other_places(finding->line, kind.others) : ""));
    }
    if (shown.size() > most_shown) lines.push_back(fmt::format("and {} more", shown.size() - most_shown));
    return lines;
}

std::string named(char32_t c) {
    const bool shown = c > U' ' && (c < 0x7F || c > 0xA0);
    return fmt::format("{}(U+{:04X})", shown ? to_utf8({&c, 1}) + ' ' : "", static_cast<std::uint32_t>(c));
}

std::string excerpt(TextView line) {
    constexpr std::size_t longest = 72;
    line = characters::trim(line);
    Text shown(line.substr(0, longest));
    // A terminal would obey a control character.
    std::ranges::replace_if(shown, [](char32_t c) { return c < U' ' || (c > U'~' && c < 0xA0); }, U'⍰');
    return to_utf8(shown) + (line.size() > longest ? "…" : "");
}

std::string enumerated(const std::vector<std::string>& items) {
    constexpr std::size_t longest = 8;
    if (items.size() < 2) return items.empty() ? "" : items.front();
    const std::size_t first = std::min(items.size(), longest) - 1;
    return fmt::format("{} and {}", fmt::join(items.begin(), items.begin() + static_cast<int>(first), ", "),
                       items.size() > longest ? fmt::format("{} more", items.size() - first) : items.back());
}

}  // namespace interp::source
