// What is in a file, of whatever kind: numbered records, and a little bookkeeping. A workspace is one
// record, a coded file has one for each run of lines and marks, and an APL-structured file one for each
// array.
//
// Sizes are those that the file would have on a CYBER, in 60-bit words or in PRUs, whatever is really stored.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace permfiles {

/// A PRU, or physical record unit, is NOS's disk block of 64 words.
constexpr std::int64_t pru_words = 64;
constexpr std::int64_t prus(std::int64_t words) { return (words + pru_words - 1) / pru_words; }

struct Record {
    std::string bytes{};
    /// The size that it would have on a CYBER, and its place in the file there: its first PRU in an
    /// APL-structured file, and the word at which it ends in a coded file.
    std::int64_t words = 0;
    std::int64_t address = 0;
    std::int64_t checksum = 0;

    static Record of(std::string bytes, std::int64_t words, std::int64_t address = 0);
    /// Whether the bytes are those that were written.
    [[nodiscard]] bool is_whole() const;
    /// FILE DAMAGE unless they are.
    void verify() const;
};

enum class Form : std::uint8_t { coded, structured, workspace };

/// Unused PRUs between the records of an APL-structured file.
struct Gap {
    std::int64_t address;
    std::int64_t length;
};

/// The bookkeeping of a file: all but its records.
struct Layout {
    Form form = Form::coded;
    /// Whether it has the control word by which APL knows its form (section 13, "AWSFIX"). COPY loses it.
    bool marked = true;
    /// A sealed workspace can be loaded and run, but not examined, copied from or saved.
    bool sealed = false;
    /// The size of the file.
    std::int64_t words = 0;

    // The rest is for APL-structured files.
    std::int64_t record_prus = 0;  ///< With the gaps and the lost space.
    /// Gaps that were dropped from the full table of gaps, and cannot be used again until the file is packed.
    std::int64_t lost_prus = 0;
    /// The words left over in the last PRU of each record.
    std::int64_t tail_words = 0;
    /// Every record number below this is in use, so the search for a free one starts here.
    std::int64_t all_used_below = 0;
    std::vector<Gap> gaps{};

    /// The form as APL sees it.
    [[nodiscard]] Form apparent_form() const { return marked ? form : Form::coded; }
    [[nodiscard]] std::string to_text() const;
    static Layout from_text(const std::string& text);
};

/// The records of one file, whether in memory or in the database.
class Records {
public:
    virtual ~Records() = default;

    [[nodiscard]] virtual Layout layout() const = 0;
    /// Comes first in any change, since it may refuse a new size.
    virtual void set_layout(const Layout& layout) = 0;

    [[nodiscard]] virtual std::optional<Record> find(std::int64_t number) const = 0;
    /// The least number in use that is at least `from`.
    [[nodiscard]] virtual std::optional<std::int64_t> next(std::int64_t from) const = 0;
    /// The greatest number in use that is less than `below`, or -1.
    [[nodiscard]] virtual std::int64_t previous(std::int64_t below) const = 0;
    virtual void put(std::int64_t number, Record record) = 0;
    /// From `first` to `last`, inclusive.
    virtual void erase(std::int64_t first, std::int64_t last) = 0;

    static constexpr std::int64_t beyond_all = std::int64_t{1} << 62;
    [[nodiscard]] std::int64_t last() const { return previous(beyond_all); }
    /// Replaces everything with a copy of another file.
    void assign(const Records& other);
};

/// A file in memory. Copies of it share their records.
class Contents : public Records {
public:
    using Shared = std::map<std::int64_t, std::shared_ptr<const Record>>;

    Contents() = default;
    explicit Contents(const Records& other) { assign(other); }
    static Contents workspace(std::string bytes, std::int64_t words);

    [[nodiscard]] Layout layout() const override { return layout_; }
    void set_layout(const Layout& layout) override { layout_ = layout; }
    [[nodiscard]] std::optional<Record> find(std::int64_t number) const override;
    [[nodiscard]] std::optional<std::int64_t> next(std::int64_t from) const override;
    [[nodiscard]] std::int64_t previous(std::int64_t below) const override;
    void put(std::int64_t number, Record record) override {
        records_.insert_or_assign(number, std::make_shared<const Record>(std::move(record)));
    }
    void erase(std::int64_t first, std::int64_t last) override;
    [[nodiscard]] const Shared& shared() const { return records_; }

private:
    Layout layout_;
    Shared records_;
};

}  // namespace permfiles
