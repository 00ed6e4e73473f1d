// The permanent files of a site, as one user sees them. NOS has two kinds: a job works on a copy of an
// indirect access file (GET, SAVE, REPLACE), but on a direct access file itself (DEFINE, ATTACH).
//
// Each operation takes effect in one transaction, with its permissions and limits checked inside it, so it
// happens wholly or not at all. One that cannot be done throws `Refusal`.
#pragma once

#include "permfiles/attachment.hpp"
#include "permfiles/draft.hpp"
#include "permfiles/entry.hpp"
#include "permfiles/safety_net.hpp"

namespace permfiles {

/// The limits on one user's permanent files (section 13, "LIMITS"). Sizes are in PRUs of 64 words.
struct Quota {
    std::int64_t indirect_files;  ///< FC
    std::int64_t indirect_total;  ///< CS
    std::int64_t indirect_size;   ///< FS
    std::int64_t direct_size;     ///< DS
    bool may_create_indirect = true;
    bool may_create_direct = true;
    /// Of all the direct access files together, which NOS did not limit.
    std::int64_t direct_total = Records::beyond_all;
    Retention retention{};
};

/// Which kinds of access an operation accepts: NOS commands take one, and APL either.
enum class Access : std::uint8_t { indirect, direct, either };

constexpr bool has_access(const Entry& entry, Access access) {
    return access == Access::either || entry.attributes.direct == (access == Access::direct);
}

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
    /// Changes an indirect access file, with the permission to append. `extend` may be run more than once.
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
    /// Runs `change` on an attached file, and commits it if the mode allows what it did. A large change is
    /// given up and run again on a draft, so `change` must do nothing else that lasts.
    void change_attached(const Attachment& attachment, const std::function<void(Records&)>& change);
    void purge_attached(const Attachment& attachment);
    /// Frees the files that were purged while attached, and no longer are.
    void sweep_purged();

    /// What the safety net has of the user's, newest first.
    std::vector<KeptCopy> kept_copies();
    /// Makes a private file of the user's own from a copy, which stays in the net.
    Entry reclaim(std::int64_t number, const std::string& name);
    void keep(const Discarded& work);
    /// Deletes all the user's copies, and returns how many there were.
    std::int64_t forget_copies();
    /// The copies of expired jobs that the user has not been told of; from now on, the user has been.
    std::vector<KeptCopy> take_unmentioned();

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
    [[nodiscard]] Quota quota_of_attached(const Attachment& attachment) const;
    store::Transaction begin_change();
    /// The entry of a file that the user may use in this mode; otherwise NOT FOUND.
    Entry usable(store::Transaction& transaction, const FileName& name, Mode mode, Access access);
    Attachment attach_entry(store::Transaction& transaction, const Entry& entry, Mode mode);
    void count_access(store::Transaction& transaction, const Entry& entry);
    void commit_access(store::Transaction& transaction, const Entry& entry);
    /// Takes away a file's name. The file itself goes once no one has it attached.
    void unlink(store::Transaction& transaction, const Entry& entry, const Quota& quota);
    /// Passes a file's present contents to its owner's safety net.
    void keep_contents(store::Transaction& transaction, const Entry& entry, Loss loss, const Quota& quota);

    // storing.cpp
    using Placing = std::function<void(store::Transaction&, std::int64_t contents)>;
    /// Stores `contents`, and has `place` give them to a file in the last transaction. `place` may first be
    /// rehearsed; `lastly` is run only once, just before the commit.
    void put_away(const Records& contents, const Placing& place,
                  const std::function<void(store::Transaction&)>& lastly = nullptr);
    Entry create(store::Transaction& transaction, const std::string& name, const Attributes& attributes,
                 const Quota& quota);
    /// Gives a file stored contents, within the quota.
    Entry fill(store::Transaction& transaction, Entry entry, std::int64_t contents, const Quota& quota);
    /// The PRUs that the other files of this one's owner and kind leave for it, out of `total`.
    static std::int64_t room_for(store::Transaction& transaction, std::int64_t file, std::int64_t total);
    void set_contents(store::Transaction& transaction, std::int64_t file, std::int64_t contents);

    const Disk& disk_;
    std::string user_;
    QuotaOf quota_of_;
    std::function<void()> before_first_change_;
    std::int64_t prus_moved_ = 0;
};

}  // namespace permfiles
