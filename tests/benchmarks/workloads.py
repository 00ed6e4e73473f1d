"""Each workload in APL, in A+ (ASCII mode) and in BQN, all in origin 0.

A program is definitions and set-up, and then a last line whose value is the result. Only that line is timed.
"""
from typing import NamedTuple


class Workload(NamedTuple):
    name: str
    apl: str
    aplus: str
    bqn: str


# R is 100,000 scattered integers below 1,000,003.
DATA = Workload(
    "data",
    "I←⍳100000\nJ←46337|7919×I\nR←1000003|(J×J)+4001×I",
    "i:=iota 100000\nj:=46337|7919*i\nr:=1000003|(j*j)+4001*i",
    "i←↕100000 ⋄ j←46337|7919×i ⋄ r←1000003|(j×j)+4001×i")

INTERPRETIVE = [
    Workload(
        "counted loop",
        "∇S←SUM N;K\nS←K←0\nL:S←S+K×K\nK←K+1\n→(K<N)/L\n∇\nSUM 1000",
        "sum{n}:{s:=0;k:=0;while (k<n) {s:=s+k*k;k:=k+1};s}\nsum 1000",
        "Sum←{n←𝕩 ⋄ s←k←0 ⋄ {𝕊: s↩s+k×k ⋄ k↩k+1}•_while_{𝕊: k<n}@ ⋄ s}\nSum 1000"),
    Workload(
        "branches",
        "∇C←HAIL N\nC←0\nL:→(N=1)/0\nC←C+1\n→(1=2|N)⍴ODD\nN←⌊N÷2\n→L\nODD:N←1+3×N\n→L\n∇\nHAIL 77031",
        "hail{n}:{c:=0;while (n~=1) {c:=c+1;if (1=2|n) n:=1+3*n else n:=min n%2};c}\nhail 77031",
        "Hail←{n←𝕩 ⋄ c←0 ⋄ {𝕊: c↩c+1 ⋄ n↩{1=2|𝕩 ? 1+3×𝕩 ; ⌊𝕩÷2}n}•_while_{𝕊: n≠1}@ ⋄ c}\nHail 77031"),
    Workload(
        "recursion",
        "∇Z←FIB N\nZ←N\n→(N<2)/0\nZ←(FIB N-1)+FIB N-2\n∇\nFIB 15",
        "fib{n}:if (n<2) n else fib{n - 1}+fib{n - 2}\nfib 15",
        "Fib←{𝕩<2 ? 𝕩 ; (𝕊 𝕩-1)+𝕊 𝕩-2}\nFib 15"),
    Workload(
        "scalar sieve",
        "∇Z←SIEVE N;P;K\nZ←N⍴1\nP←2\nA:→(~Z[P])/C\nK←P×P\nB:Z[K]←0\n→(N>K←K+P)/B\nC:P←P+1\n→(N>P×P)/A\n∇\nSIEVE 2000",
        "sieve{n}:{z:=n rho 1;p:=2;while (n>p*p) {if (z[p]) {k:=p*p;while (k<n) {z[k]:=0;k:=k+p}};p:=p+1};z}\n"
        "sieve 2000",
        "Sieve←{n←𝕩 ⋄ z←n⥊1 ⋄ p←2 ⋄ {𝕊: k←p×p ⋄ {𝕊: z↩0⌾(k⊸⊑)z ⋄ k↩k+p}•_while_{𝕊: k<n}⍟(p⊑z)@ ⋄ p↩p+1}"
        "•_while_{𝕊: n>p×p}@ ⋄ z}\nSieve 2000"),
    Workload(
        "insertion sort",
        "∇V←SORT V0;K;M;X\nV←¯1,V0\nK←2\nA:X←V[M←K]\nB:→(V[M-1]≤X)/C\nV[M]←V[M-1]\nM←M-1\n→B\nC:V[M]←X\n"
        "→((K←K+1)<⍴V)/A\n∇\nW←80↑R\nSORT W",
        "sort{u}:{v:=-1,u;k:=2;while (k<#v) {m:=k;x:=v[m];"
        "while (v[m - 1]>x) {v[m]:=v[m - 1];m:=m - 1};v[m]:=x;k:=k+1};v}\n"
        "w:=80 take r\nsort w",
        "Sort←{v←¯1∾𝕩 ⋄ k←2 ⋄ {𝕊: m←k ⋄ x←m⊑v ⋄ {𝕊: v↩((m-1)⊑v)⌾(m⊸⊑)v ⋄ m↩m-1}•_while_{𝕊: x<(m-1)⊑v}@\n"
        "v↩x⌾(m⊸⊑)v ⋄ k↩k+1}•_while_{𝕊: k<≠v}@ ⋄ v}\nw←80↑r\nSort w"),
    Workload(
        "table of paths",
        "∇T←PATHS N;K;M\nT←(N,N)⍴1\nK←1\nA:M←1\nB:T[K;M]←1009|T[K-1;M]+T[K;M-1]\n→(N>M←M+1)/B\n→(N>K←K+1)/A\n∇\n"
        "PATHS 30",
        "paths{n}:{t:=(n,n) rho 1;k:=1;while (k<n) {m:=1;while (m<n) {t[k;m]:=1009|t[k - 1;m]+t[k;m - 1];m:=m+1};"
        "k:=k+1};t}\npaths 30",
        "Paths←{n←𝕩 ⋄ t←n‿n⥊1 ⋄ k←1 ⋄ {𝕊: m←1 ⋄ {𝕊: t↩(1009|(⟨k-1,m⟩⊑t)+⟨k,m-1⟩⊑t)⌾(k‿m⊸⊑)t ⋄ m↩m+1}"
        "•_while_{𝕊: m<n}@ ⋄ k↩k+1}•_while_{𝕊: k<n}@ ⋄ t}\nPaths 30"),
    Workload(
        "short vectors",
        "∇P←ORBIT N;V\nP←1 0 0.5\nV←0 1 0.25\nL:V←V-P×0.01÷+/P×P\nP←P+0.01×V\n→(0<N←N-1)/L\n∇\nORBIT 300",
        "orbit{n}:{p:=1 0 0.5;v:=0 1 0.25;while (n>0) {v:=v-p*0.01%+/p*p;p:=p+0.01*v;n:=n - 1};p}\norbit 300",
        "Orbit←{p←1‿0‿0.5 ⋄ v←0‿1‿0.25 ⋄ {𝕊: v↩v-p×0.01÷+´p×p ⋄ p↩p+0.01×v}⍟𝕩@ ⋄ p}\nOrbit 300"),
    Workload(
        "words",
        "∇Z←WORDS T;K;W\nZ←⍳0\nL:K←T⍳' '\nW←K↑T\nZ←Z,+/W∊'AEIOU'\nT←(K+1)↓T\n→(0<⍴T)/L\n∇\n"
        "TEXT←400⍴'A LINE OF PLAIN TEXT IS CUT INTO PIECES '\nWORDS TEXT",
        "words{t}:{z:=iota 0;while (0<#t) {k:=t iota ' ';w:=k take t;z:=z,+/w in 'AEIOU';t:=(k+1) drop t};z}\n"
        "text:=400 rho 'A LINE OF PLAIN TEXT IS CUT INTO PIECES '\nwords text",
        "Words←{t←𝕩 ⋄ z←⟨⟩ ⋄ {𝕊: k←⊑t⊐' ' ⋄ w←k↑t ⋄ z∾↩+´w∊\"AEIOU\" ⋄ t↩(k+1)↓t}•_while_{𝕊: 0<≠t}@ ⋄ z}\n"
        "text←400⥊\"A LINE OF PLAIN TEXT IS CUT INTO PIECES \"\nWords text"),
    Workload(
        "append",
        "∇Z←SQUARES N\nZ←⍳0\nL:Z←Z,N×N\n→(0<N←N-1)/L\n∇\nSQUARES 1000",
        "squares{n}:{z:=iota 0;while (n>0) {z:=z,n*n;n:=n - 1};z}\nsquares 1000",
        "Squares←{n←𝕩 ⋄ z←⟨⟩ ⋄ {𝕊: z∾↩n×n ⋄ n↩n-1}•_while_{𝕊: n>0}@ ⋄ z}\nSquares 1000"),
    Workload(
        "execute",
        "∇S←RUN N\nS←0\nL:S←S+⍎'2×3+',⍕10|N\n→(0<N←N-1)/L\n∇\nRUN 200",
        "run{n}:{s:=0;while (n>0) {s:=s+eval '2*3+',form 10|n;n:=n - 1};s}\nrun 200",
        "Run←{n←𝕩 ⋄ s←0 ⋄ {𝕊: s↩s+•BQN \"2×3+\"∾•Repr 10|n ⋄ n↩n-1}•_while_{𝕊: n>0}@ ⋄ s}\nRun 200"),
]

ARRAY = [
    Workload("float arithmetic", "X←0.001×20000↑R\nY←0.5+⌽X\n(X×Y)+(X-Y)÷Y",
             "x:=0.001*20000 take r\ny:=0.5+rot x\n(x*y)+(x-y)%y", "x←0.001×20000↑r\ny←0.5+⌽x\n(x×y)+(x-y)÷y"),
    Workload("integer arithmetic", "X←100|R\nY←⌽X\n(X×Y)+(X⌈Y)-3",
             "x:=100|r\ny:=rot x\n(x*y)+(x max y) - 3", "x←100|r\ny←⌽x\n(x×y)+(x⌈y)-3"),
    Workload("residue", "97|R", "97|r", "97|r"),
    Workload("compare and compress", "X←1000|R\n(X<500)/X", "x:=1000|r\n(x<500)/x", "x←1000|r\n(x<500)/x"),
    Workload("where", "B←0=3|R\nB/⍳⍴B", "b:=0=3|r\nb/iota #b", "b←0=3|r\n/b"),
    Workload("boolean logic", "A←0=3|R\nB←0=2|R\n+/(A∧~B)∨A≠⌽B",
             "a:=0=3|r\nb:=0=2|r\n+/(a&~b)?a~=rot b", "a←0=3|r\nb←0=2|r\n+´(a∧¬b)∨a≠⌽b"),
    Workload("boolean scans", "B←R>999990\n(∨\\B)∧∧\\I≠90000",
             "b:=r>999990\n(?\\b)&&\\i~=90000", "b←r>999990\n(∨`b)∧∧`i≠90000"),
    Workload("running totals", "X←100|R\n+\\X", "x:=100|r\n+\\x", "x←100|r\n+`x"),
    Workload("reduce rows", "M←300 300⍴1000|R\n(+/M)+⌈/M",
             "m:=300 300 rho 1000|r\n(+/@1 m)+max/@1 m", "m←300‿300⥊1000|r\n(+´˘m)+⌈´˘m"),
    Workload("reduce columns", "M←300 300⍴1000|R\n(+⌿M)+⌈⌿M",
             "m:=300 300 rho 1000|r\n(+/m)+max/m", "m←300‿300⥊1000|r\n(+˝m)+⌈˝m"),
    Workload("grade", "X←50000↑R\n⍋X", "x:=50000 take r\nupg x", "x←50000↑r\n⍋x"),
    Workload("index-of", "X←10000|20000↑R\nY←10000|R\nX⍳Y",
             "x:=10000|20000 take r\ny:=10000|r\nx iota y", "x←10000|20000↑r\ny←10000|r\nx⊐y"),
    Workload("float membership", "X←0.25×20000↑R\nY←0.25×¯20000↑R\nX∊Y",
             "x:=0.25*20000 take r\ny:=0.25*-20000 take r\nx in y", "x←0.25×20000↑r\ny←0.25×¯20000↑r\nx∊y"),
    Workload("outer product", "X←100|300↑R\nX∘.<X", "x:=100|300 take r\nx <. x", "x←100|300↑r\nx<⌜x"),
    Workload("matrix product", "M←120 120⍴0.001×R\nM+.×M",
             "m:=120 120 rho 0.001*r\nm +.* m", "m←120‿120⥊0.001×r\nm+˝∘×⎉1‿∞ m"),
    Workload("rotate and transpose", "M←300 300⍴1000|R\n⍉7⌽3⊖M",
             "m:=300 300 rho 1000|r\nflip 7 rot@1 (3 rot m)", "m←300‿300⥊1000|r\n⍉7⌽˘3⌽m"),
    Workload("indexing", "X←10000↑R\nY←10000|R\nX[Y]", "x:=10000 take r\ny:=10000|r\nx[y]",
             "x←10000↑r\ny←10000|r\ny⊏x"),
    Workload(
        "Life",
        "∇Z←LIFE B;N\nN←B+(1⌽B)+¯1⌽B\nN←N+(1⊖N)+¯1⊖N\nZ←(N=3)∨B∧N=4\n∇\nG←250 250⍴0=3|R\nLIFE G",
        "life{b}:{n:=b+(1 rot@1 b)+-1 rot@1 b;n:=n+(1 rot n)+-1 rot n;(n=3)?b&n=4}\ng:=250 250 rho 0=3|r\nlife g",
        "Life←{n←𝕩+(1⌽˘𝕩)+¯1⌽˘𝕩 ⋄ n↩n+(1⌽n)+¯1⌽n ⋄ (n=3)∨𝕩∧n=4}\ng←250‿250⥊0=3|r\nLife g"),
    # BQN has neither of these as a primitive.
    Workload("matrix inverse", "M←(100 100⍴1E¯6×R)+5×(⍳100)∘.=⍳100\n⌹M",
             "m:=(100 100 rho 0.000001*r)+5*(iota 100) =. iota 100\nmdiv m", ""),
    Workload("format", "M←1000 10⍴0.01×R\n'1'=10 2⍕M", "m:=1000 10 rho 0.01*r\n'1'=10.2 form m", ""),
]
