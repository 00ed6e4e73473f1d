// APL as a step of a job, that is, a program that one command runs. It joins the interpreter's session to the
// job's terminal, files and meter.
#pragma once

#include "interp/runtime/session.hpp"
#include "nos/apl/console.hpp"
#include "nos/apl/library.hpp"
#include "nos/apl/tied_files.hpp"

namespace nos {

class AplStep final : public JobStep, private interp::Meter {
public:
    AplStep(Job& job, AplOptions options);

    Reply run() override;
    void encode(CheckpointWriter& out) override;
    [[nodiscard]] std::size_t field_length() const override { return session_.field_length().maximum; }
    [[nodiscard]] std::string abort_message() const override { return "APL SYSTEM ERROR"; }

    void line_lost() override { keep_draft(); }
    void abandoned(permfiles::Loss loss) override;
    [[nodiscard]] interp::Assistant* assistant() override { return &session_.assistant(); }
    [[nodiscard]] interp::Session& session() { return session_; }

    static std::unique_ptr<AplStep> decode(Job& job, CheckpointReader& in);

private:
    [[nodiscard]] std::string user() const override { return job_.user().name; }
    [[nodiscard]] Usage usage() const override;
    [[nodiscard]] interp::DateTime now() const override { return civil(job_.site().clock().time()); }
    [[nodiscard]] double time_zone() const override {
        return hours_from_greenwich(job_.site().clock().time());
    }
    double delay(double seconds, Wait wait) override;
    void write_dayfile(TextView message) override;

    void begin();
    void keep_draft();
    /// Passes the workspace to the safety net, if it has changed. It never throws.
    void keep_unsaved(permfiles::Loss loss);
    interp::Exit run_session();
    terminal::Completions completions(TextView before);

    Job& job_;
    AplOptions options_;
    AplConsole console_;
    AplLibrary library_;
    AplFiles files_;
    std::unique_ptr<interp::Sharing> sharing_;
    std::unique_ptr<interp::Labs> labs_;
    interp::Session session_;
    accounts::Usage at_entry_;
    /// The session of a checkpoint, until it has been restored.
    std::string to_restore_;
};

}  // namespace nos
