// How a job puts another in the batch queue, by SUBMIT or by APL's CSUBMIT.
#pragma once

#include "nos/job/job.hpp"
#include "permfiles/coded.hpp"

namespace nos {

/// Checks the job card and the USER card, whose password is not kept, and returns the new job's name.
/// Throws `permfiles::Refusal`.
std::string submit_deck(Job& submitter, std::span<const permfiles::coded::Item> file, bool keep_output);

}  // namespace nos
