// Decodes each file, settles the dialect, and puts the files in an order in which they can run.
#include "interp/source/source_files.hpp"

#include <filesystem>

#include "interp/dialects/apl2/apl2.hpp"
#include "interp/dialects/registry.hpp"
#include "interp/source/program_text.hpp"
#include "interp/source/quoting.hpp"
#include "interp/source/recognition.hpp"
#include "interp/source/transfer_file.hpp"
#include "interp/source/transfer_records.hpp"
#include "terminal/characters/text_file.hpp"

namespace interp::source {
namespace {

constexpr std::string_view saved_workspace_advice =
    "only APL text and transfer files can be read, so use )OUT or )DUMP on the system that saved it";

struct DecodedFile {
    std::string name;
    /// Or the records.
    std::vector<Text> lines;
    bool is_transfer_file = false;
    /// Why it cannot be imported; empty if it can.
    std::string refusal{};
    /// It may well be APL, in an encoding that cannot be read.
    bool miscoded = false;
    std::vector<Piece> pieces{};
    bool taken = false;
};

std::string encoding_fault(const std::string& bytes) {
    return "line " + std::to_string(characters::first_undecodable_line(bytes)) +
           ": this is not UTF-8 or UTF-16; save the file as UTF-8";
}

void judge_content(DecodedFile& file, Findings& findings) {
    const Content content = content_of(file.lines);
    if (content == Content::other)
        file.refusal = "this does not look like APL" + findings.offer(Remedy::coded);
    if (content != Content::mostly_prose) return;
    if (findings.leniency() == Findings::Leniency::partial) {
        findings.note(0, "the prose is left out");
        remove_prose(file.lines);
    } else {
        file.refusal =
            "this is mostly prose" + findings.offer(Remedy::partial) + findings.offer(Remedy::coded);
    }
}

DecodedFile decode(const SourceFile& file, Findings& findings) {
    DecodedFile result{file.name, records_in(file.bytes)};
    result.is_transfer_file = !result.lines.empty();
    if (result.is_transfer_file) return result;
    const std::optional<Text> text = characters::decode_unicode(file.bytes);
    result.lines = characters::lines_of(text.value_or(Text()));
    if (text ? std::ranges::any_of(*text, [](char32_t c) { return c < U'\a'; })
             : file.bytes.find('\0') != std::string::npos)
        result.refusal = "this is not text; " + std::string(saved_workspace_advice);
    else if (!text)
        return {.name = file.name, .lines = {}, .refusal = encoding_fault(file.bytes), .miscoded = true};
    else if (text->starts_with(U"<?xml"))
        result.refusal = "this is XML; " + std::string(saved_workspace_advice);
    else if (source_of(result.lines) == Source::exported)
        return result;
    else if (std::ranges::all_of(result.lines,
                                 [](const Text& line) { return is_remark(characters::trim(line)); }))
        result.refusal = "there is no function or statement in the file";
    else
        judge_content(result, findings);
    return result;
}

/// The files that are APL. A single file must be.
std::vector<DecodedFile> decode_all(std::span<const SourceFile> files, Findings& findings) {
    std::vector<DecodedFile> decoded;
    std::vector<std::string> passed_over;
    for (const SourceFile& file : files) {
        DecodedFile result = decode(file, findings);
        if (result.refusal.empty())
            decoded.push_back(std::move(result));
        else if (files.size() == 1)
            throw TransferError(result.refusal);
        else if (result.miscoded)
            findings.fault(0, file.name + ", " + result.refusal, "encoding");
        else
            passed_over.push_back(file.name);
    }
    if (decoded.empty()) findings.stop(0, "none of the files is APL text or a transfer file");
    if (!passed_over.empty())
        findings.note(0, "passed over, as there is no APL to take: " + enumerated(passed_over));
    return decoded;
}

const Dialect& dialect_for(const std::vector<DecodedFile>& files, const Dialect* asked_for,
                           Findings& findings) {
    const Dialect* chosen = asked_for;
    for (const DecodedFile& file : files) {
        const Dialect* named = file.is_transfer_file  ? &apl2::dialect()
                               : asked_for == nullptr ? dialect_named_in(file.lines)
                                                      : nullptr;
        if (named != nullptr && chosen != nullptr && named != chosen)
            throw TransferError(asked_for != nullptr
                                    ? "a transfer file is for APL2"
                                    : file.name + " is not in the dialect of the files before it");
        if (named != nullptr) chosen = named;
    }
    if (chosen != nullptr) return *chosen;
    std::vector<Text> all;
    for (const DecodedFile& file : files) all.insert(all.end(), file.lines.begin(), file.lines.end());
    if (!is_plainly_apl2(all)) return default_dialect();
    findings.note(0, "it uses what CDC's APL lacks, and so is taken for APL2");
    return apl2::dialect();
}

/// A file's name without its folder or suffix, in capitals.
std::string stem_of(const std::string& path) {
    const std::string name = std::filesystem::path(path).filename().string();
    return characters::capitals(name.substr(0, name.find('.')));
}

/// Joins the pieces of several files. One that another copies from comes where that asks for it.
class Joiner {
public:
    Joiner(std::vector<DecodedFile>& files, Program& program, Findings& findings)
        : several_(files.size() > 1), program_(program), findings_(findings) {
        for (DecodedFile& file : files) by_stem_.emplace(stem_of(file.name), &file);
    }

    void add(DecodedFile& file) {
        if (std::exchange(file.taken, true)) return;
        // What is copied with protection goes first, so that the file's own objects replace it.
        for (const Piece& piece : file.pieces)
            if (DecodedFile* wanted = asked_for_by(piece, file);
                wanted != nullptr && command_of(piece.lines.front().text).starts_with(U")P"))
                add(*wanted);
        for (Piece& piece : file.pieces) {
            const SourceLine& line = piece.lines.front();
            if (DecodedFile* wanted = asked_for_by(piece, file)) {
                findings_.note(line.number,
                               excerpt(line.text) + " takes all of " + wanted->name +
                                   ", with any system variables that it sets",
                               "copy");
                add(*wanted);
            } else if (!piece.is_function && command_of(line.text) == U")CLEAR" && several_) {
                findings_.note(line.number, ")CLEAR is left out, since the files make one workspace");
            } else {
                program_.pieces.push_back(std::move(piece));
            }
        }
    }

private:
    /// The other file that a command such as )COPY 5 UTILITY.apl names; null if there is none.
    DecodedFile* asked_for_by(const Piece& piece, const DecodedFile& asking) {
        constexpr std::array<TextView, 6> copying{U")COPY", U")PCOPY", U")COPY_ONCE",
                                                  U")IN",   U")PIN",   U")LOAD"};
        const TextView statement = piece.lines.front().text;
        if (piece.is_function || std::ranges::count(copying, command_of(statement)) == 0) return nullptr;
        const std::vector<Text> words = characters::words(statement.substr(1));
        const std::size_t at =
            words.size() > 2 && std::ranges::all_of(words[1], characters::is_digit) ? 2 : 1;
        const auto found = at < words.size() ? by_stem_.find(stem_of(to_utf8(words[at]))) : by_stem_.end();
        return found == by_stem_.end() || found->second == &asking ? nullptr : found->second;
    }

    bool several_;
    std::map<std::string, DecodedFile*> by_stem_;
    Program& program_;
    Findings& findings_;
};

}  // namespace

std::vector<Text> text_lines(const std::string& bytes, Findings& findings) {
    const std::optional<Text> text = characters::decode_unicode(bytes);
    if (!text) findings.stop(0, encoding_fault(bytes));
    return characters::lines_of(*text);
}

Program program_in(std::span<const SourceFile> files, const Dialect* asked_for, Findings& findings) {
    std::vector<DecodedFile> decoded = decode_all(files, findings);
    Program program{dialect_for(decoded, asked_for, findings)};
    for (DecodedFile& file : decoded) {
        const std::size_t before = files.size() > 1 ? findings.add_file(file.name, file.lines.size()) : 0;
        file.pieces = (file.is_transfer_file ? read_transfer_file(file.lines, findings, before)
                                             : read_program(file.lines, program.dialect, findings, before))
                          .pieces;
    }
    // A statement may call a function from any of the files that have nothing else.
    std::ranges::stable_partition(decoded, [](const DecodedFile& file) {
        return file.is_transfer_file || std::ranges::all_of(file.pieces, &Piece::is_function);
    });
    Joiner joiner(decoded, program, findings);
    for (DecodedFile& file : decoded) joiner.add(file);
    if (program.pieces.empty() && source_of(decoded.front().lines) != Source::exported)
        findings.stop(0, "there is no function or statement to take");
    return program;
}

}  // namespace interp::source
