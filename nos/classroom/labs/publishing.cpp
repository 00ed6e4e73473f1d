// Imports a lab's starting text in each dialect that it is good for, and tries its checks there.
#include "nos/classroom/labs/publishing.hpp"

#include <map>
#include <memory>
#include <set>
#include <utility>

#include "interp/dialects/registry.hpp"
#include "interp/source/line_check.hpp"
#include "interp/source/notation.hpp"
#include "interp/source/program_text.hpp"
#include "interp/source/quoting.hpp"
#include "interp/workspace/stored.hpp"
#include "nos/apl/library.hpp"
#include "nos/classroom/labs/examiner.hpp"
#include "terminal/characters/look_alikes.hpp"

namespace nos::classroom {
namespace {

namespace source = interp::source;
using characters::to_utf8;
using source::Findings;

/// A whole class will start from the text, so what an import would only warn of stops a lab.
Findings lab_findings() { return Findings("nothing was published", Findings::Leniency::strict); }

/// A lab may copy from the public libraries, and from nobody else.
interp::StoredWorkspace public_workspace(Site& site, const interp::Dialect& dialect,
                                         const interp::FileName& name) {
    const std::optional<accounts::User> owner = site.accounts().find(name.user);
    if (!owner || !owner->is_library)
        throw interp::Error(interp::Fault::operating_system, "ONLY *APL1 IS OPEN TO A LAB");
    permfiles::Catalog catalog = site.catalog_for(owner->name);
    return read_workspace(catalog, name, dialect.own_library());
}

std::string build_start(Site& site, Sandbox::Terms terms, const LabText& lab, Findings& findings) {
    const source::Notation& notation = source::notation_of(terms.dialect);
    const std::size_t earlier_faults = findings.faults();
    source::Program program = source::read_program(lab.start, terms.dialect, findings);
    const std::unique_ptr<source::Importer> importer = notation.importer(program, findings);
    if (findings.faults() > earlier_faults) findings.stop_at_faults();

    terms.load = [&site, &dialect = terms.dialect](const interp::FileName& name) {
        return public_workspace(site, dialect, name);
    };
    Sandbox sandbox(std::move(terms));
    const Text reason = reason_for(sandbox.run([&] { return importer->next_statement(sandbox.session()); }));
    if (!reason.empty()) findings.fault(importer->line(), "the statement does not end: " + to_utf8(reason));
    interp::Workspace& workspace = sandbox.session().workspace();
    workspace.state_indicator().pop_to(0);
    std::string image = interp::encode_workspace(workspace, {0, false}).bytes;
    // Text that names no dialect is tried in each, and this tells whether it suits CDC's, the smallest.
    if (&program.dialect == &interp::default_dialect())
        source::check_function_lines(workspace, program, findings);
    return image;
}

/// The names that the checks so far have used, and that neither they nor the start define. Each may be a
/// slip.
void note_new_names(interp::Workspace& compiled_in, interp::Workspace& start, const Check& check,
                    std::set<Text>& seen, Findings& findings) {
    const Text typed = start.dialect().character_set().typed(check.expression);
    for (const auto& [name, symbol] : compiled_in.symbols())
        if (symbol.system == nullptr && seen.insert(name).second && typed.find(name) != Text::npos &&
            typed.find(name + U'←') == Text::npos &&
            start.name_class(name, interp::Environment::global) == interp::NameClass::available)
            findings.note(check.line, to_utf8(name) + " is not in the start, so students must define it");
}

void try_checks(const Sandbox::Terms& terms, const LabText& lab, const std::string& start,
                Findings& findings) {
    interp::Attention attention;
    interp::Workspace clear(terms.dialect, attention, interp::any_stored_size);
    const std::unique_ptr<interp::Workspace> started =
        interp::open_workspace(start, interp::all_dialects(), attention);
    std::set<Text> names;
    for (const Check& check : lab.checks) {
        for (const Text& statement : source::statements_in(check.expression)) {
            const characters::CharacterSet& set = terms.dialect.character_set();
            const Text typed = set.typed(characters::fold_statement(characters::trim(statement), set));
            // It is compiled as `evaluate` will type it.
            if (const auto fault = source::certain_fault(clear, U"ZZ0←" + typed))
                findings.fault(check.line, "the left of ←→ could only give " +
                                               to_utf8(terms.dialect.message(interp::Error(*fault))));
        }
        note_new_names(clear, *started, check, names, findings);
        if (const Answer answer = evaluate(terms, start, check.expected); answer.value.empty())
            findings.fault(check.line, "the right of ←→ has no value: " + to_utf8(answer.trouble));
    }
}

/// Throws `TransferError` if there are faults, those that were in the findings already among them.
std::string checked_start(Site& site, const interp::Dialect& dialect, const LabText& lab, Findings& findings,
                          const Supervision& supervise) {
    const Sandbox::Terms terms = teachers_terms(site, dialect, supervise);
    std::string start = build_start(site, terms, lab, findings);
    try_checks(terms, lab, start, findings);
    findings.stop_at_faults();
    return start;
}

/// A due date that the text had last time must not undo an extension that has been given since.
bool repeats_due_date(Site& site, const accounts::Class& to, const LabText& text) {
    LabStore labs(site.store());
    const std::optional<Lab> lab = labs.find(to, text.name);
    return lab && read_lab(labs.source(*lab)).due == text.due;
}

/// By the name of each dialect but the default in which the lab has no fault.
std::map<std::string, std::string> other_starts(Site& site, const LabText& lab,
                                                const Supervision& supervise) {
    std::map<std::string, std::string> starts;
    for (const interp::Dialect* dialect : interp::all_dialects()) {
        try {
            Findings findings = lab_findings();
            if (dialect != &interp::default_dialect())
                starts.emplace(dialect->name(), checked_start(site, *dialect, lab, findings, supervise));
        } catch (const source::TransferError&) {
            continue;
        }
    }
    return starts;
}

}  // namespace

Sandbox::Terms teachers_terms(const Site& site, const interp::Dialect& dialect, Supervision supervise) {
    return {dialect, static_cast<std::size_t>(accounts::Limits().field_length), civil(site.clock().time()),
            std::move(supervise)};
}

Published publish(Site& site, const accounts::Class& to, const std::string& bytes,
                  std::optional<store::Time> due, const Supervision& supervise) {
    constexpr std::size_t largest = std::size_t{512} << 10;
    if (bytes.size() > largest) throw source::TransferError("a lab is at most 512 KiB");
    Findings findings = lab_findings();
    const std::vector<Text> lines = source::text_lines(bytes, findings);
    LabText lab = read_lab(lines, findings);
    if (due || repeats_due_date(site, to, lab)) lab.due = due;
    const bool well_formed = findings.faults() == 0;

    std::map<std::string, std::string> starts;
    if (lab.dialect == nullptr && well_formed) starts = other_starts(site, lab, supervise);
    const interp::Dialect& dialect = lab.dialect != nullptr ? *lab.dialect : interp::default_dialect();
    try {
        starts.emplace(dialect.name(), checked_start(site, dialect, lab, findings, supervise));
    } catch (const source::TransferError& error) {
        if (starts.empty()) throw;
        throw source::TransferError(
            std::string(error.what()) +
            "\nIf it is not meant for CDC's APL, end its first line with LANG=" + starts.begin()->first);
    }

    std::string source;
    for (const Text& line : lines) source += to_utf8(line) + '\n';
    LabStore labs(site.store());
    labs.publish(to, lab, source, starts, site.clock().time());

    Published published{labs.named(to, lab.name), lab.checks.size(), 0, findings.notes()};
    for (const Check& check : lab.checks) published.points += check.points;
    if (published.lab.is_late(site.clock().time()))
        published.notes.emplace_back("the due date has passed, so new hand-ins will be late");
    if (lab.checks.empty())
        published.notes.emplace_back("it has no checks, so it can be handed in but earns no marks");
    for (const interp::Dialect* other : interp::all_dialects())
        if (lab.dialect == nullptr && !starts.contains(std::string(other->name())))
            published.notes.push_back("it does not work in LANG=" + std::string(other->name()) +
                                      ", so students cannot open it there");
    return published;
}

std::vector<BuiltInFile> ready_made_labs() {
    constexpr std::string_view folder = "labs/";
    std::vector<BuiltInFile> labs;
    for (const auto& [name, bytes] : built_in_files())
        if (name.starts_with(folder))
            labs.push_back({name.substr(folder.size(), name.find('.') - folder.size()), bytes});
    return labs;
}

}  // namespace nos::classroom
