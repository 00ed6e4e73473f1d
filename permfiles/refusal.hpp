// The exception for a file operation that was not done, with the message that the user sees (appendix A).
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace permfiles {

class Refusal : public std::runtime_error {
public:
    /// The kinds from `damage` on have APL errors of their own. For the others APL relays NOS's message.
    enum class Kind : std::uint8_t {
        system,
        not_found,
        already_permanent,
        no_room,
        busy,
        damage,
        wrong_type,
        tie,
        read_only
    };

    explicit Refusal(const std::string& message, Kind kind = Kind::system)
        : std::runtime_error(message), kind_(kind) {}
    [[nodiscard]] Kind kind() const { return kind_; }

    /// Also for a file that the user may not see, or may not use in that way.
    static Refusal not_found(const std::string& name) {
        return Refusal(name + " NOT FOUND", Kind::not_found);
    }
    static Refusal busy(const std::string& name) { return Refusal(name + " BUSY", Kind::busy); }
    static Refusal already_permanent(const std::string& name) {
        return Refusal(name + " ALREADY PERMANENT", Kind::already_permanent);
    }
    static Refusal too_long() { return Refusal("FILE TOO LONG", Kind::no_room); }
    static Refusal catalog_full() { return Refusal("CATALOG OVERFLOW - SIZE", Kind::no_room); }
    static Refusal damage() { return Refusal("FILE DAMAGE", Kind::damage); }
    static Refusal wrong_type() { return Refusal("WRONG TYPE FILE", Kind::wrong_type); }
    static Refusal tie_error() { return Refusal("FILE TIE ERROR", Kind::tie); }
    static Refusal read_only() { return Refusal("CHANGE TO READ-ONLY FILE", Kind::read_only); }

private:
    Kind kind_;
};

}  // namespace permfiles
