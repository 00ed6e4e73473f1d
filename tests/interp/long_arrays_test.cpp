// The paths that only long arrays take, each against an expression that does not take it.
#include "tests/interp/identities.hpp"

namespace interp::test {

TEST_CASE("long arrays give what their elements do") {
    check_identities(
        "CDC", 40,
        {"⎕CT←0", "N←1000+?20000", "I←⍳N", "B←(?N⍴100)≤?100", "LATE←B∧I>?N", "V←(?N⍴2*31)-2*30", "M←?2*?30",
         "S←(?N⍴200)-100", "BITS←(3,N)⍴B,1", "X←((?500⍴2000000)-1000000)÷10*?5", "P←¯1+?5"},
        {{"⌽B", "B[⌽I]"},
         {"⌽BITS", "BITS[;⌽I]"},
         {"B/⍳N", "B/I"},
         {"M|V", "V-M×⌊V÷M"},
         {"+\\S", "2×+\\S÷2"},
         {"+\\B", "2×+\\B÷2"},
         {"+/(50 300)⍴300×S", "256×+/(50 300)⍴300×S÷256"},
         {"∨\\LATE", "I≥LATE⍳1"},
         {"∧\\~LATE", "I<LATE⍳1"},
         {"S×S×3", "2×(S÷2)×S×3"},
         // A number beyond a double's range makes the whole array take the exact way.
         {"(14,P)⍕500 1⍴X", "500 14↑((14,P),14 ¯3)⍕X,[1.5]1E320"}});
}

}  // namespace interp::test
