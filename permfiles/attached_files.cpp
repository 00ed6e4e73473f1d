// The operations of `Catalog` on a direct access file that a job has attached.
#include <algorithm>

#include "permfiles/catalog.hpp"
#include "permfiles/coded.hpp"

namespace permfiles {
namespace {

/// The manual does not limit the growth of a file while it is attached. This bound is in PRUs beyond DS.
constexpr std::int64_t growth_past_limit = 65536;

/// The change is too large for one turn, or the contents are shared.
struct NeedsDraft : std::exception {
    explicit NeedsDraft(std::int64_t last = Records::beyond_all) : last_needed(last) {}
    /// The change erases all the records after this one.
    std::int64_t last_needed;
};

/// A file that is changed where it is, in one transaction.
class InPlace final : public StoredRecords {
public:
    explicit InPlace(const StoredRecords& file) : StoredRecords(file) {
        if (is_shared()) throw NeedsDraft();
    }

    // The first record is let through whatever its size: it could not be written in slices anyway.
    void put(std::int64_t number, Record record) override {
        if (allowed_ <= 0) throw NeedsDraft();
        allowed_ -= work_for(record.bytes.size());
        StoredRecords::put(number, std::move(record));
    }
    void erase(std::int64_t first, std::int64_t last) override {
        if (!erase_some(first, last, allowed_)) throw NeedsDraft(last == beyond_all ? first : beyond_all);
    }

private:
    std::int64_t allowed_ = 3 * slice;
};

/// A file that refuses what its mode and its owner's quota do not allow.
class Guarded final : public Records {
public:
    Guarded(Records& file, Mode mode, std::function<std::int64_t()> most_prus)
        : file_(file), mode_(mode), most_prus_(std::move(most_prus)) {}

    [[nodiscard]] Layout layout() const override { return file_.layout(); }
    [[nodiscard]] std::optional<Record> find(std::int64_t number) const override {
        return file_.find(number);
    }
    [[nodiscard]] std::optional<std::int64_t> next(std::int64_t from) const override {
        return file_.next(from);
    }
    [[nodiscard]] std::int64_t previous(std::int64_t below) const override { return file_.previous(below); }

    void set_layout(const Layout& layout) override {
        const std::int64_t size = prus(layout.words);
        if (size > prus(file_.layout().words) && size > most_prus_()) throw Refusal("TRACK LIMIT");
        file_.set_layout(layout);
    }
    void put(std::int64_t number, Record record) override {
        if (mode_ == Mode::append && next(number) && !only_adds_lines(number, record))
            throw Refusal::read_only();
        file_.put(number, std::move(record));
    }
    void erase(std::int64_t first, std::int64_t last) override {
        if (mode_ == Mode::append && next(first)) throw Refusal::read_only();
        file_.erase(first, last);
    }

    /// Only write mode may shorten a coded file, or make a file into one of another kind.
    void apply(const std::function<void(Records&)>& change) {
        if (mode_ == Mode::write) return change(*this);
        const Layout before = layout();
        const std::int64_t length = before.form == Form::coded ? coded::length(*this) : 0;
        change(*this);
        const Layout after = layout();
        if (after.form != before.form || after.apparent_form() != before.apparent_form() ||
            (after.form == Form::coded && coded::length(*this) < length))
            throw Refusal::read_only();
    }

private:
    [[nodiscard]] bool only_adds_lines(std::int64_t number, const Record& record) const {
        return layout().form == Form::coded && number == last() &&
               record.bytes.starts_with(find(number).value_or(Record()).bytes);
    }

    Records& file_;
    Mode mode_;
    std::function<std::int64_t()> most_prus_;
};

}  // namespace

Quota Catalog::quota_of_attached(const Attachment& attachment) const {
    const std::string owner = [&] {
        store::Transaction transaction = disk_.store.read();
        store::Query row = transaction.query("SELECT owner FROM files WHERE id = ?", attachment.file());
        return row.next() ? row.text(0) : user_;
    }();
    return quota_of_(owner);
}

Attachment Catalog::attach(const FileName& name, Mode mode) {
    const Quota quota = quota_of_(owner_of(name));
    store::Transaction transaction = disk_.store.write(user_);
    const Entry entry = usable(transaction, name, mode, Access::direct);
    if (changes_file(mode) && prus(entry.layout.words) > quota.direct_size) throw Refusal::too_long();
    Attachment attachment = attach_entry(transaction, entry, mode);
    commit_access(transaction, entry);
    return attachment;
}

std::optional<Attachment> Catalog::reattach(std::int64_t file, Mode mode) {
    store::Transaction transaction = disk_.store.write(user_);
    if (!transaction.integer("SELECT id FROM files WHERE id = ?", file)) return std::nullopt;
    return Attachment::take(disk_, transaction, file, mode);
}

// Only one job at a time has a file in a mode that changes it, so nothing changes under a draft.
void Catalog::change_attached(const Attachment& attachment, const std::function<void(Records&)>& change) {
    if (!changes_file(attachment.mode())) throw Refusal::read_only();
    const Quota quota = quota_of_attached(attachment);
    const std::int64_t file = attachment.file();
    const auto most_prus = [&](store::Transaction& transaction) {
        return std::min(quota.direct_size + growth_past_limit,
                        room_for(transaction, file, quota.direct_total));
    };
    ++prus_moved_;
    try {
        store::Transaction transaction = begin_change();
        InPlace records(StoredRecords::of_file(transaction, file));
        Guarded(records, attachment.mode(), [&] { return most_prus(transaction); }).apply(change);
        transaction.execute("UPDATE files SET changed = ? WHERE id = ?", disk_.now(), file);
        transaction.commit();
    } catch (const NeedsDraft& need) {
        Draft draft(disk_, user_);
        // Any other mode must see the whole file, to refuse to shorten it.
        draft.copy(StoredRecords::of_file(draft.transaction(), file).id(),
                   attachment.mode() == Mode::write ? need.last_needed : Records::beyond_all);
        const std::int64_t old_size = prus(draft.layout().words);
        Guarded(draft, attachment.mode(), [&] { return most_prus(draft.transaction()); }).apply(change);
        // The owner's other files may have grown between the slices.
        if (prus(draft.layout().words) > std::max(old_size, most_prus(draft.transaction())))
            throw Refusal("TRACK LIMIT");
        set_contents(draft.transaction(), file, draft.id());
        draft.commit();
    }
}

void Catalog::purge_attached(const Attachment& attachment) {
    const Quota quota = quota_of_attached(attachment);
    about_to_change();
    delete_and_sweep(disk_, user_, [&](store::Transaction& transaction) {
        const std::optional<Entry> entry = find_entry(transaction, attachment.file());
        if (!entry) return;
        if (!changes_file(attachment.mode()) || mode_allowed(transaction, *entry, user_) != Mode::write)
            throw Refusal::read_only();
        unlink(transaction, *entry, quota);
    });
}

void Catalog::sweep_purged() {
    try {
        delete_and_sweep(disk_, user_, [this](store::Transaction& transaction) {
            remove_purged_files(disk_, transaction);
        });
    } catch (const store::Failure&) {
        // The purge is done, and must not be reported as having failed. The rest falls to the next sweep.
        return;
    }
}

}  // namespace permfiles
