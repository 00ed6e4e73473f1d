// Finds a folder's mount, and knows which types of mount are remote. The table of mounts is used and not
// `statfs`, which cannot tell sshfs from a local FUSE file system.
#include "nos/site/file_system.hpp"

#include <fmt/core.h>
#include <mntent.h>

#include <algorithm>
#include <array>
#include <memory>

namespace nos {
namespace {

bool is_remote(std::string_view type) {
    constexpr std::array remote{"9p",    "afs",       "beegfs", "ceph",   "ceph-fuse",  "cifs",   "coda",
                                "davfs", "gcsfuse",   "gfs2",   "gpfs",   "gvfsd-fuse", "lustre", "ncpfs",
                                "nfs",   "glusterfs", "nfs4",   "ocfs2",  "panfs",      "rclone", "s3fs",
                                "smb3",  "smbfs",     "sshfs",  "vboxsf", "vmhgfs-fuse"};
    constexpr std::string_view fuse = "fuse.";
    if (type.starts_with(fuse)) type.remove_prefix(fuse.size());
    return std::ranges::find(remote, type) != remote.end();
}

/// That of the deepest mount above the path, and the later of two at one place. Empty if the table cannot be
/// read.
std::string mount_type(const std::filesystem::path& path, const std::filesystem::path& mounts) {
    const std::unique_ptr<FILE, int (*)(FILE*)> table(::setmntent(mounts.c_str(), "re"), ::endmntent);
    std::string type;
    std::size_t deepest = 0;
    mntent mount{};
    std::array<char, 16384> buffer{};
    while (table && ::getmntent_r(table.get(), &mount, buffer.data(), buffer.size()) != nullptr) {
        const std::filesystem::path point(mount.mnt_dir);
        const bool above =
            std::mismatch(point.begin(), point.end(), path.begin(), path.end()).first == point.end();
        if (!above || point.native().size() < deepest) continue;
        deepest = point.native().size();
        type = mount.mnt_type;
    }
    return type;
}

}  // namespace

std::optional<std::string> network_warning(const std::filesystem::path& folder,
                                           const std::filesystem::path& mounts) {
    std::error_code unreachable;
    const std::string type = mount_type(
        std::filesystem::weakly_canonical(std::filesystem::absolute(folder, unreachable), unreachable),
        mounts);
    if (!is_remote(type)) return std::nullopt;
    return fmt::format(
        "the site {} is on a network file system ({}), where its database can be damaged, above all if two "
        "machines use it. Keep the site on a local disk: 'nosapl backup FILE' copies it, and 'nosapl restore FILE "
        "--data DIR' puts the copy there. Backups are safe on any file system",
        folder.string(), type);
}

}  // namespace nos
