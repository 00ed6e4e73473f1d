// A coded file as records. Each holds a run of items, as `Items` joins them. Its number is the position of
// the first, and its address that of the end of the last.
#include <algorithm>
#include <utility>

#include "permfiles/coded.hpp"
#include "permfiles/refusal.hpp"

namespace permfiles::coded {
namespace {

/// Long enough that a record costs little beside its lines, and short enough to search for one line.
constexpr std::size_t run_bytes = 960;

/// The word address at which an item ends, if it starts at `address`. There are ten characters to a word, and
/// at least two zero characters end a line. A mark fills out its PRU.
std::int64_t end_after(std::int64_t address, const Item& item) {
    if (item.mark == Mark::none) return address + static_cast<std::int64_t>(item.line.size() + 11) / 10;
    return (address / pru_words + 1) * pru_words;
}

void require_coded(const Records& file) {
    if (file.layout().form != Form::coded) throw Refusal::wrong_type();
}

Record verified(const Records& file, std::int64_t number) {
    Record record = file.find(number).value_or(Record::of({}, 0));
    record.verify();
    return record;
}

Cursor after(const Record& record, std::int64_t count) {
    Cursor cursor(record.bytes);
    for (; count > 0 && !cursor.at_end(); --count) ++cursor;
    return cursor;
}

/// The items of a record that is being made.
struct Run {
    std::int64_t first = 0;
    /// Word addresses.
    std::int64_t start = 0;
    std::int64_t end = 0;
    Items items{};

    void add(const Item& item) {
        items.push_back(item);
        end = end_after(end, item);
    }
    [[nodiscard]] bool has_room_for(std::size_t bytes) const {
        return items.empty() || items.bytes().size() + 1 + bytes <= run_bytes;
    }
    /// Writes the record, and begins the next.
    void put_in(Records& file) {
        if (!items.empty()) file.put(first, Record::of(items.bytes(), end - start, end));
        *this = {first + items.count(), end, end};
    }
};

/// The run that ends just before `position`.
Run run_before(const Records& file, std::int64_t position) {
    if (position == 0) return {};
    const std::int64_t first = file.previous(position);
    const Record record = verified(file, first);
    Run run{first, record.address - record.words, record.address};
    const std::size_t rest = after(record, position - first).rest().size();
    if (rest == 0) {
        run.items.append(Cursor(record.bytes));
        return run;
    }
    run.end = run.start;
    for (const Item& item : Cursor(std::string_view(record.bytes).substr(0, record.bytes.size() - rest)))
        run.add(item);
    return run;
}

/// The marks of a file, for going through it in either direction.
class Marks {
public:
    explicit Marks(const Records& file) : file_(file) {}

    Mark at(std::int64_t position) {
        if (position < first_ || position >= first_ + std::ssize(marks_)) {
            first_ = file_.previous(position + 1);
            const Record record = verified(file_, first_);
            marks_.clear();
            for (const Item& item : Cursor(record.bytes)) marks_.push_back(item.mark);
            if (position >= first_ + std::ssize(marks_)) throw Refusal::damage();
        }
        return marks_[static_cast<std::size_t>(position - first_)];
    }

private:
    const Records& file_;
    std::int64_t first_ = 0;
    std::vector<Mark> marks_;
};

}  // namespace

std::int64_t length(const Records& file) {
    const std::int64_t last = file.last();
    if (last < 0 || file.layout().form != Form::coded) return last + 1;
    return last + 1 + std::ranges::count(file.find(last).value_or(Record()).bytes, '\n');
}

Item read(const Records& file, std::int64_t position) {
    require_coded(file);
    const std::int64_t first = file.previous(position + 1);
    return *after(verified(file, first), position - first);
}

std::int64_t write(Records& file, std::int64_t position, const Items& items) {
    const std::int64_t old_length = length(file);
    position = file.layout().form == Form::coded ? std::min(position, old_length) : 0;
    Run run = run_before(file, position);
    std::int64_t end = run.end;
    for (const Item& item : items) end = end_after(end, item);
    file.set_layout({.words = end});
    if (position < old_length) file.erase(run.first, Records::beyond_all);
    for (const Item& item : items) {
        if (!run.has_room_for(1 + item.line.size())) run.put_in(file);
        run.add(item);
    }
    run.put_in(file);
    return run.first;
}

std::int64_t skip(const Records& file, std::int64_t position, Mark mark, std::int64_t count) {
    const std::int64_t end = length(file);
    if (mark == Mark::end_of_information) return end;
    require_coded(file);
    Marks marks(file);
    position = std::min(position, end);
    while (count > 0 && position < end)
        if (marks.at(position++) >= mark) --count;
    for (; count < 0 && position > 0; ++count)
        for (--position; position > 0 && marks.at(position - 1) < mark;) --position;
    return position;
}

Items read_all(const Records& file, std::int64_t position) {
    constexpr std::int64_t most_bytes_to_a_word = 10;
    require_coded(file);
    Items items;
    // Pages that are never written take no memory, and a string that grew would be copied.
    items.reserve(static_cast<std::size_t>(file.layout().words * most_bytes_to_a_word));
    for (auto first = file.next(file.previous(position + 1)); first; first = file.next(*first + 1))
        items.append(after(verified(file, *first), position - *first));
    return items;
}

Contents file_of(const Items& items) {
    Contents file;
    write(file, 0, items);
    return file;
}

Contents packed(const Records& file) {
    if (file.layout().form != Form::coded) return Contents(file);
    Contents contents;
    contents.set_layout(file.layout());
    Run run;
    for (auto first = file.next(0); first; first = file.next(*first + 1)) {
        Record record = file.find(*first).value_or(Record());
        // A damaged record stays as it is, to be reported when it is read.
        if (record.bytes.size() > run_bytes / 2 || !record.is_whole()) {
            run.put_in(contents);
            contents.put(*first, std::move(record));
            continue;
        }
        if (!run.has_room_for(record.bytes.size())) run.put_in(contents);
        if (run.items.empty()) run = {*first, record.address - record.words};
        run.items.append(Cursor(record.bytes));
        run.end = record.address;
    }
    run.put_in(contents);
    return contents;
}

}  // namespace permfiles::coded
