// A thread that tidies the site once a minute, so that what has expired leaves the disk.
#pragma once

#include <thread>

#include "nos/site/site.hpp"

namespace nos {

class Housekeeper {
public:
    explicit Housekeeper(Site& site);

private:
    std::jthread thread_;
};

}  // namespace nos
