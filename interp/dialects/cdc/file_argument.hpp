// The text that names a workspace or file in a command or system function:
// `[*account] name [:password] [/options]`. Any fault in it is a DOMAIN ERROR (inferred).
#pragma once

#include <initializer_list>

#include "interp/base/host.hpp"

namespace interp::cdc {

struct FileArgument {
    FileName file{};
    /// The words after the slash.
    std::vector<Text> options{};
    /// The words after the name and password, as in )COPY.
    std::vector<Text> names{};

    /// The name may be absent.
    static FileArgument parse(TextView text);

    /// Refuses names after the file's, and all options but these.
    void allow(std::initializer_list<TextView> allowed) const;
    [[nodiscard]] bool has(TextView option) const;
    /// The options for a file that is being created. Contradictory ones are refused.
    [[nodiscard]] FileOptions chosen() const;
};

/// An argument that must have a name, and may have no options.
FileName plain_file_name(TextView text);

}  // namespace interp::cdc
