// Marks what the students of a class have handed in.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "interp/source/notation.hpp"
#include "nos/classroom/labs/examiner.hpp"
#include "nos/classroom/labs/gradebook.hpp"
#include "nos/classroom/labs/lab_store.hpp"
#include "nos/site/site.hpp"

namespace nos::classroom {

class Marker {
public:
    Marker(Site& site, Lab lab, Supervision supervise);

    [[nodiscard]] const std::vector<Check>& checks() const { return text_.checks; }
    /// Each student's latest hand-in counts. It is marked once, and again only if the lab is published again.
    Gradebook gradebook(const std::vector<accounts::User>& students, const accounts::Progress& progress);
    /// One for each check.
    std::vector<Outcome> outcomes(const accounts::User& student, const Copy& copy);
    /// Its functions and variables as APL text. What is locked is left out, with a note.
    interp::source::Export listing(const Copy& copy);

private:
    void mark(Gradebook::Row& row, const Copy& copy);
    Examiner& examiner_for(const std::string& dialect);

    Site& site_;
    LabStore labs_;
    Lab lab_;
    std::string source_;
    LabText text_;
    Supervision supervise_;
    std::map<std::string, Examiner> examiners_;
};

/// The marks for the lab of that name, or for the course. Throws `accounts::Problem` if there is none.
Gradebook marks_for(Site& site, const accounts::Class& of, const std::string& name,
                    const Supervision& supervise, const accounts::Progress& progress);

}  // namespace nos::classroom
