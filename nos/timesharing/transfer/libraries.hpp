// The public libraries (section 11). They are kept as APL text in config/library, and built into
// workspaces whenever a site is opened by a release whose text differs.
#pragma once

namespace nos {

class System;

/// Replaces the libraries' own files, and touches no others.
void install_libraries(System& system);

}  // namespace nos
