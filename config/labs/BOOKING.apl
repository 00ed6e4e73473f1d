⍝ LAB BOOKING: Two users and one direct access file
⍝ How do two people change one thing? Work in pairs, in CDC APL.
⍝ Below, put the file owner's user name in place of ONE.
⍝
⍝ 1. One of you makes a file, and puts 100 seats in record 0:
⍝       'SEATS/DA PU WR' FCREATE 1
⍝       100 FWRITE 1 0
⍝    The other tries '*ONE SEATS' FTIE 1, and finds it busy.
⍝ 2. The other ties '*ONE SEATS/RM' instead, and watches with
⍝    FREAD 1 0 while the owner writes. Then both type FUNTIE 1.
⍝ 3. Write FREE AFTER N, the seats left when N are asked for and
⍝    FREE are free. A party gets all its seats or none. If N is
⍝    too many, negative or not whole, the result is still FREE.
⍝    AFTER must not use the file. It alone is marked.
⍝ 4. Write BOOK N, which ties the file, reads the count, writes
⍝    what AFTER gives, and unties it. Use ⎕TRAP and ⎕DL to wait
⍝    while it is busy (see )HELP ⎕TRAP). Both run it in a loop.
⍝ 5. )DROP SEATS, remake it as in 1 with no DA, and untie. Each
⍝    tie is now a private copy. Put ⎕DL 2 before the write in
⍝    BOOK, and both run it again.
⍝
⍝ Discuss where the bookings went.
)COPY *APL1 FILESYS .GRPPRIM

∇Z←FREE AFTER N
Z←¯1
∇

∇BOOK N
⍝ TIE, READ, WRITE AND UNTIE
∇

⍝ CHECK 1: 100 AFTER 2 ←→ 98
⍝ CHECK 1: 3 AFTER 4 ←→ 3
⍝ CHECK 1: 10 AFTER ¯5 ←→ 10
⍝ HIDDEN 1: 57 AFTER 19 ←→ 38
⍝ HIDDEN 2: 6 AFTER 6 ←→ 0
⍝ HIDDEN 1: (0 AFTER 1),(8 AFTER 30),8 AFTER 7 ←→ 0 8 1
⍝ HIDDEN 1: (7 AFTER ¯1),(7 AFTER 0),7 AFTER 1 ←→ 7 7 6
⍝ HIDDEN 1: (20 AFTER 2.5),20 AFTER 3 ←→ 20 17
⍝ HIDDEN 1: ((12 AFTER 5) AFTER 9) AFTER 3 ←→ 4
