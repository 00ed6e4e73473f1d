// A small hash table of the compiled code of recent statements, so that ⍎ in a loop need not compile the same
// text again. A new entry replaces any that has the same place.
#pragma once

#include "interp/workspace/code.hpp"

namespace interp {

class StatementCache {
public:
    /// Null if the statement is not in the cache. The caller must still check the code's assumptions.
    [[nodiscard]] CodePtr find(TextView text) const {
        const Entry& entry = entries_[place_of(text)];
        return entry.text == text ? entry.code : nullptr;
    }

    /// Keeps the code, unless it has an array among its constants, which would stay charged to the workspace,
    /// or ends in a fault, which might not happen another time.
    void offer(TextView text, const CodePtr& code) {
        if (code->instructions.back().op == Op::fail ||
            std::ranges::any_of(code->constants, &Value::is_counted))
            return;
        entries_[place_of(text)] = {Text(text), code};
    }

private:
    struct Entry {
        Text text;
        CodePtr code;
    };
    static constexpr std::size_t size = 61;

    static std::size_t place_of(TextView text) {
        std::size_t hash = 0;
        for (const char32_t c : text) hash = 31 * hash + c;
        return hash % size;
    }

    std::array<Entry, size> entries_;
};

}  // namespace interp
