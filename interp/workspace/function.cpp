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

}  // namespace

Function::Function(Space& space, std::span<const Text> text)
    : words_(words_for_lines(text)), charge_(space, words_) {
    lines_.reserve(text.size());
    for (const Text& line : text) lines_.push_back({.text = Text(characters::trim(line))});
}

std::optional<std::size_t> Function::faulty_line(const SymbolTable& symbols, std::span<const Text> text) {
    const std::optional<Header> header = text.empty() ? std::nullopt : Header::parse(text.front());
    if (!header) return 0;
    std::set<Text> names{header->name};
    for (const Text& name : header->locals()) {
        if (is_distinguished(name) && symbols.find(name) == nullptr) return 0;
        names.insert(name);
    }
    for (std::size_t line = 1; line < text.size(); ++line) {
        const TextView label = label_of(characters::trim_left(text[line]));
        if (!label.empty() && !names.emplace(label).second) return line;
    }
    return std::nullopt;
}

FunctionPtr Function::define(Space& space, SymbolTable& symbols, std::span<const Text> text) {
    FunctionPtr function(new Function(space, text));
    const Header& header = function->header_ = Header::parse(text.front()).value_or(Header());
    Locals& locals = function->locals_;
    const auto symbol = [&](const Text& name) { return name.empty() ? nullptr : &symbols.intern(name); };
    locals = {.result = symbol(header.result), .left = symbol(header.left), .right = symbol(header.right)};
    for (const Text& name : header.locals()) locals.all.push_back(symbol(name));
    for (std::size_t line = 1; line <= function->last_line(); ++line) {
        const TextView label = label_of(function->line(line).text);
        if (label.empty()) continue;
        locals.labels.push_back({&symbols.intern(label), line});
        locals.all.push_back(locals.labels.back().symbol);
    }
    return function;
}

FunctionPtr Function::statement(Space& space, TextView text) {
    // Whatever is cut off here is far beyond the length at which a statement is a LIMIT ERROR.
    constexpr std::size_t longest_kept = 1000;
    const Text kept(text.substr(0, longest_kept));
    return {new Function(space, std::span(&kept, 1))};
}

std::vector<Text> Function::text() const {
    std::vector<Text> text;
    text.reserve(lines_.size());
    for (const Line& line : lines_) text.push_back(line.text);
    return text;
}

void Function::lock() {
    for (const auto control : {&Line::stop, &Line::trace, &Line::timed}) set_control(control, {});
    locked_ = true;
}

void Function::set_control(bool Line::* control, std::span<const std::int64_t> lines) {
    if (locked_) return;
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
