// A disk that fails on demand, under every SQLite database that is opened while it exists.
#pragma once

#include <sqlite3.h>

#include <atomic>
#include <deque>
#include <mutex>

class FaultyDisk {
public:
    FaultyDisk() : real_(sqlite3_vfs_find(nullptr)), vfs_(*real_) {
        vfs_.zName = "faulty";
        vfs_.pAppData = this;
        vfs_.xOpen = open;
        sqlite3_vfs_register(&vfs_, 1);
    }
    FaultyDisk(const FaultyDisk&) = delete;
    FaultyDisk& operator=(const FaultyDisk&) = delete;
    ~FaultyDisk() { sqlite3_vfs_unregister(&vfs_); }

    /// Every write after so many more gives this SQLite status.
    void fail_after(int writes, int status) {
        writes_left_ = writes;
        status_ = status;
    }
    void mend() { status_ = SQLITE_OK; }

private:
    /// A file's own methods, with its writes diverted.
    struct Methods : sqlite3_io_methods {
        const sqlite3_io_methods* real;
        FaultyDisk* disk;
    };

    static int open(sqlite3_vfs* vfs, const char* name, sqlite3_file* file, int flags, int* out_flags) {
        auto* disk = static_cast<FaultyDisk*>(vfs->pAppData);
        const int status = disk->real_->xOpen(disk->real_, name, file, flags, out_flags);
        if (status != SQLITE_OK) return status;
        const std::lock_guard lock(disk->mutex_);
        Methods& methods = disk->methods_.emplace_back(Methods{*file->pMethods, file->pMethods, disk});
        methods.xWrite = write;
        file->pMethods = &methods;
        return status;
    }

    static int write(sqlite3_file* file, const void* bytes, int count, sqlite3_int64 offset) {
        const auto* methods = static_cast<const Methods*>(file->pMethods);
        const int status = methods->disk->status_;
        if (status != SQLITE_OK && methods->disk->writes_left_-- <= 0) return status;
        return methods->real->xWrite(file, bytes, count, offset);
    }

    sqlite3_vfs* real_;
    sqlite3_vfs vfs_;
    std::mutex mutex_;
    std::deque<Methods> methods_;
    std::atomic<int> status_{SQLITE_OK};
    std::atomic<int> writes_left_{0};
};
