// The interfaces through which the interpreter reaches outside itself: the terminal, the job's clock and
// accounts, saved workspaces and files. `Host` bundles them. The operating system implements them, and
// reports a refusal by throwing `Error`.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "interp/base/attention.hpp"
#include "interp/base/sharing.hpp"

namespace interp {

/// The outcome of waiting for a line: the line, an interrupt, or the end of input.
struct Input {
    enum class Kind : std::uint8_t { line, interrupt, end };
    Kind kind = Kind::line;
    Text text{};
    /// The columns by which the typist backspaced into the prompt, so that the text begins that far to the
    /// left of where output stopped.
    std::size_t backspaced = 0;
};

/// The terminal, or the files that stand in for it. Output is APL characters, with '\n' to end a line and
/// '\t' for a tab stop.
class Console {
public:
    virtual ~Console() = default;
    virtual void write(TextView text) = 0;
    /// Output that the P option of appendix D suppresses. '\a' is a bell, for terminals that had one.
    virtual void prompt(TextView text) = 0;
    /// Waits for a line. Output continues at the left margin afterwards.
    virtual Input read() = 0;
    /// Whether typing goes on from where the output stopped, as it does on paper.
    [[nodiscard]] virtual bool interactive() const = 0;
    /// Has the next `read` begin with this text, to be edited in place; false if that cannot be done.
    virtual bool offer(TextView text, std::size_t cursor) = 0;
    /// The width of the terminal's window in columns; 0 if there is no window.
    [[nodiscard]] virtual std::size_t width() const = 0;
    /// The columns that text takes when it is printed.
    [[nodiscard]] virtual std::size_t columns(TextView text) const = 0;
    /// Tells how the APL characters are typed on this terminal.
    virtual void show_keyboard() = 0;
    /// A line that tells how one symbol is typed; empty if it needs no telling.
    [[nodiscard]] virtual Text keys_for(char32_t symbol) const = 0;
    /// Whether small letters are typed and printed as themselves.
    [[nodiscard]] virtual bool has_small_letters() const = 0;
    /// Starts a new page if output goes to a printer or file; false at a terminal.
    virtual bool eject_page() = 0;
    /// Prints ? and waits for a line at the terminal, even if input comes from a file. False if interrupted.
    virtual bool pause() = 0;
    /// The value of ⎕TT.
    [[nodiscard]] virtual int terminal_type() const = 0;
};

struct DateTime {
    int year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0;
};

/// The job that APL runs in: its user, its clock, the resources it has used, and its dayfile (NOS's job log).
class Meter {
public:
    /// Since APL was entered. Times are in milliseconds, and `srus` in thousandths of an SRU, which is NOS's
    /// unit of charging.
    struct Usage {
        double processor, connect, keying, srus;
    };

    /// Whether an interrupt cuts a delay short, or is held until it is over.
    enum class Wait : std::uint8_t { to_the_end, until_interrupt };

    virtual ~Meter() = default;
    [[nodiscard]] virtual std::string user() const = 0;
    [[nodiscard]] virtual Usage usage() const = 0;
    [[nodiscard]] virtual DateTime now() const = 0;
    /// The hours by which `now` is ahead of Greenwich.
    [[nodiscard]] virtual double time_zone() const = 0;
    /// Returns the seconds that passed.
    virtual double delay(double seconds, Wait wait) = 0;
    virtual void write_dayfile(TextView message) = 0;
};

/// `[*user] name [:password]`; an empty user is the job's own.
struct FileName {
    std::string user{};
    std::string name{};
    std::string password{};
};

enum class Category : std::uint8_t { private_file, semiprivate, public_file };

/// What may be chosen when a workspace or file is first stored.
struct FileOptions {
    Category category = Category::private_file;
    /// A direct access file is used in place; an indirect access file, through a copy.
    bool direct = false;
    /// Lines of text, and not APL arrays.
    bool coded = false;
    bool writable = false;
};

/// Stored data, with the CYBER words that it counts as.
struct Image {
    std::string bytes{};
    std::size_t words = 0;
};

struct StoredWorkspace {
    std::string bytes;
    DateTime saved;
    /// Section 13: it cannot be saved, copied from or examined.
    bool sealed;
};

struct LibraryEntry {
    std::string name;
    std::string type;  ///< WS, F or nothing.
    std::size_t words;
    bool direct;
    Category category;
    std::string mode;  ///< RD, WR and so on.
    std::size_t accesses;
    DateTime created, changed, accessed;
};

/// Saves and loads workspaces, and lists or drops any permanent file (section 8, "Program libraries").
class Library {
public:
    virtual ~Library() = default;
    /// An existing workspace is replaced only if `replace` is set. Returns once the copy is safe.
    virtual DateTime save(const FileName& name, const FileOptions& options, bool replace,
                          const Image& image) = 0;
    virtual StoredWorkspace load(const FileName& name) = 0;
    virtual void drop(const FileName& name) = 0;
    /// The one file named, or with no name all of that user's that this one may see.
    virtual std::vector<LibraryEntry> list(const FileName& name) = 0;
};

/// The file system of section 10. A program "ties" (opens) a file under a number, and then names it by that.
class Files {
public:
    using Number = std::int64_t;
    /// With no record number, the file's current position is used.
    using RecordNumber = std::optional<std::int64_t>;
    enum class Mode : std::uint8_t { write, read, read_modify };
    /// The separators within a coded file. The values are those that CFREAD gives.
    enum class Mark : std::uint8_t { none, end_of_record, end_of_file, end_of_information };

    struct Tie {
        Number number;
        std::string user;  ///< Empty for one's own file.
        std::string name;
    };

    /// Lines of a coded file, or the mark that was met instead of the first.
    struct Lines {
        std::vector<Text> lines{};
        Mark mark = Mark::none;
    };

    virtual ~Files() = default;
    virtual void create(const FileName& name, const FileOptions& options, Number number) = 0;
    virtual void tie(const FileName& name, Mode mode, Number number) = 0;
    /// FPACK: condenses a file by removing its lost and unused space.
    virtual void pack(const FileName& name, Number number) = 0;
    virtual void untie(std::span<const Number> numbers) = 0;
    virtual void erase(std::span<const Number> numbers) = 0;
    /// Erases the active copies of indirect access files, and unties direct access files.
    virtual void release_all() = 0;
    [[nodiscard]] virtual std::vector<Tie> ties() const = 0;
    /// The columns of FSTATUS.
    virtual std::array<std::int64_t, 9> status(Number number) = 0;

    // For APL-structured files, whose numbered records each hold an encoded array.
    virtual void write(Number number, RecordNumber record, const Image& image) = 0;
    virtual std::optional<std::string> read(Number number, RecordNumber record) = 0;
    virtual void remove(Number number, RecordNumber record) = 0;
    virtual void set_position(Number number, std::int64_t record) = 0;
    virtual std::int64_t first_free(Number number) = 0;

    // For coded files, which hold lines of text.
    virtual void write_lines(Number number, std::span<const Text> lines) = 0;
    virtual void write_marks(Number number, std::span<const Mark> marks) = 0;
    /// One line, or as much of it as a single read gives.
    virtual Lines read_line(Number number) = 0;
    virtual Lines read_lines(Number number, std::size_t rows, std::size_t columns) = 0;
    /// Moves over `count` such marks, backward if it is negative. With no mark, it rewinds.
    virtual void skip(Number number, Mark mark, std::int64_t count) = 0;
    /// Submits the file as a batch job, and returns the job's name.
    virtual std::string submit(Number number, bool keep_output) = 0;
};

class Session;

/// The labs that teachers hand out. No real system had them. Each command is given the rest of its line.
class Labs {
public:
    virtual ~Labs() = default;
    /// )LAB, )TEST and )HANDIN.
    virtual void open(Session& session, TextView argument) = 0;
    virtual void test(Session& session, TextView argument) = 0;
    virtual void hand_in(Session& session, TextView argument) = 0;
    /// Keeps a draft of the workspace, if it is a lab's and has changed. It never fails.
    virtual void keep_draft(Session& session) = 0;
    /// The same, when the workspace is about to be discarded.
    virtual void put_away(Session& session) = 0;
    /// Whether the user is a student in any class.
    [[nodiscard]] virtual bool is_student() = 0;
};

namespace help {
class Topics;
}

struct Host {
    Console& console;
    Meter& meter;
    Library& library;
    Files& files;
    Attention& attention;
    Sharing& sharing;
    /// A function, so that the help text is not read until it is wanted.
    const help::Topics& (*topics)();
    /// Null where there can be none, as in the session in which a lab is marked.
    Labs* labs = nullptr;
};

}  // namespace interp
