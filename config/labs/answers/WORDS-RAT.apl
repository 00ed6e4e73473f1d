⍝ LANG=RAT
∇Z←LONGEST T
⍝ Cut gives each word to shape
Z←⌈/,¯1⍤⍴' ',T
∇
