// Reads and writes the messages of the page's guide and edit box.
#include "nos/host/net/web_guide.hpp"

#include <nlohmann/json.hpp>
#include <sstream>

#include "interp/dialects/registry.hpp"
#include "nos/apl/help_text.hpp"
#include "nos/host/teacher/json_text.hpp"
#include "terminal/characters/text_file.hpp"

namespace nos {
namespace {

using characters::to_utf8;
using nlohmann::json;

/// The name of an enumerator, from a list in the same order.
template <class Enum>
const char* name_among(std::initializer_list<const char*> names, Enum value) {
    return names.begin()[static_cast<std::size_t>(value)];
}

json strings(const std::vector<Text>& texts) {
    json list = json::array();
    for (const Text& text : texts) list.push_back(to_utf8(text));
    return list;
}

json described(const interp::Outlook& apl) {
    json names = json::array();
    for (const auto& [name, detail, function, editable] : apl.names)
        names.push_back({{"name", to_utf8(name)},
                         {"detail", to_utf8(detail)},
                         {"isFunction", function},
                         {"editable", editable}});
    json steps = json::array();
    for (const auto& [first, end, shape, value] : apl.explanation.steps)
        steps.push_back(
            {{"first", first}, {"end", end}, {"shape", to_utf8(shape)}, {"value", strings(value)}});
    return {
        {"mode", name_among({"statement", "definition", "revision", "quad", "quote-quad", "page"}, apl.mode)},
        {"dialect", apl.dialect},
        {"workspace", to_utf8(apl.workspace)},
        {"unsaved", apl.unsaved},
        {"header", to_utf8(apl.header)},
        {"suspended", to_utf8(apl.suspended)},
        {"names", names},
        {"why",
         {{"message", to_utf8(apl.why.message)},
          {"paragraphs", strings(apl.why.paragraphs)},
          {"topic", to_utf8(apl.why.topic)}}},
        {"explanation", {{"statement", to_utf8(apl.explanation.statement)}, {"steps", steps}}}};
}

json described(const interp::help::Topic& topic) {
    json body = json::array();
    for (const auto& [kind, text, prompt] : topic.body)
        body.push_back({{"kind", name_among({"paragraph", "item", "typed", "printed", "varying"}, kind)},
                        {"text", to_utf8(text)},
                        {"prompt", to_utf8(prompt)}});
    return {{"names", strings(topic.names)},       {"title", to_utf8(topic.title)},
            {"dialects", strings(topic.dialects)}, {"words", strings(topic.words)},
            {"see", strings(topic.see)},           {"body", body}};
}

}  // namespace

std::optional<Sideband::Call> call_in(std::string_view protocols) {
    if (protocols.find(guide_protocol) == std::string_view::npos) return std::nullopt;
    std::string offered(protocols);
    std::ranges::replace_if(offered, [](char c) { return c == ',' || c == '.'; }, ' ');
    std::istringstream words(offered);
    Sideband::Call call;
    for (std::string word; words >> word;) {
        call.visit |= word == "visit";
        if (word == "resume") words >> call.token >> call.received;
    }
    return call;
}

std::optional<Errand> errand_in(const std::string& request) {
    if (!request.starts_with("show ") && !request.starts_with("fix ")) return std::nullopt;
    // This is the network thread, so it must not take long.
    constexpr std::size_t most_bytes = 200000;
    if (request.size() > most_bytes ||
        std::cmp_greater(std::ranges::count(request, '\n'), interp::FunctionText::most_lines))
        return Errand{true, {.remark = U"The function is too long for the edit box.", .refused = true}};
    Text text = characters::from_utf8(request).value_or(U"show ");
    // No keyboard could have sent these.
    std::erase_if(
        text, [](char32_t c) { return (c < U' ' && c != U'\n' && c != U'\t') || (c >= 0x7F && c < 0xA0); });
    const std::vector<Text> lines = characters::lines_of(text);
    const TextView first = lines.front();
    return Errand{request.starts_with("fix "),
                  {Text(characters::trim(first.substr(std::min(first.find(U' '), first.size())))),
                   {lines.begin() + 1, lines.end()}}};
}

std::string as_json(const Situation& situation, const std::string& token) {
    json state{{"parting", name_among({"", "timed-out", "taken-over", "shutdown"}, situation.parting)},
               {"user", situation.user},
               {"terminal", situation.terminal},
               {"turn", situation.turn},
               {"token", token}};
    if (situation.question)
        state["question"] = name_among({"other", "family", "user-name", "password", "recover-or-command",
                                        "command", "recovered", "limit", "text", "apl"},
                                       *situation.question);
    if (situation.apl) state["apl"] = described(*situation.apl);
    return dumped({{"state", state}});
}

std::string as_json(const interp::FunctionText& answer) {
    if (answer.refused) return dumped({{"error", to_utf8(answer.remark)}, {"line", answer.faulty_line}});
    return dumped({{"name", to_utf8(answer.name)},
                   {"lines", strings(answer.lines)},
                   {"remark", to_utf8(answer.remark)}});
}

const std::string& help_as_json() {
    static const std::string text = [] {
        json all;
        for (const interp::help::Topic& topic : help_topics().all())
            all["topics"].push_back(described(topic));
        for (const interp::Dialect* dialect : interp::all_dialects())
            all["vocabulary"][std::string(dialect->name())] = strings(dialect->vocabulary());
        return dumped(all);
    }();
    return text;
}

}  // namespace nos
