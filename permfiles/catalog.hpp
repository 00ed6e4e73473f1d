// The permanent files of a site, as one user sees them. NOS has two kinds: a job works on a copy of an
// indirect access file (GET, SAVE, REPLACE), but on a direct access file itself (DEFINE, ATTACH).
//
// Each operation is one transaction, with its permissions and limits checked inside it, so it happens wholly
// or not at all. One that cannot be done throws `Refusal`.
#pragma once

#include "permfiles/attachment.hpp"
#include "permfiles/entry.hpp"
#include "permfiles/refusal.hpp"

namespace permfiles {

/// The limits on one user's permanent files (section 13, "LIMITS"). Sizes are in PRUs of 64 words.
struct Quota {
    std::int64_t indirect_files;  ///< FC
    std::int64_t indirect_total;  ///< CS
    std::int64_t indirect_size;   ///< FS
    std::int64_t direct_size;     ///< DS
    bool may_create_indirect = true;
    bool may_create_direct = true;
};

/// Which kinds of access an operation accepts: NOS commands take one, and APL either.
enum class Access : std::uint8_t { indirect, direct, either };

class Catalog {
public:
    /// A file counts against its owner's quota, whoever writes it.
    using QuotaOf = std::function<Quota(const std::string& owner)>;

    Catalog(const Disk& disk, std::string user, QuotaOf quota_of)
        : disk_(disk), user_(std::move(user)), quota_of_(std::move(quota_of)) {}

    [[nodiscard]] const std::string& user() const { return user_; }
    [[nodiscard]] const Disk& disk() const { return disk_; }

    /// NOT FOUND unless the user may use the file in some way.
    Entry describe(const FileName& name);
    /// The owner's files that this user may see, without their passwords unless they are the user's own.
    std::vector<Entry> list(const std::string& owner);
    std::vector<Permit> permits(const std::string& name);

    struct Copy {
        Entry entry;
        Contents contents;
    };
    Copy get(const FileName& name, Access access);
    /// Makes a new file of the user's own; ALREADY PERMANENT if the name is taken.
    Entry save(const std::string& name, const Attributes& attributes, const Records& contents);
    /// Overwrites a file, which keeps its attributes. If the user names one of their own that is not there,
    /// it is made with the attributes `if_new`. With `same_form`, a file of another form is ALREADY
    /// PERMANENT.
    Entry replace(const FileName& name, Access access, const Records& contents, const Attributes& if_new,
                  bool same_form = false);
    /// Changes an indirect access file in place, with the permission to append.
    void append(const FileName& name, const std::function<void(Records&)>& extend);
    void purge(const FileName& name);

    struct Changes {
        std::optional<std::string> name{};
        std::optional<Category> category{};
        std::optional<Mode> mode{};
        std::optional<std::string> password{};
    };
    void change(const std::string& name, const Changes& changes);
    void permit(const std::string& name, const std::vector<std::pair<std::string, Mode>>& users);
    /// AWSFIX and AFIFIX: restores the control word (`Layout::marked`) of a file that has this form.
    void mark(const std::string& name, Form form, bool seal);

    /// Makes a direct access file, and attaches it.
    Attachment define(const std::string& name, const Attributes& attributes, const Records& contents,
                      Mode mode);
    Attachment attach(const FileName& name, Mode mode);
    /// Takes up an attachment that a recovered job had; nothing if the file has gone or is busy.
    std::optional<Attachment> reattach(std::int64_t file, Mode mode);
    /// Runs `change` on an attached file, and commits it if the mode allows what it did.
    void change_attached(const Attachment& attachment, const std::function<void(Records&)>& change);
    void purge_attached(const Attachment& attachment);

    /// `action` is run just before this catalog first changes anything.
    void before_first_change(std::function<void()> action) { before_first_change_ = std::move(action); }
    /// Runs that action now, for a change that does not go through the catalog, such as submitting a job.
    void about_to_change();
    /// The PRUs moved so far, for accounting.
    [[nodiscard]] std::int64_t prus_moved() const { return prus_moved_; }

private:
    [[nodiscard]] const std::string& owner_of(const FileName& name) const {
        return name.owner.empty() ? user_ : name.owner;
    }
    [[nodiscard]] std::string owner_of_attached(const Attachment& attachment) const;
    store::Transaction begin_change();
    /// The entry of a file that the user may use in this mode; otherwise NOT FOUND.
    Entry usable(store::Transaction& transaction, const FileName& name, Mode mode, Access access);
    Attachment attach_entry(store::Transaction& transaction, const Entry& entry, Mode mode);
    void count_access(store::Transaction& transaction, const Entry& entry);
    Entry create(store::Transaction& transaction, const std::string& name, const Attributes& attributes,
                 const Quota& quota);
    /// Gives a file its contents, within the quota.
    Entry fill(store::Transaction& transaction, Entry entry, const Records& contents, const Quota& quota);
    /// Takes away a file's name. The file itself goes once no one has it attached.
    void unlink(store::Transaction& transaction, std::int64_t file);

    const Disk& disk_;
    std::string user_;
    QuotaOf quota_of_;
    std::function<void()> before_first_change_;
    std::int64_t prus_moved_ = 0;
};

}  // namespace permfiles
