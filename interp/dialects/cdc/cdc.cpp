// The `Dialect` for CDC's APL: its display of arrays and its error messages, and the links to its parser and
// tables in the other files of this folder.
#include "interp/dialects/cdc/cdc.hpp"

#include "interp/array/conversions.hpp"
#include "interp/dialects/cdc/libraries.hpp"
#include "interp/dialects/cdc/parser.hpp"
#include "interp/dialects/cdc/primitives.hpp"
#include "interp/dialects/cdc/rules.hpp"
#include "interp/dialects/cdc/spelling.hpp"
#include "interp/dialects/cdc/system_names.hpp"
#include "interp/primitives/format/number_table.hpp"
#include "interp/primitives/scalar/function.hpp"
#include "interp/runtime/paper/printer.hpp"
#include "interp/runtime/session.hpp"
#include "interp/workspace/encoding.hpp"
#include "terminal/characters/atomic_vector.hpp"

namespace interp::cdc {
namespace {

// Appendix A's messages, indexed by error number, which is also the value of the `Fault`.
constexpr auto messages = std::to_array<std::string_view>({
    "INTERRUPT",
    "IMPLICIT ERROR",
    "SYNTAX ERROR",
    "DOMAIN ERROR",
    "LENGTH ERROR",
    "VALUE ERROR",
    "RANK ERROR",
    "INDEX ERROR",
    "LIMIT ERROR",
    "LOCKED OBJECT",
    "WS FULL",
    "WS NOT FOUND",
    "DEFN ERROR",
    "PHRASE NOT FOUND",
    "SI DAMAGE",
    "NAME NOT FOUND",
    "NAME IN USE",
    "PROTECTED WORKSPACE",
    "MIXED FUNCTION",
    "UNDEFINED FUNCTION",
    "",
    "FILE DAMAGE",
    "WRONG TYPE FILE",
    "FILE TIE ERROR",
    "CHANGE TO READ-ONLY FILE",
});
static_assert(messages.size() == static_cast<std::size_t>(Fault::read_only_file) + 1);

// Section 5: an array of rank N is printed as arrays of rank N-1, with N-2 blank lines between them.
void separate_rows(Printer& printer, Dimensions shape, std::size_t next_row) {
    printer.end_line();
    for (std::size_t k = shape.size() - 2; k > 0 && next_row % shape[k] == 0; next_row /= shape[k--])
        printer.end_line();
}

void display_text(Printer& printer, const Context& cx, const View& text) {
    constexpr std::size_t piece = 1024;
    const std::size_t width = text.last_length();
    for (std::size_t row = 0; row * width < text.count(); ++row) {
        if (row > 0) separate_rows(printer, text.shape(), row);
        // Appendix B: trailing blanks are omitted in the rows of a matrix.
        std::size_t length = width;
        while (text.rank() > 1 && length > 0 && text.elements<Character>()[row * width + length - 1] == ' ')
            --length;
        for (std::size_t done = 0; done == 0 || done < length; done += piece) {
            if (row + done > 0) cx.poll();
            printer.write(text_run(text, row * width + done, std::min(piece, length - done)));
        }
    }
}

void display_numbers(Printer& printer, const Context& cx, const View& numbers, int precision) {
    const NumberTable table(cx, numbers, precision);
    for (std::size_t row = 0; row < table.rows(); ++row) {
        if (row > 0) separate_rows(printer, numbers.shape(), row);
        for (std::size_t column = 0; column < table.columns(); ++column) {
            if (row + column > 0) cx.poll();
            printer.write_field(table.field(row, column), column > 0);
        }
        printer.drop_trailing_blanks();
    }
}

class Cdc final : public Dialect {
public:
    [[nodiscard]] std::string_view name() const override { return "CDC"; }
    [[nodiscard]] const ArrayRules& arrays() const override { return arrays_; }
    [[nodiscard]] const Spelling& spelling() const override { return cdc_spelling; }
    [[nodiscard]] const ErrorHandling& error_handling() const override { return traps(); }
    [[nodiscard]] const ControlFlow& control_flow() const override { return cdc::control_flow(); }
    [[nodiscard]] const EditingRules& editing() const override { return cdc::editing(); }

    // An operator takes only a scalar function, so no function is ever a value.
    [[nodiscard]] std::span<const Builtin* const> builtins() const override { return {}; }

    [[nodiscard]] std::span<const SystemVariable> system_variables() const override {
        return cdc::system_variables();
    }

    [[nodiscard]] std::vector<Text> vocabulary() const override {
        std::vector<Text> names = command_names(own_commands());
        for (std::size_t i = 0; i < characters::atomic_vector_size; ++i)
            if (const char32_t c = character_set().glyph(static_cast<characters::Position>(i));
                find_scalar_function(c) != nullptr || find_primitive(c) != nullptr)
                names.emplace_back(1, c);
        for (const SystemFunction& function : system_functions()) names.emplace_back(function.name);
        for (const SystemVariable& variable : system_variables()) names.emplace_back(variable.name);
        return names;
    }
    [[nodiscard]] std::size_t longest_statement() const override { return 1000; }

    [[nodiscard]] CodePtr compile(Workspace& workspace, TextView statement, Purpose purpose,
                                  const NameClassifier& classify) const override {
        return compile_statement(workspace, statement, purpose, classify);
    }

    bool display(Printer& printer, const Workspace& workspace, const Value& value) const override {
        const View array(value);
        // Section 8: output uses a precision of 1 when ⎕PP is undefined.
        const Value& precision = workspace.context().implicit().precision;
        if (array.count() > 0 && array.is_character())
            display_text(printer, workspace.context(), array);
        else if (array.count() > 0)
            display_numbers(printer, workspace.context(), array,
                            precision.is_number() ? static_cast<int>(precision.as_number()) : 1);
        return true;
    }

    // Section 3, "Quad and quote-quad": blanks stand for the prompt, and a single character is a scalar.
    [[nodiscard]] Value character_input(Workspace& workspace, TextView prompt,
                                        TextView typed) const override {
        const Text text = Text(prompt.size(), U' ').append(typed);
        return text.size() == 1 ? Value::character(characters::position(text.front()))
                                : text_vector(workspace.space(), text);
    }

    // Foreign text is mapped into CDC's character set as it would be if it were typed.
    [[nodiscard]] Value adopt(Space& space, const Value& foreign) const override {
        const View source(foreign);
        if (!is_all_text(source)) return copy_into(space, foreign);
        NewArray result(space, Type::character, source.shape());
        put_text(result, 0, character_set().typed(extended_text_run(source, 0, source.count())));
        return result.finish();
    }

    // Section 8, "Latent expression": a workspace that has one is loaded without a message.
    [[nodiscard]] Text load_message(const FileName& name, const DateTime& saved, const Meter& /*meter*/,
                                    TextView latent) const override {
        return latent.empty() ? characters::from_ascii(name.name) + U' ' + time_stamp(saved) : Text();
    }

    [[nodiscard]] Text message(const Error& error) const override {
        // Inferred: the manual has no message for this.
        if (error.fault() == Fault::incorrect_command) return U"INCORRECT COMMAND";
        const auto number = static_cast<std::size_t>(error.fault());
        return characters::from_ascii((number < 10 ? "0" : "") + std::to_string(number) + ": " +
                                      std::string(messages[number]) + error.detail());
    }

    [[nodiscard]] std::vector<Text> report(const Error& error, const Location& where) const override {
        constexpr std::size_t longest_shown = 250;
        const Text margin = where.place.empty() ? Text(Printer::indent) : where.place + U' ';
        return {message(error), margin + where.statement.substr(0, longest_shown),
                Text(margin.size() + where.column, U' ') + U'/'};
    }

    [[nodiscard]] std::string control_card_option() const override { return {}; }
    [[nodiscard]] std::size_t default_field_length(std::size_t limit) const override {
        return std::min(FieldLength::default_maximum, limit);
    }
    [[nodiscard]] std::string_view own_library() const override { return {}; }

private:
    ArrayRules arrays_;
};

}  // namespace

const Dialect& dialect() {
    static const Cdc cdc;
    return cdc;
}

}  // namespace interp::cdc
