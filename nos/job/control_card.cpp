// The splitting of a control card, and the checks on its arguments.
#include "nos/job/control_card.hpp"

#include <algorithm>

#include "nos/job/terminal.hpp"

namespace nos {
namespace {

std::vector<std::string> split(std::string_view text) {
    if (text.empty()) return {};
    std::vector<std::string> parts(1);
    for (const char c : text) {
        if (c == ',')
            parts.emplace_back();
        else
            parts.back() += c;
    }
    return parts;
}

std::vector<Parameter> parameters_in(std::string_view text) {
    std::vector<Parameter> parameters;
    for (const std::string& part : split(text)) {
        const std::size_t equals = part.find('=');
        parameters.push_back({part.substr(0, equals), equals == std::string::npos
                                                          ? std::nullopt
                                                          : std::optional(part.substr(equals + 1))});
    }
    return parameters;
}

std::string shown(const std::vector<Parameter>& parameters) {
    std::string text;
    for (const auto& [key, value] : parameters)
        text += ',' + key + (value ? '=' + (key.ends_with("PW") ? "" : *value) : "");
    return text;
}

}  // namespace

void argument_error() { throw StepEnded("ERROR IN ARGUMENTS."); }

std::string checked_name(std::string name) {
    if (!characters::is_nos_name(name)) argument_error();
    return name;
}

ControlCard::ControlCard(std::string_view text) {
    // A leading dollar sign asks for the system's own command, and there are no others.
    const std::string card =
        characters::capitals(text.substr(std::min(text.find_first_not_of(" $"), text.size())));
    const std::size_t end = std::min(card.find_first_of(",(/. "), card.size());
    name_ = card.substr(0, end);
    if (end == card.size() || card[end] == '.') return;
    in_parentheses_ = card[end] == '(';
    text_ = card.substr(card[end] == '/' ? end : end + 1);
    text_.erase(text_.find_last_not_of(' ') + 1);

    const std::string_view arguments = std::string_view(text_).substr(0, text_.find_first_of(".)"));
    const std::size_t slash = std::min(arguments.find('/'), arguments.size());
    parameters_ = parameters_in(arguments.substr(0, slash));
    options_ = parameters_in(arguments.substr(std::min(slash + 1, arguments.size())));
}

void ControlCard::expect(std::size_t least, std::size_t most,
                         std::initializer_list<std::string_view> options) const {
    if (parameters_.size() < least || parameters_.size() > most) argument_error();
    for (const Parameter& given : options_)
        if (std::ranges::find(options, given.key) == options.end()) argument_error();
}

ControlCard ControlCard::as_options(std::initializer_list<std::string_view> options) const {
    ControlCard card = *this;
    card.options_.insert(card.options_.end(), parameters_.begin(), parameters_.end());
    card.parameters_.clear();
    card.expect(0, 0, options);
    return card;
}

std::string ControlCard::file_name(std::size_t index) const {
    if (index >= parameters_.size() || parameters_[index].value) argument_error();
    return checked_name(parameters_[index].key);
}

bool ControlCard::has(std::string_view option) const {
    return std::ranges::find(options_, option, &Parameter::key) != options_.end();
}

std::optional<std::string> ControlCard::option(std::string_view key) const {
    const auto found = std::ranges::find(options_, key, &Parameter::key);
    if (found == options_.end()) return std::nullopt;
    return checked_name(found->value.value_or(""));
}

std::vector<std::string> ControlCard::fields() const {
    std::string_view text = text_;
    if (in_parentheses_) text = text.substr(0, text.rfind(')'));
    if (!in_parentheses_ && text.ends_with('.')) text.remove_suffix(1);
    return split(text);
}

std::string ControlCard::without_passwords() const {
    if (name_ == "PASSWOR") return name_ + ",,.";
    if (name_ == "HELLO" || name_ == "LOGIN") return name_ + '.';
    if ((name_ == "USER" || name_ == "ACCOUNT") && parameters_.size() > 1)
        return name_ + ',' + parameters_.front().key + ",.";
    std::string options = shown(options_);
    if (!options.empty()) options.front() = '/';
    return name_ + shown(parameters_) + options + '.';
}

}  // namespace nos
