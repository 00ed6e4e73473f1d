// Applies the phrases of ⎕FRMT to the columns of its arrays, to make each row of the result.
#include "interp/primitives/format/frmt.hpp"

#include "interp/array/conversions.hpp"
#include "terminal/characters/atomic_vector.hpp"

namespace interp {
namespace {

std::size_t report_columns(const View& b) { return b.rank() == 2 ? b.last_length() : 1; }

}  // namespace

/// A row being built: its number, the array and column that give the next value, and its text so far.
struct Report::Row {
    std::size_t index;
    std::size_t array = 0;
    std::size_t column = 0;
    Text text{};
};

Report::Report(const Context& cx, TextView phrases, std::span<const Value> list)
    : cx_(cx), phrases_(parse_phrases(phrases)) {
    bool all_empty = true;
    for (std::size_t i = list.size(); i-- > 0;) {
        if (list[i].is_none()) continue;
        const View array(list[i]);
        require(array.rank() <= 2, Fault::rank);
        rows_ = std::max(rows_, array.first_length());
        all_empty &= array.count() == 0;
        if (report_columns(array) > 0) arrays_.push_back(&list[i]);
    }
    if (phrases_.uses_values()) return;
    require(all_empty, Fault::domain);
    arrays_.clear();
}

void Report::make_room(const Row& row, std::size_t more) const {
    require(words_for_text(row.text.size() + more) <= cx_.space().available(), Fault::ws_full);
}

bool Report::format_value(const Phrase& phrase, Row& row) const {
    if (row.array == arrays_.size()) return false;
    make_room(row, phrase.width);
    const View array(*arrays_[row.array]);
    const std::size_t at = row.index * report_columns(array) + row.column;
    if (row.index >= array.first_length())
        row.text.append(phrase.width, U' ');
    else if (array.is_character())
        row.text += phrase.field(characters::glyph(array.elements<Character>()[at]));
    else
        row.text += phrase.field(array.number(at));
    if (++row.column == report_columns(array)) {
        row.column = 0;
        ++row.array;
    }
    return true;
}

bool Report::perform(const Phrase& phrase, Row& row) const {
    for (std::size_t done = 0; done < phrase.repetitions; ++done) {
        cx_.poll();
        if (phrase.kind == Phrase::Kind::literal) {
            make_room(row, phrase.text.size());
            row.text += phrase.text;
        } else if (phrase.kind == Phrase::Kind::group) {
            for (const Phrase& member : phrase.members)
                if (!perform(member, row)) return false;
        } else if (!format_value(phrase, row)) {
            return false;
        }
    }
    return true;
}

Text Report::row(std::size_t index) const {
    Row row{index};
    while (perform(phrases_, row) && row.array < arrays_.size()) {
    }
    return row.text;
}

Value Report::matrix() const {
    // All rows are as wide as the one past the last, which exists even if there are no others.
    const std::size_t width = row(rows_).size();
    NewArray result(cx_.space(), Type::character, Shape{rows_, width});
    for (std::size_t i = 0; i < rows_ && width > 0; ++i) put_text(result, i * width, row(i));
    return result.finish();
}

}  // namespace interp
