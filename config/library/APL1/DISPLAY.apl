⍝ LANG=APL2
⍝ DISPLAY calls nothing but itself, so that it can be copied alone.

∇Z←DISPLAY A;⎕IO;Shape;Rows;Kind;Text;High;Wide;Side
⍝ A picture of A, with a box around each array in it
⎕IO←1
→(0<≡A)/Array
Z←⊃'' (,⍕A) ((' '=↑0⍴A)⍴'-')
→0
⍝ An empty array shows its prototype, and any array is laid out as a matrix
Array:Shape←⍴A
A←(1⌈Shape)⍴A
Rows←↑¯2↑1 1,⍴A
A←((×/¯1↓⍴A),¯1↑1,⍴A)⍴A
→(1<≡A)/Nested
Text←' '=,↑0⍴⊂A
Kind←'~─+'[1+(∨/Text)×1+~∧/Text]
Z←⍕A
Z←((¯1+(↑⍴Z)×1+÷Rows)⍴(Rows⍴1),0)⍀Z
→Frame
Nested:Kind←'∊'
Z←DISPLAY¨A
High←⌈/↑¨⍴¨Z
High←High+(¯1↓0=Rows|⍳⍴High),0
Wide←1+⌈⌿↑¨⌽¨⍴¨Z
Z←' ',↑,[1]/,/(High∘.,Wide)↑¨Z
⍝ One mark for each axis: on the top edge for the last, and on the left for the others
Frame:(High Wide)←⍴Z
Side←'↓⌽'[1+0=¯1↓Shape],(2>⍴Shape)⍴'│'
Z←((High,⍴Side)⍴Side,(High×⍴Side)⍴'│'),Z,'│'
Z←(((⍴Side)⍴'┌'),(Wide⍴'⊖→─'[↑(1+×¯1↑Shape)⌈3×0=⍴Shape],Wide⍴'─'),'┐'),[1]Z
Z←Z,[1]((⍴Side)⍴'└'),(Wide⍴Kind,Wide⍴'─'),'┘'
∇

ABSTRACT←'DRAWS NESTED ARRAYS IN BOXES. IT NEEDS APL,LANG=APL2.'

∇DESCRIBE
'DISPLAY A draws a box around A, and around each array within it.'
'On the top edge, → is the last axis; on the left, ↓ is each of the others.'
'⊖ and ⌽ are the same when empty, and the box then holds the prototype.'
'On the bottom edge, ~ means numbers, + a mixture, and ∊ that it is nested.'
'A character scalar has a - under it. Try: DISPLAY 1 ''A'' (2 2⍴''BCDE'') (⍳0)'
∇
