// Turns a workspace into bytes for saving (store.cpp), and back (load.cpp). What is stored is source text and
// values, never compiled code (docs/formats.md).
#pragma once

#include <memory>

#include "interp/base/host.hpp"
#include "interp/workspace/workspace.hpp"

namespace interp {

constexpr std::string_view workspace_signature = "nosapl workspace";
constexpr std::uint64_t workspace_version = 2;

/// Room for any stored workspace, whatever the field length of whoever opens it to look inside.
constexpr std::size_t any_stored_size = std::size_t{1} << 24;

/// How much of the state indicator is stored.
struct Extent {
    /// The number of frames, from the bottom.
    std::size_t depth;
    /// Store the highest of those frames as suspended. It must be a function's or a typed line's.
    bool suspended;
};

/// What ⎕SAVE stores: the frames up to the latest that is or can be suspended, as if it had stopped there.
Extent extent_at_save(const StateIndicator& si);

Image encode_workspace(Workspace& workspace, Extent extent);
/// A hash of the stored form of the user's global variables and functions, all of it; 0 if there are none.
std::size_t digest_of_globals(Workspace& workspace);

/// Fills a clear workspace. WS NOT FOUND if the bytes are not a workspace; if they are one in another of
/// the `dialects`, the error names that.
void decode_workspace(Workspace& workspace, std::string_view bytes, Dialects dialects);

/// Decodes into a new workspace of the stored one's own dialect, with room for all of it.
std::unique_ptr<Workspace> open_workspace(std::string_view bytes, Dialects dialects, Attention& attention);

}  // namespace interp
