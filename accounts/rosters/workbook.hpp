// Reads the cells of an .xlsx workbook (ECMA-376, part 1, section 18). A formula gives its saved value.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "accounts/rosters/csv.hpp"
#include "accounts/rosters/package.hpp"

namespace accounts {

class Workbook {
public:
    struct Sheet {
        std::string name, part;
    };

    /// The bytes must outlive it.
    explicit Workbook(std::string_view bytes);

    /// Those that are not hidden, in the order of their tabs.
    [[nodiscard]] const std::vector<Sheet>& sheets() const { return sheets_; }
    /// The rows that have anything in them, each up to its last such cell.
    std::vector<CsvRow> rows_of(const Sheet& sheet);

private:
    [[nodiscard]] characters::Text value_of(pugi::xml_node cell) const;
    CsvRow row_of(pugi::xml_node row, std::size_t line);

    Package package_;
    std::vector<Sheet> sheets_;
    std::vector<characters::Text> shared_strings_;
    /// A few bytes can stand for a long shared string or a wide gap, so what they grow to is counted too.
    std::size_t memory_ = 0;
};

}  // namespace accounts
