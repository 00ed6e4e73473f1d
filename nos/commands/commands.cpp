// The table of NOS commands, HELP, and the commands that only log off or change subsystem.
#include "nos/commands/commands.hpp"

#include <fmt/core.h>

#include "nos/apl/apl_step.hpp"

namespace nos {
namespace {

template <Reply::Next next>
Reply leave(Job& /*job*/, const ControlCard& /*card*/) {
    return {.next = next};
}

template <Subsystem subsystem>
Reply enter(Job& job, const ControlCard& /*card*/) {
    job.subsystem = subsystem;
    return Reply::done(subsystem == Subsystem::batch ? "$RFL,0." : "");
}

// `Timesharing` takes RECOVER straight after log-in, the only time it is allowed. This is for any other.
Reply recover_too_late(Job& /*job*/, const ControlCard& /*card*/) {
    return Reply::error("RECOVERY IMPOSSIBLE. TYPE HELLO, LOG IN, AND THEN RECOVER.");
}

Reply learn(Job& job, const ControlCard& card) {
    card.expect(0, 0);
    return command::apl(job, ControlCard("APL,WS=LEARN,UN=APL1"));
}

Reply help(Job& job, const ControlCard& card);

using enum Reply::Next;

constexpr auto commands = std::to_array<Command>({
    {"ACCESS", "ACCESS", "ENTER THE ACCESS SUBSYSTEM.", enter<Subsystem::access>},
    {"AFIFIX", "AFIFIX,FILE,...", "MAKE A COPY OF AN APL-STRUCTURED FILE ONE AGAIN.", command::fix_files},
    {"APL", "APL,TT=,WS=,UN=,PW=,MX=,MN=,I=,L=,LO=,NH,LANG=",
     "RUN APL. LANG= IS CDC, APL2 OR RAT. )SYSTEM COMES BACK.", command::apl},
    {"APPEND", "APPEND,PERMANENT,LOCAL,.../UN=,PW=", "ADD LOCAL FILES TO THE END OF AN INDIRECT ACCESS FILE.",
     command::append},
    {"ATTACH", "ATTACH,LOCAL=PERMANENT/UN=,PW=,M=,NA",
     "OPEN A DIRECT ACCESS FILE. NA WAITS WHILE IT IS BUSY.", command::attach},
    {"AWSFIX", "AWSFIX,FILE,FILE=SEAL,...", "MAKE A COPY OF A WORKSPACE ONE AGAIN, OR SEAL IT FOR GOOD.",
     command::fix_workspaces},
    {"BATCH", "BATCH", "ENTER THE BATCH SUBSYSTEM, WHOSE PROMPT IS /.", enter<Subsystem::batch>},
    {"BYE", "BYE", "LOG OFF.", leave<log_off>},
    {"CATLIST", "CATLIST/LO=F,LO=FP,FN=,UN=", "LIST PERMANENT FILES, IN FULL, OR THE USERS OF ONE.",
     command::catlist},
    {"CHANGE", "CHANGE,NEW=OLD/CT=,M=,PW=", "RENAME A PERMANENT FILE, OR SET ITS CATEGORY, MODE OR PASSWORD.",
     command::change},
    {"COPY", "COPY,FROM,TO", "COPY THE REST OF A LOCAL FILE TO ANOTHER, OR TO THE TERMINAL.", command::copy},
    {"DAYFILE", "DAYFILE,FILE", "LIST THE LOG OF THIS JOB, OR WRITE IT TO A LOCAL FILE.", command::dayfile},
    {"DEFINE", "DEFINE,LOCAL=PERMANENT/CT=,M=,PW=", "MAKE A DIRECT ACCESS FILE, AND ATTACH IT.",
     command::define},
    {"DIAL", "DIAL,TERMINAL,TEXT", "SEND A LINE TO ANOTHER TERMINAL.", command::dial},
    {"ENQUIRE", "ENQUIRE,F OR ENQUIRE,JN=JOB", "SHOW THIS JOB, ITS LOCAL FILES, OR A SUBMITTED JOB.",
     command::enquire},
    {"EXIT", "EXIT", "IN A BATCH JOB: STOP HERE, OR GO ON FROM HERE AFTER AN ERROR.", leave<end_of_deck>},
    {"GET", "GET,LOCAL=PERMANENT/UN=,PW=,NA", "MAKE A LOCAL COPY OF AN INDIRECT ACCESS FILE.", command::get},
    {"HELLO", "HELLO", "LOG OFF, AND LOG IN AGAIN.", leave<log_in_again>},
    {"HELP", "HELP,COMMAND", "LIST THE COMMANDS, OR DESCRIBE ONE.", help},
    {"LEARN", "LEARN", "RUN APL, AND START THE FIRST COURSE.", learn},
    {"LIMITS", "LIMITS", "LIST YOUR VALIDATION LIMITS.", command::limits},
    {"LIST", "LIST,F=FILE", "LIST A LOCAL FILE. LNH LEAVES OUT THE HEADING.", command::list},
    {"NEW", "NEW,FILE/ND", "MAKE AN EMPTY PRIMARY FILE. ND KEEPS THE OTHER LOCAL FILES.", command::new_file},
    {"NULL", "NULL", "LEAVE A SUBSYSTEM.", enter<Subsystem::null>},
    {"OLD", "OLD,FILE/UN=,PW=,ND", "GET A FILE, AND MAKE IT THE PRIMARY FILE.", command::old},
    {"PACK", "PACK,FILE", "REMOVE THE RECORD AND FILE MARKS FROM A LOCAL FILE.", command::pack},
    {"PASSWOR", "PASSWOR,OLD,NEW", "CHANGE YOUR PASSWORD. PASSWOR ALONE ASKS, AND HIDES THE REPLIES.",
     command::password},
    {"PERMIT", "PERMIT,FILE,USER=MODE,...", "LET OTHER USERS AT A FILE. THE MODES ARE W M A R RM RA E N.",
     command::permit},
    {"PURGE", "PURGE,FILE,.../UN=,PW=,NA", "REMOVE PERMANENT FILES.", command::purge},
    {"RECLAIM", "RECLAIM OR RECLAIM,NUMBER,NAME",
     "LIST UNSAVED, REPLACED AND PURGED WORK, OR MAKE A FILE OF SOME.", command::reclaim},
    {"RECOVER", "RECOVER,TERMINAL", "STRAIGHT AFTER LOG-IN: TAKE UP A JOB WHOSE LINE WAS LOST.",
     recover_too_late},
    {"REPLACE", "REPLACE,LOCAL=PERMANENT/UN=,PW=", "SAVE A LOCAL FILE OVER AN INDIRECT ACCESS FILE.",
     command::replace},
    {"RETURN", "RETURN,FILE,...", "LET GO OF LOCAL FILES. * MEANS ALL.", command::return_files},
    {"REWIND", "REWIND,FILE,...", "GO TO THE START OF LOCAL FILES. * MEANS ALL.", command::rewind},
    {"SAVE", "SAVE,LOCAL=PERMANENT/CT=,M=,PW=", "KEEP A LOCAL FILE AS A NEW INDIRECT ACCESS FILE.",
     command::save},
    {"SETASL", "SETASL,SRUS", "SET THE SRU LIMIT OF THIS JOB. * MEANS THE MOST ALLOWED.",
     command::set_job_srus},
    {"SETJSL", "SETJSL,SRUS", "SET THE SRU LIMIT OF EACH COMMAND.", command::set_step_srus},
    {"SETTL", "SETTL,SECONDS", "SET THE TIME LIMIT, IN OCTAL. * MEANS THE MOST ALLOWED.",
     command::set_time_limit},
    {"SUBMIT", "SUBMIT,FILE,B", "RUN A FILE AS A BATCH JOB. B KEEPS ITS OUTPUT, UNDER THE JOB NAME.",
     command::submit},
    {"TERM", "TERM,TTY", "CHOOSE THE CODE OF THE TERMINAL: TTY, TYPE, BIT, COR OR CORAPL.", command::term},
    {"TEXT", "TEXT", "TYPE LINES INTO THE PRIMARY FILE, UNTIL CTRL-C.", command::text},
    {"USER", "USER,NAME", "LIST THE TERMINALS OF A USER.", command::user},
    {.name = ")HELP", .run = help},
    {.name = ")OFF", .run = leave<log_off>},
    {.name = "GOODBYE", .run = leave<log_off>},
    {.name = "LNH", .run = command::list},
    {.name = "LOGIN", .run = leave<log_in_again>},
    {.name = "LOGOUT", .run = leave<log_off>},
    {.name = "QUIT", .run = leave<log_off>},
    {.name = "STATUS", .run = command::enquire},
});

/// Null if there is none.
const Command* find_command(std::string_view name) {
    const auto* found = std::ranges::find(commands, name, &Command::name);
    return found == commands.end() ? nullptr : found;
}

class NosCommands final : public Repertoire {
public:
    [[nodiscard]] Handler find(std::string_view name) const override {
        const Command* command = find_command(name);
        return command == nullptr ? nullptr : command->run;
    }

    [[nodiscard]] std::vector<std::string_view> names() const override {
        std::vector<std::string_view> listed;
        for (const Command& command : commands)
            if (!command.usage.empty()) listed.push_back(command.name);
        return listed;
    }

    // APL is the only step, so a checkpoint need not say which it holds.
    [[nodiscard]] std::unique_ptr<JobStep> decode_step(Job& job, CheckpointReader& in) const override {
        return AplStep::decode(job, in);
    }
};

void list_commands(Terminal& terminal) {
    constexpr std::size_t line_length = 64;
    std::string line;
    for (const Command& command : commands) {
        if (command.usage.empty()) continue;
        line += fmt::format(" {:<7}", command.name);
        if (line.size() >= line_length) terminal.print_line(std::exchange(line, {}));
    }
    if (!line.empty()) terminal.print_line(line);
    terminal.print_line(" HELP,NAME DESCRIBES A COMMAND. LEARN STARTS A COURSE, AND BYE LOGS OFF.");
}

Reply help(Job& job, const ControlCard& card) {
    card.expect(0, 1);
    if (card.parameters().empty()) {
        list_commands(job.terminal());
        return Reply::done();
    }
    const Command* named = find_command(card.file_name(0));
    if (named == nullptr) return Reply::error("NO SUCH COMMAND.");
    const Command& described = *std::ranges::find(commands, named->run, &Command::run);
    job.terminal().print_line(fmt::format(" {}\n {}", described.usage, described.help));
    return Reply::done();
}

}  // namespace

const Repertoire& nos_commands() {
    static const NosCommands all;
    return all;
}

}  // namespace nos
