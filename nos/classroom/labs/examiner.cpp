// Gets the value of each side of a check out of its sandbox, and judges the two.
#include "nos/classroom/labs/examiner.hpp"

#include <algorithm>
#include <utility>

#include "interp/array/view.hpp"
#include "interp/dialects/registry.hpp"
#include "interp/help/sketch.hpp"
#include "interp/source/program_text.hpp"
#include "interp/source/quoting.hpp"
#include "interp/workspace/encoding.hpp"
#include "interp/workspace/stored.hpp"
#include "nos/classroom/labs/comparison.hpp"

namespace nos::classroom {
namespace {

using interp::Environment;

Text unused_name(interp::Workspace& workspace) {
    for (int serial = 0;; ++serial)
        if (Text name = U"ZZ" + characters::from_ascii(std::to_string(serial));
            workspace.name_class(name, Environment::global) == interp::NameClass::available)
            return name;
}

Answer answer_in(Sandbox& sandbox, TextView line) {
    interp::Session& session = sandbox.session();
    const Text result = unused_name(session.workspace());
    std::vector<Text> statements = interp::source::statements_in(line);
    statements.back().insert(0, result + U'←');

    std::optional<interp::Failure> failure;
    std::size_t typed = 0;
    const Sandbox::Ending ending = sandbox.run([&]() -> std::optional<Text> {
        failure = session.reporter().take_failure();
        return failure || typed == statements.size() ? std::nullopt : std::optional(statements[typed++]);
    });
    if (ending != Sandbox::Ending::done) return {.trouble = reason_for(ending)};
    if (failure)
        return {.trouble = session.reporter().summary_of(*failure), .advice = failure->diagnosis.text};
    const interp::Binding* found = session.workspace().find(result, Environment::global);
    if (found == nullptr || found->value.is_none() || found->value.is_held())
        return {.trouble = U"it gave no result"};
    interp::Encoder out;
    out.array(found->value);
    return {out.take()};
}

std::vector<Text> picture_of(const interp::Context& cx, const interp::Value& value) {
    constexpr std::size_t width = 56;
    std::vector<Text> lines = interp::help::sketch(cx, value, width);
    if (lines.empty()) lines.push_back(interp::help::glimpse(cx, value));
    return lines;
}

}  // namespace

Answer evaluate(const Sandbox::Terms& terms, std::string_view workspace, TextView line) {
    terms.supervise();
    Sandbox sandbox(terms);
    try {
        if (!workspace.empty())
            interp::decode_workspace(sandbox.session().workspace(), workspace, interp::all_dialects());
    } catch (const interp::Error& error) {
        return {.trouble = terms.dialect.message(error)};
    }
    return answer_in(sandbox, line);
}

Outcome Examiner::examine(const Check& check, std::string_view workspace, std::size_t field_length) {
    if (!expected_.contains(&check)) expected_.emplace(&check, evaluate(terms_, start_, check.expected));
    const Answer& expected = expected_.at(&check);
    if (expected.value.empty())
        return {.remark = U"the check itself fails in this dialect: " + expected.trouble,
                .check_failed = true};
    Sandbox::Terms students_terms = terms_;
    students_terms.field_length = field_length;
    const Answer actual = evaluate(students_terms, workspace, check.expression);

    interp::Attention attention;
    interp::Workspace judge(terms_.dialect, attention, interp::any_stored_size);
    const auto value_of = [&judge](const Answer& answer) {
        return interp::Decoder(answer.value, interp::Fault::file_damage).array(judge.space());
    };
    const interp::Value wanted = value_of(expected);
    Outcome outcome{
        .expected = picture_of(judge.context(), wanted), .actual = {actual.trouble}, .remark = actual.advice};
    if (actual.value.empty()) return outcome;

    const interp::Value given = value_of(actual);
    outcome.actual = picture_of(judge.context(), given);
    outcome.remark = difference(judge.context(), wanted, given);
    outcome.passed = outcome.remark.empty();
    if (is_single(interp::View(wanted)) && is_single(interp::View(given)) &&
        outcome.expected != outcome.actual)
        outcome.remark.clear();
    return outcome;
}

}  // namespace nos::classroom
