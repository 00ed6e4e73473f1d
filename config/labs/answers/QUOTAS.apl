∇Z←PRUS V
Z←⌈V÷640
∇

∇Z←CS ROOM V
Z←CS-+/PRUS V
∇

∇Z←L FITS V
Z←(1↑L)⌊+/(+\PRUS V)≤+/1↓L
∇
