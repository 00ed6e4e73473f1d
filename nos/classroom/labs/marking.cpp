// Takes each hand-in through the checks, and keeps the result.
#include "nos/classroom/labs/marking.hpp"

#include <utility>

#include "interp/dialects/registry.hpp"
#include "nos/apl/library.hpp"
#include "nos/classroom/labs/course.hpp"
#include "nos/classroom/labs/publishing.hpp"

namespace nos::classroom {

Marker::Marker(Site& site, Lab lab, Supervision supervise)
    : site_(site), labs_(site.store()), lab_(std::move(lab)), source_(labs_.source(lab_)),
      text_(read_lab(source_)), supervise_(std::move(supervise)) {}

Examiner& Marker::examiner_for(const std::string& dialect) {
    if (!examiners_.contains(dialect))
        examiners_.try_emplace(dialect, teachers_terms(site_, *interp::find_dialect(dialect), supervise_),
                               labs_.start_in(lab_, dialect));
    return examiners_.at(dialect);
}

std::vector<Outcome> Marker::outcomes(const accounts::User& student, const Copy& copy) {
    const std::string workspace = labs_.workspace(copy);
    std::vector<Outcome> all;
    for (const Check& check : text_.checks)
        all.push_back(examiner_for(copy.dialect)
                          .examine(check, workspace, static_cast<std::size_t>(student.limits.field_length)));
    return all;
}

void Marker::mark(Gradebook::Row& row, const Copy& copy) {
    row.handed_in = copy.made;
    row.late = lab_.is_late(copy.made);
    row.passed = copy.passed.value_or("");
    if (row.passed.size() == text_.checks.size()) return;
    row.passed.clear();
    try {
        for (const Outcome& outcome : outcomes(row.student, copy)) {
            row.passed += outcome.passed ? '1' : '0';
            if (outcome.check_failed) row.trouble = "it is in LANG=" + copy.dialect + ", where a check fails";
        }
        if (row.trouble.empty()) labs_.record_marks(copy, source_, row.passed);
    } catch (const permfiles::Refusal& refusal) {
        // One damaged hand-in must not hold up the marks of the rest.
        row.trouble = refusal.what();
    } catch (const store::Failure& failure) {
        // The marks are whole without being recorded.
        if (!failure.disk_full()) throw;
    }
}

Gradebook Marker::gradebook(const std::vector<accounts::User>& students, const accounts::Progress& progress) {
    Gradebook book{.has_due_date = lab_.due != 0};
    for (const Check& check : text_.checks)
        book.columns.push_back(
            {(check.hidden ? "hidden_" : "check_") + std::to_string(book.columns.size() + 1), check.points});
    for (const accounts::User& student : students) {
        Gradebook::Row& row = book.rows.emplace_back(Gradebook::Row{student});
        if (const std::vector<Copy> copies = labs_.hand_ins(lab_, student.name); !copies.empty())
            mark(row, copies.front());
        if (progress) progress(book.rows.size(), students.size());
    }
    return book;
}

interp::source::Export Marker::listing(const Copy& copy) {
    interp::source::Export exported;
    const auto error = examine_workspace(labs_.workspace(copy), [&](interp::Workspace& workspace) {
        exported = interp::source::export_workspace(workspace, lab_.name, false);
    });
    if (error) exported.notes.push_back("it cannot be listed: " + *error);
    return exported;
}

Gradebook marks_for(Site& site, const accounts::Class& of, const std::string& name,
                    const Supervision& supervise, const accounts::Progress& progress) {
    if (characters::capitals(name) == course_name) return course_gradebook(site, of);
    return Marker(site, LabStore(site.store()).named(of, name), supervise)
        .gradebook(site.classes().students(of), progress);
}

}  // namespace nos::classroom
