⍝ LAB LOOPS: Loops and recursion
⍝ →(N>1)/MORE goes to the line that begins MORE: if N>1, and to
⍝ the next line if not. →0 leaves the function. A function may
⍝ also call itself. Read )HELP LABELS and )HELP RECURSION, and
⍝ write these four. All their arguments are whole numbers.
⍝
⍝ HAIL N      The vector that starts with N, 1 or more, and ends
⍝             at the first 1. After an even number comes its
⍝             half, and after an odd one, 1 more than 3 times
⍝             it. 2|N is the remainder when N is divided by 2.
⍝ A GCD B     The greatest common divisor of A and B, which are
⍝             0 or more. It is A if B is 0, and otherwise that
⍝             of B and B|A. Write it as a loop or by recursion.
⍝ FACTORS N   The primes whose product is N, smallest first,
⍝             with repeats. N is 1 to 9999, and 1 has none: ⍳0.
⍝ HANOI N     The discs moved, in order, to shift a tower of N:
⍝             shift the N-1 smaller ones, move disc N, and shift
⍝             the smaller ones again. HANOI 0 is empty.
⍝
⍝ ∇HAIL[1] opens one at line 1, to type over it and add more,
⍝ and ∇ closes it. ATTN or Ctrl-C stops a loop that runs away.
⍝ You can then look at its variables, and → clears it.
∇Z←HAIL N
Z←0
∇

∇Z←A GCD B
Z←0
∇

∇Z←FACTORS N
Z←0
∇

∇Z←HANOI N
Z←0
∇

⍝ CHECK 1: HAIL 8 ←→ 8 4 2 1
⍝ CHECK 1: HAIL 3 ←→ 3 10 5 16 8 4 2 1
⍝ HIDDEN 1: HAIL 1 ←→ 1
⍝ HIDDEN 1: HAIL 7 ←→ 7 22 11 34 17 52 26 13 40 20 10 5 16 8 4 2 1
⍝ HIDDEN 1: (⍴HAIL 27),⌈/HAIL 27 ←→ 112 9232
⍝ CHECK 1: 18 GCD 12 ←→ 6
⍝ CHECK 1: 5 GCD 0 ←→ 5
⍝ HIDDEN 1: 462 GCD 1071 ←→ 21
⍝ HIDDEN 1: 89 GCD 55 ←→ 1
⍝ HIDDEN 1: (0 GCD 9),(14 GCD 14),8 GCD 0 ←→ 9 14 8
⍝ CHECK 1: FACTORS 30 ←→ 2 3 5
⍝ CHECK 1: FACTORS 72 ←→ 2 2 2 3 3
⍝ HIDDEN 1: (FACTORS 97),FACTORS 49 ←→ 97 7 7
⍝ HIDDEN 1: FACTORS 9999 ←→ 3 3 11 101
⍝ HIDDEN 1: (FACTORS 1),FACTORS 2 ←→ 2
⍝ CHECK 1: HANOI 2 ←→ 1 2 1
⍝ CHECK 1: HANOI 3 ←→ 1 2 1 3 1 2 1
⍝ HIDDEN 1: (HANOI 0),HANOI 1 ←→ 1
⍝ HIDDEN 1: HANOI 4 ←→ 1 2 1 3 1 2 1 4 1 2 1 3 1 2 1
⍝ HIDDEN 1: (⍴HANOI 7),+/HANOI 7 ←→ 127 247
