// `nosapl apl`: one APL job on standard input and output, with no log-in.
#include <sstream>

#include "nos/apl/options.hpp"
#include "nos/host/cli/open_site.hpp"
#include "nos/host/cli/stdio_terminal.hpp"
#include "nos/host/cli/subcommands.hpp"
#include "nos/host/memory/heap.hpp"
#include "nos/host/net/operator_socket.hpp"

namespace nos::cli {
namespace {

/// Options come as separate words, or joined by commas.
std::vector<std::string> card_words(const std::vector<std::string>& options) {
    std::vector<std::string> words;
    for (const std::string& option : options) {
        std::istringstream parts(characters::capitals(option));
        for (std::string word; std::getline(parts, word, ',');) words.push_back(word);
    }
    return words;
}

AplOptions checked_options(const Job& job, const std::vector<std::string>& words) {
    try {
        return AplOptions::parse(job, words);
    } catch (const ParameterError& error) {
        throw CommandError("PARAMETER ERROR: " + error.option());
    }
}

/// With no server there is no recorder, and the job itself writes to the safety net.
class OwnKeeper final : public Keeper {
public:
    explicit OwnKeeper(Job& job) : job_(job) {}

    /// A script can be run again, so it is not made to wait while a large workspace is stored.
    [[nodiscard]] bool wants(std::size_t words) const override {
        return job_.terminal().interactive() || std::cmp_less_equal(words, accounts::Limits().field_length);
    }
    void keep(Discarded work) override { job_.catalog().keep(work); }

private:
    Job& job_;
};

/// There is no NOS afterwards in which to save the local file of L=, so that is done here.
void keep_listing(Job& job, const std::string& name) {
    if (const permfiles::LocalFile* listing = job.files().find(name))
        job.catalog().replace({.name = name}, permfiles::Access::indirect, listing->copy(), {}, true);
}

}  // namespace

int apl(const Path& data, const std::string& user, const std::vector<std::string>& options) {
    keep_freed_memory(true);
    OpenSite open(data);
    open.site.batch_queue().on_submission([&data] { ask_server(data, "batch"); });
    interp::Attention attention;
    StdioTerminal terminal(attention);
    Job job(open.system.surroundings(), open.site.user(user), terminal, attention, Origin::local);
    OwnKeeper keeper(job);
    job.keeper = &keeper;
    const std::vector<std::string> words = card_words(options);
    const std::string listing = checked_options(job, words).output;

    std::string card = "APL";
    for (const std::string& word : words) card += ',' + word;
    try {
        const Reply reply = job.execute(card);
        keep_listing(job, listing);
        if (reply.failed) throw CommandError(reply.message.substr(reply.message.starts_with(' ') ? 1 : 0));
        if (reply.next != Reply::Next::log_off) return 0;
        terminal.print_line("");
        for (const std::string& line : job.log_off_lines()) terminal.print_line(line);
    } catch (const JobEnded&) {
        if (terminal.ending_signal() != 0) return 128 + terminal.ending_signal();
        throw CommandError("cannot write to standard output");
    }
    return 0;
}

}  // namespace nos::cli
