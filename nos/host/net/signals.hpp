// Whether the process was started with a signal ignored, as SIGHUP is under nohup.
#pragma once

#include <csignal>

namespace nos {

inline bool is_ignored(int signal) {
    struct sigaction action{};
    return ::sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_IGN;
}

}  // namespace nos
