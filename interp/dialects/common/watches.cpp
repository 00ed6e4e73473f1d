// Decides which instructions are steps, and what text each covers.
#include "interp/dialects/common/watches.hpp"

#include "interp/workspace/system_names.hpp"

namespace interp {
namespace {

bool assigns(Op op) {
    return op == Op::assign || op == Op::assign_indexed || op == Op::assign_system || op == Op::rebind;
}

/// Whether it computes or fetches a value that the statement does not already show.
bool is_step(const Instruction& in) {
    switch (in.op) {
    case Op::push:
    case Op::push_deep: return in.symbol != nullptr;
    case Op::push_vacant:
    case Op::push_function:
    case Op::derive:
    case Op::write_quad:
    case Op::write_quote_quad:
    case Op::print_list:
    case Op::fail:
    case Op::finish: return false;
    default: return true;
    }
}

}  // namespace

void Watches::follow(const Instruction& instruction, std::size_t consumed) {
    const Op op = instruction.op;
    const bool applies = consumed > 0 && op != Op::index && op != Op::strand;
    Origin origin = op == Op::push_vacant ? Origin() : Origin{instruction.column, instruction.column};
    for (; consumed > 0; --consumed, stack_.pop_back())
        origin = {std::min(origin.first, stack_.back().first), std::max(origin.last, stack_.back().last),
                  origin.internal || stack_.back().internal};
    origin.internal |=
        op == Op::copy || op == Op::drop || (op == Op::call_system && instruction.system->internal);
    stack_.push_back(origin);

    std::optional<Instruction>& watch = watches_.emplace_back();
    if (!is_step(instruction) || (origin.internal && !assigns(op))) return;

    watch = {.op = Op::watch,
             .more = applies,
             .column = origin.first,
             .operand_column = origin.last,
             .depth = instruction.depth,
             .symbol = op == Op::assign_indexed || origin.internal ? instruction.symbol : nullptr};
}

std::vector<Instruction> Watches::among(const std::vector<Instruction>& instructions) const {
    std::vector<Instruction> all;
    for (std::size_t i = 0; i < instructions.size(); ++i) {
        all.push_back(instructions[i]);
        if (const std::optional<Instruction>& watch = watches_[i]) all.push_back(*watch);
    }
    return all;
}

}  // namespace interp
