// The adding up of marks, and their CSV.
#include "nos/classroom/labs/gradebook.hpp"

#include <fmt/format.h>

#include "accounts/rosters/csv.hpp"
#include "nos/classroom/labs/dates.hpp"

namespace nos::classroom {

double Gradebook::out_of() const {
    double points = 0;
    for (const Column& column : columns) points += column.points;
    return points;
}

double Gradebook::earned(const Row& row, std::size_t column) const {
    return column < row.passed.size() && row.passed[column] == '1' ? columns[column].points : 0;
}

double Gradebook::mark(const Row& row) const {
    double points = 0;
    for (std::size_t column = 0; column < columns.size(); ++column) points += earned(row, column);
    return points;
}

std::string Gradebook::csv() const {
    const auto number = [](double points) { return fmt::format("{:.10g}", points); };
    std::vector<std::string> cells{"name", "user", "email", "id", "handed_in", "mark", "out_of"};
    for (const Column& column : columns) cells.push_back(column.heading);
    if (has_due_date) cells.emplace_back("late");
    std::string text = accounts::csv_line(cells);
    for (const Row& row : rows) {
        const accounts::User& student = row.student;
        // A 0 would be taken for a mark.
        const auto earning = [&](double points) { return row.trouble.empty() ? number(points) : ""; };
        cells = {student.full_name,
                 student.name,
                 student.email,
                 student.student_id,
                 row.handed_in != 0 ? to_the_second(row.handed_in) : "",
                 earning(mark(row)),
                 number(out_of())};
        for (std::size_t column = 0; column < columns.size(); ++column)
            cells.push_back(earning(earned(row, column)));
        if (has_due_date) cells.emplace_back(row.late ? "late" : "");
        text += accounts::csv_line(cells);
    }
    return text;
}

}  // namespace nos::classroom
