// Reads the files of help text, and ranks their topics against a query.
#include "interp/help/topics.hpp"

#include <algorithm>
#include <functional>
#include <optional>
#include <stdexcept>
#include <utility>

#include "terminal/characters/text_file.hpp"

namespace interp::help {
namespace {

using characters::capitals;

/// The items of a list are two blanks apart, since a name may be a comma, and a word a phrase.
std::vector<Text> items_of(TextView list) {
    std::vector<Text> items;
    for (list = characters::trim(list); !list.empty(); list = characters::trim_left(list))
        list.remove_prefix(items.emplace_back(list.substr(0, list.find(U"  "))).size());
    return items;
}

/// False if the line is not one of the fields that stand before the body.
bool read_field(Topic& topic, TextView line) {
    const TextView key = line.substr(0, line.find(U": "));
    const std::vector<Text> items = items_of(line.substr(std::min(key.size() + 1, line.size())));
    if (items.empty()) return false;
    if (key == U"title")
        topic.title = items.front();
    else if (key == U"in")
        topic.dialects = items;
    else if (key == U"also")
        topic.names.insert(topic.names.end(), items.begin(), items.end());
    else if (key == U"words")
        topic.words.insert(topic.words.end(), items.begin(), items.end());
    else if (key == U"see")
        topic.see = items;
    else
        return false;
    return true;
}

Passage passage_of(TextView line) {
    using enum Passage::Kind;
    const TextView rest = line.substr(std::min<std::size_t>(2, line.size()));
    const auto marked = [line](char32_t mark) {
        return line[0] == mark && (line.size() == 1 || line[1] == U' ');
    };
    if (marked(U'|')) return {printed, Text(rest)};
    if (marked(U'~')) return {varying, Text(rest)};
    if (marked(U'-')) return {list_item, Text(rest)};
    if (!marked(U'>')) return {paragraph, Text(characters::trim(line))};
    const std::size_t caret = rest.find(U'‸');
    if (caret == TextView::npos) return {typed, Text(rest), U"      "};
    return {typed, Text(rest.substr(caret + 1)), Text(rest.substr(0, caret))};
}

void read_file(std::string_view bytes, std::vector<Topic>& topics) {
    const std::vector<Text> lines = characters::lines_of(characters::from_utf8(bytes).value_or(Text()));
    if (lines.size() < 3 || !lines[0].starts_with(U"# ") ||
        !lines[lines[1].empty() ? 2 : 1].starts_with(U"== "))
        throw std::invalid_argument("a file of help text must begin with its title and a topic");
    bool in_paragraph = false;
    for (const Text& line : std::span(lines).subspan(1)) {
        const bool continues = std::exchange(in_paragraph, false);
        if (line.starts_with(U"== ")) topics.push_back({lines[0].substr(2), {line.substr(3)}});
        if (line.empty() || line.starts_with(U"== ")) continue;
        Topic& topic = topics.back();
        if (topic.body.empty() && read_field(topic, line)) continue;
        Passage passage = passage_of(line);
        in_paragraph = passage.is_prose();
        if (continues && passage.kind == Passage::Kind::paragraph)
            topic.body.back().text += U' ' + passage.text;
        else
            topic.body.push_back(std::move(passage));
    }
}

/// The place in a list of the item that is `wanted`, which is in capitals.
std::optional<std::size_t> place_among(const std::vector<Text>& items, TextView wanted) {
    const auto found =
        std::ranges::find_if(items, [wanted](TextView item) { return capitals(item) == wanted; });
    return found == items.end() ? std::nullopt : std::optional<std::size_t>(found - items.begin());
}

bool has_word(TextView prose, const Text& word) {
    Text letters = U' ' + capitals(prose) + U' ';
    std::ranges::replace_if(letters, std::not_fn(characters::is_capital), U' ');
    return letters.find(U' ' + word + U' ') != Text::npos;
}

/// How far a query is from a topic: by its name is nearest, and by a chance word of its prose is farthest.
constexpr std::size_t by_word = 10, by_title = 100, by_chance = 200, unrelated = 1000;

std::size_t distance(const Topic& topic, const Text& query) {
    if (const auto place = place_among(topic.names, query)) return *place == 0 ? 0 : 1;
    if (place_among(topic.names, U')' + query)) return 2;
    if (const auto place = place_among(topic.words, query)) return by_word + *place;
    if (place_among(topic.names, U'⎕' + query)) return by_title - 1;
    if (has_word(topic.title, query)) return by_title;
    if (query.size() < 3) return unrelated;
    if (std::ranges::any_of(topic.words, [&](TextView phrase) { return has_word(phrase, query); }))
        return by_title + 1;
    return has_word(topic.summary(), query) ? by_chance : unrelated;
}

/// As `distance`, but it also tries the word without an English ending.
std::size_t distance_of_stem(const Topic& topic, const Text& word) {
    std::size_t nearest = distance(topic, word);
    for (const TextView ending : {U"S", U"ES", U"ED", U"D", U"ING"}) {
        if (word.size() < ending.size() + 3 || !word.ends_with(ending)) continue;
        const Text stem = word.substr(0, word.size() - ending.size());
        nearest =
            std::min({nearest, distance(topic, stem) + by_word, distance(topic, stem + U'E') + by_word});
    }
    return std::min(nearest, word.size() < 3 ? unrelated : distance(topic, word + U'S') + by_word);
}

/// A question such as "how do I sort a list" is as near as its nearest word, and a little less near than the
/// whole phrase would be.
std::size_t distance_of_phrase(const Topic& topic, const Text& query) {
    const std::vector<Text> idle = characters::words(U"A AN DO HOW I IN IS ME MY OF THE TO WHAT CAN");
    std::size_t nearest = distance_of_stem(topic, query);
    const std::vector<Text> words = characters::words(query);
    for (std::size_t i = 0, used = 0; words.size() > 1 && i < words.size(); ++i)
        if (!place_among(idle, words[i]))
            nearest =
                std::min(nearest, distance_of_stem(topic, words[i]) + by_title / 2 + 2 * by_word * used++);
    return nearest;
}

}  // namespace

bool Topic::is_in(std::string_view dialect) const {
    return dialects.empty() || place_among(dialects, characters::from_ascii(dialect)).has_value();
}

Topics::Topics(std::span<const std::string_view> files) {
    for (const std::string_view file : files) read_file(file, topics_);
    for (const Topic& topic : topics_)
        if (topic.title.empty() || topic.body.empty() || topic.body.front().kind != Passage::Kind::paragraph)
            throw std::invalid_argument(characters::to_utf8(topic.name()) + " needs a title and a paragraph");
}

const Topic* Topics::named(TextView name, std::string_view dialect) const {
    const Text wanted = capitals(name);
    const auto found = std::ranges::find_if(topics_, [&](const Topic& topic) {
        return topic.is_in(dialect) && place_among(topic.names, wanted);
    });
    return found == topics_.end() ? nullptr : &*found;
}

const Topic* Topics::with_word(TextView word, std::string_view dialect) const {
    const std::vector<const Topic*> found = search(word, dialect);
    return !found.empty() && place_among(found.front()->words, capitals(word)) ? found.front() : nullptr;
}

const Topic* Topics::for_message(TextView message, std::string_view dialect) const {
    const Topic* best = nullptr;
    // Anything shorter is a symbol or a number.
    std::size_t longest = 3;
    for (const Topic& topic : topics_)
        for (const Text& name : topic.names)
            if (name.size() > longest && message.find(name) != TextView::npos && topic.is_in(dialect)) {
                longest = name.size();
                best = &topic;
            }
    return best;
}

std::vector<const Topic*> Topics::search(TextView query, std::string_view dialect) const {
    constexpr std::size_t longest_query = 60;
    Text wanted = capitals(characters::trim(query).substr(0, longest_query));
    // An error may be given with its number, and a system name as it is spoken.
    if (wanted.size() > 4 && wanted.substr(2).starts_with(U": ")) wanted.erase(0, 4);
    if (wanted.starts_with(U"QUAD ") && named(U'⎕' + wanted.substr(5), dialect) != nullptr)
        wanted.replace(0, 5, U"⎕");
    std::vector<std::pair<std::size_t, const Topic*>> ranked;
    for (const Topic& topic : topics_)
        if (const std::size_t far = topic.is_in(dialect) ? distance_of_phrase(topic, wanted) : unrelated;
            far < unrelated)
            ranked.emplace_back(far, &topic);
    // For a piece of APL, such as +/⍳5, there is the help on each of its symbols.
    const bool is_apl = ranked.empty() && !wanted.starts_with(U')') && !wanted.starts_with(U'⎕');
    for (std::size_t at = 0; is_apl && at < wanted.size(); ++at) {
        const bool symbol = !characters::is_capital(wanted[at]) && wanted.find(wanted[at]) == at;
        if (const Topic* topic = symbol ? named(wanted.substr(at, 1), dialect) : nullptr)
            ranked.emplace_back(at, topic);
    }
    std::ranges::sort(ranked);
    std::vector<const Topic*> found;
    for (const auto& [far, topic] : ranked)
        if (far < std::max(ranked.front().first, by_word) + by_word) found.push_back(topic);
    return found;
}

}  // namespace interp::help
