// Chooses what )HELP and )WHY print.
#include "interp/help/answers.hpp"

namespace interp::help {
namespace {

void list_topics(Writer& writer, const Topics& topics, const Dialect& dialect) {
    Text part;
    Text names;
    const auto flush = [&] {
        if (!names.empty()) writer.prose(part + U':' + std::exchange(names, {}).substr(1), 2);
    };
    for (const Topic& topic : topics.all()) {
        if (!topic.is_in(dialect.name())) continue;
        if (topic.part != part) flush();
        part = topic.part;
        names += U"  " + code(characters::capitals(topic.name()));
    }
    flush();
}

/// The dialects, other than this one, that have a topic of this name.
Text dialects_with(const Topics& topics, TextView name) {
    Text cards;
    for (const Topic& topic : topics.all())
        if (std::ranges::count(topic.names, characters::capitals(name)) > 0)
            for (const Text& dialect : topic.dialects)
                cards += (cards.empty() ? U"" : U" or ") + code(U"APL,LANG=" + dialect);
    return cards;
}

void print_why(Writer& writer, const Why& why) {
    for (const Text& paragraph : why.paragraphs) writer.prose(paragraph);
    if (!why.topic.empty())
        writer.prose(U"For more, type " + code(U")HELP " + characters::capitals(why.topic)));
}

}  // namespace

void answer_help(Writer& writer, const Topics& topics, const Dialect& dialect, TextView query) {
    constexpr std::size_t most_others = 5;
    if (characters::capitals(query) == U"TOPICS") return list_topics(writer, topics, dialect);
    const bool by_name = topics.named(query, dialect.name()) != nullptr;
    if (const Text cards = by_name ? Text() : dialects_with(topics, query);
        !cards.empty() && !characters::is_capital(characters::capital(query.front())))
        return writer.prose(code(query) + U" is not in this dialect. It is in " + cards +
                            U". See `)HELP DIALECTS`.");
    std::vector<const Topic*> found = topics.search(query, dialect.name());
    if (found.empty())
        return writer.prose(U"There is no help on " + code(query) +
                            U". Try another word, or `)HELP TOPICS` for a list.");
    const Topic& best = *found.front();
    writer.topic(best);
    std::erase_if(found, [&best](const Topic* other) {
        return other == &best || std::ranges::count(best.see, other->name()) > 0;
    });
    if (by_name || found.empty()) return;
    writer.prose(U"Or you may mean:");
    writer.index(std::span(found).first(std::min(found.size(), most_others)));
}

void answer_why(Writer& writer, const Topics& topics, Workspace& workspace, const Reporter& reporter) {
    const Why latest = why_of_last_line(workspace, topics, reporter);
    if (latest.message.empty() && !latest.paragraphs.empty())
        writer.prose(U"The last line did not fail, but:");
    if (!latest.paragraphs.empty()) return print_why(writer, latest);
    const std::optional<Failure>& earlier = reporter.last_failure();
    if (!earlier)
        return writer.prose(
            U"Nothing has failed yet. To see how a statement gets its result, put `)EXPLAIN` before it.");
    writer.prose(U"The last line to fail was " + code(characters::trim(earlier->typed)));
    print_why(writer, why_of_failure(workspace, topics, *earlier));
}

}  // namespace interp::help
