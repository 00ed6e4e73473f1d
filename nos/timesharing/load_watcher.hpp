// Lets the host follow how busy the system is, so that it can manage its memory to suit. Both calls may come
// from any thread.
#pragma once

namespace nos {

class LoadWatcher {
public:
    virtual ~LoadWatcher() = default;

    /// At each time slice: whether any job has been computing for long.
    virtual void computing(bool any) = 0;
    /// The last job has ended.
    virtual void idle() = 0;
};

}  // namespace nos
