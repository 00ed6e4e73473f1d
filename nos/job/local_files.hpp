// A job's local files, by name. They are what NOS commands work on: copies and new files, which last only as
// long as the job unless they are saved, and attached direct access files.
#pragma once

#include <map>
#include <memory>

#include "permfiles/local_file.hpp"

namespace nos {

class LocalFiles {
public:
    using ByName = std::map<std::string, std::unique_ptr<permfiles::LocalFile>>;

    LocalFiles(permfiles::Catalog& catalog, permfiles::LocalSpace& space)
        : catalog_(catalog), space_(space) {}

    [[nodiscard]] const ByName& all() const { return files_; }
    /// Null if there is none.
    [[nodiscard]] permfiles::LocalFile* find(const std::string& name) const;
    /// NOT FOUND if there is none.
    [[nodiscard]] permfiles::LocalFile& get(const std::string& name) const;
    /// A new, empty one if there is none.
    permfiles::LocalFile& get_or_create(const std::string& name);

    /// Either `put` replaces any file of that name, unless it is refused.
    permfiles::LocalFile& put(const std::string& name, permfiles::Contents contents);
    permfiles::LocalFile& put(const std::string& name, permfiles::Attachment attachment);
    /// FILE LIMIT unless `put` would find room for this name.
    void require_room(const std::string& name) const;
    void drop(const std::string& name);

    /// The name of the primary file, which NEW and OLD set and other commands use by default; empty if there
    /// is none.
    std::string primary;

private:
    permfiles::Catalog& catalog_;
    permfiles::LocalSpace& space_;
    ByName files_;
};

}  // namespace nos
