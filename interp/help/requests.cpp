// The diagnosis of )SAVE and the other commands, and of a refused ∇.
#include "interp/help/requests.hpp"

#include "interp/help/writer.hpp"
#include "interp/workspace/editing_rules.hpp"

namespace interp::help {
namespace {

using characters::capitals;
using characters::trim;

constexpr std::size_t longest_file_name = 7;

/// A command such as )LOAD *APL1 LEARN, taken apart.
struct TypedCommand {
    explicit TypedCommand(TextView line) {
        const std::vector<Text> all = characters::words(capitals(without_comment(line).substr(1)));
        name = U')' + (all.empty() ? Text() : all.front());
        for (std::size_t i = 1; i < all.size(); ++i) {
            if (all[i].starts_with(U'*') || (all[i] == U"1" && i + 1 < all.size()))
                library = all[i];
            else if (file.empty())
                file = all[i].substr(0, all[i].find_first_of(U":/"));
            else
                has_more |= !all[i].starts_with(U'/') && all[i - 1].find(U'/') == Text::npos;
        }
    }

    [[nodiscard]] bool is_one_of(TextView names) const {
        return std::ranges::count(characters::words(names), name) > 0;
    }

    Text name;
    Text library;
    Text file;
    bool has_more = false;
};

Text bad_file_name(const TypedCommand& command) {
    const Text& file = command.file;
    if (file.empty())
        return command.name == U")SAVE"
                   ? U"This workspace has no name yet. Give it one, as in `)SAVE MYWORK`."
                   : code(command.name) + U" needs the name of a workspace. `)LIB` lists yours.";
    Text legal = file;
    std::erase_if(legal, [](char32_t c) { return !characters::is_capital(c) && !characters::is_digit(c); });
    if (legal == file && file.size() <= longest_file_name)
        return command.has_more && command.is_one_of(U")SAVE )LOAD )DROP")
                   ? U"The name of a workspace is one word, with no blanks."
                   : Text();
    // A number at the end is what tells HOMEWORK1 from HOMEWORK2.
    const std::size_t digits =
        std::min(legal.size() - (legal.find_last_not_of(U"0123456789") + 1), longest_file_name - 1);
    if (legal.size() > longest_file_name)
        legal.erase(longest_file_name - digits, legal.size() - longest_file_name);
    return U"Under NOS the name of a workspace is at most 7 letters and digits. " + code(file) +
           (file.size() > longest_file_name ? U" has " + number(std::ssize(file)) + U" characters"
                                            : U" has something else") +
           U". Try " + code(command.name + U' ' + (legal.empty() ? U"MYWORK" : legal)) + U'.';
}

Text refused_file(const TypedCommand& command, const Error& error, TextView message) {
    const Text& file = command.file;
    if (const std::size_t card = message.find(U"APL,LANG="); card != TextView::npos)
        return code(file) + U" was saved in another dialect. Save your work, type `)SYSTEM` and then " +
               code(message.substr(card)) +
               U", and load it there. Its variables can be had here with `)COPY`.";
    // The message has its own topic, and the workspace does have a name.
    if (message.ends_with(U"IS A TRANSFER FILE")) return {};
    if (Text bad = bad_file_name(command); !bad.empty()) return bad;
    // Only the extended dialects, which have a )WSID command, say what this workspace is.
    const bool by_command = message.find(U"THIS WS IS") != TextView::npos;
    if (command.name == U")SAVE" && (by_command || error.cause() == Cause::already_there))
        return U"There is already a file named " + code(file) +
               U". Choose another name, or to replace that workspace with this one, type " +
               code(by_command ? U")WSID " + file : U"⎕WSID←'" + file + U'\'') + U" and then just `)SAVE`. " +
               code(U")DROP " + file) + U" removes the old one.";

    if (error.cause() != Cause::not_found) return {};
    if (!command.library.empty())
        return U"That library has no " + code(file) + U" that you may use. " +
               code(U")LIB " + command.library) + U" lists what it has.";
    Text none = U"You have no file named " + code(file) + U". `)LIB` lists yours.";
    if (!command.is_one_of(U")LOAD )COPY )PCOPY )UCOPY")) return none;
    return none + U" A public workspace needs its library too, as in " + code(U")LOAD *APL1 " + file) + U'.';
}

Diagnosis unknown_command(const TypedCommand& command, const Dialect& dialect, const Topics& topics) {
    if (std::ranges::count(dialect.vocabulary(), command.name) > 0)
        return {code(command.name) + U" cannot take what follows it on that line.", command.name};
    const Text none = U"There is no command " + code(command.name) + U" in this dialect.";
    if (command.is_one_of(U")EDIT )ED"))
        return {none + U" To edit a function, type `∇` and its name, as in " +
                    code(U'∇' + (command.file.empty() ? U"F" : command.file)) + U'.',
                U"editor"};
    const std::vector<const Topic*> found = topics.search(command.name.substr(1), dialect.name());
    if (found.empty()) return {none, U"start"};
    const Topic& meant = *found.front();
    return {none + U" This may be what you want: " + meant.summary(), meant.name()};
}

Diagnosis refused_definition(Workspace& workspace, TextView request) {
    const TextView text = trim(request.substr(0, request.find(U'[')).substr(1));
    const std::optional<Header> header = Header::parse(text, workspace.dialect().spelling());
    if (!header && text.empty())
        return {U"No definition is open. To begin one, type `∇` and a header, as in `∇Z←DOUBLE N`.",
                U"functions"};
    if (!header)
        return {
            (text.find(U'=') != TextView::npos ? U"A header has `←`, not `=`. " : U"") +
                Text(
                    U"A header shows how the function is used, with only names: `∇Z←DOUBLE N`, or `∇Z←A PLUS B`. No name may be repeated."),
            U"functions"};
    const Text& name = header->name;
    const Binding* existing = workspace.find(name, Environment::global);
    if (existing == nullptr || !existing->in_use()) return {};
    if (!existing->is_function() || existing->function->is_stand_in())
        return {code(name) + U" already has a value. Choose another name, or type " +
                    code(U")ERASE " + name) + U" first.",
                U"functions"};
    if (existing->function->locked())
        return {code(name) + U" is locked, so it cannot be shown or changed.", U"⍫"};
    if (text == name) return {};
    return {code(name) + U" exists already, so its header is not typed again. To change it, type just " +
                code(U'∇' + name) + U", or " + code(U'∇' + name + U"[⎕]") +
                U" to list it first. To begin afresh, type " + code(U")ERASE " + name) + U'.',
            U"editor"};
}

Diagnosis refused_request(const Workspace& workspace, const Failure& failure) {
    const TextView shown = failure.where ? TextView(failure.where->statement) : TextView();
    const std::size_t bracket = shown.starts_with(U'[') ? shown.find(U']') : TextView::npos;
    const TextView label = bracket == TextView::npos
                               ? TextView()
                               : label_of(trim(shown.substr(bracket + 1)), workspace.dialect().spelling());
    // When it cannot close, the editor lists the line that is at fault.
    if (!label.empty() && is_del(trim(failure.typed).back()))
        return {U"The editor cannot close, because the label " + code(label) +
                    U" is already a label, or a name in the header. Retype that line with another.",
                U"labels"};
    if (shown.starts_with(U"[0]"))
        return {
            U"Line 0 is the header. It must be like `Z←A PLUS B`, with no name repeated, and the function's name must be free.",
            U"headers"};
    if (shown.starts_with(U'['))
        return {
            U"The editor could not use what is in the brackets. `[2]` goes to line 2, `[⎕]` lists the function, and `[∆2]` deletes line 2. A line that is to be shown must exist.",
            U"editor"};
    if (shown.find(U'"') != TextView::npos) return {U"Text goes in single quotes, as in `'HELLO'`.", U"text"};
    return {U"The editor could not use that line, and is still open. Type it again, or `∇` to close.",
            U"editor"};
}

}  // namespace

Diagnosis diagnose_request(Workspace& workspace, const Topics& topics, const Failure& failure) {
    const TextView line = trim(failure.typed);
    const Error& error = failure.error;
    if (line.empty()) return {};
    if (failure.in_definition)
        return error.fault() == Fault::defn ? refused_request(workspace, failure) : Diagnosis();
    if (is_del(line.front()))
        return error.fault() == Fault::defn ? refused_definition(workspace, line) : Diagnosis();
    if (line.front() != U')' || failure.where) return {};
    const TypedCommand command(line);
    const bool known = std::ranges::count(workspace.dialect().vocabulary(), command.name) > 0;
    if (known && command.is_one_of(U")SAVE )LOAD )COPY )PCOPY )UCOPY )DROP )IN )PIN )OUT )WSID"))
        if (Text text = refused_file(command, error, workspace.dialect().message(error)); !text.empty())
            return {std::move(text), command.name};
    if (error.fault() == Fault::incorrect_command || error.fault() == Fault::domain)
        return unknown_command(command, workspace.dialect(), topics);
    return {};
}

}  // namespace interp::help
