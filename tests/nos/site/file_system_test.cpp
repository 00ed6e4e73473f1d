#include "nos/site/file_system.hpp"

#include <doctest/doctest.h>

#include <fstream>

#include "tests/support/temporary_folder.hpp"

namespace nos {
namespace {

struct Campus {
    Campus() {
        std::ofstream(folder / "mounts") << "/dev/sda1 / ext4 rw 0 0\n"
                                            "auto.home /campus autofs rw 0 0\n"
                                            "files:/home /campus nfs4 rw 0 0\n"
                                            "/dev/sdb1 /campus/scratch xfs rw 0 0\n"
                                            "//files/share /class\\040share cifs rw 0 0\n"
                                            "AFS /afs afs rw 0 0\n"
                                            "ann@files: /remote fuse.sshfs rw 0 0\n"
                                            "vault /vault fuse.gocryptfs rw 0 0\n";
    }

    [[nodiscard]] std::string warning(const std::filesystem::path& site) const {
        return network_warning(site, folder / "mounts").value_or("");
    }

    TemporaryFolder folder;
};

TEST_CASE_FIXTURE(Campus, "a site on a network file system is named, with the type and the remedy") {
    for (const auto& [site, type] : {std::pair{"/campus/ann/site", "(nfs4)"},
                                     {"/campus", "(nfs4)"},
                                     {"/class share/site/", "(cifs)"},
                                     {"/afs/site", "(afs)"},
                                     {"/remote/site", "(fuse.sshfs)"}}) {
        const std::string said = warning(site);
        for (const char* part : {site, type, "local disk", "nosapl restore"})
            CHECK_MESSAGE(said.find(part) != std::string::npos, part);
    }
}

TEST_CASE_FIXTURE(Campus, "a local site is not, even under or beside a remote mount") {
    for (const char* site : {"/site", "/campus/scratch/site", "/campus2/site", "/vault/site"})
        CHECK(warning(site).empty());
    CHECK_FALSE(network_warning("/campus/site", folder / "no table"));
}

TEST_CASE_FIXTURE(Campus, "a link is followed to the file system that it leads to") {
    std::filesystem::create_directory(folder / "home");
    std::filesystem::create_directory_symlink(folder / "home", folder / "link");
    std::ofstream(folder / "mounts", std::ios::app)
        << "files:/home " << std::filesystem::canonical(folder / "home").string() << " nfs rw 0 0\n";
    CHECK_FALSE(warning(folder / "link/site").empty());
}

}  // namespace
}  // namespace nos
