// How far students have come in the course, LEARN. It is read from what config/library/APL1/LEARN.apl keeps
// in each student's own file, so it shows progress, and is no proof of it.
#pragma once

#include <map>
#include <string>

#include "interp/runtime/assistant.hpp"
#include "nos/classroom/labs/gradebook.hpp"
#include "nos/site/site.hpp"

namespace nos::classroom {

constexpr std::size_t course_lessons = 10;

struct CourseProgress {
    /// 1 or 0 for each lesson: whether it was finished, under any name.
    std::string finished = std::string(course_lessons, '0');
    store::Time changed = 0;
};

/// By user number, for those who have finished a lesson.
std::map<std::string, CourseProgress> course_progress(Site& site, const accounts::Class& of);
/// A point for each lesson.
Gradebook course_gradebook(Site& site, const accounts::Class& of);
/// The lesson that a session is in the middle of; 0 if it is in none.
int lesson_under_way(const interp::Standing& apl);

}  // namespace nos::classroom
