// Reads the built-in files of help, when they are first wanted.
#include "nos/apl/help_text.hpp"

#include "nos/site/built_in.hpp"

namespace nos {

const interp::help::Topics& help_topics() {
    static const interp::help::Topics topics = [] {
        std::vector<std::string_view> files;
        for (const BuiltInFile& file : built_in_files())
            if (file.name.starts_with("help/")) files.push_back(file.bytes);
        return interp::help::Topics(files);
    }();
    return topics;
}

}  // namespace nos
