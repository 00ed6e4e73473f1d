// The tables of words, and the sentences for a copy that cannot be reclaimed.
#include "nos/site/file_words.hpp"

#include <fmt/core.h>

#include "terminal/characters/text.hpp"

namespace nos {

std::string_view kind_of(const permfiles::Layout& layout) {
    constexpr std::array kinds{"coded file", "APL-structured file", "workspace"};
    return layout.sealed ? "sealed workspace" : kinds.at(static_cast<std::size_t>(layout.apparent_form()));
}

std::string_view how_lost(permfiles::Loss loss) {
    using enum permfiles::Loss;
    switch (loss) {
    case replaced: return "replaced";
    case purged: return "purged";
    case logged_off: return "unsaved at )OFF";
    case left_apl: return "unsaved at )SYSTEM";
    case loaded_over: return "unsaved at )LOAD";
    case cleared: return "unsaved at )CLEAR";
    case stopped: return "APL was stopped";
    case expired: return "job expired";
    case dropped: break;
    }
    return "job dropped";
}

std::string name_of(const permfiles::KeptCopy& copy) {
    return copy.original.name.empty() ? "CLEAR WS" : copy.original.name;
}

std::string line_for(const permfiles::KeptCopy& copy) {
    return fmt::format("{:<4} {:<8} {} {} {:5} PRUs  {}, {}", copy.number, name_of(copy), nos_date(copy.kept),
                       nos_time(copy.kept), permfiles::prus(copy.layout.words), kind_of(copy.layout),
                       how_lost(copy.original.loss));
}

permfiles::Entry reclaim_as(Site& site, const std::string& user, const std::string& number,
                            const std::string& name) {
    using Kind = permfiles::Refusal::Kind;
    const std::string file = characters::capitals(name);
    if (!characters::is_nos_name(file))
        throw accounts::Problem("the name of a file is 1 to 7 letters and digits");
    try {
        return site.catalog_for(user).reclaim(accounts::parse_number(number).value_or(0), file);
    } catch (const permfiles::Refusal& refusal) {
        if (refusal.kind() == Kind::not_found)
            throw accounts::Problem(user + " has no copy with the number " + number);
        if (refusal.kind() == Kind::already_permanent)
            throw accounts::Problem(user + " has a file " + file + " already; choose another name");
        throw accounts::Problem("the limits of " + user + " leave no room for it: " + refusal.what());
    }
}

}  // namespace nos
