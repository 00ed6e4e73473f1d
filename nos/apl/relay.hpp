// The interpreter and the permanent file system each have their own types for file names, modes and errors,
// and neither knows the other's. The functions here convert between them.
#pragma once

#include "interp/base/host.hpp"
#include "nos/job/job.hpp"
#include "permfiles/coded.hpp"
#include "permfiles/refusal.hpp"

namespace nos {

interp::Error error_for(const permfiles::Refusal& refusal);

/// Runs a file operation, and gives its refusal the form of an APL error.
template <class Operation>
auto relayed(Operation operation) {
    try {
        return operation();
    } catch (const permfiles::Refusal& refusal) {
        throw error_for(refusal);
    } catch (const store::Failure& failure) {
        throw interp::Error(interp::Fault::operating_system, device_message(failure), interp::Cause::device);
    }
}

permfiles::FileName name_of(const interp::FileName& name);
permfiles::Attributes attributes_of(const interp::FileName& name, const interp::FileOptions& options,
                                    permfiles::Form form);

permfiles::Category to_nos(interp::Category category);
interp::Category to_apl(permfiles::Category category);
permfiles::coded::Mark to_nos(interp::Files::Mark mark);
interp::Files::Mark to_apl(permfiles::coded::Mark mark);
permfiles::Mode to_nos(interp::Files::Mode mode);

}  // namespace nos
