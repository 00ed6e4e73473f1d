// APL's file functions (section 10), which work on files that are tied, that is, open under a number. This
// gives the interpreter's `Files` interface to `permfiles::Ties`, which does the work.
#pragma once

#include "interp/workspace/encoding.hpp"
#include "nos/job/job.hpp"
#include "permfiles/ties.hpp"

namespace nos {

class AplFiles final : public interp::Files {
public:
    explicit AplFiles(Job& job) : job_(job), ties_(job.catalog(), job.local_space()) {}

    void create(const interp::FileName& name, const interp::FileOptions& options, Number number) override;
    void tie(const interp::FileName& name, Mode mode, Number number) override;
    void pack(const interp::FileName& name, Number number) override;
    void untie(std::span<const Number> numbers) override;
    void erase(std::span<const Number> numbers) override;
    void release_all() override;
    /// Passes each indirect access file that has been changed, and not untied, to the safety net. It never
    /// throws.
    void keep_unstored(permfiles::Loss loss);
    [[nodiscard]] std::vector<Tie> ties() const override;
    std::array<std::int64_t, 9> status(Number number) override;

    void write(Number number, RecordNumber record, const interp::Image& image) override;
    std::optional<std::string> read(Number number, RecordNumber record) override;
    void remove(Number number, RecordNumber record) override;
    void set_position(Number number, std::int64_t record) override;
    std::int64_t first_free(Number number) override;

    void write_lines(Number number, std::span<const Text> lines) override;
    void write_marks(Number number, std::span<const Mark> marks) override;
    Lines read_line(Number number) override;
    Lines read_lines(Number number, std::size_t rows, std::size_t columns) override;
    void skip(Number number, Mark mark, std::int64_t count) override;
    std::string submit(Number number, bool keep_output) override;

    /// For a checkpoint.
    void encode(CheckpointWriter& out) const;
    void decode(CheckpointReader& in);

private:
    Job& job_;
    permfiles::Ties ties_;
};

}  // namespace nos
