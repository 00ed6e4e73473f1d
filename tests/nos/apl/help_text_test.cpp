// That the help text has a topic for every row of every table. end_to_end/test_help.py runs its examples.
#include "nos/apl/help_text.hpp"

#include <doctest/doctest.h>

#include "interp/dialects/registry.hpp"
#include "terminal/screen/keyboard.hpp"

namespace {

using characters::to_utf8;
using interp::Cause;
using interp::Fault;
using interp::help::Topic;

TEST_CASE("every primitive, operator, system name and command has help") {
    for (const interp::Dialect* dialect : interp::all_dialects()) {
        REQUIRE(dialect->vocabulary().size() > 100);
        for (const characters::Text& name : dialect->vocabulary()) {
            INFO(dialect->name(), " ", to_utf8(name));
            CHECK(nos::help_topics().named(name, dialect->name()) != nullptr);
        }
    }
}

TEST_CASE("every error has help") {
    for (const interp::Dialect* dialect : interp::all_dialects())
        for (int fault = 0; fault <= static_cast<int>(Fault::incorrect_command); ++fault)
            for (int cause = 0; cause < static_cast<int>(Cause::simulated); ++cause) {
                const auto message =
                    dialect->message(interp::Error(static_cast<Fault>(fault), {}, static_cast<Cause>(cause)));
                // The system's refusals bring their own words, and not every cause goes with every fault.
                if (message.size() <= characters::TextView(U"20: ").size()) continue;
                INFO(dialect->name(), " ", to_utf8(message));
                CHECK(nos::help_topics().for_message(message, dialect->name()) != nullptr);
            }
}

TEST_CASE("every symbol on the keyboard has help in some dialect") {
    for (const terminal::SymbolKey& key : terminal::symbol_keys()) {
        INFO(key.name);
        CHECK(std::ranges::any_of(interp::all_dialects(), [&key](const interp::Dialect* dialect) {
            return nos::help_topics().named({&key.symbol, 1}, dialect->name()) != nullptr;
        }));
    }
}

TEST_CASE("a topic has an example, is found by each of its names, and points only to topics that exist") {
    for (const interp::Dialect* dialect : interp::all_dialects())
        for (const Topic& topic : nos::help_topics().all()) {
            if (!topic.is_in(dialect->name())) continue;
            INFO(dialect->name(), " ", to_utf8(topic.name()));
            CHECK(std::ranges::count(topic.body, interp::help::Passage::Kind::typed,
                                     &interp::help::Passage::kind) > 0);
            for (const characters::Text& name : topic.names)
                CHECK(nos::help_topics().named(name, dialect->name()) == &topic);
            CHECK(nos::help_topics().search(topic.name(), dialect->name()).front() == &topic);
            for (const characters::Text& other : topic.see) {
                INFO(to_utf8(other));
                CHECK(nos::help_topics().named(other, dialect->name()) != nullptr);
            }
        }
}

}  // namespace
