⍝ LANG=APL2
MARKS←2 4⍴60 70 80 90 55 65 75 45
PHRASE←'EVIL RATS LIVE ON'
GLIDER←5 5↑3 3⍴0 1 0 0 0 1 1 1 1
TERMS←3 7 15 1

∇Z←MEAN V
Z←(+/V)÷↑⍴V
∇

∇Z←AVERAGE M
⍝ Enclose makes each row an item, and each gives it to a function of vectors
Z←MEAN¨⊂[⍴⍴M]M
∇

∇Z←MIRROR T
⍝ Partition makes the words items, and enlist makes them flat again
Z←1↓∊' ',¨⌽¨(T≠' ')⊂T
∇

∇Z←LIFE B;N
⍝ The nine shifts of the board are the items of one array
N←↑+/,¯1 0 1∘.⊖¯1 0 1⌽¨⊂B
Z←(N=3)∨B∧N=4
∇

∇Z←L OVER R
Z←L+÷R
∇

∇Z←CONVERGENTS V
⍝ Scan takes a defined function, here Z←L OVER R, which is L+÷R
Z←OVER\V
∇

∇SHOW Line
⎕CR ↑(Line≠' ')⊂Line
'      ',Line
⍎Line
''
∇

∇TOUR
SHOW¨'AVERAGE MARKS' 'MIRROR PHRASE' 'LIFE GLIDER' 'CONVERGENTS TERMS'
∇

ABSTRACT←'FOUR PROBLEMS IN APL2, WHOSE ARRAYS HOLD ARRAYS.'

∇DESCRIBE
'TOUR lists and runs four functions: the average of each row, each word'
'reversed, a generation of Life, and the convergents of a continued fraction.'
'APL2 puts the parts of an array into items, and applies a function to each.'
'The same four are in the HISTORY of LANG=CDC and of LANG=RAT.'
∇
