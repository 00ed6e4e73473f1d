// The student's side of labs: )LAB, )TEST and )HANDIN.
#pragma once

#include <memory>

#include "interp/base/host.hpp"
#include "nos/job/job.hpp"

namespace nos::classroom {

/// For `System`.
std::unique_ptr<interp::Labs> labs_for(Job& job);

}  // namespace nos::classroom
