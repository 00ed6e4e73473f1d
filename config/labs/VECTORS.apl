⍝ LAB VECTORS: Vectors and selection
⍝ Write five functions of one line each. None needs a loop.
⍝ V is a vector of one or more numbers, of any sign. Try your
⍝ ideas on TEMPS, a week of temperatures, before you edit.
⍝
⍝ SPREAD V    The largest element less the smallest. Use ⌈/ ⌊/.
⍝ N ABOVE V   The elements greater than N, in their own order.
⍝             There may be none. See what 1 0 1/4 5 6 does.
⍝ N BEST V    The N largest elements, largest first, with any
⍝             repeats. If V has fewer than N, all of them.
⍝             Sort with ⍒, and see what 2↑TEMPS and 9↑TEMPS do.
⍝ RISES V     How many elements are greater than the one just
⍝             before. Look at 1↓TEMPS and ¯1↓TEMPS.
⍝ ONCE V      V with only the first occurrence of each number,
⍝             in their own order. Compare TEMPS⍳TEMPS with
⍝             ⍳⍴TEMPS.
⍝
⍝ Each is here already, but gives 0. ∇SPREAD[⎕]∇ lists one, and
⍝ ∇SPREAD[1]Z←...∇ replaces its line 1. )HELP ↑ explains ↑, and
⍝ so for any symbol. After an error, )WHY helps and → clears it.
TEMPS←12 15 11 15 18 12 9

∇Z←SPREAD V
Z←0
∇

∇Z←N ABOVE V
Z←0
∇

∇Z←N BEST V
Z←0
∇

∇Z←RISES V
Z←0
∇

∇Z←ONCE V
Z←0
∇

⍝ CHECK 1: SPREAD 12 15 11 15 18 12 9 ←→ 9
⍝ HIDDEN 1: SPREAD 4 30 2.5 7 ←→ 27.5
⍝ HIDDEN 1: SPREAD ¯8 ¯3 ¯20 ¯5 ←→ 17
⍝ HIDDEN 1: (SPREAD ,6),SPREAD ¯4 7 ←→ 0 11
⍝ CHECK 1: 13 ABOVE 12 15 11 15 18 12 9 ←→ 15 15 18
⍝ HIDDEN 1: 5 ABOVE 9 5 2 7 5 6 ←→ 9 7 6
⍝ HIDDEN 1: ¯2 ABOVE 0 ¯3 4 ¯1 ←→ 0 4 ¯1
⍝ HIDDEN 1: ⍴,10 ABOVE 1 2 3 ←→ 0
⍝ CHECK 1: 3 BEST 12 15 11 15 18 12 9 ←→ 18 15 15
⍝ CHECK 1: 4 BEST 2 7 ←→ 7 2
⍝ HIDDEN 1: 2 BEST ¯5 ¯1 ¯9 ¯2 ←→ ¯1 ¯2
⍝ HIDDEN 1: 6 BEST 3 0 ¯4 3 ←→ 3 3 0 ¯4
⍝ CHECK 1: RISES 12 15 11 15 18 12 9 ←→ 3
⍝ HIDDEN 1: RISES 1 1 2 2 2 5 4 ←→ 2
⍝ HIDDEN 1: RISES 9 ¯3 ¯2 ¯1 0 4 8 ←→ 5
⍝ HIDDEN 1: (RISES ,4),RISES 3 8 ←→ 0 1
⍝ CHECK 1: ONCE 12 15 11 15 18 12 9 ←→ 12 15 11 18 9
⍝ HIDDEN 1: ONCE 3 0 3 ¯1 0 3 2 ←→ 3 0 ¯1 2
⍝ HIDDEN 1: ONCE 7 7 7 7 ←→ 7
⍝ HIDDEN 1: ONCE 5 1.5 4 ←→ 5 1.5 4
