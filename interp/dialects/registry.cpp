// The table of the dialects, and the default among them.
#include "interp/dialects/registry.hpp"

#include <array>

#include "interp/dialects/apl2/apl2.hpp"
#include "interp/dialects/cdc/cdc.hpp"
#include "interp/dialects/rationalized/rationalized.hpp"

namespace interp {

Dialects all_dialects() {
    static const std::array dialects{&cdc::dialect(), &apl2::dialect(), &rationalized::dialect()};
    return dialects;
}

const Dialect& default_dialect() { return cdc::dialect(); }

}  // namespace interp
