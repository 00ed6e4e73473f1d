⍝ LAB QUOTAS: Quotas and sharing
⍝ Who pays for a disk that everyone uses? Work in pairs.
⍝ A file takes up whole PRUs, of 640 characters each. Below,
⍝ V is a vector of the sizes of some files, in characters.
⍝
⍝ 1. Write PRUS V, the PRUs that each file takes. ⌈ rounds up.
⍝    To replace its line 1, type ∇PRUS[1]Z←...∇
⍝ 2. Write CS ROOM V, how many of CS PRUs are left when all the
⍝    files are saved. It is negative if they do not fit.
⍝ 3. Write L FITS V, how many files are saved, in order, before
⍝    one is refused. L is two limits: FC files, and CS PRUs in
⍝    all. A limit may be reached, but not passed. Try +\1 2 3.
⍝ 4. Hand in. Then type )SYSTEM, LIMITS and CATLIST/LO=F.
⍝    How much space have you? B marks octal. APL takes you back.
⍝ 5. If your FC is small, )SAVE SECOND, )SAVE THIRD and so on
⍝    until one is refused. Was anything lost? )DROP the extras.
⍝ 6. )SAVE MINE, and have your partner try )LOAD *user MINE with
⍝    your user name. After )SYSTEM, type PERMIT,MINE,partner=R
⍝    and try again. )DROP MINE, and try with )SAVE MINE:KEY/PU.
⍝
⍝ Discuss why a private file is NOT FOUND, and not forbidden.
⍝ When you log off, compare your SRUs, the units of account.
∇Z←PRUS V
Z←0
∇

∇Z←CS ROOM V
Z←0
∇

∇Z←L FITS V
Z←0
∇

⍝ CHECK 1: PRUS 100 640 2000 ←→ 1 1 4
⍝ HIDDEN 1: PRUS 0 1 641 1280 64001 ←→ 0 1 2 2 101
⍝ CHECK 1: 10 ROOM 100 640 2000 ←→ 4
⍝ HIDDEN 1: 50 ROOM 10 10 10 10 700 ←→ 44
⍝ HIDDEN 1: 3 ROOM 1300 1300 ←→ ¯3
⍝ CHECK 1: 3 100 FITS 100 640 2000 50 ←→ 3
⍝ CHECK 1: 9 5 FITS 100 640 2000 50 ←→ 2
⍝ HIDDEN 1: 9 6 FITS 1 1 1 641 640 1 ←→ 5
⍝ HIDDEN 1: 9 4 FITS 700 3000 10 10 ←→ 1
⍝ HIDDEN 1: (4 99 FITS 1 2 3 4 5 6),8 99 FITS 1 2 3 4 5 6 ←→ 4 6
