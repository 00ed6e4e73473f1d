// Tests APL2 by identities on random nested arrays: its primitives against their definitions in APL2, and its
// operators' fast paths against the same work done by a defined function.
#include "tests/interp/support/identities.hpp"

namespace interp::test {
namespace {

/// The lines that set up each case. NEST makes a random nested array. The operators BY and OF wrap a
/// primitive in a defined function, so that no fast path applies.
std::vector<std::string> apl2_arguments() {
    return {"∇Z←NEST D",
            "→(?3+3×D>0)⌷NUMBER,LETTER,COMPLEX,3⍴ARRAY",
            "NUMBER:Z←(?2000)÷?4 ⋄ →0",
            "LETTER:Z←(?5)⌷'Ab ''λ' ⋄ →0",
            "COMPLEX:Z←(?9)+0J1×?9 ⋄ →0",
            "ARRAY:Z←NEST¨(?(¯1+?3)⍴3)⍴D-1∇",
            "∇Z←A(F BY)B",
            "Z←A F B∇",
            "∇Z←(F OF)B",
            "Z←F B∇",
            "A←NEST 3",
            "V←NEST¨(1+?6)⍴2",
            "T←NEST¨(?3⍴4)⍴1",
            "M←¯5+?(?5 5)⍴9",
            "W←?((¯1↑⍴M),?5)⍴9",
            "N←⍳¨?(?5)⍴4",
            "K←?⍴V",
            "B←1=?(⍴V)⍴2"};
}

}  // namespace

TEST_CASE("APL2: the primitives of nested arrays obey their definitions") {
    check_identities("APL2", 60, apl2_arguments(),
                     {{"⊃⊂A", "A"},
                      {"↑⊂A", "A"},
                      {"⊃⊂[3]T", "T"},
                      {"⊃[1 3]⊂[1 3]T", "T"},
                      {"K⊃V", "↑V[K]"},
                      {"(⊂K)⌷V", "V[K]"},
                      {"1⌷[2]T", "T[;1;]"},
                      {"≡⊂V", "1+≡V"},
                      {"∊V", "↑,/∊¨V"},
                      {"V∊1↓V", "∨/V∘.≡1↓V"},
                      {"V⍳V", "1++/∧\\~V∘.≡V"},
                      {"V~1↑V", "(~V∊1↑V)/V"},
                      {"∊B⊂V", "∊B/V"},
                      {"(1↑V)⍷V", "V≡¨⊂↑V"},
                      {",[1 2]T", "((×/2↑⍴T),2↓⍴T)⍴T"},
                      {"5↑[2]T", "⊃[2]5↑¨⊂[2]T"},
                      {"¯5 4↑[3 1]T", "⊃[3 1](⊂¯5 4)↑¨⊂[3 1]T"},
                      {"(0,(↑⍴T)⍴1)⍀T", "⊃[1](0,(↑⍴T)⍴1)\\¨⊂[1]T"},
                      {"(¯2,(2⊃⍴T)⍴2)/[2]T", "⊃[2](¯2,(2⊃⍴T)⍴2)/¨⊂[2]T"},
                      {"T⍪T", "T,[1]T"},
                      {"⍪T", ",[2 3]T"},
                      {"M+.∊⍉W", "+/¨(⊂[2]M)∘.∊⊂[2]W"},
                      {"↑0⍴⍴¨0⍴⊂T", "0×⍴T"},
                      {"1↓[3]T", "0 0 1↓T"},
                      {"M+[1]M[;1]", "M+⍉(⌽⍴M)⍴M[;1]"},
                      {"N×2+N", "N×BY¨2+BY¨N"},
                      {"↑0⍴⊂N", "0×N"}});
}

TEST_CASE("APL2: an operator gives the same for a primitive as for a function that calls it") {
    std::vector<Identity> identities;
    for (const std::string f : {"+", "-", "×", "⌈", "=", "<", "|", ","}) {
        const std::string defined = "(" + f + "BY)";
        for (const std::string use : {"/M", "⌿M", "\\M", "⍀M"})
            identities.push_back({f + use, defined + use});
        identities.push_back({"2" + f + "/M,0", "2" + defined + "/M,0"});
        identities.push_back({"¯2" + f + "⌿M,[1]0", "¯2" + defined + "⌿M,[1]0"});
        identities.push_back({"M" + f + "¨⌽M", "M" + defined + "¨⌽M"});
        identities.push_back({"M∘." + f + "W", "M∘." + defined + "W"});
        identities.push_back({"N∘." + f + "M", "N∘." + defined + "M"});
        identities.push_back({"M+." + f + "W", "M(+BY)." + defined + "W"});
    }
    for (const std::string f : {"⍴", "⌽", "≡", "⊂", "↑", ","}) identities.push_back({f + "¨T", f + "OF¨T"});
    check_identities("APL2", 25, apl2_arguments(), identities);
}

TEST_CASE("APL2: selective specification replaces what the selection gives") {
    check_identities("APL2", 40, apl2_arguments(),
                     {{"V ⋄ (B/LEFT)←⊂A", "V ⋄ RIGHT[B/⍳⍴V]←⊂A"},
                      {"V ⋄ (K⊃LEFT)←A", "V ⋄ RIGHT[K]←⊂A"},
                      {"V ⋄ (⌽LEFT)←V", "⌽V"},
                      {"T ⋄ (1↑[2]LEFT)←0", "T ⋄ RIGHT[;1;]←0"},
                      {"N ⋄ (∊LEFT)←-∊N", "-N"},
                      {"N ⋄ (⌽¨LEFT)←N", "⌽¨N"},
                      {"N ⋄ (↑¨LEFT)←⊂A", "(⊂⊂A),¨1↓¨N"},
                      {"N ⋄ ((N>1)/¨LEFT)←0", "N×N=1"}});
}

TEST_CASE("APL2: any array comes back from its transfer form") {
    check_identities("APL2", 100, apl2_arguments(),
                     {{"A", "⍎2 ⎕TF 2 ⎕TF 'A'"},
                      {"T", "⍎2 ⎕TF 2 ⎕TF 'T'"},
                      {"E←0 2⍴⊂A", "⍎2 ⎕TF 2 ⎕TF 'E'"},
                      {"M", "⍎1 ⎕TF 1 ⎕TF 'M'"}});
}

TEST_CASE("APL2: a checkpoint keeps operators that are part way through their work") {
    const std::vector<std::string> asking{"∇Z←A ASK B", "Z←A,B,⎕∇"};
    for (const std::string statement :
         {"1 2 3 ASK¨4", "ASK/⍳4", "1 2∘.ASK 3 4", "2 ASK/⍳4", "1 2 3 ASK.+4"}) {
        std::vector<std::string> begun = asking;
        begun.insert(begun.end(), {statement, "10"});
        const std::vector<std::string> rest{"20", "30", "40"};
        FakeHost unbroken("APL2");
        std::vector<std::string> whole = begun;
        whole.insert(whole.end(), rest.begin(), rest.end());
        FakeHost recovered("APL2");
        recovered.session().restore(FakeHost("APL2").checkpoint_after(begun));
        const std::string printed = recovered.type(rest);
        CHECK(printed.find("10") != std::string::npos);
        CHECK(printed == unbroken.type(whole));
    }
}

}  // namespace interp::test
