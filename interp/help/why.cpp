// Puts a diagnosis together with the place of the error and the way on from it.
#include "interp/help/why.hpp"

#include "interp/help/requests.hpp"
#include "interp/help/slips.hpp"
#include "interp/help/writer.hpp"

namespace interp::help {
namespace {

/// How to go on, if the error has left a function suspended.
Text way_on(Workspace& workspace, const Failure& failure) {
    const std::span<const Frame> frames = workspace.state_indicator().frames();
    const auto latest = std::find_if(frames.rbegin(), frames.rend(), std::mem_fn(&Frame::suspended));
    if (latest == frames.rend() || !failure.where || latest->place() != failure.where->place) return {};
    const Frame& frame = *latest;

    const Text& name = frame.function->header().name;
    const Text line = number(static_cast<std::int64_t>(frame.line));
    const Text stopped = code(name) + U" has stopped at line " + line + U". Type `→` to abandon the call";
    if (failure.error.fault() == Fault::interrupt)
        return stopped + U", or " + code(U'→' + line) + U" to go on.";
    return stopped + U". To mend the line, type " + code(U'∇' + name + U'[' + line + U']') +
           U", then the new line, and then `∇`.";
}

}  // namespace

Why why_of_failure(Workspace& workspace, const Topics& topics, const Failure& failure) {
    const Dialect& dialect = workspace.dialect();
    Why why{dialect.message(failure.error)};
    Diagnosis diagnosis =
        failure.diagnosis.text.empty() ? diagnose_request(workspace, topics, failure) : failure.diagnosis;
    const bool signalled = failure.error.cause() == Cause::simulated;
    const Topic* general =
        signalled ? topics.named(U"⎕ES", dialect.name()) : topics.for_message(why.message, dialect.name());
    if (signalled) diagnosis.text = U"The program raised this error itself, with `⎕ES`.";
    if (diagnosis.text.empty())
        diagnosis.text =
            general != nullptr ? general->summary() : U"The request was refused: " + code(why.message) + U'.';
    why.paragraphs.emplace_back(characters::trim_right(diagnosis.text));
    const Topic* particular = topics.named(diagnosis.topic, dialect.name());
    if (particular == nullptr && diagnosis.topic.size() > 2)
        particular = topics.with_word(diagnosis.topic, dialect.name());
    if (particular != nullptr && diagnosis.quotes_topic) why.paragraphs.push_back(particular->summary());
    if (Text next = way_on(workspace, failure); !next.empty()) why.paragraphs.push_back(std::move(next));
    if (particular != nullptr)
        why.topic = particular->name();
    else if (general != nullptr)
        why.topic = general->name();
    return why;
}

Why why_of_last_line(Workspace& workspace, const Topics& topics, const Reporter& reporter) {
    if (const Failure* failure = reporter.failure_of_last_line())
        return why_of_failure(workspace, topics, *failure);
    if (const Topic* refused =
            topics.for_message(reporter.refusal_of_last_line(), workspace.dialect().name()))
        return {reporter.refusal_of_last_line(), {refused->summary()}, refused->name()};
    const TextView line = characters::trim(reporter.last_line());
    if (reporter.last_line_in_definition() && line.starts_with(U')'))
        return {
            {},
            {U"The editor took " + code(line) +
             U" as a line of the function, not as a command. Delete it with " +
             U"`[∆N]`, where N is its number, and type `∇` to close the editor. Then commands work again."},
            U"editor"};
    Text slip = slip_in_success(workspace, line);
    return slip.empty() ? Why() : Why{{}, {std::move(slip)}};
}

bool asks_for_help(TextView line) {
    const std::vector<Text> words = characters::words(characters::capitals(line));
    return !words.empty() && (words.front() == U")HELP" || (words.front() == U")WHY" && words.size() == 1));
}

}  // namespace interp::help
