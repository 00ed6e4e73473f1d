// Writes and reads numbers, text and arrays as the bytes of which stored workspaces, checkpoints and file
// records are made. docs/formats.md describes them; they are the same on every machine, and every later
// release must read them.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

#include "interp/array/view.hpp"
#include "interp/base/host.hpp"

namespace interp {

class Encoder {
public:
    /// Seven bits to a byte, the lowest first.
    void number(std::uint64_t n);
    void flag(bool b) { number(b ? 1 : 0); }
    void bytes(std::string_view b);
    void text(TextView t) { bytes(characters::to_utf8(t)); }
    /// Writes an array or scalar in full. It must not be undefined.
    void array(const Value& value);
    /// Writes a "mention" of a value, which keeps shared arrays shared: 0 for no value, 1 and the value in
    /// full the first time, or 2 more than its number after that. Values are recognized by their addresses,
    /// so each must stay alive and in place until the encoding is done.
    void mention(const Value& value);
    /// The CYBER words that the arrays written so far are charged in their workspace.
    [[nodiscard]] std::size_t words() const { return words_; }

    [[nodiscard]] std::string take() { return std::move(bytes_); }

private:
    void wide(Wide x);
    std::string bytes_;
    std::unordered_map<const void*, std::size_t> mentioned_;
    std::size_t words_ = 0;
};

/// Reads what an `Encoder` wrote. Whatever is malformed raises the fault that the decoder is given.
class Decoder {
public:
    Decoder(std::string_view bytes, Fault fault) : rest_(bytes), fault_(fault) {}

    std::uint64_t number();
    /// A number that is at most `most`.
    std::size_t up_to(std::size_t most);
    /// The length of a list, each of whose items takes at least a byte.
    std::size_t length() { return up_to(rest_.size()); }
    bool flag() { return up_to(1) == 1; }
    std::string_view bytes() { return raw(length()); }
    Text text();
    Value array(Space& space);
    Value mention(Space& space);

    void expect(bool condition) const { require(condition, fault_); }
    [[nodiscard]] bool at_end() const { return rest_.empty(); }

private:
    std::string_view raw(std::size_t count);
    Wide wide();
    Value scalar(Space& space, std::size_t code);
    void elements(Space& space, NewArray& array);

    std::string_view rest_;
    Fault fault_;
    std::vector<Value> mentioned_;
    /// How deeply nested the array being read is. It is limited, to bound the recursion.
    std::size_t depth_ = 0;
};

/// A copy of `value` that is charged to another workspace's space. DOMAIN ERROR if that workspace's dialect
/// has no such array.
Value copy_into(Space& space, const Value& value);

/// An array as a record of an APL-structured file, with its size by section 10's formula.
Image encode_record(const Value& value);
Value decode_record(Space& space, std::string_view bytes);

}  // namespace interp
