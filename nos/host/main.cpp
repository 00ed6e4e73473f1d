// The program's entry point, and the options of each subcommand. What they do is in cli/subcommands.hpp.
#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>

#include <CLI/CLI.hpp>
#include <csignal>

#include "nos/host/cli/output.hpp"
#include "nos/host/cli/subcommands.hpp"
#include "nos/site/site.hpp"

namespace {

namespace cli = nos::cli;

class CommandLine {
public:
    CommandLine() {
        app_.set_version_flag("--version", "nosapl " NOSAPL_VERSION);
        app_.footer("Example:\n  nosapl serve\n\n'nosapl SUBCOMMAND --help' tells more.");
        app_.require_subcommand(1);
        add_site_option(app_);
        add_serve();
        add_apl();
        add_user();
        add_lab();
        add_file();
        add_operator();
        add_backups();
        subcommand(app_, "reference", "Print all the text of )HELP, as Markdown", "reference",
                   cli::print_reference);
    }

    int run(int argc, char** argv) {
        try {
            app_.parse(argc, argv);
        } catch (const CLI::ParseError& error) {
            return app_.exit(error);
        }
        return status_;
    }

private:
    void add_site_option(CLI::App& app) {
        app.add_option("--data", data_, "The site's folder")
            ->type_name("DIR")
            ->default_str("$XDG_DATA_HOME/nosapl");
    }

    CLI::App& subcommand(CLI::App& parent, const std::string& name, const std::string& description,
                         const std::string& example, std::function<void()> action = {}) {
        CLI::App& app = *parent.add_subcommand(name, description);
        app.footer("Example:\n  nosapl " + example);
        add_site_option(app);
        if (action)
            app.callback(std::move(action));
        else
            app.require_subcommand(1);
        return app;
    }

    void add_serve() {
        CLI::App& serve = subcommand(app_, "serve", "Run the time-sharing service",
                                     "serve --telnet 6400 --web 6480", [this] { cli::serve(data_, serve_); });
        serve.add_option("--config", serve_.config, "The site file")->type_name("FILE");
        serve.add_option("--bind", serve_.bind, "The address to listen on (default 127.0.0.1)")
            ->type_name("ADDRESS");
        serve
            .add_option("--telnet", serve_.telnet,
                        "Open a UTF-8 telnet line; with any port given, only those given are opened")
            ->type_name("PORT");
        serve.add_option("--dialup", serve_.dialup, "Open a line that identifies each terminal from its ')'")
            ->type_name("PORT");
        serve.add_option("--web", serve_.web, "Open the browser terminal; port 0 picks a free one")
            ->type_name("PORT");
    }

    void add_apl() {
        CLI::App& apl =
            subcommand(app_, "apl", "Run APL on standard input and output, with no log-in",
                       "apl WS=MYWORK MX=131071", [this] { status_ = cli::apl(data_, user_name_, words_); });
        apl.add_option("--user", user_name_, "Whose library to use")
            ->type_name("NAME")
            ->capture_default_str();
        apl.add_option("options", words_, "Control card options: LANG= TT= LO= I= L= WS= UN= PW= MX= MN= NH")
            ->type_name("");
    }

    void add_user() {
        CLI::App& user = subcommand(app_, "user", "Add, list, change and remove user numbers", "user list");
        CLI::App& add =
            subcommand(user, "add", "Add a user", "user add A123456 --password SESAME --limit FC=20",
                       [this] { cli::add_user(data_, user_); });
        CLI::App& set =
            subcommand(user, "set", "Change a password or limits", "user set A123456 --limit CS=4096",
                       [this] { cli::set_user(data_, user_); });
        CLI::App& remove = subcommand(user, "remove", "Remove a user, with all files and jobs",
                                      "user remove A123456", [this] { cli::remove_user(data_, user_); });
        remove.add_flag("--for-good", user_.for_good,
                        "Keep nothing for 'user restore', and free the space now");
        remove.add_flag("--yes", user_.confirmed, "Do not ask first");
        CLI::App& restore = subcommand(user, "restore", "Bring back a removed user, or list those who can be",
                                       "user restore A123456", [this] { cli::restore_user(data_, user_); });
        CLI::Option* removed = restore.add_option("name", user_.name, "The user number that was removed");
        restore
            .add_option("--as", user_.new_name, "Another user number, if that one has been given out again")
            ->type_name("NAME")
            ->needs(removed);
        subcommand(user, "list", "List the users", "user list", [this] { cli::list_users(data_); });
        add_roster(user);
        for (CLI::App* app : {&add, &set, &remove})
            app->add_option("name", user_.name, "The user number: 1 to 7 letters and digits")->required();
        for (CLI::App* app : {&add, &set}) {
            app->add_option("--password", user_.password, "Capitals and small letters count as the same")
                ->type_name("WORD")
                ->required(app == &add);
            app->add_option(
                   "--limit", user_.limits,
                   "FC, NF files; CS, FS, DS, DT, MS, RS PRUs; TL seconds; CM words; SL SRUs; DB jobs; RD days; "
                   "AW access word")
                ->type_name("KEY=VALUE")
                ->allow_extra_args(false);
            app->add_flag("--teacher", user_.teacher,
                          "The user may own classes, and run them from /class on the web line");
        }
    }

    CLI::Option* add_class_option(CLI::App& app, const std::string& description) {
        return app.add_option("--class", class_.class_name, description)->type_name("CLASS");
    }

    void add_roster(CLI::App& user) {
        CLI::App& import =
            subcommand(user, "import", "Make accounts from a class list",
                       "user import class.csv --class HIST210 --teacher TUTOR --slips slips.csv",
                       [this] { cli::import_users(data_, class_); });
        import.add_option("file", class_.path, "CSV, tab-separated or .xlsx, or one name to a line")
            ->required()
            ->type_name("");
        CLI::Option* into = add_class_option(import, "The class to put them in, which is made if it is new");
        import.add_option("--teacher", class_.teacher, "Who teaches that class")
            ->type_name("NAME")
            ->needs(into);
        import
            .add_option("--slips", class_.slips,
                        "Add the new passwords to this CSV file, and do not print them")
            ->type_name("FILE");
        import.add_flag("--dry-run", class_.dry_run, "Check the list, and change nothing");
        import.add_option("--encoding", class_.encoding, "If it is neither Unicode nor Windows-1252")
            ->type_name("NAME");

        CLI::App& slips = subcommand(
            user, "slips", "Issue new passwords to the students who have never logged in",
            "user slips --class HIST210 --slips slips.csv", [this] { cli::reissue_slips(data_, class_); });
        add_class_option(slips, "Whose students")->required();
        slips.add_option("--slips", class_.slips, "The CSV file to add them to")
            ->type_name("FILE")
            ->required();
    }

    void add_lab() {
        CLI::App& lab = subcommand(app_, "lab", "Hand out labs to a class, and mark them", "lab list");
        CLI::App& publish =
            subcommand(lab, "publish", "Check a lab and hand it out; students keep any work that they have",
                       "lab publish means.apl --class HIST210", [this] { cli::publish_lab(data_, class_); });
        publish.add_option("path", class_.path, "The lab's text, or the name of a ready-made lab")
            ->required()
            ->type_name("");
        add_class_option(publish, "Who is to have it")->required();
        publish.add_option("--due", class_.due, "As in 2027-01-15 or '2027-01-15 17:00', or none")
            ->type_name("DATE");

        CLI::App& mark = subcommand(lab, "mark", "Print the marks for the latest hand-ins, as CSV",
                                    "lab mark MEANS --class HIST210 > means.csv",
                                    [this] { cli::mark_lab(data_, class_); });
        mark.add_option("lab", class_.lab, "The lab's name, or LEARN for progress in the course")
            ->required()
            ->type_name("");
        add_class_option(mark, "Whose marks")->required();

        add_class_option(subcommand(lab, "list", "List the ready-made labs", "lab list --class HIST210",
                                    [this] { cli::list_labs(data_, class_); }),
                         "List this class's labs instead");
    }

    void add_file() {
        CLI::App& file = subcommand(app_, "file", "Bring programs and text in, and take them out",
                                    "file list --user A123456");
        CLI::App& in = subcommand(
            file, "import", "Make a workspace of APL text or a transfer file, or a coded file of plain text",
            "file import --user A123456 life.apl --as LIFE", [this] { cli::import_file(data_, file_); });
        in.add_option("path", file_.sources, "The text to read; a folder or several files make one workspace")
            ->required()
            ->type_name("");
        in.add_option("--as", file_.name, "The name to give it, if not that of the path")->type_name("FILE");
        in.add_option("--lang", file_.language, "The dialect of the text: CDC, APL2 or RAT");
        in.add_flag("--coded", file_.coded, "It is plain text, for a coded file");
        in.add_flag("--partial", file_.partial, "Leave out what fails, and store the rest");
        in.add_flag("--replace", file_.replace, "Overwrite a file of that name");
        CLI::App& out = subcommand(
            file, "export", "Write a workspace as APL text or a transfer file, or a coded file as plain text",
            "file export --all-users LAB1 marking/", [this] { cli::export_file(data_, file_); });
        out.add_option("file", file_.name, "The permanent file")->required()->type_name("");
        out.add_option("path", file_.path, "Where to write it, if not to standard output")->type_name("");
        out.add_flag("--all-users", file_.all_users,
                     "Collect that file from every user, into the folder that the path names");
        out.add_flag("--atf", file_.transfer_file,
                     "Write an APL2 workspace as a transfer file; a path that ends in .atf does too");
        CLI::App& list = subcommand(file, "list", "List a user's permanent files", "file list --user A123456",
                                    [this] { cli::list_files(data_, file_.user); });
        CLI::App& reclaim = subcommand(
            file, "reclaim", "List a user's unsaved, replaced and purged work, or make a file of some",
            "file reclaim --user A123456 3 --as FOUND", [this] { cli::reclaim_file(data_, file_); });
        CLI::Option* number =
            reclaim.add_option("number", file_.copy_number, "Its number in the list")->type_name("");
        number->needs(reclaim.add_option("--as", file_.name, "The name of the new file")
                          ->type_name("FILE")
                          ->needs(number));
        reclaim
            .add_flag("--forget-all", file_.forget_copies,
                      "Delete all the user's copies for good, to free their space")
            ->excludes(number);
        for (CLI::App* app : {&in, &out, &list, &reclaim})
            app->add_option("--user", file_.user, "Whose files")->type_name("NAME")->capture_default_str();
    }

    void add_operator() {
        CLI::App& console =
            subcommand(app_, "operator", "Watch and control a running server", "operator who");
        subcommand(console, "who", "List the jobs", "operator who", [this] {
            cli::who(data_, json_);
        }).add_flag("--json", json_, "Print JSON");
        subcommand(console, "drop", "End jobs, with their active workspaces", "operator drop 12",
                   [this] { cli::drop(data_, user_name_); })
            .add_option("job", user_name_, "A terminal number, a batch job's name, or a user number")
            ->required();
        subcommand(console, "broadcast", "Print a line on every terminal",
                   "operator broadcast PLEASE SAVE YOUR WORK", [this] { cli::broadcast(data_, words_); })
            .add_option("message", words_, "The words of the message")
            ->required();
        subcommand(console, "report", "Connect time, CPU time, SRUs and PRUs for each user",
                   "operator report --json", [this] { cli::report(data_, json_); })
            .add_flag("--json", json_, "Print JSON");
    }

    void add_backups() {
        CLI::App& backup =
            subcommand(app_, "backup", "Copy the whole site to one file, even while it is served",
                       "backup monday.backup", [this] { cli::backup(data_, file_.path, file_.replace); });
        backup.add_option("path", file_.path, "The file to write")->required()->type_name("");
        backup.add_flag("--replace,--force", file_.replace, "Overwrite a file of that name");
        CLI::App& restore =
            subcommand(app_, "restore", "Make a site from a backup", "restore monday.backup --data monday/",
                       [this] { cli::restore(data_, file_.path, file_.replace); });
        restore.add_option("path", file_.path, "The backup")->required()->type_name("");
        restore.add_flag("--replace,--force", file_.replace,
                         "Take the place of a site that is there, which is moved aside");
        subcommand(app_, "check", "Verify every file of a site or of a backup", "check",
                   [this] { cli::check(data_, file_.path); })
            .add_option("backup", file_.path, "A backup to verify instead of the site")
            ->type_name("");
    }

    CLI::App app_{"CDC APL 2 under NOS, with IBM's APL2 and Rationalized APL", "nosapl"};
    cli::Path data_ = nos::default_site_folder();
    cli::ServeOptions serve_;
    cli::UserOptions user_;
    cli::ClassOptions class_;
    cli::FileOptions file_;
    std::string user_name_{nos::guest};
    std::vector<std::string> words_;
    bool json_ = false;
    int status_ = 0;
};

/// When fmt cannot print, its message does not say to what.
std::string explanation(const std::exception& error) {
    const auto* failure = dynamic_cast<const std::system_error*>(&error);
    if (failure == nullptr || std::ferror(stdout) == 0) return error.what();
    return "cannot write to standard output: " + failure->code().message();
}

}  // namespace

int main(int argc, char** argv) {
    try {
        spdlog::set_default_logger(spdlog::stderr_logger_mt("nosapl"));
        spdlog::set_pattern("%Y-%m-%d %H:%M:%S %l: %v");
        // A file that reaches the size limit is then an error that can be reported, as on a full disk.
        std::ignore = std::signal(SIGXFSZ, SIG_IGN);
        const int status = CommandLine().run(argc, argv);
        cli::flush_standard_output();
        return status;
    } catch (const std::exception& error) {
        std::cerr << "nosapl: " << explanation(error) << '\n';
        return 1;
    }
}
