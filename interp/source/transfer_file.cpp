// The records of a transfer file, and its code page.
#include "interp/source/transfer_file.hpp"

#include <fmt/core.h>

#include "interp/dialects/apl2/apl2.hpp"
#include "interp/dialects/extended/system_names.hpp"
#include "interp/dialects/extended/transfer_form.hpp"
#include "terminal/characters/atomic_vector.hpp"

namespace interp::source {
namespace {

// A record is a mark, 71 bytes of an object, and a sequence number.
constexpr std::size_t record_length = 80;
constexpr std::size_t data_length = 71;
constexpr char continued = ' ';
constexpr char last = 'X';
constexpr char comment = '*';

// Bytes 128 to 255 of the code page, as IBM's APL2 Language Summary prints ⎕AV. The lower half is ASCII.
constexpr TextView upper_half =
    U"ÇüéâäàåçêëèïîìÄÅ⎕⍞⌹ôöòûù⊤ÖÜø£⊥₧⌶áíóúñÑªº¿⌈¬½∪¡⍕⍎░▒▓│┤⍟∆∇→╣║╗╝←⌊┐"
    U"└┴┬├─┼↑↓╚╔╩╦╠═╬≡⍸⍷∵⌷⍂⌻⊢⊣⋄┘┌█▄¦Ì▀⍺ß⊂⊃⍝⍲⍴⍱⌽⊖○∨⍳⍉∊∩⌿⍀≥≤≠×÷⍙∘⍵⍫⍋⍒¯¨\u00A0";
static_assert(upper_half.size() == 128);

/// The code page has one character for ∧ and the circumflex.
std::optional<char> byte_for(char32_t c) {
    if (c == U'∧') return '^';
    if (c >= U' ' && c <= U'~') return static_cast<char>(c);
    const std::size_t at = upper_half.find(c);
    return at == TextView::npos ? std::nullopt : std::optional(static_cast<char>(0x80 + at));
}

char32_t character_for(char byte) {
    const auto code = static_cast<std::uint8_t>(byte);
    if (code >= 0x80) return upper_half[code - 0x80];
    return code < ' ' || code == 0x7F ? characters::glyph(code) : code;
}

/// Splits a file into records. Their data may hold any byte, even CR or LF, so 80 bytes that end in a
/// sequence number and a line end are taken whole. Any other record, which an editor may have cut short, ends
/// at the first line end.
std::vector<std::string_view> records_of(std::string_view bytes) {
    std::vector<std::string_view> records;
    while (!bytes.empty() && bytes != "\x1A") {
        const bool whole =
            bytes.size() > record_length && (bytes[record_length] == '\r' || bytes[record_length] == '\n') &&
            bytes.substr(1 + data_length, record_length - 1 - data_length).find_first_not_of("0123456789 ") ==
                std::string_view::npos;
        const std::size_t length =
            whole ? record_length : std::min(bytes.find_first_of("\r\n"), bytes.size());
        if (length > 0) records.push_back(bytes.substr(0, length));
        bytes.remove_prefix(std::min(bytes.find_first_not_of("\r\n", length), bytes.size()));
    }
    return records;
}

class RecordWriter {
public:
    void add(char mark, std::string_view data) {
        bytes_ += fmt::format("{}{:<71}{:08}\r\n", mark, data, ++count_ % 100'000'000);
    }

    void add_object(std::string_view data) {
        for (; data.size() > data_length; data.remove_prefix(data_length))
            add(continued, data.substr(0, data_length));
        add(last, data);
    }

    [[nodiscard]] const std::string& bytes() const { return bytes_; }

private:
    std::string bytes_;
    std::size_t count_ = 0;
};

/// A transfer form in the code page. Quoted text that this cannot hold is written with ⎕UCS. Nothing if a
/// name cannot be written.
std::optional<std::string> encoded(TextView form, bool is_function) {
    std::string bytes;
    const std::string quoting = quoting_of(form);
    for (std::size_t at = 0, end = 0; at < form.size(); at = end) {
        end = std::min(quoting.find_first_not_of(quoting[at], at), form.size());
        Text part(form.substr(at, end - at));
        const auto lost = [is_function](char32_t c) { return !byte_for(c) || (c == U'∧' && !is_function); };
        if (quoting[at] == 'q' && std::ranges::any_of(part, lost)) {
            Text codes = U"(⎕UCS";
            for (std::size_t i = 1; i + 1 < part.size(); i += part[i] == U'\'' ? 2 : 1)
                codes += U' ' + characters::from_ascii(std::to_string(part[i]));
            part = codes + U')';
        }
        for (const char32_t c : part) {
            if (!byte_for(c)) return std::nullopt;
            bytes += byte_for(c).value_or(' ');
        }
    }
    return bytes;
}

}  // namespace

bool is_transfer_file(std::string_view bytes) {
    std::vector<std::string_view> records = records_of(bytes.substr(0, 100 * record_length));
    if (std::ranges::any_of(records, [](std::string_view record) { return record.size() > record_length; }))
        return false;
    std::erase_if(records, [](std::string_view record) { return record.starts_with(comment); });
    if (records.empty() || records.front().size() < 2) return false;
    const std::string_view first = records.front();
    const bool marked = (first[0] == continued || first[0] == last) &&
                        std::string_view("AFCN").find(first[1]) != std::string_view::npos;
    // A short record is told from APL text by its ← or ⎕, whose byte in the code page is not valid UTF-8.
    return marked && (first.size() == record_length || !characters::from_utf8(first));
}

Program read_transfer_file(std::string_view bytes, Findings& findings) {
    Program program{apl2::dialect(), Program::Source::transfer_file};
    std::optional<SourceLine> open;
    std::size_t number = 0;
    for (const std::string_view record : records_of(bytes)) {
        ++number;
        if (record.starts_with(comment)) continue;
        if ((!record.starts_with(continued) && !record.starts_with(last)) || record.size() > record_length)
            findings.fault(number, "this is not a record of a transfer file");
        if (!open) open = SourceLine{number, {}};
        for (std::size_t i = 1; i <= data_length; ++i)
            open->text += i < record.size() ? character_for(record[i]) : U' ';
        if (record.starts_with(last)) program.pieces.push_back({{*std::exchange(open, std::nullopt)}});
    }
    if (open) findings.fault(open->number, "the file ends before this object does");
    return program;
}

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
        if (!object.in_use()) continue;
        const bool has_lines = object.function && !object.function->is_stand_in();
        Text form = extended::extended_form(workspace, name, Environment::global);
        // GNU APL encloses a vector that comes without its length.
        if (const Value& value = object.value;
            value.is_array() && value.array().rank() == 1 && value.array().count() > 1)
            form.insert(name.size() + 1,
                        characters::from_ascii(std::to_string(value.array().count())) + U'⍴');
        const std::optional<std::string> bytes =
            encoded(has_lines ? U'F' + name + U' ' + form : U'A' + form, has_lines);
        if (form.empty() || !bytes) {
            notes.push_back(to_utf8(name) +
                            (form.empty() ? " is locked" : " cannot be written in code page 910") +
                            ", and is left out");
            continue;
        }
        if (has_lines && object.function->fix_time().year > 0) {
            const auto [year, month, day, hour, minute, second] = object.function->fix_time();
            records.add(comment,
                        fmt::format("({} {} {} {} {} {} 0)", year, month, day, hour, minute, second));
        }
        records.add_object(*bytes);
    }
    return records.bytes();
}

}  // namespace interp::source
