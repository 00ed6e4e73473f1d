// Enters the lines of a whole function in a draft, and says which of them the draft refuses.
#include "interp/runtime/editor/whole_text.hpp"

#include "interp/runtime/editor/draft.hpp"
#include "interp/workspace/editing_rules.hpp"
#include "terminal/characters/look_alikes.hpp"

namespace interp {
namespace {

using characters::trim;

constexpr std::size_t most_lines = FunctionText::most_lines;
/// The longest that a terminal takes.
constexpr std::size_t longest_line = 4096;

/// A line of the function, and which of the given lines it came from.
struct GivenLine {
    Text text;
    std::size_t place;
};

/// The dels and line numbers of a listing that has been pasted are left out. A blank line within the function
/// is kept, since branches count it.
std::vector<GivenLine> lines_as_typed(const Dialect& dialect, const std::vector<Text>& given,
                                      const std::vector<Text>& original) {
    std::vector<GivenLine> lines;
    for (std::size_t place = 0; place < given.size(); ++place) {
        // ⎕FX can make lines that could not be typed, and ∇ too leaves alone what is not changed.
        if (!given[place].empty() && std::ranges::find(original, given[place]) != original.end()) {
            lines.push_back({given[place], place});
            continue;
        }
        const Text typed =
            dialect.character_set().typed(characters::fold_statement(given[place], dialect.character_set()));
        for (const Text& request : dialect.editing().requests_in(typed)) {
            TextView line = trim(request);
            if (lines.empty() && line.starts_with(U'∇')) line.remove_prefix(1);
            if (line.ends_with(U'∇') && dialect.editing().final_del_closes(line)) line.remove_suffix(1);
            if (const std::size_t end = line.find(U']');
                line.starts_with(U'[') && end != TextView::npos && LineNumber::parse(line.substr(1, end - 1)))
                line.remove_prefix(end + 1);
            if (!trim(line).empty() || (trim(typed).empty() && !lines.empty()))
                lines.push_back({Text(trim(line)), place});
        }
    }
    while (!lines.empty() && lines.back().text.empty()) lines.pop_back();
    return lines;
}

FunctionText refusal(Text remark, std::size_t place = 0) {
    return {.remark = std::move(remark), .refused = true, .faulty_line = place};
}

Text fault_of_header(Workspace& workspace, TextView text) {
    const std::optional<Header> header = Header::parse(text, workspace.dialect().spelling());
    if (header && workspace.name_class(header->name, Environment::global) != NameClass::available)
        return U"DEFN ERROR: the name `" + header->name + U"` is in use.";
    return U"DEFN ERROR: the first line must be a header, such as `Z←DOUBLE N`, with no name repeated.";
}

}  // namespace

FunctionText text_of_function(Workspace& workspace, TextView name) {
    const Binding* named = workspace.find(name, Environment::global);
    if (workspace.sealed() || named == nullptr || !named->is_function() || named->function->locked() ||
        named->function->is_stand_in() || named->function->header().name != name)
        return refusal(U"That function cannot be shown.");
    return {Text(name), named->function->text()};
}

FunctionText fix_function(Workspace& workspace, const FunctionText& edited, const DateTime& now) {
    const FunctionText original = text_of_function(workspace, edited.name);
    const std::vector<GivenLine> lines = lines_as_typed(workspace.dialect(), edited.lines, original.lines);
    if (workspace.sealed()) return refusal(U"PROTECTED WORKSPACE");
    if (lines.empty()) return refusal(fault_of_header(workspace, {}));
    if (lines.size() > most_lines)
        return refusal(U"The function has too many lines.", lines[most_lines].place);
    const bool exists = !original.refused;
    std::size_t at = 0;
    try {
        Draft draft(workspace, exists ? edited.name : lines[0].text);
        // A header that is only the name of some other function would have opened that.
        require(exists || draft.original_name().empty(), Fault::defn);
        draft.restore({});
        for (; at < lines.size(); ++at) {
            require(lines[at].text.size() <= longest_line, Fault::limit);
            draft.set(LineNumber(at), lines[at].text);
        }
        const std::optional<LineNumber> faulty = draft.faulty_line();
        for (at = 0; at < lines.size(); ++at)
            if (faulty == LineNumber(at))
                return refusal(U"DEFN ERROR: this line's label is a name that the function already has.",
                               lines[at].place);
        at = 0;
        const bool damage = draft.establish(false, now);
        FunctionText fixed{
            Header::parse(lines[0].text, workspace.dialect().spelling()).value_or(Header()).name};
        if (damage)
            fixed.remark =
                workspace.dialect().message(Error(Fault::si_damage)) + U": its halted call cannot go on.";
        return fixed;
    } catch (const Error& error) {
        if (error.fault() != Fault::defn) return refusal(workspace.dialect().message(error), lines[at].place);
        return refusal(at == 0 ? fault_of_header(workspace, lines[0].text)
                               : U"DEFN ERROR: this line has a character that may stand only in quotes.",
                       lines[at].place);
    }
}

}  // namespace interp
