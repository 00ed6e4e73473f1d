// The names of a workspace. A symbol holds the meaning that its name has now, at an address that
// never changes, so compiled code points straight at it; the meanings that locals hide are kept on
// the state indicator (shallow binding).
#pragma once

#include <map>

#include "interp/workspace/function.hpp"

namespace interp {

struct SystemVariable;

/// What a name means: a variable, a function, or nothing. A shared variable has both its value and, in
/// `function`, a stand-in (see function.hpp) that carries its share.
struct Binding {
    Value value{};
    FunctionPtr function{};
    /// The variable cannot be assigned: it is a label or a group, or ⎕LOCK has locked it.
    bool locked = false;

    [[nodiscard]] bool in_use() const { return function || !value.is_none(); }
    [[nodiscard]] NameKind kind() const { return function ? function->kind() : NameKind::variable; }
    [[nodiscard]] bool is_function() const { return function && function->kind() != NameKind::shared; }
};

struct Symbol : Binding {
    TextView name{};
    /// Null unless the name is that of a system variable.
    const SystemVariable* system = nullptr;
};

class SymbolTable {
public:
    explicit SymbolTable(Space& space, const Spelling& spelling) : space_(space), spelling_(spelling) {}

    [[nodiscard]] const Spelling& spelling() const { return spelling_; }

    /// Section 12: once a name has been used, it stays in the table and takes space.
    Symbol& intern(TextView name) {
        if (const auto found = symbols_.find(name); found != symbols_.end()) return found->second;
        space_.charge(words_for_name(name));
        auto& [key, symbol] = *symbols_.try_emplace(Text(name)).first;
        symbol.name = key;
        return symbol;
    }

    [[nodiscard]] Symbol* find(TextView name) {
        const auto found = symbols_.find(name);
        return found == symbols_.end() ? nullptr : &found->second;
    }
    [[nodiscard]] const Symbol* find(TextView name) const {
        const auto found = symbols_.find(name);
        return found == symbols_.end() ? nullptr : &found->second;
    }

    /// Pairs of name and symbol, sorted by name.
    [[nodiscard]] auto begin() { return symbols_.begin(); }
    [[nodiscard]] auto end() { return symbols_.end(); }

    /// A count that advances whenever a name may have become a function or ceased to be one. Compiled code
    /// compares it with its own, to learn cheaply that it is still right.
    [[nodiscard]] std::uint64_t epoch() const { return epoch_; }
    void functions_changed() { ++epoch_; }

    /// The charge for a name includes the three words of a scalar value, which is not charged for itself.
    static constexpr std::size_t words_for_name(TextView name) { return 4 + words_for_text(name.size()); }

private:
    Space& space_;
    const Spelling& spelling_;
    std::map<Text, Symbol, std::less<>> symbols_;
    std::uint64_t epoch_ = 1;
};

}  // namespace interp
