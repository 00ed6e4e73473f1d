// ⎕FRMT (section 8), which lays out a list of arrays side by side as format phrases direct. It works a row at
// a time, so that a result can be printed without being formed as an array.
#pragma once

#include "interp/array/context.hpp"
#include "interp/primitives/format/frmt_phrases.hpp"

namespace interp {

class Report {
public:
    /// `list` has the arrays in the order of evaluation, which is right to left. It must outlive the report.
    Report(const Context& cx, TextView phrases, std::span<const Value> list);

    [[nodiscard]] std::size_t rows() const { return rows_; }
    /// A row beyond the arrays has blanks in place of values.
    [[nodiscard]] Text row(std::size_t index) const;
    [[nodiscard]] Value matrix() const;

private:
    struct Row;
    /// False once a phrase has wanted a value and there was none left.
    bool perform(const Phrase& phrase, Row& row) const;
    bool format_value(const Phrase& phrase, Row& row) const;
    void make_room(const Row& row, std::size_t more) const;

    const Context& cx_;
    Phrase phrases_;
    /// The arrays of the list that have any columns, from left to right.
    std::vector<const Value*> arrays_;
    std::size_t rows_ = 0;
};

}  // namespace interp
