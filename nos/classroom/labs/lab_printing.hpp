// What )LAB and )TEST print on the student's paper.
#pragma once

#include "interp/runtime/session.hpp"
#include "nos/classroom/labs/examiner.hpp"
#include "nos/classroom/labs/lab_store.hpp"

namespace nos::classroom {

/// Prose, with APL between backticks.
void say(interp::Session& session, const std::string& prose, std::size_t hang = 0);
/// The name and title, and the brief: with its lines as they were written, if the paper is wide enough.
void print_brief(interp::Session& session, const Lab& lab, const LabText& text);
/// The expected value is printed beside the actual one, or above it if there is no room.
void print_outcome(interp::Session& session, const Check& check, const Outcome& outcome);
void print_summary(interp::Session& session, std::size_t passed, std::size_t open, std::size_t hidden);
/// When it is due, and when it was last handed in; empty if there is nothing to say.
std::string status_of(const Lab& lab, const std::vector<Copy>& hand_ins);

}  // namespace nos::classroom
