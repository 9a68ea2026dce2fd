\ Tests of the String, Memory-Allocation and File-Access words. A check
\ reads { code => the stack that it must leave }, and prints its line if
\ it fails. The files that are made here are deleted again.

VARIABLE #CHECKS   VARIABLE #FAILED   VARIABLE #GOT   16 CELLS BUFFER: GOT

: { ( -- )  DEPTH ABORT" The stack was not empty before a check." ;
: => ( ... -- )  DEPTH #GOT !  #GOT @ 0 ?DO  GOT I CELLS + !  LOOP ;

: } ( ... -- )
  DEPTH #GOT @ =  DEPTH 1- 0 ?DO  SWAP GOT I CELLS + @ = AND  LOOP
  1 #CHECKS +!  0= IF  1 #FAILED +!  ." FAILED: " SOURCE TYPE CR  THEN ;

: SAME ( addr1 u1 addr2 u2 -- flag )  COMPARE 0= ;
: THROWN ( addr u -- error )  ['] EVALUATE CATCH DUP IF NIP NIP THEN ;

300 BUFFER: B

( Strings.
  This comment has two lines. )

{ S" ab" S" b" COMPARE  S" ab" S" a" COMPARE  S" " S" " COMPARE => -1 1 0 }
{ S\" \xFF" S" a" COMPARE => 1 }
{ S" banana" S" nan" SEARCH -ROT S" nana" SAME => TRUE TRUE }
{ S" ban" S" banana" SEARCH NIP NIP => FALSE }
{ S" a b  " -TRAILING NIP  S"   " -TRAILING NIP => 3 0 }
{ S" ab" B SWAP CMOVE  B B 2 + 4 CMOVE  B 6 S" ababab" SAME => TRUE }
{ B 1+ 2 BLANK  B B 1+ 3 CMOVE>  B 5 S" aa  a" SAME => TRUE }
S" Bob" S" who" REPLACES   S" Ada" S" WHO" REPLACES
{ S" %who%, 5%% %x% 6%" B 40 SUBSTITUTE -ROT S" Ada, 5% %x% 6%" SAME => 1 TRUE }
{ S" %who%" B 2 SUBSTITUTE NIP NIP  B 4 B 2 + 9 SUBSTITUTE NIP NIP => -78 -78 }
{ S" 5%" B UNESCAPE S" 5%%" SAME => TRUE }
{ S\" S\" x\" S\" a%b\" REPLACES" THROWN => -79 }

\ Memory.

VARIABLE P
{ 8 ALLOCATE SWAP P !  77 P @ !  P @ 100000 RESIZE SWAP DUP P ! @ => 0 0 77 }
{ P @ 99999 + C@ DROP  P @ -1 RESIZE SWAP P @ = => -61 TRUE }
{ P @ FREE  P @ FREE  B FREE  0 FREE => 0 -60 -60 0 }
{ 100000 ALLOCATE DROP P @ =  -1 ALLOCATE NIP => TRUE -59 }
{ 0 5 RESIZE SWAP FREE  B 5 RESIZE NIP => 0 0 -61 }
: CHAIN ( n -- addr )  0 SWAP 0 DO  16 ALLOCATE THROW TUCK !  LOOP ;
: UNCHAIN ( addr -- n )  0 BEGIN OVER WHILE  1+ SWAP DUP @ SWAP FREE THROW SWAP  REPEAT NIP ;
{ 20000 CHAIN UNCHAIN => 20000 }

\ Files.

0 VALUE F
: PUT ( text u name u -- )  W/O CREATE-FILE THROW >R  R@ WRITE-FILE THROW  R> CLOSE-FILE THROW ;
: LINE ( u -- u' flag )  B SWAP F READ-LINE THROW ;

S\" one\r\n\ntwo\rlast" S" a.tmp" PUT   S" a.tmp" R/W OPEN-FILE THROW TO F
{ B 9 BLANK  9 LINE  B 5 S" one  " SAME  F FILE-POSITION => 3 TRUE TRUE 5 0 0 }
{ 9 LINE  9 LINE  2 LINE  9 LINE  9 LINE => 0 TRUE 3 TRUE 2 TRUE 2 TRUE 0 FALSE }
{ B 200 'x' FILL  B 200 F WRITE-LINE  F FLUSH-FILE  F FILE-SIZE => 0 0 215 0 0 }
{ 10. F REPOSITION-FILE  300 LINE => 0 204 TRUE }
{ 2. F RESIZE-FILE  0. F REPOSITION-FILE  B 9 F READ-FILE => 0 0 2 0 }
{ 0 1 F REPOSITION-FILE 0<>  F CLOSE-FILE  F CLOSE-FILE => TRUE 0 -521 }
{ B 9 F READ-FILE  B 9 F READ-LINE => 0 -521 0 FALSE -521 }
{ S" a.tmp" S" b.tmp" RENAME-FILE  S" a.tmp" FILE-STATUS => 0 0 -38 }
{ S\" b.tmp\z" R/O OPEN-FILE NIP  S" b.tmp" DELETE-FILE => -38 0 }

\ Programs in files.

S\" 1+ ( a\n( b ) 1+" S" a.tmp" PUT
{ 0 REQUIRE a.tmp  REQUIRE ./a.tmp  INCLUDE a.tmp => 4 }
{ 0 S" a.tmp" R/O OPEN-FILE THROW INCLUDE-FILE  SOURCE-ID => 2 0 }
S" 10 +" S" b.tmp" PUT
{ 0  MARKER M REQUIRE b.tmp M  MARKER M REQUIRE b.tmp REQUIRE b.tmp REQUIRE a.tmp M => 20 }
S\" 0 [IF]\n1\n[ELSE] 2\n[THEN] SAVE-INPUT\nP @ [IF] 0 P ! RESTORE-INPUT [THEN]" S" b.tmp" PUT
{ 1 P !  INCLUDE b.tmp => 2 0 }
S" INCLUDE b.tmp" S" b.tmp" PUT
{ S" INCLUDE b.tmp" THROWN  S" INCLUDE none.tmp" THROWN  0 INCLUDE a.tmp => -260 -38 2 }
{ S" a.tmp" DELETE-FILE  S" b.tmp" DELETE-FILE => 0 0 }

#CHECKS ? .( checks, ) #FAILED ? .( failed.) CR
