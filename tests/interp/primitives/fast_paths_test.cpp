// Tests the fast paths that only long or short arrays take, each against an expression that does not take it.
#include "tests/interp/support/identities.hpp"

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
         // A number beyond a double's range keeps the whole array off the fast path.
         {"(14,P)⍕500 1⍴X", "500 14↑((14,P),14 ¯3)⍕X,[1.5]1E320"}});
}

TEST_CASE("a short temporary that is overwritten gives what a new vector would") {
    std::vector<Identity> identities{{"X,X+X+0", "X,2×X"}, {"1E200×X×1E110", ",1E200×(1,N)⍴X×1E110"}};
    for (const std::string f : {"+", "-", "×", "÷", "⌈", "*"}) {
        identities.push_back({"X" + f + "0.5+X", ",((1,N)⍴X)" + f + "(1,N)⍴0.5+X"});
        identities.push_back({"1.5" + f + "0.5+X", ",1.5" + f + "(1,N)⍴0.5+X"});
    }
    check_identities("CDC", 40, {"⎕CT←0", "N←?10", "X←(?N⍴100)÷7"}, identities);
}

}  // namespace interp::test
