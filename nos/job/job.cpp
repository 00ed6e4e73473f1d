// The running of a job's commands, and its dayfile. Metering and checkpoints have files of their own.
#include "nos/job/job.hpp"

#include <spdlog/spdlog.h>

#include <algorithm>

#include "nos/job/control_card.hpp"

namespace nos {
namespace {

using permfiles::Loss;

constexpr std::size_t dayfile_limit = 500;
constexpr std::size_t dayfile_width = 80;

/// Nothing that a user types may put a control character in a dayfile.
std::string printable(std::string_view text) {
    std::string line(text.substr(0, dayfile_width));
    std::ranges::replace_if(line, [](char c) { return c < ' ' || c > '~'; }, '?');
    return line;
}

}  // namespace

std::string device_message(const store::Failure& failure) {
    spdlog::error("the site's database failed: {}", failure.what());
    return failure.disk_full() ? "TRACK LIMIT" : "PARITY ERROR";
}

Job::Job(const Surroundings& surroundings, const accounts::User& user, Terminal& terminal,
         interp::Attention& attention, Origin origin)
    : site_(surroundings.site), commands_(surroundings.commands), others_(surroundings.others), user_(user),
      terminal_(terminal), attention_(attention), origin_(origin), catalog_(site_.catalog_for(user.name)),
      local_space_{user.limits.local_files, user.limits.local_size}, files_(catalog_, local_space_) {
    supervise();
    start_metering();
}

void Job::supervise() {
    attention_.set_supervisor([this] {
        terminal_.attend();
        enforce_limits();
    });
}

Job::~Job() { attention_.set_supervisor(nullptr); }

void Job::log(std::string_view line) {
    dayfile_.push_back(nos_time(site_.clock().time()) + printable(line));
    if (dayfile_.size() > dayfile_limit) dayfile_.pop_front();
}

void Job::keep_copy(permfiles::Original original, permfiles::Contents contents) {
    if (keeper == nullptr || !keeper->wants(static_cast<std::size_t>(contents.layout().words))) return;
    keeper->keep(
        {std::move(original), std::move(contents), site_.clock().time(), user_.index, user_.created});
}

void Job::poll() {
    attention_.poll_supervisor();
    if (attention_.take_interrupt()) throw StepEnded("*TERMINATED*");
}

bool Job::wait_for(Seconds most, const std::function<bool()>& done) {
    bool happened = false;
    terminal_.wait_for(most, [&] {
        happened = done();
        return happened || attention_.interrupt_pending();
    });
    if (!happened) attention_.poll();
    return happened;
}

// Whatever ended the step would end this too, if the job were still supervised.
void Job::abandon_step(permfiles::Loss loss) {
    if (!step_) return;
    attention_.set_supervisor(nullptr);
    attention_.take_interrupt();
    step_->abandoned(loss);
    supervise();
}

template <class Work>
Reply Job::guarded(Work work) {
    Reply reply;
    in_command_ = true;
    step_allowance_ = Allowance(usage().srus, step_srus_, Allowance::unlimited);
    try {
        reply = work();
    } catch (const StepEnded& ended) {
        abandon_step(Loss::stopped);
        reply = Reply::error(ended.what());
    } catch (const permfiles::Refusal& refusal) {
        abandon_step(Loss::dropped);
        // NOS's message gave the memory address at which the command failed; any will do.
        reply = Reply::error(std::string(" ") + refusal.what() + ", AT 000121.");
    } catch (const store::Failure& failure) {
        abandon_step(Loss::dropped);
        reply = Reply::error(' ' + device_message(failure) + '.');
    } catch (const JobEnded& ended) {
        // At a shutdown the job lives on in its checkpoint.
        if (ended.cause() != JobEnded::Cause::shutdown)
            abandon_step(ended.cause() == JobEnded::Cause::operator_drop ? Loss::dropped : Loss::expired);
        throw;
    } catch (const std::exception& error) {
        spdlog::error("{} failed for {}: {}", last_command_, user_.name, error.what());
        abandon_step(Loss::dropped);
        reply = Reply::error(step_ ? step_->abort_message() : "SYSTEM ABORT");
    }
    if (step_) terminal_.select(std::nullopt);
    step_.reset();
    in_command_ = false;
    if (!reply.message.empty()) log(reply.message.starts_with(' ') ? reply.message : ' ' + reply.message);
    return reply;
}

Reply Job::execute(const std::string& card) {
    return guarded([&] {
        if (card.starts_with('*')) {
            log(card);
            return Reply::done();
        }
        const ControlCard parsed(card);
        const Repertoire::Handler command = commands_.find(parsed.name());
        // An unknown command is not logged: it may be a password typed at the wrong moment.
        if (command == nullptr)
            return Reply::error(subsystem == Subsystem::batch ? "ILLEGAL CONTROL CARD." : "ILLEGAL COMMAND.");
        last_command_ = parsed.name();
        log(parsed.without_passwords());
        return command(*this, parsed);
    });
}

Reply Job::run_step(std::unique_ptr<JobStep> step) {
    step_ = std::move(step);
    return step_->run();
}

Reply Job::resume(const std::function<void()>& wait_for_user) {
    start_metering();
    return guarded([&] {
        in_command_ = step_ != nullptr;
        wait_for_user();
        return step_ ? step_->run() : Reply::done();
    });
}

}  // namespace nos
