⍝ LAB LETTERS: Text and matrices
⍝ Write five functions. None needs a loop. L and T are vectors
⍝ of characters, and ABC holds the alphabet.
⍝
⍝ PALIN T     1 if T reads the same backwards once its blanks
⍝             are left out, and otherwise 0. Use ⌽ and ∧/.
⍝ L TALLY T   How often each character of L occurs in T.
⍝             Look at 'AN'∘.='BANANA'.
⍝ BARS V      A chart of the vector V of whole numbers, 0 or
⍝             more: a matrix with a row for each, of that many
⍝             stars and then blanks, as wide as the largest.
⍝             See what ' *'[2 2⍴1 2 2 2] does.
⍝ FRAME M     The character matrix M with a border of stars, so
⍝             two rows and two columns larger. Use , and ⍉.
⍝ N SHIFT T   Caesar's cipher. Each letter of T moves N places
⍝             along the alphabet, in which A follows Z. A
⍝             negative N goes back. Any other character stays as
⍝             it is. Look at ABC⍳'HAL 9' and 3⌽ABC.
⍝
⍝ Each is here already, but gives 0. ∇PALIN[1] opens one at line
⍝ 1, to type over it and add more, and ∇ closes it. )HELP ⌽
⍝ explains ⌽, and so for any symbol. Try FRAME BARS 3 1 4.
ABC←'ABCDEFGHIJKLMNOPQRSTUVWXYZ'

∇Z←PALIN T
Z←0
∇

∇Z←L TALLY T
Z←0
∇

∇Z←BARS V
Z←0
∇

∇Z←FRAME M
Z←0
∇

∇Z←N SHIFT T
Z←0
∇

⍝ CHECK 1: (PALIN 'LEVEL'),PALIN 'LEVER' ←→ 1 0
⍝ CHECK 1: (PALIN 'NOT SO'),PALIN 'TOP SPOT' ←→ 0 1
⍝ HIDDEN 1: (PALIN 'NOON'),(PALIN 'TEST'),PALIN ,'A' ←→ 1 0 1
⍝ HIDDEN 1: (PALIN ' NEVER ODD  OR EVEN'),(PALIN 'A BC A'),PALIN 'NO 1 ON ' ←→ 1 0 1
⍝ CHECK 1: 'AN' TALLY 'BANANA' ←→ 3 2
⍝ HIDDEN 1: 'SXIM' TALLY 'MISSISSIPPI' ←→ 4 0 4 1
⍝ HIDDEN 1: 'O O.' TALLY 'GO TO ROOM 2.' ←→ 4 3 4 1
⍝ HIDDEN 1: (,'E') TALLY 'SEVENTEEN' ←→ 4
⍝ CHECK 1: BARS 3 1 2 ←→ 3 3⍴'****  ** '
⍝ HIDDEN 1: BARS 2 5 ←→ 2 5⍴'**   *****'
⍝ HIDDEN 1: BARS 1 0 2 1 ←→ 4 2⍴'*   *** '
⍝ HIDDEN 1: BARS ,4 ←→ 1 4⍴'****'
⍝ CHECK 1: FRAME 2 2⍴'ABCD' ←→ 4 4⍴'*****AB**CD*****'
⍝ HIDDEN 1: FRAME 1 3⍴'APL' ←→ 3 5⍴'******APL******'
⍝ HIDDEN 1: FRAME 3 2⍴'A  BC ' ←→ 5 4⍴'*****A ** B**C *****'
⍝ HIDDEN 1: FRAME FRAME 1 1⍴'O' ←→ 5 5⍴'************O************'
⍝ CHECK 1: 1 SHIFT 'HAL' ←→ 'IBM'
⍝ CHECK 1: 3 SHIFT 'X RAY' ←→ 'A UDB'
⍝ HIDDEN 1: ¯2 SHIFT 'CAB' ←→ 'AYZ'
⍝ HIDDEN 1: 13 SHIFT 'MEET AT 9, ZOE.' ←→ 'ZRRG NG 9, MBR.'
