// What learning platforms put in their exports besides students.
#pragma once

#include <string_view>

namespace accounts {

/// "Points Possible", "Class average" and the like, where a name would stand.
bool is_gradebook_label(std::string_view text);
bool is_total_label(std::string_view text);
/// The name of the student that Canvas makes for a teacher to try the course as.
bool is_test_student_name(std::string_view name);
/// The log-in name of that student, which is a digest in every language.
bool is_test_student_login(std::string_view login);
/// "Participant 123" in a Moodle grading worksheet, which is another number in every assignment.
bool is_participant_number(std::string_view text);

}  // namespace accounts
