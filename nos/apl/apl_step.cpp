// APL's heading, its exits to NOS, and its part of a checkpoint.
#include "nos/apl/apl_step.hpp"

#include <spdlog/spdlog.h>

#include "interp/dialects/registry.hpp"
#include "interp/help/completion.hpp"
#include "interp/runtime/unsaved_work.hpp"
#include "nos/apl/help_text.hpp"

namespace nos {
namespace {

using permfiles::Loss;

/// The banner gave the version, and the date and time at which it was built.
constexpr std::string_view version = "APL2.1.014";
constexpr TextView built = U" 26/12/20. 00.00.00.\n";

}  // namespace

AplStep::AplStep(Job& job, AplOptions options)
    : job_(job), options_(std::move(options)),
      console_(job, options_, [this](TextView before) { return completions(before); }),
      library_(job, options_.dialect->own_library()), files_(job), sharing_(job.others().sharing_for(job)),
      labs_(job.others().labs_for(job)),
      session_({console_, *this, library_, files_, job.attention(), *sharing_, help_topics, labs_.get()},
               *options_.dialect, interp::all_dialects(), options_.field_length) {
    session_.before_replacing(
        [this](bool cleared) { keep_unsaved(cleared ? Loss::cleared : Loss::loaded_over); });
}

void AplStep::begin() {
    console_.open_files();
    if (options_.heading) console_.write(characters::from_ascii(version).append(built));
    const std::string option = options_.dialect->control_card_option();
    if (options_.heading && !option.empty()) console_.write(characters::from_ascii(option + '\n'));
    if (options_.heading && job_.site().settings().keys_hint && console_.has_modern_keyboard())
        console_.write(U"TYPE )KEYS TO SEE HOW TO TYPE THE APL SYMBOLS, OR )HELP TO BEGIN\n");
    if (!options_.workspace.name.empty())
        session_.begin_with(options_.workspace);
    else if (options_.heading)
        console_.write(U"CLEAR WS\n");
}

void AplStep::keep_draft() {
    if (labs_) labs_->keep_draft(session_);
}

void AplStep::keep_unsaved(Loss loss) {
    if (job_.keeper == nullptr) return;
    try {
        if (!to_restore_.empty()) session_.restore_silently(std::exchange(to_restore_, {}));
        if (!job_.keeper->wants(session_.workspace().space().used())) return;
        const bool cut_short = loss == Loss::stopped || loss == Loss::expired || loss == Loss::dropped;
        std::optional<interp::Image> image = interp::unsaved_work(session_, cut_short);
        if (!image) return;
        const std::string name = characters::to_utf8(session_.assistant().workspace_name());
        job_.keep_copy(
            {characters::is_nos_name(name) ? name : "", loss},
            permfiles::Contents::workspace(std::move(image->bytes), static_cast<std::int64_t>(image->words)));
    } catch (const std::exception& error) {
        spdlog::warn("no copy of a discarded workspace was kept for {}: {}", job_.user().name, error.what());
    }
}

void AplStep::abandoned(Loss loss) {
    files_.keep_unstored(loss);
    keep_unsaved(loss);
}

interp::Exit AplStep::run_session() {
    try {
        const interp::Exit exit = session_.run();
        abandoned(exit == interp::Exit::off ? Loss::logged_off : Loss::left_apl);
        return exit;
    } catch (const JobEnded&) {
        keep_draft();
        throw;
    } catch (const StepEnded&) {
        keep_draft();
        throw;
    }
}

Reply AplStep::run() {
    job_.terminal().select(options_.terminal_type);
    at_entry_ = job_.usage();
    if (to_restore_.empty()) {
        begin();
    } else {
        session_.restore(std::exchange(to_restore_, {}));
    }
    switch (run_session()) {
    case interp::Exit::off: return {.next = Reply::Next::log_off};
    case interp::Exit::abort: return Reply::error(" APL ABORTED.");
    case interp::Exit::protected_workspace: return Reply::error(" PROTECTED WORKSPACE.");
    default: return Reply::done(' ' + std::string(version));
    }
}

terminal::Completions AplStep::completions(TextView before) {
    terminal::Completions found;
    if (session_.assistant().awaits_apl())
        found.words = interp::help::completions(session_.workspace(), before, found.begun);
    return found;
}

interp::Meter::Usage AplStep::usage() const {
    const accounts::Usage used = job_.usage() - at_entry_;
    return {1000 * used.processor_seconds, 1000 * used.connect_seconds, 1000 * console_.keying_time().count(),
            1000 * used.srus};
}

double AplStep::delay(double seconds, Wait wait) {
    const Seconds start = job_.site().clock().elapsed();
    if (wait == Wait::to_the_end)
        job_.terminal().wait(Seconds(seconds));
    else
        job_.wait_for(Seconds(seconds), [] { return false; });
    return (job_.site().clock().elapsed() - start).count();
}

void AplStep::write_dayfile(TextView message) {
    job_.log(' ' + characters::to_utf8(terminal::spell(terminal::TerminalType::batch, message)));
}

void AplStep::encode(CheckpointWriter& out) {
    const std::vector<std::string> words = options_.console_words();
    out.number(words.size());
    for (const std::string& word : words) out.bytes(word);
    files_.encode(out);
    out.bytes(to_restore_.empty() ? session_.checkpoint() : to_restore_);
}

std::unique_ptr<AplStep> AplStep::decode(Job& job, CheckpointReader& in) {
    std::vector<std::string> words(in.length());
    for (std::string& word : words) word = in.bytes();
    auto step = std::make_unique<AplStep>(job, AplOptions::parse(job, words));
    step->files_.decode(in);
    step->to_restore_ = in.bytes();
    return step;
}

}  // namespace nos
