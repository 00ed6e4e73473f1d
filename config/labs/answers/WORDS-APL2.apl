⍝ LANG=APL2
∇Z←LONGEST T
⍝ Partition makes each word an item
Z←⌈/∊⍴¨(T≠' ')⊂T
∇
