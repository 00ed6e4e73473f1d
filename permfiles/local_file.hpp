// A file that a job has in hand: a copy of its own, or an attached direct access file. NOS's local
// files and APL's tied files are both these, and share the job's limits.
#pragma once

#include <variant>

#include "permfiles/catalog.hpp"
#include "permfiles/coded_items.hpp"

namespace permfiles {

/// A job's limits on the number of local files and on their PRUs (section 13, NF and MS), and what is used of
/// them.
struct LocalSpace {
    std::int64_t file_limit;
    std::int64_t pru_limit;
    std::int64_t files = 0;
    std::int64_t prus = 0;

    /// FILE LIMIT unless there is room for one more.
    void require_file() const;
    /// PRU LIMIT (inferred: the manual has no message for MS) unless there is room for so many more.
    void require_prus(std::int64_t more) const;
    /// PRU LIMIT unless a file of `size` PRUs would fit if the job had no others.
    void require_whole(std::int64_t size) const;
};

class LocalFile {
public:
    LocalFile(LocalSpace& space, Contents contents);
    LocalFile(LocalSpace& space, Catalog& catalog, Attachment attachment);
    LocalFile(const LocalFile&) = delete;
    LocalFile& operator=(const LocalFile&) = delete;
    ~LocalFile();

    /// Null unless it is a direct access file.
    [[nodiscard]] const Attachment* attachment() const { return std::get_if<Attachment>(&file_); }

    /// Calls `look` with the file's records, and returns its result. Refused if the file is attached only to
    /// be extended or executed.
    template <class Look>
    auto read(Look look) const {
        if (attachment() == nullptr) return look(static_cast<const Records&>(std::get<Copy>(file_)));
        if (!grants(attachment()->mode(), Mode::read)) throw Refusal("ILLEGAL USER ACCESS");
        store::Transaction transaction = catalog_->disk().store.read(catalog_->user());
        return look(static_cast<const Records&>(StoredRecords::of_file(transaction, attachment()->file())));
    }
    /// Like `read`, for a caller that takes the whole file into memory: a direct access file that is larger
    /// than the job's limit is refused.
    template <class Look>
    auto read_whole(Look look) const {
        if (attachment() != nullptr) space_.require_whole(prus(layout().words));
        return read(look);
    }
    /// A change to a direct access file is on the disk when this returns. `change` may be run twice.
    void change(const std::function<void(Records&)>& change);
    /// Writes to a coded file at `position`, and moves that on.
    void write_lines(const coded::Items& items);

    [[nodiscard]] Layout layout() const;
    [[nodiscard]] Contents copy() const;
    /// Only of a file that is not attached.
    [[nodiscard]] const Contents& held() const { return std::get<Copy>(file_); }

    /// The number of the next record, line or mark.
    std::int64_t position = 0;

private:
    /// Contents whose size is counted against the job's limit.
    class Copy : public Contents {
    public:
        Copy(LocalSpace& space, Contents contents);
        void set_layout(const Layout& layout) override;

    private:
        void resize(std::int64_t from, std::int64_t to);
        LocalSpace* space_;
    };

    LocalSpace& space_;
    Catalog* catalog_ = nullptr;
    std::variant<Copy, Attachment> file_;
};

}  // namespace permfiles
