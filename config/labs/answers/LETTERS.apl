∇Z←PALIN T
T←(T≠' ')/T
Z←∧/T=⌽T
∇

∇Z←L TALLY T
Z←+/L∘.=T
∇

∇Z←BARS V
Z←' *'[⎕IO+V∘.>(⍳⌈/V)-⎕IO]
∇

∇Z←FRAME M
Z←⍉'*',(⍉'*',M,'*'),'*'
∇

∇Z←N SHIFT T
⍝ A CHARACTER THAT IS NOT IN ABC FINDS ITSELF IN T
Z←((N⌽ABC),T)[(ABC,T)⍳T]
∇
