// The routes that publish labs and mark them.
#include <algorithm>
#include <map>
#include <optional>
#include <vector>

#include "nos/classroom/labs/dates.hpp"
#include "nos/classroom/labs/marking.hpp"
#include "nos/classroom/labs/publishing.hpp"
#include "nos/host/teacher/request.hpp"
#include "permfiles/store/checksum.hpp"

namespace nos::teacher::route {
namespace {

using characters::to_utf8;
using classroom::LabStore;

classroom::Lab lab_in(Request& request) {
    return LabStore(request.site.store()).named(request.of, request.text("lab"));
}

std::string due_date_of(const classroom::Lab& lab) {
    return lab.due != 0 ? classroom::to_the_minute(lab.due) : "";
}

std::string edition_of(const std::string& source) { return std::to_string(store::checksum(source)); }

Text joined(const std::vector<Text>& lines) {
    Text text;
    for (const Text& line : lines) text += (&line == lines.data() ? U"" : U"\n") + line;
    return text;
}

json row_of(const classroom::Gradebook& book, const classroom::Gradebook::Row& row) {
    json student = described(row.student);
    student.update({{"handedIn", row.handed_in != 0 ? classroom::to_the_minute(row.handed_in) : ""},
                    {"late", row.late},
                    {"passed", row.passed},
                    {"trouble", row.trouble},
                    {"mark", book.mark(row)}});
    return student;
}

json checks_of(classroom::Marker& marker, const accounts::User& student, const classroom::Copy& copy) {
    json checks = json::array();
    for (const classroom::Outcome& outcome : marker.outcomes(student, copy)) {
        const classroom::Check& check = marker.checks().at(checks.size());
        checks.push_back({{"expression", to_utf8(check.expression)},
                          {"hidden", check.hidden},
                          {"points", check.points},
                          {"passed", outcome.passed},
                          {"expected", to_utf8(joined(outcome.expected))},
                          {"actual", to_utf8(joined(outcome.actual))},
                          {"remark", to_utf8(outcome.remark)}});
    }
    return checks;
}

}  // namespace

json labs(Request& request) {
    LabStore store(request.site.store());
    const std::vector<accounts::User> students = request.site.classes().students(request.of);
    json rows = json::array();
    for (const classroom::Lab& lab : store.of_class(request.of)) {
        const std::map<std::string, std::int64_t> hand_ins = store.latest_hand_ins(lab);
        std::vector<std::int64_t> latest;
        for (const accounts::User& student : students)
            if (hand_ins.contains(student.name)) latest.push_back(hand_ins.at(student.name));
        rows.push_back({{"name", lab.name},
                        {"title", lab.title},
                        {"due", due_date_of(lab)},
                        {"handIns", latest},
                        {"triedByTeacher", hand_ins.contains(request.teacher.name)}});
    }
    return {{"labs", rows},
            {"students", students.size()},
            {"now", classroom::to_the_minute(request.site.clock().time())}};
}

json lab_text(Request& request) {
    const std::string source = LabStore(request.site.store()).source(lab_in(request));
    return {{"text", source}, {"edition", edition_of(source)}};
}

// A lab is replaced only by a call that names its present edition, so that the page can ask first.
json publish(Request& request) {
    LabStore store(request.site.store());
    const std::string name = classroom::read_lab(request.text("text")).name;
    if (const std::optional<classroom::Lab> lab = store.find(request.of, name))
        if (const std::string edition = edition_of(store.source(*lab)); edition != request.text("edition"))
            return {{"replaces", name}, {"title", lab->title}, {"edition", edition}};
    const std::optional<store::Time> due = classroom::due_option(request.text("due"));
    const classroom::Published published =
        classroom::publish(request.site, request.of, request.text("text"), due, request.supervision());
    return {{"name", published.lab.name},
            {"checks", published.checks},
            {"points", published.points},
            {"notes", published.notes}};
}

json unpublish(Request& request) {
    LabStore(request.site.store()).unpublish(lab_in(request));
    return json::object();
}

json marks(Request& request) {
    const classroom::Gradebook book = classroom::marks_for(request.site, request.of, request.text("lab"),
                                                           request.supervision(), request.progress());
    json columns = json::array();
    for (const auto& [heading, points] : book.columns)
        columns.push_back({{"heading", heading}, {"points", points}});
    json rows = json::array();
    for (const classroom::Gradebook::Row& row : book.rows) rows.push_back(row_of(book, row));
    return {{"columns", columns}, {"students", rows}, {"outOf", book.out_of()}, {"csv", book.csv()}};
}

// A teacher may also hand in, and see that marked, in order to try the hidden checks.
json work(Request& request) {
    if (request.text("user") == request.teacher.name) {
        request.student = request.teacher;
    } else {
        request.access = Access::own_student;
        request.admit();
    }
    const classroom::Lab lab = lab_in(request);
    const std::vector<classroom::Copy> copies =
        LabStore(request.site.store()).copies(lab, request.student.name);
    const auto is_chosen = [chosen = request.text("copy")](const classroom::Copy& copy) {
        return chosen.empty() ? copy.kind == classroom::Copy::Kind::hand_in
                              : std::to_string(copy.id) == chosen;
    };
    if (copies.empty()) throw accounts::Problem("there is no work on " + lab.name + " yet");
    const auto chosen = std::ranges::find_if(copies, is_chosen);
    const classroom::Copy& copy = chosen != copies.end() ? *chosen : copies.front();

    json all = json::array();
    for (const classroom::Copy& each : copies)
        all.push_back({{"copy", std::to_string(each.id)},
                       {"made", classroom::to_the_second(each.made)},
                       {"isDraft", each.kind == classroom::Copy::Kind::draft},
                       {"late", lab.is_late(each.made)}});
    classroom::Marker marker(request.site, lab, request.supervision());
    const interp::source::Export listing = marker.listing(copy);
    return {{"copies", all},           {"copy", std::to_string(copy.id)},
            {"dialect", copy.dialect}, {"text", listing.text},
            {"notes", listing.notes},  {"checks", checks_of(marker, request.student, copy)}};
}

}  // namespace nos::teacher::route
