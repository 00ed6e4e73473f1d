// One fuzz target for each parser. A target must survive any input, and aborts if a property fails.
#pragma once

#include <array>
#include <string_view>

namespace fuzz {

// lines.cpp
void telnet(std::string_view input);
void line_codes(std::string_view input);

// web.cpp
void http_request(std::string_view input);

// language.cpp
void statement(std::string_view input);
void apl2(std::string_view input);
void rationalized(std::string_view input);
void editor(std::string_view input);
void frmt(std::string_view input);
void workspace(std::string_view input);

// service.cpp
void control_cards(std::string_view input);
void checkpoint(std::string_view input);
void coded_records(std::string_view input);
void program_import(std::string_view input);
void lab(std::string_view input);
void roster(std::string_view input);

struct Target {
    /// Also the name of its folder in the corpus.
    std::string_view name;
    void (*run)(std::string_view input);
};

constexpr auto targets = std::to_array<Target>({
    {"telnet", telnet},
    {"line_codes", line_codes},
    {"http_request", http_request},
    {"statement", statement},
    {"apl2", apl2},
    {"rationalized", rationalized},
    {"editor", editor},
    {"frmt", frmt},
    {"workspace", workspace},
    {"control_cards", control_cards},
    {"checkpoint", checkpoint},
    {"coded_records", coded_records},
    {"program_import", program_import},
    {"lab", lab},
    {"roster", roster},
});

}  // namespace fuzz
