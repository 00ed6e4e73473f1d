// How a job puts another in the batch queue, by SUBMIT or by APL's CSUBMIT.
#pragma once

#include "nos/job/job.hpp"
#include "permfiles/coded.hpp"

namespace nos {

/// Checks the deck's first two lines: the job card, which names it, and the USER card, whose password is not
/// kept. Returns the new job's name, or throws `permfiles::Refusal`.
std::string submit_deck(Job& submitter, permfiles::coded::Items file, bool keep_output);

}  // namespace nos
