// Error messages and reports, as under "Error Reports and Error Codes" in IBM's APL2 Language Summary.
//
// A report is the message, the statement, and two carets: the left shows how far evaluation had come from the
// right, and the right shows what failed.
#include "interp/dialects/extended/extended.hpp"
#include "interp/runtime/paper/printer.hpp"

namespace interp::extended {
namespace {

TextView standard_message(EventType type) {
    constexpr std::array<TextView, 4> resources{U"", U"INTERRUPT", U"SYSTEM ERROR", U"WS FULL"};
    constexpr std::array<TextView, 8> implicit{U"",          U"⎕PP ERROR", U"⎕IO ERROR", U"⎕CT ERROR",
                                               U"⎕FC ERROR", U"⎕RL ERROR", U"",          U"⎕PR ERROR"};
    constexpr std::array<TextView, 7> arguments{
        U"",          U"VALENCE ERROR", U"RANK ERROR", U"LENGTH ERROR", U"DOMAIN ERROR", U"INDEX ERROR",
        U"AXIS ERROR"};
    const auto minor = static_cast<std::size_t>(type[1]);
    const auto among = [minor](std::span<const TextView> messages) {
        return minor < messages.size() ? messages[minor] : TextView();
    };
    switch (type[0]) {
    case 1: return minor >= 4 && minor <= 13 ? U"SYSTEM LIMIT" : among(resources);
    case 2: return minor >= 1 && minor <= 5 ? U"SYNTAX ERROR" : U"";
    case 3: return minor >= 1 && minor <= 2 ? U"VALUE ERROR" : U"";
    case 4: return among(implicit);
    case 5: return among(arguments);
    default: return {};
    }
}

/// The message for a request that the operating system, or a library command, has refused.
Text refusal_message(const Error& error) {
    const Text reason = characters::from_utf8(error.detail()).value_or(Text());
    if (error.cause() == Cause::not_found) return U"NOT FOUND";
    if (error.cause() == Cause::no_room) return U"NOT SAVED, LIBRARY FULL";
    return error.cause() == Cause::device ? U"LIBRARY I/O ERROR" : reason;
}

/// A statement as a report shows it, without the blanks that separate nothing.
class Shown {
public:
    Shown(TextView statement, const Spelling& spelling) {
        const auto wordy = [&spelling](char32_t c) {
            return spelling.continues_name(c) || TextView(U"'⎕⍞¯.").find(c) != TextView::npos;
        };
        bool quoted = false;
        bool comment = false;
        for (std::size_t at = 0; at < statement.size(); ++at) {
            const char32_t c = statement[at];
            comment |= c == U'⍝' && !quoted;
            quoted = quoted != (c == U'\'');
            columns_.push_back(text.size());
            literal_.push_back(quoted || comment);
            const char32_t before = text.empty() ? U' ' : text.back();
            const char32_t after = at + 1 < statement.size() ? statement[at + 1] : U' ';
            const bool needed = (wordy(before) && wordy(after)) || (before == U'⋄' && after != U' ') ||
                                after == U'⋄' || after == U'⍝';
            if (c != U' ' || literal_.back() || needed) text += c;
        }
        columns_.push_back(text.size());
    }

    [[nodiscard]] std::size_t column(std::size_t original) const {
        return columns_[std::min(original, columns_.size() - 1)];
    }

    /// The column of the left caret for a failure at `from`: that of the nearest assignment to its left,
    /// which is not yet made, or else the start of the statement.
    [[nodiscard]] std::size_t scanned(TextView statement, std::size_t from) const {
        std::size_t start = std::min(from, statement.size());
        for (std::size_t at = start, closed = 0; at-- > 0;) {
            const char32_t c = literal_[at] ? U'\'' : statement[at];
            if (c == U'⋄' || c == U':') break;
            if (c == U'←' && closed == 0) return column(at);
            if (c == U')' || c == U']') ++closed;
            if ((c == U'(' || c == U'[') && closed > 0) --closed;
            if (c != U' ') start = at;
        }
        return column(start);
    }

    Text text;

private:
    /// For each character of the original: its column in `text`, and whether it is quoted or in the comment.
    std::vector<std::size_t> columns_;
    std::vector<bool> literal_;
};

}  // namespace

Text ExtendedDialect::message(const Error& error) const {
    if (error.cause() == Cause::simulated && !error.detail().empty())
        return characters::from_utf8(error.detail()).value_or(Text());
    switch (error.fault()) {
    case Fault::incorrect_command: return U"INCORRECT COMMAND";
    case Fault::defn: return U"DEFN ERROR";
    case Fault::phrase_not_found: return U"PHRASE NOT FOUND";
    case Fault::si_damage: return U"SI WARNING";
    case Fault::ws_not_found:
    case Fault::file_damage:
    case Fault::wrong_type_file: return U"WS INVALID";
    case Fault::protected_workspace: return U"PROTECTED WORKSPACE";
    case Fault::operating_system: return refusal_message(error);
    default: return Text(standard_message(parts_.events.type_of(error)));
    }
}

std::vector<Text> ExtendedDialect::report(const Error& error, const Location& where) const {
    constexpr std::size_t longest_shown = 1000;
    const Text margin = where.place.empty() ? Text(Printer::indent) : where.place + U"  ";
    if (where.hidden) return {message(error), where.place, {}};
    const TextView statement = TextView(where.statement).substr(0, longest_shown);
    const Shown shown(statement, spelling());
    const bool scan_stopped_there =
        error.fault() == Fault::syntax || error.fault() == Fault::value || error.cause() == Cause::simulated;
    const std::size_t left = scan_stopped_there && error.cause() != Cause::valence
                                 ? shown.column(where.column)
                                 : shown.scanned(statement, where.column);
    Text carets(margin.size() + shown.column(where.function_column.value_or(where.column)) + 1, U' ');
    carets[margin.size() + left] = carets.back() = U'^';
    return {message(error), margin + shown.text, carets};
}

}  // namespace interp::extended
