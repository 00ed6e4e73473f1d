// A teacher's view of one student's paper.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "nos/timesharing/system.hpp"

namespace nos::classroom {

/// For as long as this lives, the student knows of it.
class Watch {
public:
    Watch(System& system, std::string student) : system_(system), student_(std::move(student)) {}
    Watch(const Watch&) = delete;
    Watch& operator=(const Watch&) = delete;
    ~Watch() { follow(nullptr); }

    /// The end of the paper of whichever job the student is using now; nothing if there is none.
    std::vector<Text> paper();

private:
    void follow(std::shared_ptr<Port> job);

    System& system_;
    std::string student_;
    std::shared_ptr<Port> job_;
};

/// Blacks out whatever has the form of a password: that of a workspace or file, as in )LOAD WORK:KEY, and
/// that of a control card in quotes.
Text without_passwords(Text line);
/// The same, and what may be the rest of one on the next line.
std::vector<Text> without_passwords(std::vector<Text> lines);

}  // namespace nos::classroom
