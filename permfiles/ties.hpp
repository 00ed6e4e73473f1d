// The files that an APL session has tied (section 10). To tie a file is to open it under a number of the
// user's choice. A direct access file is attached and changed in place; an indirect access file is copied,
// and saved when it is untied.
#pragma once

#include <list>
#include <memory>
#include <span>

#include "permfiles/coded.hpp"
#include "permfiles/local_file.hpp"

namespace permfiles {

struct Tie {
    std::int64_t number = 0;
    FileName name{};
    /// For a new indirect access file, which is not yet permanent.
    std::optional<Attributes> to_create{};
    bool read_only = false;
    /// It may differ from the permanent file.
    bool changed = false;
    /// The last read found no record, or did not reach the end of its line.
    bool read_failed = false;
    /// How much of a long line has been read.
    std::size_t column = 0;
    std::unique_ptr<LocalFile> file{};
};

class Ties {
public:
    /// None means the record at the file's current position.
    using RecordNumber = std::optional<std::int64_t>;

    Ties(Catalog& catalog, LocalSpace& space) : catalog_(catalog), space_(space) {}

    /// In the order in which they were tied.
    [[nodiscard]] const std::list<Tie>& all() const { return ties_; }
    /// Puts back a tie from the checkpoint of a job that is being recovered.
    void restore(Tie tie) { ties_.push_back(std::move(tie)); }

    void create(std::int64_t number, const std::string& name, const Attributes& attributes, Form form);
    /// `mode` is read, read-modify, or write.
    void tie(std::int64_t number, const FileName& name, Mode mode);
    void pack(std::int64_t number, const FileName& name);
    /// Nothing is done unless all the numbers are tied. A file that cannot be saved stays tied.
    void untie(std::span<const std::int64_t> numbers);
    /// Unties files without saving them, and purges those that are direct access files.
    void erase(std::span<const std::int64_t> numbers);
    /// Lets go of a file without saving it.
    void release(std::int64_t number);
    void release_all() { ties_.clear(); }
    /// The columns of FSTATUS; all zero if the number is not tied.
    std::array<std::int64_t, 9> status(std::int64_t number);

    void write(std::int64_t number, RecordNumber record, const std::string& bytes, std::int64_t words);
    std::optional<std::string> read(std::int64_t number, RecordNumber record);
    void remove(std::int64_t number, RecordNumber record);
    void set_position(std::int64_t number, std::int64_t record);
    std::int64_t first_free(std::int64_t number);

    void write_coded(std::int64_t number, const coded::Items& items);
    /// The next mark, or up to 1280 characters of the next line.
    coded::Item read_line(std::int64_t number);
    /// The next mark alone, or the lines up to it, cut to `columns`.
    std::vector<coded::Item> read_lines(std::int64_t number, std::size_t rows, std::size_t columns);
    /// With no mark, it rewinds.
    void skip(std::int64_t number, coded::Mark mark, std::int64_t count);
    /// The whole of a coded, indirect access file, to be submitted as a batch job.
    coded::Items deck(std::int64_t number);

private:
    enum class Use : std::uint8_t { reading, changing };

    Tie& tied(std::int64_t number);
    Tie& tied(std::int64_t number, Form form, Use use = Use::reading);
    void require_free(std::int64_t number, const std::string& name) const;
    void open(std::int64_t number, const FileName& name, Mode mode, Mode for_structured);

    Catalog& catalog_;
    LocalSpace& space_;
    std::list<Tie> ties_;
};

}  // namespace permfiles
