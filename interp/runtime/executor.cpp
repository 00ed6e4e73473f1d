// The ways into the executor, and the loop that hands each error to the dialect and goes on as it is told.
#include "interp/runtime/executor.hpp"

#include "interp/array/conversions.hpp"
#include "interp/help/diagnosis.hpp"
#include "interp/runtime/session.hpp"
#include "interp/workspace/error_handling.hpp"

namespace interp {

Executor::Executor(Session& session)
    : session_(session), workspace_(session.workspace()), cx_(workspace_.context()),
      flow_(workspace_.dialect().control_flow()), attention_(session.host().attention),
      si_(workspace_.state_indicator()), stack_(si_.values()) {}

Continuation Executor::handle(const Error& error) {
    // An error that the program will catch is never shown, and may come in every turn of a loop.
    const bool caught = si_.depth_of_trap() > 0 || si_.depth_of_guard() > 0;
    session_.reporter().set_diagnosis(caught ? Diagnosis() : help::diagnose(workspace_, error));
    Continuation continuation = workspace_.dialect().error_handling().handle(session_, error);
    session_.reporter().set_diagnosis({});
    return continuation;
}

template <class Begin>
void Executor::guarded(Begin begin) {
    std::optional<Error> pending;
    for (bool running = true; running;) {
        try {
            // A statement of its own, so that the continuation's value is not still charged during the run.
            const Next first = pending ? carry_out(handle(*pending)) : begin();
            run(first);
            running = false;
        } catch (const Error& error) {
            pending = error;
        }
    }
}

void Executor::start(TextView statement, Frame::Kind kind, Purpose purpose) {
    const std::size_t depth = si_.depth();
    guarded([&]() -> Next {
        try {
            return push_statement(statement, kind, purpose);
        } catch (const Error& error) {
            // If the line could not even be given a frame, the dialect has nothing to handle the error in.
            if (si_.depth() > depth) throw;
            session_.reporter().report(error);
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

Executor::Next Executor::carry_out(Continuation continuation) {
    using Kind = Continuation::Kind;
    switch (continuation.kind) {
    case Kind::await_input: break;
    case Kind::drop_line: return drop_line();
    case Kind::escape: return escape();
    case Kind::restart: restarted_ = true; return go_to(continuation.line, false);
    case Kind::resume: return restart(std::nullopt);
    case Kind::deliver: return deliver(std::move(continuation.value));
    case Kind::branch: {
        static constexpr Instruction taken{.op = Op::finish, .ending = Ending::branch};
        stack_.push_back(std::move(continuation.value));
        return &taken;
    }
    case Kind::execute: return push_statement(text_of(cx_.space(), continuation.value), Frame::Kind::execute);
    }
    return nullptr;
}

}  // namespace interp
