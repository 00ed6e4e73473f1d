// ⎕FI, the system function behind all of section 10's file functions. The first element of its right argument
// chooses the operation, from the table at the end of this file.
#include "interp/array/conversions.hpp"
#include "interp/dialects/cdc/file_argument.hpp"
#include "interp/dialects/cdc/system_names.hpp"
#include "interp/runtime/session.hpp"
#include "interp/workspace/encoding.hpp"

namespace interp::cdc {
namespace {

constexpr std::int64_t largest_file_number = 131071;
/// The directory takes a word for each record number, so no file within any limit comes near this.
constexpr std::int64_t largest_record_number = std::int64_t{1} << 40;

Files::Number checked_number(std::int64_t number) {
    require(number >= 0 && number <= largest_file_number, Fault::domain);
    return number;
}

/// The arguments of one call of ⎕FI.
struct Request {
    const Context& cx;
    Files& files;
    const Value& left;
    /// The right argument without the operation's number. A file number, if there is one, comes first.
    std::span<const std::int64_t> rest;

    [[nodiscard]] Files::Number number() const { return checked_number(rest[0]); }

    [[nodiscard]] Files::RecordNumber record() const {
        if (rest.size() < 2) return std::nullopt;
        require(rest[1] >= 0 && rest[1] <= largest_record_number, Fault::domain);
        return rest[1];
    }

    /// The file numbers of the left argument.
    [[nodiscard]] std::vector<Files::Number> numbers() const {
        std::vector<Files::Number> all;
        for (const std::int64_t number : integer_vector(cx, left)) all.push_back(checked_number(number));
        return all;
    }

    /// The file that the left argument names, which may have only these options.
    [[nodiscard]] FileArgument named(std::initializer_list<TextView> options) const {
        FileArgument argument = FileArgument::parse(text_of(left));
        argument.allow(options);
        require(!argument.file.name.empty(), Fault::domain);
        return argument;
    }
};

void pack_file(const Request& r) { r.files.pack(r.named({}).file, r.number()); }

void create_file(const Request& r) {
    const FileArgument argument = r.named({U"DA", U"IA", U"C", U"WR", U"P", U"S", U"PU"});
    require(argument.file.user.empty(), Fault::domain);
    r.files.create(argument.file, argument.chosen(), r.number());
}

void tie_file(const Request& r) {
    const FileArgument argument = r.named({U"RD", U"RM"});
    require(!(argument.has(U"RD") && argument.has(U"RM")), Fault::domain);
    const Files::Mode unless_read = argument.has(U"RM") ? Files::Mode::read_modify : Files::Mode::write;
    r.files.tie(argument.file, argument.has(U"RD") ? Files::Mode::read : unless_read, r.number());
}

void untie_files(const Request& r) { r.files.untie(r.numbers()); }

void erase_files(const Request& r) { r.files.erase(r.numbers()); }

void write_record(const Request& r) { r.files.write(r.number(), r.record(), encode_record(r.left)); }

void delete_record(const Request& r) { r.files.remove(r.number(), r.record()); }

void position_file(const Request& r) { r.files.set_position(r.number(), r.record().value_or(0)); }

Value read_record(const Request& r) {
    const std::optional<std::string> bytes = r.files.read(r.number(), r.record());
    return bytes ? decode_record(r.cx.space(), *bytes) : number_vector(r.cx.space(), {});
}

Value free_record(const Request& r) { return Value::integer(r.files.first_free(r.number())); }

Value file_status(const Request& r) {
    constexpr std::size_t columns = 9;
    const std::vector<Files::Number> numbers = r.numbers();
    NewArray result(r.cx.space(), Type::real,
                    View(r.left).rank() == 0 ? Shape{columns} : Shape{numbers.size(), columns});
    auto out = result.elements<double>().begin();
    for (const Files::Number number : numbers)
        for (const std::int64_t column : r.files.status(number)) *out++ = static_cast<double>(column);
    return narrowed(r.cx.space(), result.finish());
}

Value file_names(const Request& r) {
    std::vector<Text> rows;
    for (const Files::Tie& tie : r.files.ties()) {
        const Text account = characters::from_ascii(tie.user.empty() ? "" : '*' + tie.user);
        rows.push_back(characters::pad_right(account, 9) + characters::from_ascii(tie.name));
    }
    return text_matrix(r.cx.space(), rows, 16);
}

Value file_numbers(const Request& r) {
    std::vector<double> numbers;
    for (const Files::Tie& tie : r.files.ties()) numbers.push_back(static_cast<double>(tie.number));
    return number_vector(r.cx.space(), numbers);
}

void coded_write(const Request& r) {
    if (View(r.left).is_character()) return r.files.write_lines(r.number(), rows_of(r.cx.space(), r.left));
    std::vector<Files::Mark> marks;
    for (const std::int64_t mark : integer_vector(r.cx, r.left)) {
        require(mark >= 1 && mark <= 3, Fault::domain);
        marks.push_back(static_cast<Files::Mark>(mark));
    }
    r.files.write_marks(r.number(), marks);
}

Value coded_read(const Request& r) {
    Space& space = r.cx.space();
    require(r.rest.size() != 2, Fault::length);
    if (r.rest.size() == 1) {
        const Files::Lines read = r.files.read_line(r.number());
        return read.mark != Files::Mark::none ? Value::integer(static_cast<int>(read.mark))
                                              : text_vector(space, read.lines.front());
    }
    require(r.rest[1] >= 0 && r.rest[2] >= 0, Fault::domain);
    const auto rows = static_cast<std::size_t>(r.rest[1]);
    const auto columns = static_cast<std::size_t>(r.rest[2]);
    // No more rows are read than could fit, so that a WS FULL does not depend on lines that are not there.
    const std::size_t room = 4 * space.available() / std::max<std::size_t>(columns, 1) + 1;
    const Files::Lines read = r.files.read_lines(r.number(), std::min(rows, room), columns);
    return read.mark != Files::Mark::none ? Value::integer(static_cast<int>(read.mark))
                                          : text_matrix(space, read.lines, columns);
}

void coded_position(const Request& r) {
    const std::int64_t action = r.rest[1];
    require(action >= 0 && action <= 3 && (r.rest.size() == 2 || action == 1 || action == 2), Fault::domain);
    r.files.skip(r.number(), static_cast<Files::Mark>(action), r.rest.size() == 3 ? r.rest[2] : 1);
}

Value submit_job(const Request& r) {
    const std::int64_t type = r.rest.size() == 2 ? r.rest[1] : 0;
    require(type == 0 || type == 1, Fault::domain);
    return text_vector(r.cx.space(), characters::from_ascii(r.files.submit(r.number(), type == 1)));
}

template <void (*action)(const Request&)>
Value without_result(const Request& r) {
    action(r);
    return {};
}

struct FileOperation {
    bool has_left;
    /// How many integers may follow the operation's number.
    std::size_t least, most;
    Value (*run)(const Request&);
};

// Indexed by operation number, as the definitions of the FILESYS functions give it.
constexpr auto operations = std::to_array<FileOperation>({
    {true, 1, 1, without_result<pack_file>},
    {true, 1, 1, without_result<create_file>},
    {true, 1, 2, without_result<write_record>},
    {false, 1, 2, read_record},
    {true, 0, 0, without_result<erase_files>},
    {false, 1, 2, without_result<delete_record>},
    {true, 0, 0, file_status},
    {false, 0, 0, file_names},
    {false, 0, 0, file_numbers},
    {true, 0, 0, without_result<untie_files>},
    {true, 1, 1, without_result<tie_file>},
    {false, 2, 2, without_result<position_file>},
    {true, 1, 1, without_result<coded_write>},
    {false, 1, 3, coded_read},
    {false, 2, 3, without_result<coded_position>},
    {false, 1, 2, submit_job},
    {false, 1, 1, free_record},
});

}  // namespace

Value file_operation(Session& session, const SystemCall& call) {
    const Integers integers = integer_vector(session.context(), call.right);
    require(!integers.empty() && static_cast<std::size_t>(integers.front()) < operations.size(),
            Fault::domain);
    const FileOperation& operation = operations[static_cast<std::size_t>(integers.front())];
    const std::span rest(integers.data() + 1, integers.size() - 1);
    require(operation.has_left != call.left.is_none(), operation.has_left ? Fault::value : Fault::syntax);
    require(rest.size() >= operation.least && rest.size() <= operation.most, Fault::length);
    return operation.run({session.context(), session.host().files, call.left, rest});
}

}  // namespace interp::cdc
