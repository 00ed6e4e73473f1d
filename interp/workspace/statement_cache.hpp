// The code of some recent statements, so that execute in a loop need not compile the same text again.
#pragma once

#include "interp/workspace/code.hpp"

namespace interp {

class StatementCache {
public:
    /// Null if it is not here.
    [[nodiscard]] CodePtr find(TextView text) const {
        const Entry& entry = entries_[place_of(text)];
        return entry.text == text ? entry.code : nullptr;
    }

    /// An array among the constants would stay charged to the workspace, and a fault may be one that
    /// passes, so such code is not kept.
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
