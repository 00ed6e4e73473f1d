// Collects what an import has to tell the user, by line of the text: notes, which let it go on, and faults,
// which make it fail. All are saved up, so that one attempt reports them all, and each kind is said once.
#pragma once

#include <cstdint>
#include <map>
#include <set>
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

/// Another way to ask for the import, which may do better.
enum class Remedy : std::uint8_t { apl2, partial, coded };
/// How the user asks for each: with a flag, or on a page. One that is not here is never offered.
using Remedies = std::map<Remedy, std::string>;

class Findings {
public:
    enum class Leniency : std::uint8_t {
        /// A warning is a fault too.
        strict,
        ordinary,
        /// What is at fault is left out, and the rest is taken.
        partial,
    };

    /// `outcome` heads the list of faults.
    explicit Findings(std::string outcome = "nothing was imported", Leniency leniency = Leniency::ordinary,
                      Remedies remedies = {});

    /// Several files are numbered as if they were one text. This names the next, and returns what is to be
    /// added to its line numbers.
    std::size_t add_file(const std::string& name, std::size_t lines);

    // Line 0 stands for the whole text. Findings of one `kind` are listed together, and a long run of them is
    // cut short. With no kind, only those with the same words are.

    /// Something that was changed or left out, but needs nothing of the user.
    void note(std::size_t line, const std::string& what, const std::string& kind = {});
    /// Something that was taken, but may not do what its author meant.
    void warn(std::size_t line, const std::string& what, const std::string& kind = {});
    /// Something that cannot be taken.
    void fault(std::size_t line, const std::string& cause, const std::string& kind = {});
    void suggest(Remedy remedy) { suggested_.insert(remedy); }

    [[nodiscard]] Leniency leniency() const { return leniency_; }
    /// The words for a remedy, after a semicolon; or nothing.
    [[nodiscard]] std::string offer(Remedy remedy) const;

    /// All that is to be said of an import that succeeds.
    [[nodiscard]] std::vector<std::string> notes() const;

    [[nodiscard]] std::size_t faults() const { return faults_.size(); }
    [[nodiscard]] bool has_fault_in(std::size_t first_line, std::size_t last_line) const;
    /// There are faults, and the import is not partial.
    [[nodiscard]] bool is_refused() const { return !faults_.empty() && leniency_ != Leniency::partial; }
    /// Throws `TransferError` with all the faults, if it is refused.
    void stop_at_faults() const;
    /// Throws even if it is. The second form first enters one more fault.
    [[noreturn]] void stop() const { throw failure(suggested_); }
    [[noreturn]] void stop(std::size_t line, const std::string& cause);

private:
    struct Finding {
        std::size_t line;
        std::string what;
        std::string kind;
        /// How many of its kind are shown in full.
        std::size_t examples;
    };
    using List = std::vector<Finding>;

    [[nodiscard]] std::string place_of(std::size_t line) const;
    [[nodiscard]] std::string other_places(std::size_t shown, const std::vector<std::size_t>& lines) const;
    [[nodiscard]] std::vector<std::string> listed(List list) const;
    [[nodiscard]] std::vector<std::string> remedies(const std::set<Remedy>& wanted) const;
    [[nodiscard]] TransferError failure(const std::set<Remedy>& wanted) const;

    std::string outcome_;
    Leniency leniency_;
    Remedies remedies_;
    std::set<Remedy> suggested_;
    /// The name of each file, by what is added to its line numbers.
    std::map<std::size_t, std::string> files_;
    std::size_t lines_ = 0;
    List notes_;
    List faults_;
    std::set<std::size_t> faulty_lines_;
};

/// A character as a message names it: itself, unless it is a control, and its code point.
std::string named(char32_t c);
/// A line as a message quotes it: cut short if it is long.
std::string excerpt(TextView line);
/// As in "A, B and C". A long list is cut short.
std::string enumerated(const std::vector<std::string>& items);

}  // namespace interp::source
