// The parsing of the APL command's options, and their defaults.
#include "nos/apl/options.hpp"

#include "interp/dialects/registry.hpp"

namespace nos {
namespace {

using interp::FieldLength;

constexpr std::size_t largest_local_field_length = 8388608;

bool set_name(std::string& place, const std::string& name) {
    place = name;
    return characters::is_nos_name(name);
}

bool set_listing(AplOptions& options, const std::string& letters) {
    const auto has = [&letters](char letter) { return letters.find(letter) != std::string::npos; };
    options.echo = has('E');
    options.prohibit_prompts = has('P');
    options.blank_first_column = has('B');
    return letters == "0" || (!letters.empty() && letters.find_first_not_of("EPB") == std::string::npos);
}

bool set_length(std::size_t& place, std::size_t limit, const std::string& text) {
    const std::optional<std::int64_t> words = accounts::parse_number(text);
    if (!words || static_cast<std::size_t>(*words) > limit) return false;
    place = std::min(FieldLength::rounded(static_cast<std::size_t>(*words)), limit);
    return true;
}

bool apply(AplOptions& options, const std::string& key, const std::string& value) {
    FieldLength& field = options.field_length;
    if (key == "LO") return set_listing(options, value);
    if (key == "I") return set_name(options.input, value);
    if (key == "L") return set_name(options.output, value);
    if (key == "WS") return set_name(options.workspace.name, value);
    if (key == "UN") return set_name(options.workspace.user, value);
    if (key == "PW") return set_name(options.workspace.password, value);
    if (key == "MX")
        return set_length(field.maximum, field.limit, value) && field.maximum >= FieldLength::least;
    if (key == "MN") return set_length(field.minimum, field.limit, value);
    if (key == "LANG") {
        options.dialect = interp::find_dialect(value);
        return options.dialect != nullptr;
    }
    const std::optional<terminal::TerminalType> type =
        key == "TT" ? terminal::find_terminal_type(value) : std::nullopt;
    options.terminal_type = type.value_or(options.terminal_type);
    return type.has_value();
}

}  // namespace

AplOptions AplOptions::parse(const Job& job, const std::vector<std::string>& words) {
    AplOptions options{.dialect = &interp::default_dialect()};
    FieldLength& field = options.field_length;
    field.limit = job.origin() == Origin::local ? largest_local_field_length
                                                : static_cast<std::size_t>(job.user().limits.field_length);

    if (job.origin() == Origin::batch) {
        options.terminal_type = terminal::TerminalType::batch;
        set_listing(options, "EPB");
    }
    bool maximum_given = false;
    for (const std::string& word : words) {
        const std::size_t equals = word.find('=');
        maximum_given |= word.starts_with("MX=");
        if (word == "NH")
            options.heading = false;
        else if (equals == std::string::npos ||
                 !apply(options, word.substr(0, equals), word.substr(equals + 1)))
            throw ParameterError(word.starts_with("PW=") ? "PW=" : word);
    }
    if (!maximum_given) field.maximum = options.dialect->default_field_length(field.limit);
    if (field.minimum > field.maximum && maximum_given) throw ParameterError("MN above MX");
    field.maximum = std::max(field.maximum, field.minimum);
    options.discard_output = options.output == "0";
    if (options.input == "INPUT") options.input.clear();
    if (options.output == "OUTPUT" || options.discard_output) options.output.clear();
    if (!options.input.empty() && options.input == options.output)
        throw ParameterError("I and L the same file");
    return options;
}

std::vector<std::string> AplOptions::console_words() const {
    const std::string letters =
        std::string(echo ? "E" : "") + (prohibit_prompts ? "P" : "") + (blank_first_column ? "B" : "");
    std::vector<std::string> words{
        "LANG=" + std::string(dialect->name()),
        "TT=" + std::string(terminal::terminal_type_names.at(static_cast<std::size_t>(terminal_type) - 1)),
        "LO=" + (letters.empty() ? "0" : letters), "NH"};
    if (!input.empty()) words.push_back("I=" + input);
    if (!output.empty() || discard_output) words.push_back("L=" + (discard_output ? "0" : output));
    return words;
}

}  // namespace nos
