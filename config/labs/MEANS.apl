⍝ LAB MEANS: A first session at 134.5 baud
⍝ What did it mean to think at fifteen characters a second?
⍝
⍝ 1. Log in at an IBM 2741, and time the banner. Find ⍳, ⍴ and ←
⍝    on the keyboard. )KEYS shows where they are.
⍝ 2. Type HEIGHTS, then +/HEIGHTS, ⍴HEIGHTS and HEIGHTS>165.
⍝ 3. Write MEAN V, the average of a vector V of any length.
⍝    It is here already, but gives 0. To replace its line 1,
⍝    type this, with your own expression in V for the dots:
⍝       ∇MEAN[1]Z←...∇
⍝    What does MEAN HEIGHTS>165 tell you?
⍝ 4. Print (⍳12)∘.×⍳12, and time it. Start a longer table, and
⍝    stop it with ATTN.
⍝ 5. Write TOTAL N, the sum of all the numbers in the table from
⍝    1×1 to N×N. TOTAL 2 is 1+2+2+4. How short can you make it?
⍝ 6. Hand in. Then type )LOAD *APL1 LEARN, and take the first
⍝    three lessons.
⍝
⍝ Discuss why APL has one-character functions, terse errors and
⍝ no greeting. In the browser, download your printout.
HEIGHTS←171 164 188 159

∇Z←MEAN V
Z←0
∇

∇Z←TOTAL N
Z←0
∇

⍝ CHECK 1: MEAN 171 164 188 159 ←→ 170.5
⍝ CHECK 1: MEAN 1 2 3 ←→ 2
⍝ HIDDEN 1: MEAN 10 20 60 5 8 ←→ 20.6
⍝ HIDDEN 1: MEAN ¯9 0 0 4 ¯1 ¯3 ←→ ¯1.5
⍝ HIDDEN 1: MEAN ,7 ←→ 7
⍝ CHECK 1: TOTAL 2 ←→ 9
⍝ CHECK 1: TOTAL 12 ←→ 6084
⍝ HIDDEN 1: TOTAL 1 ←→ 1
⍝ HIDDEN 1: TOTAL 7 ←→ 784
⍝ HIDDEN 1: TOTAL 20 ←→ 44100
