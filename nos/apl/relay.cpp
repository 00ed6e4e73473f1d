// The conversions between the file types of interp/ and of permfiles/.
#include "nos/apl/relay.hpp"

namespace nos {

using interp::Cause;
using interp::Fault;
using permfiles::Form;
using permfiles::Refusal;
namespace coded = permfiles::coded;

interp::Error error_for(const Refusal& refusal) {
    const auto relay = [&refusal](Cause cause) {
        return interp::Error(Fault::operating_system, refusal.what(), cause);
    };
    switch (refusal.kind()) {
    case Refusal::Kind::not_found: return relay(Cause::not_found);
    case Refusal::Kind::already_permanent: return relay(Cause::already_there);
    case Refusal::Kind::no_room: return relay(Cause::no_room);
    case Refusal::Kind::damage: return interp::Error(Fault::file_damage);
    case Refusal::Kind::wrong_type: return interp::Error(Fault::wrong_type_file);
    case Refusal::Kind::tie: return interp::Error(Fault::file_tie);
    case Refusal::Kind::read_only: return interp::Error(Fault::read_only_file);
    default: return relay(Cause::none);
    }
}

permfiles::FileName name_of(const interp::FileName& name) { return {name.user, name.name, name.password}; }

// Section 10, "File security": others may read, unless WR lets them write.
permfiles::Attributes attributes_of(const interp::FileName& name, const interp::FileOptions& options,
                                    Form form) {
    const permfiles::Mode reading =
        form == Form::structured ? permfiles::Mode::read_modify : permfiles::Mode::read;
    return {options.direct, to_nos(options.category), options.writable ? permfiles::Mode::write : reading,
            name.password};
}

permfiles::Category to_nos(interp::Category category) {
    switch (category) {
    case interp::Category::semiprivate: return permfiles::Category::semiprivate;
    case interp::Category::public_file: return permfiles::Category::public_file;
    case interp::Category::private_file: break;
    }
    return permfiles::Category::private_file;
}

interp::Category to_apl(permfiles::Category category) {
    switch (category) {
    case permfiles::Category::semiprivate: return interp::Category::semiprivate;
    case permfiles::Category::public_file: return interp::Category::public_file;
    case permfiles::Category::private_file: break;
    }
    return interp::Category::private_file;
}

coded::Mark to_nos(interp::Files::Mark mark) {
    switch (mark) {
    case interp::Files::Mark::end_of_record: return coded::Mark::end_of_record;
    case interp::Files::Mark::end_of_file: return coded::Mark::end_of_file;
    case interp::Files::Mark::end_of_information: return coded::Mark::end_of_information;
    case interp::Files::Mark::none: break;
    }
    return coded::Mark::none;
}

interp::Files::Mark to_apl(coded::Mark mark) {
    switch (mark) {
    case coded::Mark::end_of_record: return interp::Files::Mark::end_of_record;
    case coded::Mark::end_of_file: return interp::Files::Mark::end_of_file;
    case coded::Mark::end_of_information: return interp::Files::Mark::end_of_information;
    case coded::Mark::none: break;
    }
    return interp::Files::Mark::none;
}

permfiles::Mode to_nos(interp::Files::Mode mode) {
    switch (mode) {
    case interp::Files::Mode::write: return permfiles::Mode::write;
    case interp::Files::Mode::read_modify: return permfiles::Mode::read_modify;
    case interp::Files::Mode::read: break;
    }
    return permfiles::Mode::read;
}

}  // namespace nos
