// The marks of a class for one lab, or for the course, and the CSV in which a gradebook takes them.
#pragma once

#include <string>
#include <vector>

#include "accounts/accounts.hpp"

namespace nos::classroom {

struct Gradebook {
    struct Column {
        std::string heading;
        double points;
    };
    struct Row {
        accounts::User student;
        /// 0 if nothing was.
        store::Time handed_in = 0;
        bool late = false;
        /// 1 or 0 for each column; empty if nothing was handed in.
        std::string passed{};
        /// Why the hand-in has no mark, if it has none.
        std::string trouble{};
    };

    std::vector<Column> columns{};
    std::vector<Row> rows{};
    bool has_due_date = false;

    [[nodiscard]] double out_of() const;
    [[nodiscard]] double earned(const Row& row, std::size_t column) const;
    [[nodiscard]] double mark(const Row& row) const;
    [[nodiscard]] std::string csv() const;
};

}  // namespace nos::classroom
