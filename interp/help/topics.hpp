// The help text: topics, each with its names, prose and examples, and the search for one by a word.
// docs/architecture.md has the format of the files, which are in config/help.
#pragma once

#include <span>
#include <vector>

#include "interp/base/error.hpp"

namespace interp::help {

/// One paragraph of a topic, or one line of an example. In prose, APL stands between backticks.
struct Passage {
    /// `varying` is printed output that differs from one run to the next, such as the time.
    enum class Kind : std::uint8_t { paragraph, list_item, typed, printed, varying };

    Kind kind;
    Text text;
    /// What a typed line follows on the paper.
    Text prompt{};

    [[nodiscard]] bool is_prose() const { return kind == Kind::paragraph || kind == Kind::list_item; }
};

struct Topic {
    /// The title of its file.
    Text part;
    /// Its own name, and then any others that it answers to.
    std::vector<Text> names;
    Text title{};
    /// Empty if it is true of every dialect.
    std::vector<Text> dialects{};
    /// English words that find it, the best first.
    std::vector<Text> words{};
    std::vector<Text> see{};
    std::vector<Passage> body{};

    [[nodiscard]] const Text& name() const { return names.front(); }
    /// The first paragraph, which is written to stand alone.
    [[nodiscard]] const Text& summary() const { return body.front().text; }
    [[nodiscard]] bool is_in(std::string_view dialect) const;
};

class Topics {
public:
    Topics() = default;
    /// Throws `std::invalid_argument` for a file that is malformed.
    explicit Topics(std::span<const std::string_view> files);

    [[nodiscard]] std::span<const Topic> all() const { return topics_; }
    /// Null if there is none. Case does not matter.
    [[nodiscard]] const Topic* named(TextView name, std::string_view dialect) const;
    /// The first that has this among its English words. Null if there is none.
    [[nodiscard]] const Topic* with_word(TextView word, std::string_view dialect) const;
    /// The topic whose name is the longest to occur in an error message. Null if there is none.
    [[nodiscard]] const Topic* for_message(TextView message, std::string_view dialect) const;
    /// The topics that a name or some English words may mean, the likeliest first.
    [[nodiscard]] std::vector<const Topic*> search(TextView query, std::string_view dialect) const;

private:
    std::vector<Topic> topics_;
};

}  // namespace interp::help
