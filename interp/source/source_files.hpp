// Makes one program of the files that are imported together, each of APL text or a transfer file.
#pragma once

#include "interp/source/program.hpp"

namespace interp::source {

struct SourceFile {
    /// For messages, and for the )COPY by which one file asks for another.
    std::string name;
    std::string bytes;
};

/// The lines of a text file. Throws `TransferError` unless it is UTF-8 or UTF-16.
std::vector<Text> text_lines(const std::string& bytes, Findings& findings);

/// `asked_for` is null if the files are to say their own dialect. Among several files, one that is not APL is
/// passed over with a note. Throws `TransferError` if none is.
Program program_in(std::span<const SourceFile> files, const Dialect* asked_for, Findings& findings);

}  // namespace interp::source
