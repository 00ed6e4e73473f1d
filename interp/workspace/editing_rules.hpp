// The interface through which the shared ∇ editor asks a dialect about the points on which dialects' editors
// differ, and about what becomes of a halted function that is replaced.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "interp/workspace/workspace.hpp"

namespace interp {

class EditingRules {
public:
    /// For each line of a function before it was edited, its number afterwards; nothing if it was deleted.
    using Renumbering = std::span<const std::optional<std::size_t>>;

    virtual ~EditingRules() = default;

    /// Splits a typed line into requests, which the editor takes one by one as if each had been typed alone.
    [[nodiscard]] virtual std::vector<Text> requests_in(TextView line) const = 0;
    /// Whether the del that ends `request` closes the definition, rather than being part of the line.
    [[nodiscard]] virtual bool final_del_closes(TextView request) const = 0;
    /// Whether this text, typed between brackets, leaves the editor without changing the function.
    [[nodiscard]] virtual bool abandons(TextView bracketed) const = 0;
    /// Whether `line` may be a line of a function, other than its header.
    [[nodiscard]] virtual bool accepts(TextView line) const = 0;
    /// The lines that open a display. There is no header if the display begins at a later line.
    [[nodiscard]] virtual std::vector<Text> heading(std::optional<TextView> header) const = 0;

    /// Puts an edited function in the place of the original. True if that was SI DAMAGE.
    virtual bool establish_edited(Workspace& workspace, const FunctionPtr& original,
                                  const FunctionPtr& edited, Renumbering renumbering) const = 0;
    /// Gives `name` a function copied from another workspace. True if that was SI DAMAGE.
    virtual bool establish_copied(Workspace& workspace, TextView name, const FunctionPtr& copy,
                                  Environment environment) const = 0;
};

constexpr bool is_del(char32_t c) { return c == U'∇' || c == U'⍫'; }

}  // namespace interp
