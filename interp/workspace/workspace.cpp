// Sets up a clear workspace, looks up and rebinds its names, and keeps compiled lines up to date.
#include "interp/workspace/workspace.hpp"

#include "interp/array/conversions.hpp"

namespace interp {

namespace {

/// Where the value of ⎕FC is kept; null if the dialect has no such variable.
const Value* format_control(const Dialect& dialect, SymbolTable& symbols) {
    const bool has_it = std::ranges::count(dialect.system_variables(), U"⎕FC", &SystemVariable::name) > 0;
    return has_it ? &symbols.intern(U"⎕FC").value : nullptr;
}

}  // namespace

Workspace::Workspace(const Dialect& dialect, Attention& attention, std::size_t words)
    : dialect_(dialect), space_(std::numeric_limits<std::uint32_t>::max(), dialect.arrays()),
      symbols_(space_, dialect.spelling()), state_indicator_(space_, symbols_),
      context_(space_, attention,
               {symbols_.intern(U"⎕IO").value, symbols_.intern(U"⎕CT").value, symbols_.intern(U"⎕PP").value,
                symbols_.intern(U"⎕RL").value, dialect.arrays().fixed_tolerance,
                format_control(dialect, symbols_)}) {
    for (const SystemVariable& variable : dialect.system_variables()) {
        Symbol& symbol = symbols_.intern(variable.name);
        symbol.system = &variable;
        if (variable.initial != nullptr) symbol.value = variable.initial(space_);
    }
    // The limit comes last, so that making a clear workspace is never WS FULL.
    space_.set_limit(words);
}

const Value& Workspace::system_value(TextView name) const {
    const Symbol* symbol = symbols_.find(name);
    return symbol != nullptr ? symbol->value : none_;
}

Binding& Workspace::binding(Symbol& symbol, Environment environment) {
    return environment == Environment::global ? state_indicator_.global(symbol) : symbol;
}

Binding* Workspace::find(TextView name, Environment environment) {
    Symbol* symbol = symbols_.find(name);
    return symbol == nullptr ? nullptr : &binding(*symbol, environment);
}

NameClass Workspace::name_class(TextView name, Environment environment) {
    Symbol* symbol = symbols_.find(name);
    if (symbol == nullptr) return NameClass::available;
    const Binding& meaning = binding(*symbol, environment);
    if (symbol->system != nullptr && (meaning.in_use() || symbol->system->read != nullptr))
        return NameClass::distinguished;
    if (meaning.is_function()) return NameClass::function;
    if (!meaning.in_use()) return NameClass::available;
    return meaning.locked ? NameClass::locked_variable : NameClass::variable;
}

std::vector<Text> Workspace::names(NameClass wanted, Environment environment) {
    std::vector<Text> found;
    for (const auto& [name, symbol] : symbols_) {
        context_.poll();
        if (name_class(name, environment) == wanted) found.push_back(name);
    }
    return found;
}

void Workspace::rebind(TextView name, Binding meaning, Environment environment) {
    if (!meaning.in_use() && symbols_.find(name) == nullptr) return;
    Binding& place = binding(symbols_.intern(name), environment);
    if (place.function || meaning.function) symbols_.functions_changed();
    place = std::move(meaning);
}

bool Workspace::fix(const FunctionPtr& function, Environment environment) {
    const Text& name = function->header().name;
    const FunctionPtr old_function = binding(symbols_.intern(name), environment).function;
    rebind(name, {.function = function}, environment);
    return old_function && state_indicator_.replace(old_function, function);
}

void Workspace::identify(std::string_view name, Environment environment) {
    const Overdraft overdraft(space_);
    rebind(U"⎕WSID", {.value = text_vector(space_, characters::from_ascii(name))}, environment);
}

Frame& Workspace::push_statement(TextView statement, Frame::Kind kind) {
    state_indicator_.push(
        Function::statement(space_, characters::trim(statement).substr(0, dialect_.longest_statement())),
        kind);
    return state_indicator_.top();
}

CodePtr Workspace::compile(const Function& function, std::size_t line, const NameClassifier& classify) {
    return dialect_.compile(*this, function.statement_of(line), function.purpose(), classify);
}

/// Compiles a line if it has no code, or if one of its names has changed kind.
void Workspace::refresh(Function& function, std::size_t line) {
    CodePtr& code = function.line(line).code;
    const auto holds = [](const Assumption& assumed) { return assumed.symbol->kind() == assumed.kind; };
    const Text& text = function.line(line).text;
    const bool cached = function.is_statement() && function.purpose() == Purpose::statement;
    if (!code && cached) code = statements_.find(text);
    if (!code || !std::ranges::all_of(code->assumptions, holds)) {
        code = compile(function, line, &Symbol::kind);
        if (cached) statements_.offer(text, code);
    }
    code->epoch = symbols_.epoch();
}

}  // namespace interp
