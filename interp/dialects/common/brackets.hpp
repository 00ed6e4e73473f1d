// Pairs the parentheses and brackets of a statement. Every dialect's parser reads from the right, and so must
// know where a group begins when it meets its end.
#pragma once

#include <vector>

namespace interp {

/// For each closing parenthesis or bracket, the index of the one that it closes. `refuse` is given a token
/// that has no partner, and must throw.
template <class Tokens, class Refuse>
std::vector<std::size_t> match_brackets(const Tokens& tokens, Refuse refuse) {
    std::vector<std::size_t> partners(tokens.size());
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const auto& token = tokens[i];
        if (token.is(U'(') || token.is(U'[')) open.push_back(i);
        if (!token.is(U')') && !token.is(U']')) continue;
        if (open.empty() || tokens[open.back()].is(U'(') != token.is(U')')) refuse(token);
        partners[i] = open.back();
        open.pop_back();
    }
    if (!open.empty()) refuse(tokens[open.back()]);
    return partners;
}

}  // namespace interp
