// The translation and routing of APL's input and output, and the help that )KEYS prints.
#include "nos/apl/console.hpp"

#include "terminal/characters/overstrikes.hpp"
#include "terminal/screen/keyboard.hpp"

namespace nos {

using terminal::LineCode;
using terminal::TerminalType;
namespace coded = permfiles::coded;

void AplConsole::open_files() {
    LocalFiles& files = job_.files();
    if (!options_.input.empty() && files.find(options_.input) == nullptr) {
        const permfiles::FileName name{.name = options_.input};
        job_.local_space().require_prus(job_.catalog().describe(name).length());
        files.put(options_.input, job_.catalog().get(name, permfiles::Access::either).contents);
    }
    // An input file that is at its end is rewound. SAVE and TEXT leave a file so, but APL itself does not,
    // and the same lines may be wanted again.
    if (!options_.input.empty()) {
        permfiles::LocalFile& file = files.get(options_.input);
        if (file.position >= file.read(coded::length)) file.position = 0;
    }
    if (!options_.output.empty()) files.get_or_create(options_.output);
}

TerminalType AplConsole::type() const {
    const bool assumed = options_.terminal_type == TerminalType::ascapl;
    return assumed ? job_.terminal().own_type().value_or(options_.terminal_type) : options_.terminal_type;
}

/// The type by which characters are spelt. A coded file has only 64 characters, and some terminals lack the
/// APL ones whatever TT= says. Both get `$` mnemonics, rather than lose characters.
TerminalType AplConsole::translation(bool of_file) const {
    if (of_file || job_.origin() == Origin::batch)
        return type() == TerminalType::cdc713 ? TerminalType::cdc713 : TerminalType::batch;
    const LineCode code = job_.terminal().code();
    const bool has_apl = code == LineCode::utf8 || terminal::prints_apl(code);
    return has_apl || terminal::uses_mnemonics(type()) ? type() : TerminalType::cdc713;
}

bool AplConsole::interactive() const {
    return job_.terminal().interactive() && options_.input.empty() && at_terminal() &&
           !options_.prohibit_prompts;
}

bool AplConsole::has_modern_keyboard() const {
    return interactive() && job_.terminal().code() == LineCode::utf8 && !terminal::uses_mnemonics(type());
}

bool AplConsole::shows_unicode() const {
    return !terminal::uses_mnemonics(output_type()) && job_.terminal().code() == LineCode::utf8;
}

Text AplConsole::spelt(TextView text) const {
    return terminal::spell(output_type(), character_set().printable(text, shows_unicode()));
}

void AplConsole::write(TextView text) { send(spelt(text)); }

void AplConsole::send(TextView text) {
    Text out;
    for (const char32_t c : text) {
        // Appendix D: the first column is for the printer's carriage control.
        if (!line_open_ && options_.blank_first_column)
            out += std::exchange(page_wanted_, false) ? U'1' : U' ';
        out += c;
        line_open_ = c != U'\n';
    }
    if (at_terminal())
        job_.terminal().write(out);
    else if (!options_.discard_output)
        write_to_file(out);
}

void AplConsole::write_to_file(TextView text) {
    for (const char32_t c : text) {
        if (c != U'\n') {
            file_line_ += c;
            continue;
        }
        job_.files().get(options_.output).write_lines({coded::from_terminal(std::exchange(file_line_, {}))});
    }
}

// The editor's prompt ended with a bell. That told a typist to go ahead, but would only annoy at a screen.
void AplConsole::prompt(TextView text) {
    if (options_.prohibit_prompts) return;
    Text shown(text);
    if (!interactive() || job_.terminal().code() == LineCode::utf8) std::erase(shown, U'\a');
    write(shown);
}

bool AplConsole::offer(TextView text, std::size_t cursor) {
    if (!has_modern_keyboard() || !job_.terminal().edits_in_place()) return false;
    request_ = {.text = Text(text), .cursor = cursor};
    return true;
}

Input AplConsole::read_from_file() {
    job_.poll();
    permfiles::LocalFile& file = job_.files().get(options_.input);
    const coded::Item item =
        file.read([&](const permfiles::Records& records) { return coded::read(records, file.position); });
    if (item.mark != coded::Mark::end_of_information) ++file.position;
    return item.mark == coded::Mark::none ? Input{.text = coded::to_apl(item)} : Input{Input::Kind::end};
}

Input AplConsole::take_line(bool from_file) {
    const Seconds unlocked = job_.site().clock().elapsed();
    request_.question = terminal::Request::Question::apl;
    if (has_modern_keyboard()) request_.complete = completer_;
    request_.small_letters = character_set().has_small_letters() && !terminal::uses_mnemonics(type());
    Input input = from_file ? read_from_file() : job_.terminal().read(std::exchange(request_, {}));
    if (!from_file) keying_ += job_.site().clock().elapsed() - unlocked;
    input.text = terminal::unspell(translation(from_file), input.text, character_set());

    // At a terminal the user's own RETURN has ended the line.
    if (!from_file && at_terminal() && job_.terminal().interactive()) line_open_ = false;
    if (options_.echo && input.kind == Input::Kind::line)
        write((line_open_ ? U"" : U"      ") + input.text + U'\n');
    else if (line_open_)
        send(U"\n");
    return input;
}

void AplConsole::show_keyboard() {
    if (shows_unicode()) {
        for (const Text& line : terminal::keyboard_chart()) send(line + U'\n');
    } else if (terminal::uses_mnemonics(output_type())) {
        write(
            U"TYPE $ AND TWO LETTERS FOR A SYMBOL, AS IN TABLE C-2 OF THE MANUAL:\n"
            U"← SPECIFY  → BRANCH  × TIMES  ÷ DIVIDE  ¯ NEGATIVE  ⍳ IOTA\n⍴ RHO  ∇ DEL  ⎕ QUAD  ⍞ QUOTE QUAD  ␛ ESCAPE\n");
    } else {
        write(
            U"STRIKE ONE SYMBOL, BACKSPACE AND STRIKE ANOTHER TO MAKE A THIRD:\n○| ⌽  ○\\ ⍉  ○* ⍟  ∆| ⍋  ⎕' ⍞  ⎕÷ ⌹  ∩∘ ⍝  OUT ␛\n");
    }
    if (!character_set().added_symbols().empty()) write(added_keys() + U'\n');
}

Text AplConsole::keys_for(char32_t symbol) const {
    const auto keys = terminal::symbol_keys();
    const auto key = std::ranges::find(keys, symbol, &terminal::SymbolKey::symbol);
    if (symbol < 0x80 || key == keys.end()) return {};
    if (shows_unicode())
        return Text(U"TO TYPE ") + symbol + U", PRESS ` AND THEN " + static_cast<char32_t>(key->key);
    if (terminal::uses_mnemonics(output_type())) return Text(U"TYPE IT AS IT IS PRINTED: ") + symbol;
    const TextView strokes = characters::strokes_of(symbol);
    if (strokes.size() != 2) return {};
    return Text(U"TO TYPE ") + symbol + U", STRIKE " + strokes[0] + U", BACKSPACE AND STRIKE " + strokes[1];
}

/// A line that tells how to type the dialect's own symbols. On a terminal that uses mnemonics, each symbol
/// prints as the mnemonic that types it.
Text AplConsole::added_keys() const {
    const TextView symbols = character_set().added_symbols();
    const auto key_for = [](char32_t symbol) {
        return *std::ranges::find(terminal::symbol_keys(), symbol, &terminal::SymbolKey::symbol);
    };
    Text line;
    if (shows_unicode()) {
        for (const char32_t c : symbols)
            line += Text{U' ', U' ', static_cast<char32_t>(key_for(c).key), U' ', c};
        return U"FOR THIS DIALECT:" + line;
    }
    if (terminal::uses_mnemonics(output_type())) {
        for (const char32_t c : symbols) {
            const std::string_view name = key_for(c).name;
            line += Text{c, U' '} +
                    characters::from_ascii(characters::capitals(name.substr(0, name.find(',')))) + U"  ";
        }
        return line + U"a SMALL A";
    }
    // The braces are in table C-2, but CDC's APL has no use for them.
    for (const char32_t c : Text(symbols) + U"{}")
        line += Text(characters::strokes_of(c)) + Text{U' ', c, U' ', U' '};
    return line + U"A_ SMALL A";
}

// Section 8, "Print lines".
bool AplConsole::eject_page() {
    if (at_terminal() && job_.origin() != Origin::batch) return false;
    page_wanted_ = true;
    return true;
}

bool AplConsole::pause() {
    write(U"?");
    return take_line(false).kind != Input::Kind::interrupt;
}

}  // namespace nos
