// The commands that work on a job's local files, such as COPY, LIST, TEXT and SUBMIT.
#include <fmt/core.h>

#include "nos/commands/commands.hpp"
#include "nos/job/submission.hpp"
#include "permfiles/coded.hpp"

namespace nos::command {
namespace {

namespace coded = permfiles::coded;
using coded::Items;
using permfiles::LocalFile;
using permfiles::Records;

/// The names on the card, or all of them for an asterisk.
std::vector<std::string> named_files(Job& job, const ControlCard& card) {
    card.expect(1, 64);
    std::vector<std::string> names;
    if (card.parameters().size() == 1 && card.parameters().front().key == "*") {
        for (const auto& [name, file] : job.files().all()) names.push_back(name);
        return names;
    }
    for (std::size_t i = 0; i < card.parameters().size(); ++i) names.push_back(card.file_name(i));
    return names;
}

std::string primary_name(Job& job) {
    if (job.files().primary.empty()) throw StepEnded("NO PRIMARY FILE.");
    return job.files().primary;
}

Items lines_from(const LocalFile& file, std::int64_t position) {
    return file.read_whole([position](const Records& records) { return coded::read_all(records, position); });
}

/// Writes to the local file `to`, or to the terminal if that is OUTPUT.
void send(Job& job, const Items& items, const std::string& to) {
    if (to != "OUTPUT") return job.files().get_or_create(to).write_lines(items);
    for (const coded::Item& item : items) {
        job.poll();
        if (item.mark == coded::Mark::none) job.terminal().print_line(item.line);
    }
}

/// Lines from the terminal until an interrupt, or from a deck until the end of its record.
void take_lines(Job& job, LocalFile& file) {
    const terminal::Request request{.question = Question::text};
    for (Input input = job.terminal().read(request); input.kind == Input::Kind::line;
         input = job.terminal().read(request))
        file.write_lines({coded::from_terminal(input.text)});
}

/// A workspace or APL-structured file is copied whole, and loses its control word (section 13).
void copy_whole(Job& job, const LocalFile& from, const std::string& to) {
    if (to == "OUTPUT") throw permfiles::Refusal::wrong_type();
    permfiles::Contents contents = from.copy();
    permfiles::Layout layout = contents.layout();
    layout.marked = false;
    contents.set_layout(layout);
    job.files().get_or_create(to).change([&](Records& records) { records.assign(contents); });
}

}  // namespace

Reply return_files(Job& job, const ControlCard& card) {
    for (const std::string& name : named_files(job, card)) job.files().drop(name);
    return Reply::done('$' + card.without_passwords());
}

Reply rewind(Job& job, const ControlCard& card) {
    const std::vector<std::string> names = named_files(job, card);
    for (const std::string& name : names)
        if (LocalFile* file = job.files().find(name)) file->position = 0;
    return Reply::done(card.parameters().front().key == "*"
                           ? fmt::format(" {} FILE(S) PROCESSED.", names.size())
                           : '$' + card.without_passwords());
}

Reply copy(Job& job, const ControlCard& card) {
    card.expect(1, 2);
    const std::string from = card.file_name(0);
    const std::string to = card.parameters().size() == 2 ? card.file_name(1) : "OUTPUT";
    if (from == to || (from == "INPUT" && to == "OUTPUT")) argument_error();
    if (from == "INPUT") {
        take_lines(job, job.files().get_or_create(to));
    } else if (LocalFile& source = job.files().get(from); source.layout().form != permfiles::Form::coded) {
        copy_whole(job, source, to);
    } else {
        const Items items = lines_from(source, source.position);
        send(job, items, to);
        source.position += items.count();
    }
    return Reply::done(" EOI ENCOUNTERED.");
}

void make_primary(Job& job, const ControlCard& card, const std::string& name, permfiles::Contents contents) {
    LocalFiles& files = job.files();
    // A file that cannot fit must not cost the job its others.
    job.local_space().require_whole(permfiles::prus(contents.layout().words));
    while (!card.has("ND") && !files.all().empty()) files.drop(std::string(files.all().begin()->first));
    files.put(name, std::move(contents));
    files.primary = name;
}

Reply new_file(Job& job, const ControlCard& card) {
    card.expect(1, 1, {"ND"});
    make_primary(job, card, card.file_name(0), {});
    return Reply::done();
}

Reply list(Job& job, const ControlCard& card) {
    const std::optional<std::string> given = card.parameters().size() == 1 && !card.parameters().front().value
                                                 ? card.file_name(0)
                                                 : card.as_options({"F"}).option("F");
    const std::string name = given ? *given : primary_name(job);
    const Items items = lines_from(job.files().get(name), 0);
    const store::Time now = job.site().clock().time();
    if (!given && card.name() == "LIST")
        job.terminal().print_line(
            fmt::format("\n {} {}\nPROGRAM   {}\n", nos_date(now), nos_time(now), name));
    send(job, items, "OUTPUT");
    return Reply::done();
}

Reply text(Job& job, const ControlCard& card) {
    card.expect(0, 1);
    LocalFile& file =
        job.files().get_or_create(card.parameters().empty() ? primary_name(job) : card.file_name(0));
    if (file.layout().form != permfiles::Form::coded) throw permfiles::Refusal::wrong_type();
    file.position = Records::beyond_all;
    job.terminal().print_line(" ENTER TEXT MODE.\n");
    take_lines(job, file);
    file.position = 0;
    job.terminal().print_line(" EXIT TEXT MODE.");
    return Reply::done();
}

Reply pack(Job& job, const ControlCard& card) {
    card.expect(0, 1);
    LocalFile& file = job.files().get(card.parameters().empty() ? primary_name(job) : card.file_name(0));
    Items items;
    for (const coded::Item& item : lines_from(file, 0))
        if (item.mark == coded::Mark::none) items.push_back(item);
    file.change([&](Records& records) { coded::write(records, 0, items); });
    file.position = 0;
    return Reply::done(" PACK COMPLETE.");
}

Reply dayfile(Job& job, const ControlCard& card) {
    card.expect(0, 1);
    Items items;
    for (const std::string& line : job.dayfile())
        items.push_back(coded::from_terminal(characters::from_ascii(line)));
    send(job, items, card.parameters().empty() ? "OUTPUT" : card.file_name(0));
    return Reply::done(" USER DAYFILE PROCESSED.");
}

Reply submit(Job& job, const ControlCard& card) {
    card.expect(1, 2);
    const std::string disposal = card.parameters().size() == 2 ? card.file_name(1) : "N";
    if (disposal != "N" && disposal != "B") argument_error();
    Items deck = lines_from(job.files().get(card.file_name(0)), 0);
    job.catalog().about_to_change();
    const std::string name = submit_deck(job, std::move(deck), disposal == "B");
    job.terminal().print_line(fmt::format(" {} {}", nos_time(job.site().clock().time()), name));
    return Reply::done();
}

}  // namespace nos::command
