// Builds each file of config/library into a public permanent file.
#include "nos/timesharing/transfer/libraries.hpp"

#include <fmt/core.h>

#include "interp/dialects/registry.hpp"
#include "interp/source/notation.hpp"
#include "interp/source/recognition.hpp"
#include "interp/workspace/stored.hpp"
#include "nos/apl/apl_step.hpp"
#include "nos/site/built_in.hpp"
#include "nos/timesharing/system.hpp"
#include "nos/timesharing/transfer/script_terminal.hpp"
#include "permfiles/store/checksum.hpp"
#include "terminal/characters/text_file.hpp"

namespace nos {
namespace {

constexpr std::string_view library_folder = "library/";
constexpr std::string_view digest_setting = "libraries";

std::vector<Text> lines_in(std::string_view utf8) {
    return characters::lines_of(characters::from_utf8(utf8).value_or(Text()));
}

permfiles::Contents library_workspace(System& system, const std::string& owner, const BuiltInFile& source) {
    const std::vector<Text> lines = lines_in(source.bytes);
    const interp::Dialect* named = interp::source::dialect_named_in(lines);
    const interp::Dialect& dialect = named != nullptr ? *named : interp::default_dialect();
    ScriptTerminal script(lines);
    interp::Attention attention;
    accounts::User user = system.site().user(owner);
    user.limits = {};
    Job job(system.surroundings(), user, script, attention, Origin::local);
    AplStep apl(job, AplOptions::parse(job, {"LO=P", "NH", "LANG=" + std::string(dialect.name())}));
    apl.run();
    if (!script.output().empty())
        throw SiteError(
            fmt::format("{} does not build: {}", source.name, characters::to_utf8(script.output())));
    interp::source::notation_of(dialect).name_workspace(apl.session().workspace(),
                                                        std::filesystem::path(source.name).stem().string());
    interp::Image image = interp::encode_workspace(apl.session().workspace(), {0, false});
    return permfiles::Contents::workspace(std::move(image.bytes), static_cast<std::int64_t>(image.words));
}

permfiles::Contents library_file(const BuiltInFile& source) {
    permfiles::coded::Items items;
    for (const Text& line : lines_in(source.bytes)) items.push_back(permfiles::coded::from_terminal(line));
    return permfiles::coded::file_of(items);
}

/// The name is library/OWNER/NAME.apl for a workspace, and ends in .txt for a coded file.
void install(System& system, const BuiltInFile& source) {
    const std::filesystem::path path(source.name);
    const std::string owner = path.parent_path().filename();
    system.site().accounts().add_library(owner, system.site().clock().time());
    const permfiles::Contents contents =
        path.extension() == ".apl" ? library_workspace(system, owner, source) : library_file(source);
    system.site().catalog_for(owner).replace(
        {.name = path.stem()}, permfiles::Access::either, contents,
        {.category = permfiles::Category::public_file, .mode = permfiles::Mode::read});
}

}  // namespace

void install_libraries(System& system) {
    std::vector<BuiltInFile> sources = built_in_files();
    std::erase_if(sources, [](const BuiltInFile& file) { return !file.name.starts_with(library_folder); });
    // FILESYS is built first, since other workspaces copy from it.
    std::ranges::stable_partition(
        sources, [](const BuiltInFile& file) { return file.name.ends_with("/FILESYS.apl"); });
    std::string digest;
    for (const BuiltInFile& source : sources)
        digest += fmt::format("{}={:08x} ", source.name, store::checksum(source.bytes));
    const std::string installed = system.site().store().read().setting(digest_setting);
    if (installed == digest) return;

    for (const BuiltInFile& source : sources) install(system, source);
    store::Transaction transaction = system.site().store().write();
    transaction.set_setting(digest_setting, digest);
    transaction.commit();
}

}  // namespace nos
