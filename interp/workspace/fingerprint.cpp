// Hashes names, function texts and values.
#include "interp/workspace/fingerprint.hpp"

#include <boost/container_hash/hash.hpp>

#include "interp/array/view.hpp"

namespace interp {
namespace {

class Hasher {
public:
    void add(TextView text) { boost::hash_combine(hash_, std::hash<TextView>()(text)); }

    void add(const Value& value) {
        if (value.is_none() || value.is_held() || budget_ == 0) return;
        --budget_;
        if (value.is_extended()) return boost::hash_combine(hash_, value.as_extended());
        if (value.is_complex()) return add_bytes(value.array().data(), 2 * sizeof(double));
        const View b(value);
        boost::hash_range(hash_, b.shape().begin(), b.shape().end());
        if (b.type() != Type::item)
            return add_bytes(
                b.data(), b.type() == Type::bit ? (b.count() + 7) / 8 : b.count() * element_bytes(b.type()));
        for (std::size_t i = 0; i < b.count() && budget_ > 0; ++i) add(b.elements<Value>()[i]);
    }

    [[nodiscard]] std::size_t hash() const { return hash_; }

private:
    void add_bytes(const void* data, std::size_t count) {
        constexpr std::size_t bytes_to_an_item = 64;
        count = std::min(count, budget_ * bytes_to_an_item);
        budget_ -= count / bytes_to_an_item;
        boost::hash_combine(hash_, std::hash<std::string_view>()({static_cast<const char*>(data), count}));
    }

    std::size_t hash_ = 0;
    /// Arrays that share their items can have far more of them than would fit in memory.
    std::size_t budget_ = 50000;
};

}  // namespace

std::vector<Global> user_globals(Workspace& workspace) {
    const auto hidden = workspace.state_indicator().hidden_above(0);
    std::vector<Global> globals;
    for (const auto& [name, symbol] : workspace.symbols()) {
        const auto shadow = hidden.find(&symbol);
        const Binding* meaning = shadow == hidden.end() ? &symbol : shadow->second;
        if (symbol.system == nullptr && meaning->in_use()) globals.push_back({name, meaning});
    }
    return globals;
}

std::size_t fingerprint(std::span<const Global> globals) {
    Hasher hasher;
    for (const auto& [name, meaning] : globals) {
        hasher.add(name);
        hasher.add(meaning->value);
        for (std::size_t line = 0; meaning->function && line <= meaning->function->last_line(); ++line)
            hasher.add(meaning->function->line(line).text);
    }
    return hasher.hash();
}

}  // namespace interp
