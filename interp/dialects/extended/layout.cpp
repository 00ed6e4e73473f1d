// Lays out an array in rows and columns, with its numbers aligned and its nested items drawn in place.
//
// IBM's APL2 Language Summary ("the summary") shows the rules only by example; the rest are those of the APL2
// Language Reference. Rationalized APL's boxes are drawn between bars, as in |1 2|.
#include "interp/array/complex.hpp"
#include "interp/array/conversions.hpp"
#include "interp/array/items.hpp"
#include "interp/dialects/extended/display.hpp"
#include "interp/dialects/extended/extended.hpp"

namespace interp::extended {
namespace {

Decimal rounded(double number, int precision) {
    return Decimal(number, std::max(precision, Decimal::most_digits)).to_significant(precision);
}

/// Whether a number is shown in scaled form, with an E: if it has more digits than are shown, or more than
/// five zeros after the point. One that a 32-bit integer holds never is.
bool is_scaled(double number, const Decimal& shown, int precision) {
    return !exact_integer(number) && (shown.exponent() >= precision || shown.exponent() < -6);
}

Decimal shown_digits(double number, int precision) {
    return rounded(number, exact_integer(number) ? most_digits : precision);
}

Text real_text(double number, int precision) {
    const Decimal shown = shown_digits(number, precision);
    if (is_scaled(number, shown, precision))
        return shown.mantissa(shown.significant_digits()) + shown.exponent_part();
    return shown.sign() + shown.whole_part() + shown.fraction(shown.places());
}

/// A real or imaginary part that is too small to affect the digits of the other counts as zero.
Text complex_text(Complex z, int precision) {
    const double negligible = std::pow(10.0, -precision);
    const Text real =
        real_text(std::abs(z.real()) < negligible * std::abs(z.imag()) ? 0 : z.real(), precision);
    return std::abs(z.imag()) < negligible * std::abs(z.real())
               ? real
               : real + U'J' + real_text(z.imag(), precision);
}

struct Column {
    /// The widths of its numbers: before the point at which they are aligned, and from there on.
    std::size_t before = 0;
    std::size_t after = 0;
    /// If any real number is scaled they all are, with so many digits.
    std::size_t digits = 1;
    bool scaled = false;
    bool has_numbers = false;
    bool only_text = true;
    /// The blanks that it wants between itself and a neighbour, and the highest rank among its items.
    std::size_t gap = 0;
    std::size_t rank = 0;
    std::size_t width = 0;
    std::size_t start = 0;
};

/// Draws one array, whose leading axes all count as rows. It measures every element first, and then writes
/// each into a blank picture.
class Layout {
public:
    Layout(const Context& cx, const Value& b, bool spaced)
        : cx_(cx), array_(b), boxed_(cx.space().rules().nesting == Nesting::boxed), nested_(!is_simple(b)),
          spaced_(spaced),
          rows_(
              element_count(array_.shape().first(array_.rank() - std::min<std::size_t>(array_.rank(), 1)))) {}

    Picture draw() {
        reserve(rows_, array_.last_length());
        if (array_.count() == 0)
            return blank(tops(std::vector<std::size_t>(rows_, 1)).back(), array_.last_length());
        columns_.resize(array_.last_length());
        std::vector<std::size_t> heights(rows_, nested_ ? 0 : 1);
        for (std::size_t i = 0; i < array_.count(); ++i) survey(i, heights[i / columns_.size()]);
        for (std::size_t i = 0; i < array_.count(); ++i) measure_number(i);
        const std::vector<std::size_t> top = tops(heights);
        Picture picture = blank(top.back(), place_columns());
        for (std::size_t i = 0, inner = 0; i < array_.count(); ++i)
            put(picture, top[i / columns_.size()], i, inner);
        for (const Column& column : columns_)
            if (column.start > 1 && !array_.is_character()) picture.breaks.push_back(column.start);
        return picture;
    }

private:
    /// A display may be no larger than the workspace.
    void reserve(std::size_t height, std::size_t width) const {
        require(element_count(std::array{height + 1, width + 1}) / 8 <= cx_.space().limit(), Fault::ws_full);
    }

    [[nodiscard]] Picture blank(std::size_t height, std::size_t width) const {
        reserve(height, width);
        return {height, width, Text(height * width, U' ')};
    }

    [[nodiscard]] Value element(std::size_t i) const {
        return array_.type() == Type::item ? array_.elements<Value>()[i]
                                           : scalar_at(cx_.space(), array_.type(), array_.data(), i);
    }

    Picture item_picture(std::size_t i) {
        Picture inside = picture_of(cx_, item_at(cx_.space(), array_, i), true);
        reserve(1, drawn_ += inside.text.size() + 1);
        if (!boxed_) return inside;
        Picture box{std::max<std::size_t>(inside.height, 1), inside.width + 2};
        for (std::size_t row = 0; row < box.height; ++row)
            box.text += U'|' +
                        characters::pad_right(row < inside.height ? inside.row(row) : U"", inside.width) +
                        U'|';
        return box;
    }

    /// Enters what element `i` needs in its column and in the `height` of its row, and draws it if it is
    /// nested. Numbers are measured later, once it is known whether their column is scaled.
    void survey(std::size_t i, std::size_t& height) {
        cx_.poll();
        Column& column = columns_[i % columns_.size()];
        const Value item = element(i);
        const View view(item);
        const bool text = is_all_text(view);
        column.only_text &= text;
        column.rank = std::max(column.rank, view.rank());
        column.gap = std::max(column.gap, boxed_ && nested_ ? 1 : view.rank() + (text ? 0 : 1));
        if (item.is_array()) {
            items_.push_back(item_picture(i));
            row_ranks_.resize(rows_);
            row_ranks_[i / columns_.size()] = std::max(row_ranks_[i / columns_.size()], view.rank());
        }
        height = std::max(height, item.is_array() ? items_.back().height : 1);
        if (item.is_array() || text)
            column.width = std::max(column.width, item.is_array() ? items_.back().width : 1);
        column.has_numbers |= !item.is_array() && !text;
        if (!item.is_numeric_scalar() || is_infinite(item)) return;
        const Decimal shown = rounded(item.as_double(), cx_.precision());
        column.scaled |= is_scaled(item.as_double(), shown, cx_.precision());
        column.digits = std::max(column.digits, shown.significant_digits());
    }

    [[nodiscard]] bool is_infinite(const Value& item) const {
        return cx_.space().rules().has_infinity && item.is_number() && item.as_number() == infinity;
    }

    /// The text of a number, and the length of it before its point.
    [[nodiscard]] std::pair<Text, std::size_t> number(const Value& item, const Column& column) const {
        Text text;
        if (column.scaled && item.is_numeric_scalar() && !is_infinite(item)) {
            const Decimal shown = rounded(item.as_double(), cx_.precision());
            text = shown.mantissa(column.digits) + shown.exponent_part();
        } else {
            text = scalar_text(cx_, item);
        }
        const std::size_t point = std::min(text.find_first_of(item.is_complex() ? U"J" : U".E"), text.size());
        return {std::move(text), point};
    }

    void measure_number(std::size_t i) {
        Column& column = columns_[i % columns_.size()];
        const Value item = element(i);
        if (!item.is_numeric_scalar() && !item.is_complex()) return;
        cx_.poll();
        const auto [text, point] = number(item, column);
        column.before = std::max(column.before, point);
        column.after = std::max(column.after, text.size() - point);
        column.width = std::max(column.width, column.before + column.after);
    }

    /// Sets where each column starts, and returns the width of the whole.
    std::size_t place_columns() {
        const std::size_t margin = nested_ && !boxed_ ? 1 : 0;
        std::size_t at = margin;
        for (std::size_t j = 0; j < columns_.size(); ++j) {
            if (j > 0) {
                const Column& left = columns_[j - 1];
                // A character matrix keeps its distance from numbers too, as in the summary's example of ⎕EC.
                const bool matrix_beside_numbers = !boxed_ && std::max(left.rank, columns_[j].rank) > 1 &&
                                                   !(left.only_text && columns_[j].only_text);
                at += std::max({left.gap, columns_[j].gap, matrix_beside_numbers ? std::size_t{3} : 0});
            }
            columns_[j].start = at;
            at += columns_[j].width;
        }
        return at + margin;
    }

    /// The line on which each row begins, and then the height of the whole.
    [[nodiscard]] std::vector<std::size_t> tops(const std::vector<std::size_t>& heights) const {
        std::vector<std::size_t> top{0};
        for (std::size_t row = 1; row <= rows_; ++row) {
            std::size_t space = 0;
            if (row < rows_ && !row_ranks_.empty())
                space = std::max({row_ranks_[row - 1], row_ranks_[row], std::size_t{1}}) - 1;
            for (std::size_t k = array_.rank() - 2, rest = row;
                 spaced_ && row < rows_ && k > 0 && rest % array_.shape()[k] == 0;
                 rest /= array_.shape()[k--])
                ++space;
            top.push_back(top.back() + heights[row - 1] + space);
        }
        return top;
    }

    /// Writes element `i` into the picture. `inner` counts the pictures of `items_` that have been used.
    void put(Picture& picture, std::size_t top, std::size_t i, std::size_t& inner) const {
        const Column& column = columns_[i % columns_.size()];
        const Value item = element(i);
        const auto write = [&](std::size_t row, std::size_t indent, TextView text) {
            std::ranges::copy(text, &picture.text[(top + row) * picture.width + column.start + indent]);
        };
        if (item.is_character() || item.is_extended())
            return write(0, column.has_numbers ? column.width - 1 : 0, Text{character_of(item)});
        if (!item.is_array()) {
            const auto [text, point] = number(item, column);
            return write(0, column.width - column.after - point, text);
        }
        const Picture& drawn = items_[inner++];
        const bool to_the_right = column.has_numbers && item.array().rank() == 1 && is_simple(item);
        for (std::size_t row = 0; row < drawn.height; ++row)
            write(row, to_the_right ? column.width - drawn.width : 0, drawn.row(row));
    }

    const Context& cx_;
    View array_;
    bool boxed_;
    bool nested_;
    bool spaced_;
    std::size_t rows_;
    std::vector<Column> columns_;
    /// The pictures of the items that are arrays, in order, and the highest rank among them in each row.
    std::vector<Picture> items_;
    std::vector<std::size_t> row_ranks_;
    std::size_t drawn_ = 0;
};

/// A simple vector needs no columns.
Picture line_of_scalars(const Context& cx, const View& b) {
    Picture line{.height = 1};
    if (is_all_text(b)) line.text = extended_text_run(b, 0, b.count());
    for (std::size_t i = line.text.size(), after_number = 0; i < b.count(); ++i) {
        cx.poll();
        const Value item = scalar_at(cx.space(), b.type(), b.data(), i);
        const std::size_t is_number = item.is_character() || item.is_extended() ? 0 : 1;
        if (std::exchange(after_number, is_number) + is_number > 0 && i > 0)
            line.breaks.push_back((line.text += U' ').size());
        line.text += scalar_text(cx, item);
        require(line.text.size() / 8 <= cx.space().limit(), Fault::ws_full);
    }
    line.width = line.text.size();
    return line;
}

}  // namespace

Text scalar_text(const Context& cx, const Value& scalar) {
    if (scalar.is_complex()) return complex_text(complex_of(scalar), cx.precision());
    if (!scalar.is_numeric_scalar()) return {character_of(scalar)};
    if (scalar.as_double() == infinity && cx.space().rules().has_infinity) return U"¯";
    return real_text(scalar.as_double(), cx.precision());
}

Picture picture_of(const Context& cx, const Value& b, bool spaced) {
    const View array(b);
    return is_simple(b) && array.rank() <= 1 ? line_of_scalars(cx, array) : Layout(cx, b, spaced).draw();
}

}  // namespace interp::extended
