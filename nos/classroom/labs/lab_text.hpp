// Takes the text of a lab apart into its heading, its brief, what students start from, and its checks
// (docs/teaching.md, "Writing a lab").
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "interp/source/findings.hpp"
#include "interp/workspace/dialect.hpp"
#include "permfiles/store/store.hpp"

namespace nos::classroom {

using characters::Text;
using characters::TextView;

/// The course, whose progress is given out as a lab's marks are. No lab may have its name.
constexpr std::string_view course_name = "LEARN";

struct Check {
    std::size_t line;
    bool hidden;
    double points;
    /// The two sides of ←→.
    Text expression{}, expected{};
};

struct LabText {
    std::string name{};
    Text title{};
    /// Null if students may choose.
    const interp::Dialect* dialect = nullptr;
    std::optional<store::Time> due{};
    std::vector<Text> brief{};
    /// The lines of the file, with all but what students start from left blank.
    std::vector<Text> start{};
    std::vector<Check> checks{};
};

/// Enters each fault in the findings, and reads on.
LabText read_lab(const std::vector<Text>& lines, interp::source::Findings& findings);
/// For the UTF-8 of a lab that has been published, and so has no faults.
LabText read_lab(const std::string& source);

}  // namespace nos::classroom
