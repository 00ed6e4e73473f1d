// The way from a job to its user's safety net, for a workspace or tied file that is being discarded unsaved.
#pragma once

#include "permfiles/safety_net.hpp"

namespace nos {

using permfiles::Discarded;

class Keeper {
public:
    virtual ~Keeper() = default;

    /// Whether work of so many words is worth handing over.
    [[nodiscard]] virtual bool wants(std::size_t /*words*/) const { return true; }
    /// It need not be in the net when this returns.
    virtual void keep(Discarded work) = 0;
    /// Waits until all that the user's jobs have discarded is.
    virtual void settle() {}
};

}  // namespace nos
