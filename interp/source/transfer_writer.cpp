// Writes a workspace as a transfer file, in forms that are plain APL2 and that GNU APL reads rightly too.
#include <fmt/core.h>

#include "interp/array/conversions.hpp"
#include "interp/dialects/extended/system_names.hpp"
#include "interp/dialects/extended/transfer_form.hpp"
#include "interp/source/quoting.hpp"
#include "interp/source/transfer_file.hpp"
#include "interp/source/transfer_records.hpp"

namespace interp::source {
namespace {

class RecordWriter {
public:
    void add(char mark, std::string_view data) {
        // The padding is not left to fmt, which would count some pairs of bytes as one character of UTF-8.
        bytes_ += fmt::format("{}{}{}{:08}\r\n", mark, data,
                              std::string(record_data_length - data.size(), ' '), ++count_ % 100'000'000);
    }

    void add_object(std::string_view data) {
        for (; data.size() > record_data_length; data.remove_prefix(record_data_length))
            add(continued_mark, data.substr(0, record_data_length));
        add(last_mark, data);
    }

    [[nodiscard]] const std::string& bytes() const { return bytes_; }

private:
    std::string bytes_;
    std::size_t count_ = 0;
};

/// Whether a character arrives as itself. GNU APL reads these few as look-alikes of them, such as ⋆ for *,
/// and writes ░ for a character that it has lost.
bool is_safe_as_data(char32_t c) { return byte_for(c) && TextView(U"*~^∧∊⋄⍷ß₧░").find(c) == TextView::npos; }

/// In code a look-alike does as well, except for these, which GNU APL reads as other symbols.
bool is_safe_as_code(char32_t c) { return byte_for(c) && TextView(U"⍷ß₧").find(c) == TextView::npos; }

bool can_be_quoted(TextView line) {
    const std::string quoting = quoting_of(line);
    for (std::size_t at = 0; at < line.size(); ++at)
        if (!(quoting[at] == 'q' ? is_safe_as_data : is_safe_as_code)(line[at])) return false;
    // GNU APL would take this for one of its splices.
    return line.find(U"',(⎕UCS") == TextView::npos;
}

Text length_of(TextView line) { return characters::from_ascii(std::to_string(line.size())); }

/// The characters of a line, as a constant or by ⎕UCS.
Text characters_of(TextView line) {
    if (can_be_quoted(line)) return in_quotes(line);
    Text codes = U"⎕UCS";
    for (const char32_t c : line) codes += U' ' + characters::from_ascii(std::to_string(code_point(c)));
    return codes;
}

/// GNU APL takes ⎕FX of a matrix or of a vector of lines, but not of one enclosed line.
Text function_form(const Function& function) {
    const std::vector<Text> lines = function.text();
    if (lines.size() == 1) return U"⎕FX 1 " + length_of(lines.front()) + U'⍴' + characters_of(lines.front());
    Text form = U"⎕FX";
    for (const Text& line : lines)
        form += line.size() > 1 && can_be_quoted(line)
                    ? U' ' + in_quotes(line)
                    : U" (" + length_of(line) + U'⍴' + characters_of(line) + U')';
    return form;
}

/// Nothing if the code page cannot hold it.
std::optional<std::string> encoded(TextView form) {
    std::string bytes;
    for (const char32_t c : form) {
        const std::optional<char> byte = byte_for(c);
        if (!byte) return std::nullopt;
        bytes += *byte;
    }
    return bytes;
}

void add_comments(RecordWriter& records, const Function& function) {
    if (const auto [year, month, day, hour, minute, second] = function.fix_time(); year > 0)
        records.add(comment_mark,
                    fmt::format("({} {} {} {} {} {} 0)", year, month, day, hour, minute, second));
    if (const unsigned bits = function.properties(); bits != 0)
        records.add(comment_mark, fmt::format("{} {} {} {} {}", to_utf8(properties_comment), bits & 1,
                                              bits >> 1 & 1, bits >> 2 & 1, bits >> 3 & 1));
}

}  // namespace

std::string write_transfer_file(Workspace& workspace, std::vector<std::string>& notes) {
    using extended::Class;
    std::vector<Text> names(extended::transferred_variables.begin(), extended::transferred_variables.end());
    std::ranges::copy(
        extended::names_in(workspace, std::array{Class::variable, Class::function, Class::operator_},
                           Environment::global),
        std::back_inserter(names));
    RecordWriter records;
    for (const Text& name : names) {
        const Binding& object = *workspace.find(name, Environment::global);
        const Function* function = object.function.get();
        if (function == nullptr && object.value.is_none()) continue;
        if (function != nullptr && function->locked()) {
            notes.push_back(to_utf8(name) + " is locked, and is left out");
            continue;
        }
        const std::optional<std::string> bytes =
            encoded(function != nullptr
                        ? U'F' + name + U' ' + function_form(*function)
                        : U'A' + name + U'←' +
                              extended::portable_text(workspace.context(), object.value, is_safe_as_data));
        if (!bytes) {
            notes.push_back(to_utf8(name) + " cannot be written in code page 910, and is left out");
            continue;
        }
        if (function != nullptr) add_comments(records, *function);
        if (function != nullptr && function->properties() != 0)
            notes.push_back("other systems will not read the execution properties of " + to_utf8(name));
        records.add_object(*bytes);
    }
    return records.bytes();
}

}  // namespace interp::source
