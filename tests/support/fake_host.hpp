// A session with a scripted keyboard, paper that is a string, and a library in memory.
#pragma once

#include "interp/runtime/session.hpp"

namespace interp::test {

class FakeHost {
public:
    explicit FakeHost(std::string_view dialect = "CDC", std::size_t words = FieldLength::default_maximum);
    ~FakeHost();

    /// Runs the session until it asks for more than these lines, and gives what it printed, without
    /// prompts.
    std::string type(const std::vector<std::string>& lines);
    /// The same, but gives the checkpoint taken while the session waits for the next line.
    std::string checkpoint_after(const std::vector<std::string>& lines);
    /// All the prompts since `type` was last called.
    [[nodiscard]] std::string prompts() const;

    [[nodiscard]] Session& session();
    /// The bytes of a saved workspace; naming one creates it.
    [[nodiscard]] std::string& stored(const std::string& name);

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

}  // namespace interp::test
