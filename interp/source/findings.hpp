// Collects what an import has to tell the user, by line of the text: notes, which let it go on, and faults,
// which make it fail. Faults are saved up, so that one attempt reports many.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

#include "terminal/characters/text.hpp"

namespace interp::source {

using characters::Text;
using characters::TextView;
using characters::to_utf8;

/// An import or export has failed. The message is for the person who asked for it.
class TransferError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

class Findings {
public:
    /// `outcome` heads the list of faults.
    explicit Findings(std::string outcome = "nothing was imported") : outcome_(std::move(outcome)) {}

    /// Something that was changed or left out, but need not stop the import.
    void note(std::size_t line, const std::string& what) { notes_.emplace_back(line, what); }
    void fault(std::size_t line, const std::string& cause) { faults_.emplace_back(line, cause); }

    [[nodiscard]] std::vector<std::string> notes() const { return listed(notes_); }

    [[nodiscard]] std::size_t faults() const { return faults_.size(); }
    /// Throws `TransferError` with all the faults, if there are any.
    void stop_at_faults() const {
        if (faults_.empty()) return;
        std::string message = outcome_ + ':';
        for (const std::string& line : listed(faults_)) message += "\n  " + line;
        throw TransferError(message);
    }

private:
    using List = std::vector<std::pair<std::size_t, std::string>>;

    static std::vector<std::string> listed(List list) {
        constexpr std::size_t most_shown = 50;
        std::ranges::stable_sort(list, {}, &List::value_type::first);
        std::vector<std::string> lines;
        for (const auto& [line, what] : list) {
            if (lines.size() == most_shown) break;
            lines.push_back("line " + std::to_string(line) + ": " + what);
        }
        if (list.size() > most_shown)
            lines.push_back("and " + std::to_string(list.size() - most_shown) + " more");
        return lines;
    }

    std::string outcome_;
    List notes_;
    List faults_;
};

/// A character as a message names it: itself, unless it is a control, and its code point.
std::string named(char32_t c);

}  // namespace interp::source
