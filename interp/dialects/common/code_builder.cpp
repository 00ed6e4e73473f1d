// Emits instructions, and recognizes the sequences that have quicker forms.
#include "interp/dialects/common/code_builder.hpp"

#include "interp/array/conversions.hpp"
#include "interp/primitives/nested/nested.hpp"
#include "interp/primitives/scalar/function.hpp"
#include "interp/primitives/structural/structural.hpp"
#include "interp/workspace/symbols.hpp"

namespace interp {
namespace {

/// Whether the instruction can take its left argument, or the array that it indexes, from `operand`.
bool takes_operand(Op op) {
    return op == Op::index || op == Op::dyadic || op == Op::scalar_dyadic || op == Op::inner_product ||
           op == Op::outer_product || op == Op::compress_indices;
}

Op arithmetic_op(const ScalarFunction& f) {
    switch (f.algebra) {
    case Algebra::sum: return Op::add;
    case Algebra::difference: return Op::subtract;
    case Algebra::product: return Op::multiply;
    default: return f.outcomes != 0 ? Op::compare : Op::scalar_dyadic;
    }
}

/// Whether the instruction applies this dyadic primitive, with no axis in brackets.
bool applies(const Instruction& instruction, decltype(Primitive::dyadic_along) function) {
    return instruction.op == Op::dyadic && instruction.primitive->dyadic_along == function &&
           instruction.axis != AxisChoice::given;
}

bool applies(const Instruction& instruction, decltype(Primitive::dyadic) function) {
    return instruction.op == Op::dyadic && instruction.primitive->dyadic == function &&
           instruction.axis != AxisChoice::given;
}

}  // namespace

void CodeBuilder::assume(Symbol& symbol, NameKind kind) {
    const Assumption assumption{&symbol, kind};
    if (std::ranges::find(code_->assumptions, assumption) == code_->assumptions.end())
        code_->assumptions.push_back(assumption);
}

void CodeBuilder::push_constant(Value constant, std::uint16_t column) {
    emit({.op = Op::push, .column = column, .operand = &code_->constants.emplace_front(std::move(constant))},
         0);
}

void CodeBuilder::emit(Instruction instruction, std::size_t consumed) {
    if (instruction.op == Op::push && depth_ + 2 >= deepest_in_lane) instruction.op = Op::push_deep;
    instruction.depth = static_cast<std::uint16_t>(depth_ - consumed);
    depth_ = instruction.depth + std::size_t{1};
    if (watches_)
        watches_->follow(instruction, consumed);
    else if (takes_operand(instruction.op))
        fuse_operand(instruction);
    if (instruction.op == Op::scalar_dyadic) instruction.op = arithmetic_op(*instruction.scalar);
    if (instruction.op == Op::monadic && instruction.primitive->monadic == size &&
        instruction.axis != AxisChoice::given)
        instruction.op = Op::size;
    if (instruction.op == Op::assign) mark_append(instruction);
    code_->instructions.push_back(instruction);
}

/// Folds a push of the left argument into the instruction that uses it.
void CodeBuilder::fuse_operand(Instruction& instruction) {
    const Instruction& last = code_->instructions.back();
    if (last.op != Op::push) return;
    instruction.operand = last.operand;
    instruction.operand_column = last.column;
    code_->instructions.pop_back();
}

// Recognizes V←V,B, so that V can be extended in place.
void CodeBuilder::mark_append(const Instruction& assignment) {
    Instruction& last = code_->instructions.back();
    if (!applies(last, join) || last.operand != &assignment.symbol->value) return;
    last.op = Op::append;
    last.symbol = assignment.symbol;
}

/// Puts a shortcut (see `Op::branch_if`) before the code of a branch such as →A/B or →A×⍳B.
void CodeBuilder::mark_conditional_branch() {
    std::vector<Instruction>& all = code_->instructions;
    Instruction test = all.back();
    if (applies(test, compress) || applies(test, replicate) || applies(test, reshape) ||
        applies(test, take) || applies(test, drop)) {
        test.op = applies(test, drop) ? Op::branch_unless : Op::branch_if;
        all.insert(all.end() - 1, test);
    } else if (test.op == Op::multiply && test.operand != nullptr && all.end()[-2].op == Op::monadic &&
               (all.end()[-2].primitive->monadic == index_generator ||
                all.end()[-2].primitive->monadic == ibm_interval)) {
        test.op = Op::branch_times_iota;
        all.insert(all.end() - 2, test);
    }
}

Ending CodeBuilder::end_expression() {
    Instruction& last = code_->instructions.back();
    last.needs_result = false;
    switch (last.op) {
    case Op::assign:
    case Op::assign_system:
    case Op::assign_indexed:
    case Op::write_quad:
    case Op::write_quote_quad: return Ending::quiet;
    case Op::execute: return Ending::executed;
    case Op::push_vacant: return Ending::nothing;
    default: return Ending::show;
    }
}

bool CodeBuilder::retract(decltype(Primitive::monadic) function, bool next_may_wait) {
    if (watches_ && !next_may_wait) return false;
    const Instruction& last = code_->instructions.back();
    if (last.op != Op::monadic || last.primitive->monadic != function) return false;
    if (watches_) watches_->retract();
    code_->instructions.pop_back();
    return true;
}

CodePtr CodeBuilder::finish(Ending ending, std::uint16_t list_length, std::uint16_t column) {
    Op op = Op::finish;
    if (in_function_ && (ending == Ending::quiet || ending == Ending::nothing)) op = Op::next_line;
    if (in_function_ && ending == Ending::branch) {
        op = Op::branch;
        mark_conditional_branch();
    }
    emit({.op = op, .ending = ending, .count = list_length, .column = column}, 1);
    return finished();
}

CodePtr CodeBuilder::finished() {
    if (watches_) code_->instructions = watches_->among(code_->instructions);
    code_->instructions.shrink_to_fit();
    return code_;
}

CodePtr CodeBuilder::finish_with(Fault fault, std::uint16_t column, Cause cause) {
    emit({.op = Op::fail, .fault = fault, .cause = cause, .column = column}, 0);
    return finished();
}

void CodeBuilder::separate(Ending ending, std::uint16_t column, std::uint16_t diamond) {
    const bool silent = ending == Ending::quiet || ending == Ending::nothing;
    emit({.op = silent && in_function_ ? Op::next_statement : Op::finish,
          .ending = ending,
          .more = true,
          .column = column,
          .operand_column = diamond},
         1);
    depth_ = 0;
}

void CodeBuilder::separate_with(Fault fault, std::uint16_t column, Cause cause, std::uint16_t diamond) {
    emit({.op = Op::fail,
          .fault = fault,
          .cause = cause,
          .more = true,
          .column = column,
          .operand_column = diamond},
         0);
    depth_ = 0;
}

CodePtr call_with_line(Space& space, TextView line, const SystemFunction& function) {
    const Overdraft overdraft(space);
    CodeBuilder code(Purpose::statement);
    code.push_constant(text_vector(space, line), 0);
    code.emit({.op = Op::call_system, .needs_result = false, .count = 1, .system = &function}, 1);
    return code.finish(Ending::nothing, 0, 0);
}

}  // namespace interp
