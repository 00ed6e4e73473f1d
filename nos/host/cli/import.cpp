// `nosapl file import`: gathers the host's files, and names the permanent file after them.
#include <fmt/core.h>

#include <fstream>

#include "nos/host/cli/open_site.hpp"
#include "nos/host/cli/output.hpp"
#include "nos/host/cli/subcommands.hpp"
#include "nos/host/memory/heap.hpp"
#include "nos/timesharing/transfer/transfer.hpp"

namespace nos::cli {
namespace {

namespace fs = std::filesystem;
using interp::source::Remedy;
using interp::source::SourceFile;

bool has_apl_suffix(const Path& path) {
    const std::string suffix = characters::capitals(path.extension().string());
    return suffix == ".ATF" || (suffix.starts_with(".APL") && suffix.size() <= 5);
}

/// The files in a folder and below it, in order of name, without the hidden ones. If any is named as APL, as
/// by .apl, .aplf or .atf, only those count.
std::vector<Path> files_in(const Path& folder) {
    std::vector<Path> files;
    for (auto entry = fs::recursive_directory_iterator(folder); entry != fs::recursive_directory_iterator();
         ++entry) {
        if (entry->path().filename().string().starts_with('.'))
            entry.disable_recursion_pending();
        else if (entry->is_regular_file())
            files.push_back(entry->path());
    }
    if (files.empty()) throw CommandError("there is no file in " + folder.string());
    if (const auto others =
            static_cast<std::size_t>(std::ranges::count_if(files, std::not_fn(has_apl_suffix)));
        others > 0 && others < files.size()) {
        std::erase_if(files, std::not_fn(has_apl_suffix));
        print_notes(folder.string(), {fmt::format("passed over {} file(s) not named .apl or .atf", others)});
    }
    std::ranges::sort(files);
    return files;
}

std::vector<SourceFile> read_files(const std::vector<Path>& paths) {
    std::vector<SourceFile> files;
    std::size_t size = 0;
    for (const Path& path : paths) {
        const bool is_folder = fs::is_directory(path);
        for (const Path& file : is_folder ? files_in(path) : std::vector{path}) {
            files.push_back({(is_folder && paths.size() == 1 ? file.lexically_relative(path) : file).string(),
                             read_host_file(file)});
            size += files.back().bytes.size();
            // The import will refuse them, so there is no use in reading more.
            if (size > transfer::largest_import || files.size() > transfer::most_files) return files;
        }
    }
    return files;
}

/// The first seven letters and digits of the name of a folder, or of a file's name before any suffix.
std::string name_after(const Path& path, std::vector<std::string>& notes) {
    constexpr std::size_t longest = 7;
    const bool is_folder = fs::is_directory(path);
    const Path own = (is_folder ? fs::canonical(path) : path).filename();
    const std::string whole = characters::capitals(own.string());
    std::string name = is_folder ? whole : whole.substr(0, whole.find('.', 1));
    std::erase_if(name, [](char c) { return !characters::is_nos_name({&c, 1}); });
    name.resize(std::min(name.size(), longest));
    if (name.empty())
        throw CommandError("'" + own.string() + "' has no letter or digit; give the file a name with --as");
    if (name != (is_folder ? whole : characters::capitals(own.stem().string())))
        notes.push_back("the name is shortened to " + name +
                        ", as NOS allows seven letters and digits; --as gives another");
    return name;
}

}  // namespace

std::string read_host_file(const Path& path) {
    std::ifstream in(path == "-" ? "/dev/stdin" : path, std::ios::binary);
    if (!in || fs::is_directory(path)) throw CommandError("cannot read " + path.string());
    std::string bytes;
    std::array<char, BUFSIZ> buffer{};
    while (in.read(buffer.data(), buffer.size()).gcount() > 0 && bytes.size() <= transfer::largest_import)
        bytes.append(buffer.data(), static_cast<std::size_t>(in.gcount()));
    if (bytes.size() > transfer::largest_import) throw CommandError(path.string() + " is larger than 16 MiB");
    return bytes;
}

void import_file(const Path& data, const FileOptions& options) {
    const Path& first = options.sources.front();
    std::vector<std::string> notes;
    const transfer::Import import{
        .name = options.name.empty() ? name_after(first, notes) : characters::capitals(options.name),
        .files = read_files(options.sources),
        .coded = options.coded,
        .replace = options.replace,
        .language = characters::capitals(options.language),
        .partial = options.partial,
        .remedies = {{Remedy::apl2, "IBM's APL2 has what is missing: try --lang APL2"},
                     {Remedy::partial, "to store what is good, add --partial"},
                     {Remedy::coded, "to keep it as plain text, add --coded"}}};
    // Each finding names its own file if there are several.
    const std::string about = options.sources.size() == 1 ? first.string() : import.name;
    print_notes(about, notes);
    OpenSite open(data);
    const accounts::User user = open.site.user(options.user);
    HeapTuner heap;
    Scheduler scheduler(heap);
    try {
        print_notes(about, transfer::import_file(open.system, scheduler, user, import));
    } catch (const permfiles::Refusal& refusal) {
        const bool exists = refusal.kind() == permfiles::Refusal::Kind::already_permanent;
        throw CommandError(
            std::string(refusal.what()) +
            (exists ? "; --replace overwrites a file of the same kind, and --as gives another name" : ""));
    } catch (const transfer::TransferError& error) {
        throw CommandError(about + ": " + error.what());
    }
    fmt::print("imported {} {} for {}\n", options.coded ? "coded file" : "workspace", import.name, user.name);
}

}  // namespace nos::cli
