// Runs the checks of a lab, for )TEST and for marking.
//
// Each side of a check has a sandbox of its own: the left runs in a fresh copy of the student's workspace,
// and the right in one of what the students started from. The two results are compared in a third workspace.
// So the student's code never meets the expected value, or anything that an earlier check has done.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "nos/classroom/labs/lab_text.hpp"
#include "nos/classroom/labs/sandbox.hpp"

namespace nos::classroom {

/// What one side of a check gave.
struct Answer {
    /// As `interp::Encoder` writes it; empty if there is none.
    std::string value{};
    /// Why there is none, and perhaps what )WHY would add.
    Text trouble{}, advice{};
};

/// Runs a line, which may have diamonds in any dialect, in a copy of a stored workspace; in a clear one if
/// that is empty. Its ⎕LX is not run.
Answer evaluate(const Sandbox::Terms& terms, std::string_view workspace, TextView line);

struct Outcome {
    bool passed = false;
    /// A few short lines each.
    std::vector<Text> expected{}, actual{};
    /// Prose, with APL between backticks, about a failure that those two do not make plain.
    Text remark{};
    /// It is the check that has failed, and not the student's work.
    bool check_failed = false;
};

/// For the work of any number of students, in one dialect.
class Examiner {
public:
    /// `start` is what they started from.
    Examiner(Sandbox::Terms terms, std::string start) : terms_(std::move(terms)), start_(std::move(start)) {}

    /// The check must outlive this.
    Outcome examine(const Check& check, std::string_view workspace, std::size_t field_length);

private:
    Sandbox::Terms terms_;
    std::string start_;
    std::map<const Check*, Answer> expected_;
};

}  // namespace nos::classroom
