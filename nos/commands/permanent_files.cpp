// The commands that make, fetch and change permanent files.
#include "nos/commands/commands.hpp"
#include "permfiles/coded.hpp"

namespace nos::command {
namespace {

using permfiles::Access;
using permfiles::Category;
using permfiles::Mode;
using permfiles::Refusal;

constexpr std::size_t many = 64;

struct FilePair {
    std::string local;
    permfiles::FileName permanent;
};

/// The files that a card names, each as `local=permanent` or as one name for both. With none, the primary
/// file is meant.
std::vector<FilePair> file_pairs(Job& job, const ControlCard& card) {
    std::vector<Parameter> parameters = card.parameters();
    if (parameters.empty()) parameters.push_back({job.files().primary, std::nullopt});
    std::vector<FilePair> pairs;
    pairs.reserve(parameters.size());
    for (const auto& [local, permanent] : parameters)
        pairs.push_back({checked_name(local),
                         {card.option("UN").value_or(""), checked_name(permanent.value_or(local)),
                          card.option("PW").value_or("")}});
    return pairs;
}

/// Calls `action` for each file named. With NA (no abort), a refusal stops neither the command nor the job.
template <class Action>
Reply for_each_file(Job& job, const ControlCard& card, Action action) {
    Reply reply;
    for (const FilePair& pair : file_pairs(job, card)) {
        try {
            action(pair);
        } catch (const Refusal& refusal) {
            if (!card.has("NA")) throw;
            reply.message = std::string(" ") + refusal.what() + '.';
        }
    }
    return reply;
}

Mode mode_named(const std::string& name) {
    const auto* row = std::ranges::find_if(
        permfiles::mode_table, [&](const permfiles::ModeRow& r) { return name == r.code || name == r.name; });
    if (row == permfiles::mode_table.end()) argument_error();
    return row->mode;
}

std::optional<Mode> mode_option(const ControlCard& card) {
    const std::optional<std::string> name = card.option("M");
    return name ? std::optional(mode_named(*name)) : std::nullopt;
}

std::optional<Category> category_option(const ControlCard& card) {
    const std::optional<std::string> name = card.option("CT");
    if (!name) return std::nullopt;
    if (name == "P" || name == "PRIVATE") return Category::private_file;
    if (name == "S" || name == "SPRIV") return Category::semiprivate;
    if (name == "PU" || name == "PUBLIC") return Category::public_file;
    argument_error();
}

permfiles::Attributes attributes(const ControlCard& card, bool direct) {
    return {direct, category_option(card).value_or(Category::private_file),
            mode_option(card).value_or(Mode::write), card.option("PW").value_or("")};
}

// A copy without the control word that makes it a workspace or an APL-structured file. That stays with the
// permanent file (section 13, "AWSFIX").
permfiles::Contents unmarked(permfiles::Contents contents) {
    permfiles::Layout layout = contents.layout();
    layout.marked = layout.form == permfiles::Form::coded;
    contents.set_layout(layout);
    return contents;
}

void fetch(Job& job, const FilePair& pair) {
    job.files().put(pair.local, unmarked(job.catalog().get(pair.permanent, Access::indirect).contents));
}

/// Saving a file rewinds it.
permfiles::Contents to_be_saved(Job& job, const std::string& local) {
    permfiles::LocalFile& file = job.files().get(local);
    permfiles::Contents contents = unmarked(file.copy());
    file.position = 0;
    return contents;
}

permfiles::Attachment attachment_when_free(Job& job, const permfiles::FileName& name, Mode mode,
                                           bool patient) {
    for (;;) {
        try {
            return job.catalog().attach(name, mode);
        } catch (const Refusal& refusal) {
            if (!patient || refusal.kind() != Refusal::Kind::busy) throw;
        }
        job.terminal().wait(Seconds(0.25));
        job.poll();
    }
}

/// AWSFIX and AFIFIX, which restore the control word that copying loses.
Reply fix(Job& job, const ControlCard& card, permfiles::Form form) {
    card.expect(1, many);
    for (const auto& [name, action] : card.parameters())
        if (!characters::is_nos_name(name) ||
            (action && (action != "SEAL" || form != permfiles::Form::workspace)))
            argument_error();
    for (const auto& [name, action] : card.parameters()) job.catalog().mark(name, form, action.has_value());
    return Reply::done(' ' + card.name() + " COMPLETE.");
}

}  // namespace

Reply get(Job& job, const ControlCard& card) {
    card.expect(0, many, {"UN", "PW", "NA"});
    return for_each_file(job, card, [&](const FilePair& pair) { fetch(job, pair); });
}

Reply old(Job& job, const ControlCard& card) {
    card.expect(1, 1, {"UN", "PW", "NA", "ND"});
    return for_each_file(job, card, [&](const FilePair& pair) {
        make_primary(job, card, pair.local,
                     unmarked(job.catalog().get(pair.permanent, Access::indirect).contents));
    });
}

Reply save(Job& job, const ControlCard& card) {
    card.expect(0, many, {"CT", "M", "PW", "NA"});
    return for_each_file(job, card, [&](const FilePair& pair) {
        job.catalog().save(pair.permanent.name, attributes(card, false), to_be_saved(job, pair.local));
    });
}

Reply replace(Job& job, const ControlCard& card) {
    card.expect(0, many, {"UN", "PW", "NA"});
    return for_each_file(job, card, [&](const FilePair& pair) {
        job.catalog().replace(pair.permanent, Access::indirect, to_be_saved(job, pair.local),
                              {.password = pair.permanent.password});
    });
}

Reply append(Job& job, const ControlCard& card) {
    namespace coded = permfiles::coded;
    card.expect(2, many, {"UN", "PW"});
    std::vector<permfiles::Contents> added;
    for (std::size_t i = 1; i < card.parameters().size(); ++i)
        added.push_back(job.files().get(card.file_name(i)).copy());
    const auto extend = [&](permfiles::Records& file) {
        // The added files are further records, so a mark is wanted before the first unless there is one.
        bool marked =
            coded::read(file, std::max<std::int64_t>(coded::length(file) - 1, 0)).mark != coded::Mark::none;
        for (const permfiles::Contents& more : added) {
            if (!std::exchange(marked, false))
                coded::write(file, permfiles::Records::beyond_all, {{.mark = coded::Mark::end_of_record}});
            coded::write(file, permfiles::Records::beyond_all, coded::read_all(more));
        }
    };
    job.catalog().append({card.option("UN").value_or(""), card.file_name(0), card.option("PW").value_or("")},
                         extend);
    return Reply::done();
}

Reply define(Job& job, const ControlCard& card) {
    card.expect(1, many, {"CT", "M", "PW", "NA"});
    return for_each_file(job, card, [&](const FilePair& pair) {
        job.files().require_room(pair.local);
        // A local file of that name becomes the permanent one.
        const permfiles::Contents contents =
            job.files().find(pair.local) != nullptr ? to_be_saved(job, pair.local) : permfiles::Contents();
        job.files().put(pair.local, job.catalog().define(pair.permanent.name, attributes(card, true),
                                                         contents, Mode::write));
    });
}

Reply attach(Job& job, const ControlCard& card) {
    card.expect(1, many, {"UN", "PW", "M", "NA"});
    const Mode mode = mode_option(card).value_or(Mode::read);
    return for_each_file(job, card, [&](const FilePair& pair) {
        job.files().require_room(pair.local);
        // The job's own earlier attachment must not be what makes the file busy.
        if (const permfiles::LocalFile* earlier = job.files().find(pair.local);
            earlier && earlier->attachment())
            job.files().drop(pair.local);
        job.files().put(pair.local, attachment_when_free(job, pair.permanent, mode, card.has("NA")));
    });
}

Reply purge(Job& job, const ControlCard& card) {
    card.expect(1, many, {"UN", "PW", "NA"});
    return for_each_file(job, card, [&](const FilePair& pair) { job.catalog().purge(pair.permanent); });
}

Reply change(Job& job, const ControlCard& card) {
    card.expect(1, many, {"CT", "M", "PW", "NA"});
    std::optional<std::string> password = card.option("PW");
    if (password == "0") password = "";
    return for_each_file(job, card, [&](const FilePair& pair) {
        job.catalog().change(pair.permanent.name,
                             {pair.local, category_option(card), mode_option(card), password});
    });
}

Reply permit(Job& job, const ControlCard& card) {
    card.expect(2, many);
    std::vector<std::pair<std::string, Mode>> users;
    for (const auto& [user, mode] : std::span(card.parameters()).subspan(1))
        users.emplace_back(checked_name(user), mode_named(mode.value_or("R")));
    job.catalog().permit(card.file_name(0), users);
    return Reply::done();
}

Reply fix_workspaces(Job& job, const ControlCard& card) { return fix(job, card, permfiles::Form::workspace); }

Reply fix_files(Job& job, const ControlCard& card) { return fix(job, card, permfiles::Form::structured); }

}  // namespace nos::command
