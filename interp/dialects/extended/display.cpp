// Prints a laid-out array within the width of the paper, and makes one into the result of monadic ⍕.
#include "interp/dialects/extended/display.hpp"

#include "interp/array/conversions.hpp"
#include "interp/array/items.hpp"
#include "interp/dialects/extended/transfer_form.hpp"
#include "interp/primitives/nested/nested.hpp"
#include "interp/runtime/paper/printer.hpp"

namespace interp::extended {
namespace {

/// Prints a character vector, obeying the control characters of ⎕TC. A new line and a line feed together make
/// one new line.
void print_line_of_text(Printer& printer, const Context& cx, TextView text) {
    for (std::size_t end = 0; (end = text.find_first_of(U"␍␊")) != TextView::npos;) {
        cx.poll();
        printer.write(text.substr(0, end));
        printer.end_line();
        text.remove_prefix(end + (text.substr(end).starts_with(U"␍␊") ? 2 : 1));
    }
    constexpr std::size_t piece = 1024;
    for (; text.size() > piece; text.remove_prefix(piece)) {
        cx.poll();
        printer.write(text.substr(0, piece));
    }
    printer.write(text);
}

/// Where the part of a picture that begins at `first` must end, to be no wider than `room`.
std::size_t end_of_part(const Picture& picture, std::size_t first, std::size_t room) {
    const std::size_t most = first + room;
    if (most >= picture.width) return picture.width;
    // The blank before a column may fall off the end.
    const auto next = std::ranges::upper_bound(picture.breaks, most + 1);
    return next != picture.breaks.begin() && next[-1] > first ? next[-1] : most;
}

}  // namespace

// A picture that is too wide is shown in parts, one under another.
bool print_value(Printer& printer, const Context& cx, const Value& value) {
    if (value.is_held()) {
        print_line_of_text(printer, cx, source_text(cx, value));
        return true;
    }
    const Picture picture = picture_of(cx, value, true);
    if (View(value).rank() <= 1 && is_all_text(View(value))) {
        print_line_of_text(printer, cx, picture.text);
        return true;
    }
    for (std::size_t first = 0; first == 0 || first < picture.width;) {
        const TextView indent = first == 0 ? TextView() : Printer::indent;
        const std::size_t end = end_of_part(picture, first, printer.width() - indent.size());
        if (first > 0 && picture.height > 1) printer.end_line();
        for (std::size_t row = 0; row < picture.height; ++row) {
            cx.poll();
            if (row + first > 0) printer.end_line();
            printer.write(
                characters::trim_right(Text(indent).append(picture.row(row).substr(first, end - first))));
        }
        first = std::max<std::size_t>(end, 1);
    }
    return picture.height > 0;
}

Value text_array(Space& space, Dimensions leading, std::size_t width, TextView text) {
    Value all = text_vector(space, text);
    all.array().waive_charge();
    const View source(all);
    return copy_as(space, source, source.type(), dimensions(joined(leading, Dimensions(&width, 1))));
}

Value default_format(const Context& cx, const Value& b) {
    const View right(b);
    if (is_all_text(right)) return b;
    const Picture picture = picture_of(cx, b, !is_simple(b));
    if (is_simple(b))
        return text_array(cx.space(),
                          right.shape().first(right.rank() - std::min<std::size_t>(right.rank(), 1)),
                          picture.width, picture.text);
    const bool one_line = right.rank() <= 1 && picture.height == 1;
    return text_array(cx.space(), Dimensions(&picture.height, one_line ? 0 : 1), picture.width, picture.text);
}

}  // namespace interp::extended
