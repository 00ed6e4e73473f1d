// Tests the identities of Iverson's paper "Rationalized APL" on random arrays, section by section.
#include "tests/interp/support/identities.hpp"

namespace interp::test {
namespace {

void check(const std::vector<Identity>& identities) {
    check_identities(
        "RAT", 40,
        {"m←?(2+?4 4)⍴9", "t←?(2+?3 3 3)⍴9", "q←?(1+?4⍴3)⍴9", "v←?(2+?6)⍴9", "w←?((¯1↑⍴m),1+?4)⍴9",
         "j←?3⍴1↑⍴m", "k←?2⍴¯1↑⍴m", "u←1,1↓?(⍴v)⍴2", "s←?4 4⍴9", "f←'⍵×⍵'∇'⍺-2×⍵'⍤0", "sum←∘∇'⍺+⍵'"},
        identities);
}

}  // namespace

TEST_CASE("Rationalized APL, A: from, link and merge") {
    check({{"(j⊃k){m", "m[j;k]"},
           {"1 0 1{t", "t[1;0;1]"},
           {"(j,⍤0⊢1){m", "m[j;1]"},
           {"(∘⊃k){m", "m[;k]"},
           {"(<<j){m", "(~(⍳1↑⍴m)∊j)⌿m"},
           {"1 ¯1 1{t", "t[1;¯1+1{⍴t;1]"},
           {"1 0{t", "(1⊃0⊃<∘){t"},
           {"m⊃v", "(<m),⊃v"},
           {"⊃m⊃v", "m⊃v"},
           {"99 (j⊃k)¨{m", "m ⋄ RIGHT[j;k]←99"}});
}

TEST_CASE("Rationalized APL, E: anything can be named where it stands") {
    check({{"r⊃(,⍤r←2)t", "2⊃,⍤2 t"},
           {"m(+.g←×)w", "m+.g w"},
           {"(+red←/)m", "+red m"},
           {"('5'⊃'g←+/')∇∘ 1", "5"}});
}

TEST_CASE("Rationalized APL, F and G: rank and conformance") {
    check({{",⍤2 t", "((1↑⍴t),×/1↓⍴t)⍴t"},
           {",⍤¯2 q", ",⍤2 q"},
           {",⍤0 m", "((⍴m),1)⍴m"},
           {"m⊃⍤1 2 t[0;;]", "m⊃⍤2 1 2 t[0;;]"},
           {"(1 1⍴1)⌽t", "1⌽t"},
           {"v∘.(×. 1)j", "v∘.×j"},
           {"<⍤(-.×)3 4 4⍴s", "3⍴<-.×s"},
           {"m+⍤1⊢0{m", "m+(⍴m)⍴0{m"},
           {"m-⍤0 1⊢v", "m∘.-v"},
           {"m-⍤0 1⊢v", "m(∘∇'⍺-⍵')⍤0 1⊢v"},
           {"t-⍤2⊢0{t", "t(∘∇'⍺-⍵')⍤2⊢0{t"},
           {"+/⍤1 t", "('+/⍵'∇∘)⍤1 t"},
           {"m∘.f v", "m f. 0 v"},
           {"m+.f w", "+⌿(¯1⍥⊢m)f. 1 w"},
           {"m+.×w", "m sum.(∘∇'⍺×⍵'⍤0)w"},
           {"sum/t", "+/t"},
           {"sum⌿t", "+⌿t"},
           {"sum\\t", "+\\t"},
           {"sum⍀t", "+⍀t"},
           {"+.×⌿3 4 4⍴s", "s+.×s+.×s"}});
}

TEST_CASE("Rationalized APL, H: the rank operator does the work of brackets") {
    check({{"+⍀⍤¯2 q", "+\\[2]q"},
           {"⊖⍤¯2 q", "⌽[2]q"},
           {"q,¨⍉⍤¯2 q+1", "q,[2]q+1"},
           {"q,¨<⍤¯2 q+1", "q,[1.5]q+1"}});
}

TEST_CASE("Rationalized APL, I and J: on, upon, with and con") {
    check({{"m f⊂m+1", "(m+1)f m"},
           {"*⊂m+1", "⍟m+1"},
           {"<⊂<m", "m"},
           {"(2¨+)⊂m", "m-2"},
           {"(×¨2)⊂m", "m÷2"},
           {"(-¨2)⊂m", "m+2"},
           {"(2¨-)⊂m", "2-m"},
           {"(2¨*)⊂m+1", "2⍟m+1"},
           {"m-⍤f m+1", "(f m)-f m+1"},
           {"m-⍥f m+1", "-m f m+1"},
           {"(m+1)+¨⍟m+2", "(m+1)×m+2"},
           {"⌽¨>m⊃v", "(⌽m)⊃⌽v"},
           {"⊢⍥0 t", "2 0 1⍉t"},
           {"¯1⍥⊢t", "1 2 0⍉t"},
           {"∪v", "((v⍳v)=⍳⍴v)/v"},
           {"∊v", "(∪v)∘.=v"},
           {"v∩j", "(v∊j)/v"},
           {"v~j", "(~v∊j)/v"},
           {"({j⊃k){m", "m[j;k]"}});
}

TEST_CASE("Rationalized APL, K: til, dot, cut and with") {
    check({{"f}3 v", "f f f v"},
           {"f}0 v", "v"},
           {"*}¯1 v+1", "⍟v+1"},
           {"v-}f v+1", "(f v+1)-v"},
           {"-}f v", "(f v)-v"},
           {"-. 3 q", "-⌿-⌿⍤¯1-⌿⍤¯2 q"},
           {"⌊0.5+-.×s+.×⍉s", "⌊0.5+(-.×s)*2"},
           {"(2 2⍴1 0 1 ¯2) 0⍤⊢m", "⌽1 2↑1 0↓m"},
           {"0⍤⊢m", "(2⍴⌊/⍴m)↑m"},
           {">,¨>/u 1⍤<v", "v"},
           {">,¨>/u ¯1⍤<v", "(~u)/v"},
           {"(⌽u) 2⍤<⌽v", "⌽⌽¨>u 1⍤<v"},
           {"(⌽u) ¯2⍤<⌽v", "⌽⌽¨>u ¯1⍤<v"},
           {"1⍤<v", "(v=0{v) 1⍤<v"},
           {"(,2) ¯3⍤(+/)v", "(1↓v)+¯1↓v"},
           {"(,2) 3⍤(+/)v", "v+1↓v,0"},
           {"v¨+v", "v∘.+v"},
           {"-¨2 m", "m-2"}});
}

}  // namespace interp::test
