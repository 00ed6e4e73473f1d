// The table of overstrikes, and its look-up in either direction.
#include "terminal/characters/overstrikes.hpp"

#include <algorithm>

#include "terminal/characters/atomic_vector.hpp"

namespace characters {
namespace {

// Table C-2: each word is a character and then its strokes.
constexpr TextView overstrikes =
    U"␀NU ␁SH ␂ST ␃ET ␄EO ␅EN ␆AK ␇BL ␈BJ ␉HT ␊LF ␋VT ␌FD ␍CR ␎SO ␏SI ␐DE ␑D1 "
    U"␒D2 ␓D3 ␔D4 ␕NK ␖SY ␗EB ␘CA ␙EM ␚SB ⎋ES ␜FS ␝GS ␞RS ␟US !'. \"¨' #+= $S| "
    U"%/: &8\\ @C∘ ^∧¨ `¯\\ ⒶA_ ⒷB_ ⒸC_ ⒹD_ ⒺE_ ⒻF_ ⒼG_ ⒽH_ ⒾI_ ⒿJ_ ⓀK_ ⓁL_ ⓂM_ "
    U"ⓃN_ ⓄO_ ⓅP_ ⓆQ_ ⓇR_ ⓈS_ ⓉT_ ⓊU_ ⓋV_ ⓌW_ ⓍX_ ⓎY_ ⓏZ_ {[∘ }]∘ ␡DZ ⍲∧~ ⍱∨~ "
    U"⍋∆| ⍒∇| ⍝∩∘ ⍫∇~ ⊣←| ⊢→| ⍟○* ⊖○- ⌽○| ⍉○\\ ⋄∧∨ ⍙∆_ ⌶⊥⊤ ⍞⎕' ⍀\\- ⌿/- ⌹⎕÷ ⍎⊥∘ "
    U"⍕⊤∘ ⍪,- ⍰∇∆ ␛OUT ȢOU "
    // The extended dialects add these.
    U"≡=_ ⌷[] ⍷∊_ ⍤∘¨ ⍥○¨ ⍬0~ ≢≠_ ⍨~¨ ";

/// The first word that `wanted` accepts, or nothing.
template <class Wanted>
TextView find_word(Wanted wanted) {
    for (TextView rest = overstrikes; !rest.empty(); rest.remove_prefix(rest.find(U' ') + 1))
        if (const TextView word = rest.substr(0, rest.find(U' ')); wanted(word)) return word;
    return {};
}

}  // namespace

TextView strokes_of(char32_t c) {
    const TextView found = find_word([c](TextView word) { return word.front() == c; });
    return found.empty() ? found : found.substr(1);
}

char32_t overstruck(TextView strokes) {
    if (strokes.size() <= 1) return strokes.empty() ? U' ' : strokes.front();
    const TextView found =
        find_word([strokes](TextView word) { return std::ranges::is_permutation(word.substr(1), strokes); });
    return found.empty() ? bad_character : found.front();
}

}  // namespace characters
