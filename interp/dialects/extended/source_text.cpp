// Writes an array or a function as an expression that gives it, for ⎕TF, for export, and to show a function.
#include "interp/array/complex.hpp"
#include "interp/array/conversions.hpp"
#include "interp/dialects/extended/display.hpp"
#include "interp/dialects/extended/forms.hpp"
#include "interp/dialects/extended/transfer_form.hpp"
#include "terminal/characters/extended_characters.hpp"

namespace interp::extended {
namespace {

/// Whether a character reads back as itself from between quotes, in a text file or a transfer file.
bool can_be_quoted(char32_t c) {
    const bool private_use = c >= U'\uE000' && c < U'\uF900';
    return characters::extended_position(c) && !characters::control_byte(c) &&
           !characters::is_underscored(c) && !private_use && c != characters::escape && c != U'Ȣ';
}

class Writer {
public:
    /// `is_safe` is null unless the text is to be portable.
    Writer(const Context& cx, bool (*is_safe)(char32_t))
        : cx_(cx), boxed_(cx.space().rules().nesting == Nesting::boxed), is_safe_(is_safe) {}

    Text take() { return std::move(text_); }

    void value(const Value& b) {
        cx_.poll();
        if (b.is_held()) return function(operation_of(b));
        const View array(b);
        const bool is_constant = array.count() > 1 || (array.is_character() && array.count() == 0);
        if (array.rank() > 1 || (array.rank() == 1 && (!is_constant || is_safe_ != nullptr))) {
            for (const std::size_t length : array.shape())
                add(exact_text(static_cast<double>(length)) + U' ');
            text_.back() = U'⍴';
        }
        if (array.count() == 0 && array.is_character()) return add(U"''");
        if (is_all_text(array)) return characters_of(array);
        if (array.count() > 1) return items(array);
        const Value item = first_item(cx_.space(), array);
        if (is_simple(b)) return number(item);
        // GNU APL encloses too early without the parentheses. The blank tells them from its own, which stand
        // for a further ⊂.
        add(boxed_ ? U"<" : is_safe_ != nullptr ? U"⊂ (" : U"⊂");
        value(item);
        if (is_safe_ != nullptr) add(U")");
    }

private:
    void add(TextView more) {
        text_ += more;
        // The limit allows for the most text that a word can need: 64 bits, at two characters each.
        require(text_.size() / 128 <= cx_.space().limit(), Fault::ws_full);
    }

    void number(const Value& scalar) {
        const Complex z = complex_of(scalar);
        add(exact_text(z.real()) + (z.imag() == 0 ? U"" : U'J' + exact_text(z.imag())));
    }

    void characters_of(const View& array) {
        const Text all = extended_text_run(array, 0, array.count());
        const bool quoted = std::ranges::all_of(all, is_safe_ != nullptr ? is_safe_ : can_be_quoted);
        add(quoted ? U"'" : U"⎕UCS");
        for (const char32_t c : all)
            add(!quoted ? U' ' + exact_text(code_point(c)) : Text(c == U'\'' ? 2 : 1, c));
        if (quoted) add(U"'");
    }

    void items(const View& array) {
        const bool numbers =
            array.type() != Type::item || std::ranges::all_of(array.elements<Value>(), [](const Value& v) {
                return v.is_numeric_scalar() || v.is_complex();
            });
        for (std::size_t i = 0; i < array.count(); ++i) {
            if (i > 0) add(numbers ? U" " : boxed_ ? U"," : U"");
            if (!numbers) add(boxed_ ? U"(<" : U"(");
            value(item_at(cx_.space(), array, i));
            if (!numbers) add(U")");
        }
    }

    /// Writes an operand, in parentheses unless it would be read as a whole without them.
    void operand(const Value& f, bool on_the_right) {
        const bool token = f.is_held() ? !on_the_right || operation_of(f).left.is_none()
                                       : View(f).is_real() && View(f).rank() <= 1 &&
                                             (View(f).rank() == 0 || View(f).count() > 1);
        const bool quoted = !f.is_held() && View(f).is_character() && View(f).rank() == 1 &&
                            View(f).count() != 1 &&
                            std::ranges::all_of(text_of(cx_.space(), f), can_be_quoted);
        const bool jot = boxed_ && is_jot(f);
        if (jot) return add(U"∘");
        add(token || quoted ? U"" : U"(");
        value(f);
        add(token || quoted ? U"" : U")");
    }

    void function(const Operation& f) {
        const TextView name = f.builtin != nullptr ? f.builtin->name : TextView(f.defined->header().name);
        if (f.left.is_none()) return add(name);
        operand(f.left, false);
        if (f.builtin == &axis_form) {
            add(U"[");
            value(f.right);
            return add(U"]");
        }
        // Blanks keep the . of a product from joining a number, and an operator's name from its neighbours.
        const bool point = name == U".";
        if (f.builtin == nullptr || (point && characters::is_digit(text_.back()))) add(U" ");
        add(name);
        if (f.right.is_none()) return;
        if (f.builtin == nullptr || (point && !f.right.is_held())) add(U" ");
        operand(f.right, true);
    }

    const Context& cx_;
    bool boxed_;
    bool (*is_safe_)(char32_t);
    Text text_;
};

}  // namespace

Text source_text(const Context& cx, const Value& value) { return portable_text(cx, value, nullptr); }

Text portable_text(const Context& cx, const Value& value, bool (*is_safe)(char32_t)) {
    Writer writer(cx, is_safe);
    writer.value(value);
    return writer.take();
}

}  // namespace interp::extended
