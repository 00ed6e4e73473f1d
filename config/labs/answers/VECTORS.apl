∇Z←SPREAD V
Z←(⌈/V)-⌊/V
∇

∇Z←N ABOVE V
Z←(V>N)/V
∇

∇Z←N BEST V
Z←(N⌊⍴V)↑V[⍒V]
∇

∇Z←RISES V
Z←+/(1↓V)>¯1↓V
∇

∇Z←ONCE V
Z←((V⍳V)=⍳⍴V)/V
∇
