⍝ LAB WORDS: Three APLs
⍝ What should an array be able to hold? Each dialect has a
⍝ workspace HISTORY, with the same four problems. To visit one,
⍝ type )SYSTEM and one of these, and then TOUR:
⍝    APL,LANG=CDC,WS=HISTORY,UN=APL1
⍝    APL,LANG=RAT,WS=HISTORY,UN=APL1
⍝    APL,LANG=APL2,WS=HISTORY,UN=APL1
⍝
⍝ 1. In CDC's APL of 1978, explain MIRROR to a neighbour. Why
⍝    must CONVERGENTS loop?
⍝ 2. In Rationalized APL, give AVERAGE an array of rank 3. Then
⍝    try AVERAGE with its own rank changed from 1 to 2.
⍝ 3. In APL2, )COPY 1 DISPLAY DISPLAY, and look at each step of
⍝    MIRROR with DISPLAY.
⍝ 4. Find the length of the longest word of PHRASE in all three.
⍝ 5. Open this lab in the dialect that you like best, and write
⍝    LONGEST T, the length of the longest word in the vector T.
⍝    A word is a run of anything but blanks. T has at least one,
⍝    and may have extra blanks before, between or after them.
⍝
⍝ Discuss: one successor says which parts a function is given,
⍝ and the other makes the parts items. Which would you teach?
PHRASE←'EVIL RATS LIVE ON'

∇Z←LONGEST T
Z←0
∇

⍝ CHECK 1: LONGEST 'EVIL RATS LIVE ON' ←→ 4
⍝ CHECK 1: LONGEST 'A NOTATION FOR US' ←→ 8
⍝ CHECK 1: LONGEST ' TO  BE ' ←→ 2
⍝ HIDDEN 2: LONGEST 'WE ALL SHARE ONE MACHINE' ←→ 7
⍝ HIDDEN 1: LONGEST 'TELEPHONE ON A DESK' ←→ 9
⍝ HIDDEN 1: LONGEST 'TYPEWRITER' ←→ 10
⍝ HIDDEN 1: LONGEST '      AN       ODD GAP      ' ←→ 3
⍝ HIDDEN 1: LONGEST 'AT 134.5 BAUD' ←→ 5
⍝ HIDDEN 1: LONGEST ,'I' ←→ 1
