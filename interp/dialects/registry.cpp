#include "interp/dialects/registry.hpp"

#include "interp/dialects/apl2/apl2.hpp"
#include "interp/dialects/cdc/cdc.hpp"
#include "interp/dialects/rationalized/rationalized.hpp"

namespace interp {

const Dialect* find_dialect(std::string_view name) {
    for (const Dialect* dialect : {&cdc::dialect(), &apl2::dialect(), &rationalized::dialect()})
        if (dialect->name() == name) return dialect;
    return nullptr;
}

}  // namespace interp
