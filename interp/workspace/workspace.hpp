// A workspace (section 8, "Workspaces"): the variables, functions, system variables and state indicator of a
// user's APL, and the space to which they are charged. It also has lines compiled as they are needed.
#pragma once

#include "interp/workspace/state_indicator.hpp"
#include "interp/workspace/statement_cache.hpp"

namespace interp {

/// Which meaning of a name is wanted: the global one, or the one that is now visible. The values of ⎕ENV.
enum class Environment : std::uint8_t { global, current };

/// The values of ⎕NC.
enum class NameClass : std::uint8_t { available, locked_variable, variable, function, distinguished };

class Workspace {
public:
    /// A clear workspace that may grow to `words`.
    Workspace(const Dialect& dialect, Attention& attention, std::size_t words);

    [[nodiscard]] const Dialect& dialect() const { return dialect_; }

    [[nodiscard]] Space& space() { return space_; }
    [[nodiscard]] const Context& context() const { return context_; }
    [[nodiscard]] SymbolTable& symbols() { return symbols_; }
    [[nodiscard]] StateIndicator& state_indicator() { return state_indicator_; }

    /// The current value of a system variable; no value if it is undefined, or the dialect lacks it.
    [[nodiscard]] const Value& system_value(TextView name) const;

    [[nodiscard]] Binding& binding(Symbol& symbol, Environment environment);
    /// Null if the name has never been used.
    [[nodiscard]] Binding* find(TextView name, Environment environment);
    [[nodiscard]] NameClass name_class(TextView name, Environment environment);
    /// The names of one class, sorted. The class should not be `available`.
    [[nodiscard]] std::vector<Text> names(NameClass wanted, Environment environment);

    /// Gives a name a new meaning, or none. A function that is running goes on to its end.
    void rebind(TextView name, Binding meaning, Environment environment);
    /// Defines or replaces a function. True if that was SI DAMAGE.
    bool fix(const FunctionPtr& function, Environment environment);

    /// Sets ⎕WSID.
    void identify(std::string_view name, Environment environment = Environment::global);

    /// Puts a frame for a statement on the state indicator, without beginning it.
    Frame& push_statement(TextView statement, Frame::Kind kind);
    /// Compiles a line afresh, for names of the kinds that `classify` gives.
    [[nodiscard]] CodePtr compile(const Function& function, std::size_t line, const NameClassifier& classify);
    /// A line compiled for the kinds that its names have now.
    const CodePtr& code_for(Function& function, std::size_t line) {
        const CodePtr& code = function.line(line).code;
        if (!code || code->epoch != symbols_.epoch()) [[unlikely]]
            refresh(function, line);
        return code;
    }

    /// Section 13: a sealed workspace cannot be saved, copied from or examined.
    [[nodiscard]] bool sealed() const { return sealed_; }
    void seal() { sealed_ = true; }

private:
    void refresh(Function& function, std::size_t line);

    const Dialect& dialect_;

    Space space_;
    SymbolTable symbols_;
    StateIndicator state_indicator_;
    Context context_;
    StatementCache statements_;
    const Value none_;
    bool sealed_ = false;
};

}  // namespace interp
