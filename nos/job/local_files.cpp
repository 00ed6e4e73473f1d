// The finding, replacing and dropping of a job's local files.
#include "nos/job/local_files.hpp"

namespace nos {

using permfiles::LocalFile;

LocalFile* LocalFiles::find(const std::string& name) const {
    const auto found = files_.find(name);
    return found == files_.end() ? nullptr : found->second.get();
}

LocalFile& LocalFiles::get(const std::string& name) const {
    LocalFile* file = find(name);
    if (file == nullptr) throw permfiles::Refusal::not_found(name);
    return *file;
}

LocalFile& LocalFiles::get_or_create(const std::string& name) {
    LocalFile* file = find(name);
    return file != nullptr ? *file : put(name, permfiles::Contents());
}

void LocalFiles::require_room(const std::string& name) const {
    if (find(name) == nullptr) space_.require_file();
}

LocalFile& LocalFiles::put(const std::string& name, permfiles::Contents contents) {
    require_room(name);
    const LocalFile* old = find(name);
    const std::int64_t freed =
        old != nullptr && old->attachment() == nullptr ? permfiles::prus(old->layout().words) : 0;
    space_.require_prus(permfiles::prus(contents.layout().words) - freed);
    files_.erase(name);
    return *files_.emplace(name, std::make_unique<LocalFile>(space_, std::move(contents))).first->second;
}

LocalFile& LocalFiles::put(const std::string& name, permfiles::Attachment attachment) {
    require_room(name);
    files_.erase(name);
    return *files_.emplace(name, std::make_unique<LocalFile>(space_, catalog_, std::move(attachment)))
                .first->second;
}

void LocalFiles::drop(const std::string& name) {
    files_.erase(name);
    if (name == primary) primary.clear();
}

}  // namespace nos
