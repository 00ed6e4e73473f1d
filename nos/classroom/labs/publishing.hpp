// Checks the text of a lab, builds what its students start from, and hands it out to a class.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "nos/classroom/labs/lab_store.hpp"
#include "nos/classroom/labs/sandbox.hpp"
#include "nos/site/built_in.hpp"
#include "nos/site/site.hpp"

namespace nos::classroom {

struct Published {
    Lab lab;
    std::size_t checks;
    double points;
    /// What was changed on the way, or may not be what was meant.
    std::vector<std::string> notes;
};

/// `due` overrides the text's own due date. Throws `interp::source::TransferError`, which names each fault by
/// its line, and has then changed nothing.
Published publish(Site& site, const accounts::Class& to, const std::string& bytes,
                  std::optional<store::Time> due, const Supervision& supervise);

/// The labs that come with the program, each under its own name.
std::vector<BuiltInFile> ready_made_labs();

/// The terms on which a teacher's text is run.
Sandbox::Terms teachers_terms(const Site& site, const interp::Dialect& dialect, Supervision supervise);

}  // namespace nos::classroom
