// The lines and marks of a coded file, held as one string so that a short line takes little memory. Each is
// its mark as a digit and then its line, and a line feed parts it from the next.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <string>
#include <vector>

namespace permfiles::coded {

/// The values are those that CFREAD gives.
enum class Mark : std::uint8_t { none, end_of_record, end_of_file, end_of_information };

/// A line or a mark. The 64 characters are held as the ASCII graphics that NOS printed for them.
struct Item {
    std::string line{};
    Mark mark = Mark::none;
    /// The columns in which an @ is no at sign, but stands for a character that has no code.
    std::vector<std::size_t> lost{};

    void drop_columns(std::size_t count);
};

/// A place among items, and the range from there to their end.
class Cursor {
public:
    explicit Cursor(std::string_view bytes = {}) : rest_(bytes) {}

    /// At the end, the end of information. FILE DAMAGE if it is no item.
    Item operator*() const;
    Cursor& operator++();
    [[nodiscard]] bool at_end() const { return rest_.empty(); }
    [[nodiscard]] std::string_view rest() const { return rest_; }

    [[nodiscard]] Cursor begin() const { return *this; }
    static std::default_sentinel_t end() { return {}; }
    bool operator==(std::default_sentinel_t /*end*/) const { return at_end(); }

private:
    std::string_view rest_;
};

class Items {
public:
    Items() = default;
    Items(std::initializer_list<Item> items);

    void push_back(const Item& item);
    void append(Cursor from);
    void reserve(std::size_t bytes) { bytes_.reserve(bytes); }

    [[nodiscard]] Cursor begin() const { return Cursor(bytes_); }
    static std::default_sentinel_t end() { return {}; }
    [[nodiscard]] bool empty() const { return bytes_.empty(); }
    /// They are counted at each call.
    [[nodiscard]] std::int64_t count() const;
    [[nodiscard]] const std::string& bytes() const { return bytes_; }

private:
    std::string bytes_;
};

}  // namespace permfiles::coded
