// Builds functions, statements and stand-ins from their text, finds their locals, and sets their controls.
#include "interp/workspace/function.hpp"

#include <set>

#include "interp/workspace/symbols.hpp"

namespace interp {
namespace {

std::size_t words_for_lines(std::span<const Text> text) {
    std::size_t words = 0;
    for (const Text& line : text) words += Function::words_for_line(characters::trim(line));
    return words;
}

NameKind kind_of(const Header& header) {
    if (!header.right_operand.empty()) return NameKind::dyadic_operator;
    if (!header.left_operand.empty()) return NameKind::monadic_operator;
    return header.right.empty() ? NameKind::niladic : NameKind::function;
}

/// The names that stand immediately to the left of an assignment arrow.
std::vector<TextView> assigned_names(TextView segment, const Spelling& spelling) {
    std::vector<TextView> names;
    for (bool quoted = false; !segment.empty() && (quoted || segment.front() != U'⍝');) {
        quoted = quoted != (segment.front() == U'\'');
        const std::size_t length = quoted ? 0 : name_length(segment, spelling);
        if (length > 0 && segment.substr(length).starts_with(U'←'))
            names.push_back(segment.substr(0, length));
        segment.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return names;
}

}  // namespace

Function::Function(Space& space, std::span<const Text> text)
    : words_(words_for_lines(text)), charge_(space, words_) {
    lines_.reserve(text.size());
    for (const Text& line : text) lines_.push_back({.text = Text(characters::trim(line))});
}

Function::Function(Space& space, TextView statement)
    : words_(words_for_line(characters::trim(statement))), charge_(space, words_) {
    lines_.emplace_back().text = characters::trim(statement);
}

std::optional<std::size_t> Function::faulty_line(const SymbolTable& symbols, std::span<const Text> text) {
    const std::optional<Header> header =
        text.empty() ? std::nullopt : Header::parse(text.front(), symbols.spelling());
    if (!header) return 0;
    std::set<Text> names{header->name};
    for (const Text& name : header->locals()) {
        if (is_distinguished(name) && symbols.find(name) == nullptr) return 0;
        names.insert(name);
    }
    for (std::size_t line = 1; line < text.size(); ++line) {
        const TextView label = label_of(characters::trim_left(text[line]), symbols.spelling());
        if (!label.empty() && !names.emplace(label).second) return line;
    }
    return std::nullopt;
}

FunctionPtr Function::define(Space& space, SymbolTable& symbols, std::span<const Text> text) {
    FunctionPtr function(new Function(space, text));
    const Header& header = function->header_ =
        Header::parse(text.front(), symbols.spelling()).value_or(Header());
    Locals& locals = function->locals_;
    const auto symbol = [&](const Text& name) { return name.empty() ? nullptr : &symbols.intern(name); };
    locals = {.result = symbol(header.result),
              .left = symbol(header.left),
              .right = symbol(header.right),
              .left_operand = symbol(header.left_operand),
              .right_operand = symbol(header.right_operand)};
    function->kind_ = kind_of(header);
    for (const Text& name : header.locals()) locals.all.push_back(symbol(name));
    for (std::size_t line = 1; line <= function->last_line(); ++line) {
        const TextView label = label_of(function->line(line).text, symbols.spelling());
        if (label.empty()) continue;
        locals.labels.push_back({&symbols.intern(label), line});
        locals.all.push_back(locals.labels.back().symbol);
    }
    return function;
}

FunctionPtr Function::statement(Space& space, TextView text) { return {new Function(space, text)}; }

FunctionPtr Function::direct(Space& space, SymbolTable& symbols, std::span<const Text> segments) {
    std::vector<Text> text{U"∆"};
    text.insert(text.end(), segments.begin(), segments.end());
    FunctionPtr function(new Function(space, text));
    function->header_.name = text.front();
    function->kind_ = NameKind::function;
    Locals& locals = function->locals_;
    const auto local = [&](TextView name) {
        Symbol* symbol = &symbols.intern(name);
        if (std::ranges::count(locals.all, symbol) == 0) locals.all.push_back(symbol);
        return symbol;
    };
    // ← and → are not names, so no segment can refer to the result or the sequence control vector.
    locals.result = local(U"←");
    locals.sequence = local(U"→");
    locals.left = local(U"⍺");
    locals.right = local(U"⍵");
    for (std::size_t line = 1; line <= function->last_line(); ++line) {
        const Text& segment = function->line(line).text;
        if (segment.find_first_of(U"∆⍎") != Text::npos) locals.self = local(U"∆");
        if (const TextView label = label_of(segment, symbols.spelling(), U')'); !label.empty())
            locals.labels.push_back({local(label), line});
        for (const TextView name : assigned_names(segment, symbols.spelling())) {
            const Text known = is_distinguished(name) ? characters::capitals(name) : Text(name);
            if (!is_distinguished(name) || symbols.find(known) != nullptr) local(known);
        }
    }
    return function;
}

FunctionPtr Function::stand_in(Space& space, Value held, NameKind kind) {
    FunctionPtr function = statement(space, {});
    function->stands_for_ = std::move(held);
    function->kind_ = kind;
    return function;
}

Text Function::statement_of(std::size_t line) const {
    Text text = lines_[line].text;
    if (is_direct() && std::ranges::count(locals_.labels, line, &Label::line) > 0)
        std::fill_n(text.begin(), text.find(U')') + 1, U' ');
    return text;
}

std::vector<Text> Function::text() const {
    std::vector<Text> text;
    text.reserve(lines_.size());
    for (const Line& line : lines_) text.push_back(line.text);
    return text;
}

void Function::set_properties(unsigned properties) {
    if ((properties & static_cast<unsigned>(Property::hidden)) != 0)
        for (const auto control : {&Line::stop, &Line::trace, &Line::timed}) set_control(control, {});
    properties_ = properties;
}

void Function::set_control(bool Line::* control, std::span<const std::int64_t> lines) {
    if (locked()) return;
    for (Line& line : lines_) {
        line.*control = false;
        if (control == &Line::timed) line.milliseconds = 0;
    }
    for (const std::int64_t number : lines)
        if (static_cast<std::size_t>(number) < lines_.size())
            line(static_cast<std::size_t>(number)).*control = true;
    has_controls_ =
        std::ranges::any_of(lines_, [](const Line& line) { return line.stop || line.trace || line.timed; });
}

}  // namespace interp
