// Parses and checks the name, password and options of a workspace or file.
#include "interp/dialects/cdc/file_argument.hpp"

#include <algorithm>

namespace interp::cdc {
namespace {

bool take_mark(TextView& rest, char32_t mark) {
    rest = characters::trim_left(rest);
    if (!rest.starts_with(mark)) return false;
    rest.remove_prefix(1);
    return true;
}

std::string take_name(TextView& rest, bool required) {
    rest = characters::trim_left(rest);
    const TextView word = rest.substr(0, rest.find_first_of(U" :/"));
    rest.remove_prefix(word.size());
    std::string name = characters::to_utf8(word);
    require(characters::is_nos_name(name) || (name.empty() && !required), Fault::domain);
    return name;
}

}  // namespace

FileArgument FileArgument::parse(TextView text) {
    FileArgument argument;
    if (take_mark(text, U'*')) argument.file.user = take_name(text, true);
    argument.file.name = take_name(text, false);
    if (take_mark(text, U':')) argument.file.password = take_name(text, true);
    std::vector<Text>& rest = take_mark(text, U'/') ? argument.options : argument.names;
    rest = characters::words(text);
    return argument;
}

void FileArgument::allow(std::initializer_list<TextView> allowed) const {
    require(names.empty(), Fault::domain);
    for (const Text& option : options)
        require(std::ranges::find(allowed, option) != allowed.end(), Fault::domain);
}

bool FileArgument::has(TextView option) const { return std::ranges::find(options, option) != options.end(); }

FileOptions FileArgument::chosen() const {
    const auto categories = std::ranges::count(std::array{has(U"P"), has(U"S"), has(U"PU")}, true);
    require(categories <= 1 && !(has(U"DA") && has(U"IA")), Fault::domain);
    FileOptions result{.direct = has(U"DA"), .coded = has(U"C"), .writable = has(U"WR")};
    if (has(U"S")) result.category = Category::semiprivate;
    if (has(U"PU")) result.category = Category::public_file;
    return result;
}

FileName plain_file_name(TextView text) {
    const FileArgument argument = FileArgument::parse(text);
    argument.allow({});
    require(!argument.file.name.empty(), Fault::domain);
    return argument.file;
}

}  // namespace interp::cdc
