// What a session offers beside the language: )HELP, )WHY and )EXPLAIN, and a description of its state for a
// terminal that guides its user. No real system had any of this.
#pragma once

#include "interp/help/steps.hpp"
#include "interp/help/why.hpp"
#include "interp/runtime/editor/whole_text.hpp"

namespace interp {

/// A session that is waiting for a line.
struct Outlook {
    /// `revision` is a question of the editor's, and `page` is the pause of ⎕PL.
    enum class Mode : std::uint8_t { statement, definition, revision, quad, quote_quad, page };

    struct Name {
        Text name;
        /// A function's header, or a glimpse of a variable's value.
        Text detail;
        bool function;
        bool editable;
    };

    Mode mode;
    std::string_view dialect;
    /// Empty if it has no name.
    Text workspace{};
    /// Its variables or functions have changed since it was loaded or saved.
    bool unsaved = false;
    /// The header of the open definition.
    Text header{};
    /// The latest suspended function, as in F[2].
    Text suspended{};
    /// The global names, or the first several hundred.
    std::vector<Name> names{};
    help::Why why{};
    help::Explanation explanation{};
};

/// How a session stands, for a teacher. Unlike an `Outlook`, it costs next to nothing.
struct Standing {
    std::string_view dialect;
    Text workspace{};
    bool defining = false;
    /// How many errors have been reported, and the latest.
    std::size_t failures = 0;
    Text last_failure{};
    /// The functions that are running or suspended: the latest few.
    std::vector<Text> calls{};
};

class Assistant {
public:
    explicit Assistant(Session& session) : session_(session) {}

    void help(TextView query);
    void why();
    /// Has the statement run next, once the command has ended.
    void explain(TextView statement);
    std::optional<Text> take_statement_to_explain() { return std::exchange(to_explain_, std::nullopt); }
    void show_step(const Instruction& watch);

    /// A statement, a command or a request to the editor has been typed.
    void begin_line(const Text& line);
    /// Answers )HELP, )WHY and the commands of labs while the editor is open. False if the line is for the
    /// editor.
    bool answer_in_definition(TextView line);
    /// The workspace is now as it is stored, or is clear.
    void mark_saved();
    /// Whether its variables or functions have changed since then.
    [[nodiscard]] bool unsaved() const;
    /// The same, but exact, and as slow as a )SAVE.
    [[nodiscard]] bool certainly_unsaved() const;
    /// The global ⎕WSID; empty if it has none.
    [[nodiscard]] Text workspace_name() const;
    [[nodiscard]] Standing standing() const;
    [[nodiscard]] help::Writer writer() const;

    // These are for use while the console is being read.
    /// Whether the line will be read as APL, and not as text.
    [[nodiscard]] bool awaits_apl() const {
        return mode() != Outlook::Mode::quote_quad && mode() != Outlook::Mode::page;
    }
    [[nodiscard]] Outlook outlook() const;
    [[nodiscard]] FunctionText text_of_function(TextView name) const;
    FunctionText fix_function(const FunctionText& edited);

private:
    [[nodiscard]] Outlook::Mode mode() const;

    Session& session_;
    std::optional<Text> to_explain_;
    help::Explanation explanation_;
    std::size_t saved_fingerprint_ = 0;
    std::size_t saved_digest_ = 0;
};

}  // namespace interp
