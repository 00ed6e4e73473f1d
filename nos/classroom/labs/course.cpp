// Reads the students' files LEARNED.
#include "nos/classroom/labs/course.hpp"

#include <algorithm>

#include "interp/array/conversions.hpp"
#include "interp/dialects/registry.hpp"
#include "interp/runtime/field_length.hpp"
#include "interp/workspace/encoding.hpp"
#include "interp/workspace/workspace.hpp"

namespace nos::classroom {
namespace {

/// A record is a character matrix. Each row is a name, and then a star for each lesson that is finished.
void add_lessons(interp::Space& space, const std::string& record, std::string& finished) {
    constexpr std::size_t name_length = 12;
    try {
        for (const characters::Text& row : interp::rows_of(space, interp::decode_record(space, record)))
            for (std::size_t lesson = 0;
                 row.size() == name_length + course_lessons && lesson < course_lessons; ++lesson)
                if (row[name_length + lesson] == U'*') finished[lesson] = '1';
    } catch (const interp::Error&) {
        // A student may have a file of that name for something else.
        return;
    }
}

}  // namespace

std::map<std::string, CourseProgress> course_progress(Site& site, const accounts::Class& of) {
    interp::Attention attention;
    interp::Workspace workspace(interp::default_dialect(), attention, interp::FieldLength::least);
    std::map<std::string, CourseProgress> progress;
    store::Transaction transaction = site.store().read();
    // The first record holds 60 names, in 1,320 characters.
    for (
        store::Query row = transaction.query(
            "SELECT owner, changed, bytes FROM students JOIN files ON owner = user JOIN records USING (contents) "
            "WHERE class = ? AND name = 'LEARNED' AND number = 0 AND length(bytes) < 2000",
            of.id);
        row.next();) {
        CourseProgress& student = progress[row.text(0)];
        student.changed = row.integer(1);
        add_lessons(workspace.space(), row.text(2), student.finished);
    }
    return progress;
}

Gradebook course_gradebook(Site& site, const accounts::Class& of) {
    std::map<std::string, CourseProgress> progress = course_progress(site, of);
    Gradebook book;
    while (book.columns.size() < course_lessons)
        book.columns.push_back({"lesson_" + std::to_string(book.columns.size() + 1), 1});
    for (const accounts::User& student : site.classes().students(of))
        book.rows.push_back(
            {student, progress[student.name].changed, false, progress[student.name].finished});
    return book;
}

int lesson_under_way(const interp::Standing& apl) {
    for (int lesson = 1; lesson <= static_cast<int>(course_lessons); ++lesson)
        if (std::ranges::count(apl.calls, U"∆LESSON" + characters::from_ascii(std::to_string(lesson))) > 0)
            return lesson;
    return 0;
}

}  // namespace nos::classroom
