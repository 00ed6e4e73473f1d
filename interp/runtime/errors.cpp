// The ways into the executor, and section 8's "Error processing".
#include "interp/array/conversions.hpp"
#include "interp/runtime/executor.hpp"
#include "interp/runtime/session.hpp"
#include "terminal/characters/atomic_vector.hpp"

namespace interp {
namespace {

/// Whether the statement on top was made by a locked function, which would give away its text.
bool executing_for_locked_function(std::span<const Frame> frames) {
    while (frames.back().kind == Frame::Kind::execute) frames = frames.first(frames.size() - 1);
    return frames.back().function->locked();
}

}  // namespace

Executor::Executor(Session& session)
    : session_(session), workspace_(session.workspace()), cx_(workspace_.context()),
      attention_(session.host().attention), si_(workspace_.state_indicator()), stack_(si_.values()) {}

template <class Begin>
void Executor::guarded(Begin begin) {
    std::optional<Error> pending;
    for (bool running = true; running;) {
        try {
            run(pending ? process_error(*pending) : begin());
            running = false;
        } catch (const Error& error) {
            pending = error;
        }
    }
}

void Executor::start(TextView statement, Frame::Kind kind) {
    const std::size_t depth = si_.depth();
    guarded([&]() -> Next {
        try {
            return push_statement(statement, kind);
        } catch (const Error& error) {
            if (si_.depth() > depth) throw;
            session_.printer().print_line(workspace_.dialect().message(error));
            return nullptr;
        }
    });
}

void Executor::resume(Value value) {
    guarded([&] { return deliver(std::move(value)); });
}

void Executor::resume_with_text(TextView prompt, TextView typed) {
    guarded([&] { return deliver(workspace_.dialect().character_input(workspace_, prompt, typed)); });
}

void Executor::interrupt() {
    guarded([]() -> Next { fail(Fault::interrupt); });
}

void Executor::record(const Error& error) {
    const Overdraft overdraft(cx_.space());
    Value& matrix = workspace_.error_matrix();
    matrix = Value();
    const std::vector<Text> report = workspace_.dialect().report(error, si_.top().location());
    try {
        matrix = text_matrix(cx_.space(), report);
    } catch (const Error&) {
        // With no room even for this, ⎕ERR stays undefined, and the first error is still the one shown.
        return;
    }
}

Executor::Next Executor::take_trap(const Error& error, std::size_t depth) {
    // A trap can catch every interrupt, but it cannot keep the operator out.
    session_.host().attention.poll_supervisor();
    si_.pop_to(depth);
    record(error);
    si_.suspend();
    Frame& frame = si_.top();
    frame.suspended = false;
    restarted_ = true;
    return go_to(std::exchange(frame.trap, std::nullopt).value_or(0), false);
}

Executor::Next Executor::process_error(const Error& error) {
    if (workspace_.rules().errors == ErrorProcessing::events) return process_event(error);
    const Dialect& dialect = workspace_.dialect();
    // Section 8, "Fix": damage to the running function is not trapped, and is shown at the typed line.
    if (si_.running_function_damaged())
        si_.pop_to(si_.depth_of_last_suspension() + 1);
    else if (const std::size_t depth = si_.depth_of_trap(); depth > 0)
        return take_trap(error, depth);

    if (si_.top().kind == Frame::Kind::execute && !executing_for_locked_function(si_.frames()) &&
        !workspace_.sealed())
        session_.printer().print_report(dialect.report(error, si_.top().location()));
    while (si_.top().passes_errors_on()) si_.pop();
    record(error);
    if (!workspace_.sealed()) session_.printer().print_report(dialect.report(error, si_.top().location()));

    // A typed line is dropped. If it was the reply to ⎕, the line beneath is still waiting for one.
    if (si_.top().kind == Frame::Kind::function && !si_.top().damaged) {
        si_.suspend();
    } else if (si_.top().kind == Frame::Kind::function) {
        escape();
    } else {
        si_.pop();
        if (restarted_) si_.collapse();
    }
    return nullptr;
}

}  // namespace interp
