// The habits of school arithmetic and of other languages, and what APL writes for each.
#include "interp/help/slips.hpp"

#include "interp/help/writer.hpp"

namespace interp::help {
namespace {

using characters::is_digit;
using characters::trim_left;
using characters::trim_right;

struct Habit {
    TextView written;
    TextView advice;
};

constexpr auto foreign_symbols = std::to_array<Habit>({
    {U"\"", U"Text goes in single quotes, as in `'HELLO'`. Double quotes mean nothing in APL."},
    {U"`",
     U"A backtick was left in the line. It types a symbol only with the key that follows it: see `)KEYS`."},
    {U":=", U"A name is given its value by `←`, not by `:=`."},
    {U"==", U"One `=` compares two values."},
    {U"<=", U"Less than or equal is one symbol, `≤`."},
    {U">=", U"Greater than or equal is one symbol, `≥`."},
    {U"!=", U"Not equal is one symbol, `≠`."},
    {U"<>", U"Not equal is one symbol, `≠`."},
    {U"#", U"A comment begins with `⍝`, not with `#`."},
    {U"%", U"There is no `%`. For a remainder, `3|10` gives 1. For a percentage, divide by 100."},
});

/// Words that people try when they are lost. Each has no value.
constexpr auto cries_for_help = std::to_array<Habit>({
    {U"HELP", U"For help, type `)HELP`, with the parenthesis."},
    {U"LEARN", U"To start the course, type `)LOAD *APL1 LEARN` in CDC's APL."},
    {U"QUIT EXIT BYE LOGOUT LOGOFF STOP END",
     U"To log off, type `)OFF`. Type `)SAVE MYWORK` first to keep your work."},
    {U"PRINT ECHO",
     U"There is no need of a word for printing: type a value, such as `'HELLO'`, and APL prints it."},
    {U"IF FOR WHILE", U"APL has no such word. See `)HELP IF` and `)HELP LOOP`."},
    {U"APL", U"You are in APL already. Try `2+2`, or `)HELP`."},
});

bool ends_a_value(TextView before, const Spelling& spelling) {
    before = trim_right(before);
    return !before.empty() &&
           (spelling.continues_name(before.back()) || before.back() == U')' || before.back() == U']');
}

/// Whether the statement is a name, `sign` and more, as in N=5.
bool begins_like_assignment(TextView masked, TextView sign, const Spelling& spelling) {
    const std::size_t length = name_length(masked, spelling);
    return length > 0 && trim_left(masked.substr(length)).starts_with(sign);
}

Text equals_for_arrow(TextView masked, const Spelling& spelling) {
    if (begins_like_assignment(masked, U"<-", spelling))
        return U"The arrow that gives a name its value is one symbol, `←`.";
    if (!begins_like_assignment(masked, U"=", spelling)) return {};
    const Text name(masked.substr(0, name_length(masked, spelling)));
    return U"`=` only compares. To give " + code(name) + U" a value, use `←`, as in " + code(name + U"←5") +
           U'.';
}

/// As in 3 -2 5, or -3+5. A minus with a blank on both sides or on neither is taken to be meant.
Text minus_for_negative(TextView masked) {
    for (std::size_t at = 1; at < masked.size(); ++at) {
        if (masked[at - 1] != U'-') continue;
        const TextView before = trim_right(masked.substr(0, at - 1));
        const bool in_list = !before.empty() && is_digit(before.back()) && before.size() + 1 < at;
        const bool leads = (before.empty() || before.back() == U'←') &&
                           trim_right(masked).find_first_not_of(U"0123456789.", at) != TextView::npos;
        if (is_digit(masked[at]) && (in_list || leads))
            return U"`-` is a function, which subtracts or negates all that is to its right. A negative number has "
                   U"the high minus `¯`, as in `3 ¯2 5`.";
    }
    return {};
}

/// The letter x for times: 2 X 3, 2X3, or AXB where A and B have values.
bool is_x_for_times(Workspace& workspace, TextView masked, std::size_t column) {
    const Spelling& spelling = workspace.dialect().spelling();
    const TextView name = masked.substr(column, name_length(masked.substr(column), spelling));
    const std::size_t x = name.find_first_of(U"Xx");
    if (x == TextView::npos) return false;
    const auto has_value = [&](TextView part) {
        return std::ranges::all_of(part, is_digit) ||
               workspace.name_class(part, Environment::current) == NameClass::variable;
    };
    const TextView after = trim_left(masked.substr(column + x + 1));
    return (x > 0 ? has_value(name.substr(0, x)) : ends_a_value(masked.substr(0, column), spelling)) &&
           has_value(name.substr(x + 1)) && !after.empty() &&
           (spelling.continues_name(after.front()) ||
            TextView(U"(¯.⍳").find(after.front()) != TextView::npos);
}

Text word_for_command(Workspace& workspace, TextView masked) {
    const TextView name = masked.substr(0, name_length(masked, workspace.dialect().spelling()));
    if (name.empty() || workspace.name_class(name, Environment::current) != NameClass::available ||
        trim_left(masked.substr(name.size())).find_first_of(U"←=") == 0)
        return {};
    const Text word = characters::capitals(name);
    for (const auto& [written, advice] : cries_for_help)
        if (std::ranges::count(characters::words(written), word) > 0) return Text(advice);
    if (std::ranges::count(workspace.dialect().vocabulary(), U')' + word) == 0) return {};
    return U"A command begins with a right parenthesis: " +
           code(U')' + word + Text(masked.substr(name.size()))) + U'.';
}

Text unmatched(TextView statement, TextView masked) {
    if (std::ranges::count(statement.substr(0, masked.size()), U'\'') % 2 != 0)
        return U"A quote is not closed. Within text, a quote is typed twice: `'DON''T'`.";
    for (const TextView pair : {U"()", U"[]"})
        if (const auto opened = std::ranges::count(masked, pair[0]),
            closed = std::ranges::count(masked, pair[1]);
            opened != closed)
            return U"The line has " + number(opened) + U' ' + code(pair.substr(0, 1)) + U" and " +
                   number(closed) + U' ' + code(pair.substr(1)) + U". They must match.";
    const std::size_t bracket = masked.find(U'[');
    if (bracket == 0 || (bracket != TextView::npos && trim_right(masked.substr(0, bracket)).ends_with(U'←')))
        return U"A list of numbers needs only blanks between them, as in `1 2 3`. Brackets choose from a list.";
    return {};
}

/// As in 6/2, or N←6 / 2.
bool is_lone_quotient(TextView masked) {
    const std::size_t slash = masked.find(U'/');
    const auto is_number = [](TextView text) {
        text = characters::trim(text);
        return !text.empty() && text.find_first_not_of(U"0123456789.") == TextView::npos;
    };
    const TextView before = masked.substr(0, slash);
    return slash != TextView::npos && is_number(before.substr(before.find(U'←') + 1)) &&
           is_number(masked.substr(slash + 1));
}

constexpr TextView slash_for_divide =
    U"To divide, use `÷`, as in `6÷2`. `/` selects from a list, or reduces one.";

}  // namespace

Text without_text(TextView statement) {
    Text masked(without_comment(statement));
    for (bool quoted = false; char32_t& c : masked) {
        quoted = quoted != (c == U'\'');
        if (quoted) c = U'\'';
    }
    return masked;
}

Text slip_in_failure(Workspace& workspace, TextView statement, std::size_t column, Fault fault) {
    const Text masked = without_text(statement);
    const Spelling& spelling = workspace.dialect().spelling();
    if (column >= masked.size()) return {};
    if (fault == Fault::length || fault == Fault::rank) return minus_for_negative(masked);
    if (fault == Fault::domain && is_lone_quotient(masked)) return Text(slash_for_divide);
    if (fault == Fault::domain && masked[column] == U'∧' &&
        ends_a_value(TextView(masked).substr(0, column), spelling))
        return U"`∧` is logical and. For a power, use `*`: `2*3` is 8.";
    if (fault != Fault::value && fault != Fault::syntax && fault != Fault::undefined_function &&
        (fault != Fault::domain || TextView(U"=≠<>!").find(masked[column]) == TextView::npos))
        return {};
    if (characters::trim(masked) == U"?") return U"For help, type `)HELP`.";
    if (Text advice = word_for_command(workspace, masked); !advice.empty()) return advice;
    for (const auto& [written, advice] : foreign_symbols)
        if (masked.find(written) != Text::npos) return Text(advice);
    // A dialect may point at the number before the letter.
    if (is_x_for_times(workspace, masked,
                       std::min(masked.find_first_not_of(U"0123456789. ", column), masked.size())))
        return U"To multiply, use `×`, not the letter x: `2×3`.";
    if (fault == Fault::value) return column == 0 ? equals_for_arrow(masked, spelling) : Text();
    return unmatched(statement, masked);
}

Text slip_in_success(const Workspace& workspace, TextView statement) {
    const Text masked = without_text(characters::trim(statement));
    const Spelling& spelling = workspace.dialect().spelling();
    if (masked.starts_with(U')')) return {};
    if (Text advice = equals_for_arrow(masked, spelling); !advice.empty()) return advice;
    if (Text advice = minus_for_negative(masked); !advice.empty()) return advice;
    if (masked.find(U"**") != Text::npos) return U"A power takes one `*`: `2*3` is 8.";
    const std::size_t star = masked.find(U'*');
    const TextView exponent = star == Text::npos ? TextView() : trim_left(TextView(masked).substr(star + 1));
    // Whoever takes a root knows what the star does.
    const bool root = exponent.starts_with(U'.') || exponent.starts_with(U"0.") || exponent.starts_with(U'÷');
    if (star != Text::npos && !root && ends_a_value(TextView(masked).substr(0, star), spelling) &&
        !masked.starts_with(U'∇'))
        return U"`*` raises to a power: `2*3` is 8. To multiply, use `×`: `2×3` is 6.";
    return is_lone_quotient(masked) ? Text(slash_for_divide) : Text();
}

}  // namespace interp::help
