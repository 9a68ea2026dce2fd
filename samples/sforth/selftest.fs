\ sforth's own tests. A check reads
\
\   { code => the stack that it must leave }
\
\ and "error FAILS text" checks that the rest of the line throws that
\ error. A failed check prints its line. Words that print are checked
\ by comparing the whole output with selftest.txt.

DECIMAL

VARIABLE #CHECKS   VARIABLE #FAILED   VARIABLE QUIET
VARIABLE #GOT      32 CELLS BUFFER: GOT

: VERDICT ( ok? -- )
  1 #CHECKS +!  IF EXIT THEN  1 #FAILED +!
  QUIET @ 0= IF ." FAILED: " SOURCE TYPE CR THEN ;

: { ( -- )  DEPTH ABORT" The stack was not empty before a check." ;

: => ( ... -- )
  DEPTH #GOT !  #GOT @ 0 ?DO  GOT I CELLS + !  LOOP ;

: } ( ... -- )
  DEPTH #GOT @ =
  DEPTH 1- 0 ?DO  SWAP GOT I CELLS + @ = AND  LOOP VERDICT ;

: THROWN ( addr u -- error )  ['] EVALUATE CATCH DUP IF NIP NIP THEN ;
: FAILS ( error "text" -- )  0 PARSE ROT >R THROWN R> = VERDICT ;

: SAME? ( addr1 u1 addr2 u2 -- flag )
  ROT OVER <> IF DROP 2DROP FALSE EXIT THEN
  0 ?DO  OVER I + C@ OVER I + C@ <> IF 2DROP FALSE UNLOOP EXIT THEN
  LOOP 2DROP TRUE ;

: SECTION ( "title" -- )  ." -- " 0 PARSE TYPE CR ;

-1 1 RSHIFT CONSTANT BIGGEST   BIGGEST INVERT CONSTANT SMALLEST

SECTION The checks can fail
TRUE QUIET !
{ 1 => 2 }  { 1 => }  { => 1 }  { 1 2 => 2 1 }
-13 FAILS 1 DROP
-13 FAILS 1 0 /
FALSE QUIET !
#FAILED @ . .( of ) #CHECKS @ . .( wrong checks were noticed.) CR
0 #FAILED !  0 #CHECKS !

SECTION Stack
{ 7 DUP => 7 7 }              { 7 8 DROP => 7 }
{ 7 8 SWAP => 8 7 }           { 7 8 OVER => 7 8 7 }
{ 7 8 9 ROT => 8 9 7 }        { 7 8 NIP => 8 }
{ 7 8 TUCK => 8 7 8 }         { 7 8 2DUP => 7 8 7 8 }
{ 7 8 9 2DROP => 7 }          { 6 7 8 9 2SWAP => 8 9 6 7 }
{ 0 ?DUP -4 ?DUP => 0 -4 -4 } { 6 7 8 9 2OVER => 6 7 8 9 6 7 }
{ DEPTH 9 DEPTH => 0 9 2 }    { 7 8 9 0 PICK => 7 8 9 9 }
{ 7 8 9 2 PICK => 7 8 9 7 }   { 7 8 0 ROLL => 7 8 }
{ 6 7 8 9 3 ROLL => 7 8 9 6 } { 4 5 6 7 8 9 2ROT => 6 7 8 9 4 5 }
{ 5 :NONAME >R 1 R@ R> ; EXECUTE => 1 5 5 }
{ 5 6 :NONAME 2>R 1 2R@ 2R> ; EXECUTE => 1 5 6 5 6 }
{ 5 6 :NONAME 2>R R> R> ; EXECUTE => 6 5 }

SECTION Arithmetic
{ 40 2 + => 42 }              { 40 42 - => -2 }
{ -6 7 * => -42 }             { BIGGEST 1+ => SMALLEST }
{ SMALLEST 1- => BIGGEST }    { 9 NEGATE -9 ABS => -9 9 }
{ 21 2* -7 2/ => 42 -4 }      { -3 2 MIN -3 2 MAX => -3 2 }
{ 17 5 /MOD => 2 3 }          { -17 5 /MOD => -2 -3 }
{ 17 -5 / 17 -5 MOD => -3 2 } { BIGGEST 6 12 */ => BIGGEST 2/ }
{ 10 11 7 */MOD => 5 15 }     { -17 S>D 5 SM/REM => -2 -3 }
{ -17. 5 FM/MOD => 3 -4 }     { 17. -5 FM/MOD => -3 -4 }
{ -15. 5 FM/MOD => 0 -3 }     { -17. -5 FM/MOD => -2 3 }
{ -1. 5 FM/MOD => 4 -1 }      { -1 -1 UM* => 1 -2 }
{ -3 4 M* => -12 -1 }         { 5 1 2 UM/MOD => 1 SMALLEST 2 + }

SECTION Logic and comparison
{ 12 10 AND => 8 }            { 12 10 OR 12 10 XOR => 14 6 }
{ 5 INVERT => -6 }            { 1 63 LSHIFT => SMALLEST }
{ -1 60 RSHIFT => 15 }        { TRUE FALSE => -1 0 }
{ 0 0= 9 0= => -1 0 }         { 0 0<> SMALLEST 0<> => 0 -1 }
{ -1 0< 0 0< => -1 0 }        { 1 0> 0 0> -1 0> => -1 0 0 }
{ 4 4 = 4 5 = => -1 0 }       { 4 4 <> 4 5 <> => 0 -1 }
{ -1 1 < 1 1 < => -1 0 }      { SMALLEST BIGGEST < => -1 }
{ 1 -1 > 1 1 > => -1 0 }      { 1 -1 U< -1 1 U< => -1 0 }
{ -1 1 U> 1 1 U> => -1 0 }    { 3 3 6 WITHIN 6 3 6 WITHIN => -1 0 }
{ 0 -2 2 WITHIN => -1 }       { 9 6 3 WITHIN 4 6 3 WITHIN => -1 0 }

SECTION Memory
CREATE ROW 11 , 22 , 33 C,
{ HERE ROW - => 17 }          { ROW @ ROW CELL+ @ => 11 22 }
{ ROW 2@ => 22 11 }           { ROW 2 CELLS + C@ => 33 }
{ 5 ROW +! ROW @ => 16 }      { 1 2 ROW 2! ROW @ => 2 }
{ 258 ROW C! ROW @ => 2 }     { -1 ROW 1+ ! ROW 1+ @ => -1 }
{ ROW 1+ C@ => 255 }          { 3 CHARS 3 CHAR+ 3 CELLS => 3 4 24 }
{ 13 ALIGNED => 13 }          { HERE ALIGN HERE - => 0 }
{ HERE 9 ALLOT -9 ALLOT HERE - => 0 }
: FRESH ( -- )  S" abcdef" PAD SWAP MOVE ;
: NOW? ( addr u -- flag )  PAD 6 SAME? ;
{ FRESH PAD PAD 2 + 4 MOVE S" ababcd" NOW? => -1 }
{ FRESH PAD 2 + PAD 4 MOVE S" cdefef" NOW? => -1 }
{ FRESH PAD PAD 1+ 0 MOVE S" abcdef" NOW? => -1 }
{ FRESH PAD 1+ 3 '*' FILL S" a***ef" NOW? => -1 }
{ FRESH PAD 2 ERASE S\" \z\zcdef" NOW? => -1 }

SECTION A dictionary that grows
MARKER SMALL-AGAIN
3000000 BUFFER: WIDE
{ 77 WIDE 2999999 + C!  WIDE 2999999 + C@ => 77 }
: FAR-AWAY ( -- n )  6 7 * ;
{ FAR-AWAY => 42 }
: MANY-CALLS ( -- )  40000 0 DO POSTPONE 1+ LOOP ; IMMEDIATE
{ 2 :NONAME MANY-CALLS ; EXECUTE => 40002 }
{ UNUSED 100 ALLOT UNUSED - => 100 }
-8 FAILS UNUSED 1+ ALLOT
-8 FAILS -4000000 ALLOT
{ ' SMALL-AGAIN SMALL-AGAIN HERE > => -1 }
{ [DEFINED] WIDE [DEFINED] SMALL-AGAIN => 0 0 }

SECTION Decisions and loops
: SIGNUM ( n -- n )  DUP 0< IF DROP -1 ELSE IF 1 ELSE 0 THEN THEN ;
{ -8 SIGNUM 0 SIGNUM 8 SIGNUM => -1 0 1 }
: HALVES ( n -- ... )  BEGIN DUP 2/ DUP 0= UNTIL ;
{ 5 HALVES => 5 2 1 0 }
: GCD ( a b -- n )  BEGIN ?DUP WHILE TUCK MOD REPEAT ;
{ 84 36 GCD 5 0 GCD => 12 5 }
: POWER ( n -- 2^k )  1 BEGIN 2DUP < IF NIP EXIT THEN 2* AGAIN ;
{ 100 POWER => 128 }
: ODD-PART ( n -- n' flag )
  BEGIN DUP WHILE DUP 1 AND 0= WHILE 2/ REPEAT TRUE ELSE FALSE THEN ;
{ 40 ODD-PART 0 ODD-PART => 5 -1 0 0 }
: UP ( limit first -- ... )  ?DO I LOOP ;
{ 5 2 UP => 2 3 4 }           { 2 2 UP => }
{ 1 -2 UP => -2 -1 0 }        { SMALLEST BIGGEST UP => BIGGEST }
0 VALUE STRIDE
: BY ( limit first step -- ... )  TO STRIDE DO I STRIDE +LOOP ;
{ 10 0 4 BY => 0 4 8 }        { 8 0 4 BY => 0 4 }
{ 0 8 -4 BY => 8 4 0 }        { 1 8 -4 BY => 8 4 }
{ 3 3 -1 BY => 3 }            { -1 0 BIGGEST BY => 0 BIGGEST -2 }
: GRID ( -- ... )  3 1 DO 2 0 DO J 10 * I + LOOP LOOP ;
{ GRID => 10 11 20 21 }
: STOP-AT ( n -- ... )
  4 0 DO  DUP I = IF LEAVE THEN  I 2 = IF LEAVE THEN  I SWAP LOOP DROP ;
{ 1 STOP-AT => 0 }            { 9 STOP-AT => 0 1 }
{ :NONAME 2 0 DO 5 0 DO LEAVE LOOP I LOOP ; EXECUTE => 0 1 }
{ :NONAME 9 4 DO I UNLOOP EXIT LOOP 0 ; EXECUTE => 4 }
: DAYS ( month -- n )
  CASE 2 OF 28 ENDOF 4 OF 30 ENDOF 31 SWAP ENDCASE ;
{ 2 DAYS 4 DAYS 5 DAYS => 28 30 31 }
: FACTORIAL ( n -- n! )  DUP 1 > IF DUP 1- RECURSE * THEN ;
{ 20 FACTORIAL => 2432902008176640000 }
-22 FAILS : BROKEN IF ;
-22 FAILS : BROKEN THEN ;
-22 FAILS : BROKEN BEGIN THEN ;
-22 FAILS : BROKEN DO UNTIL ;
-22 FAILS : BROKEN IF LOOP ;
-22 FAILS : BROKEN LEAVE ;
-22 FAILS : BROKEN ENDCASE ;
-22 FAILS : BROKEN IF DOES> THEN ;
-14 FAILS IF
-14 FAILS 1 >R
-14 FAILS ;
{ [DEFINED] BROKEN STATE @ => 0 0 }

SECTION Defining and compiling
12 CONSTANT DOZEN   VARIABLE BOX   5 VALUE LEVEL   DEFER HOOK
{ DOZEN BOX @ LEVEL => 12 0 5 }
{ 6 TO LEVEL LEVEL => 6 }     { 7 :NONAME TO LEVEL ; EXECUTE => }
{ LEVEL => 7 }                { ' BOX >BODY => BOX }
-259 FAILS HOOK
{ ' 2* IS HOOK 4 HOOK => 8 }  { ACTION-OF HOOK => ' 2* }
{ ' HOOK DEFER@ => ' 2* }     { ' 1+ ' HOOK DEFER! 4 HOOK => 5 }
{ ' 1- :NONAME IS HOOK ACTION-OF HOOK ; EXECUTE => ' 1- }
: COUNTER ( "name" -- )  CREATE 0 , DOES> 1 OVER +! @ ;
COUNTER TICKET   COUNTER OTHER
{ TICKET TICKET OTHER TICKET => 1 2 1 3 }
: ONCE ( "name" -- )  CREATE DOES> DROP 1 DOES> DROP 2 ;
{ ONCE FIRST FIRST FIRST => 1 2 }
: SHADOW ( -- n )  1 ;   : SHADOW ( -- n )  SHADOW 10 + ;
{ SHADOW => 11 }
{ :NONAME [ 6 7 * ] LITERAL ; EXECUTE => 42 }
{ :NONAME [ SMALLEST ] LITERAL ; EXECUTE => SMALLEST }
{ :NONAME ['] DUP [CHAR] xy ; EXECUTE => ' DUP 120 }
: MODE ( -- )  STATE @ BOX ! ; IMMEDIATE
{ :NONAME MODE ; DROP BOX @ MODE BOX @ => -1 0 }
: SQUARED ( -- )  POSTPONE DUP ['] * COMPILE, ; IMMEDIATE
{ 9 :NONAME SQUARED ; EXECUTE => 81 }
: UNLESS ( -- orig )  POSTPONE 0= [COMPILE] IF ; IMMEDIATE
{ 0 :NONAME UNLESS 5 THEN ; EXECUTE => 5 }
{ C" DUP" FIND => ' DUP -1 }  { C" IF" FIND NIP => 1 }
{ C" nowhere" FIND NIP => 0 } { C" " FIND NIP => 0 }
-32 FAILS 1 TO DOZEN
-32 FAILS 1 TO HOOK
-32 FAILS ' DUP IS LEVEL
-32 FAILS ' BOX DEFER@
-31 FAILS ' DUP >BODY
-31 FAILS :NONAME DOES> ; EXECUTE
-16 FAILS :
-16 FAILS CREATE
-16 FAILS CHAR

SECTION The header
LATEST @  : Probe ( -- ) ; IMMEDIATE  LATEST @ 2CONSTANT ENTRIES
{ ENTRIES @ = => -1 }         { ENTRIES NIP 8 + C@ => 1 }
{ ENTRIES NIP 9 + C@ => 5 }   { ENTRIES NIP 15 + => ' Probe }
{ ENTRIES NIP NAME>STRING S" Probe" SAME? => -1 }
{ :NONAME ; LATEST @ - LATEST @ 9 + C@ => 10 0 }
: LONG-NAME ( u -- addr u' ) \ the text "CREATE xxx..."
  S" CREATE " PAD SWAP MOVE  PAD 7 + OVER 'x' FILL  PAD SWAP 7 + ;
{ 255 LONG-NAME THROWN LATEST @ NAME>STRING NIP => 0 255 }
{ 255 LONG-NAME 7 /STRING EVALUATE => HERE }
{ 256 LONG-NAME THROWN => -19 }

SECTION Unknown names
-13 FAILS nowhere
-13 FAILS ' nowhere
-13 FAILS : BROKEN ['] nowhere ;
-13 FAILS : BROKEN POSTPONE nowhere ;
-13 FAILS : BROKEN [COMPILE] nowhere ;
-13 FAILS 1 TO nowhere
-13 FAILS ' DUP IS nowhere
-13 FAILS ACTION-OF nowhere
-13 FAILS SEE nowhere
-13 FAILS FORGET nowhere
-13 FAILS SYNONYM SOMEWHERE nowhere

SECTION Exact name, then number, then any case
{ 3 dup Swap => 3 3 }         { ' dup => ' DUP }
: twin ( -- n )  1 ;   : TWIN ( -- n )  2 ;
{ twin TWIN Twin => 1 2 2 }
: FACE ( -- n )  1 ;
{ HEX FACE face DECIMAL face => 1 64206 1 }
MARKER PLAIN-NUMBERS   : 99 ( -- n )  5 ;
{ 99 PLAIN-NUMBERS => 5 }     { 99 => 100 1- }

SECTION Reading numbers
{ #19 $1f %101 'z' => 19 31 5 122 }
{ #-19 $-1F %-101 => -19 -31 -5 }
{ HEX #10 10 DECIMAL => 10 16 }
{ 123. -123. => 123 0 -123 -1 }
{ $10. #-1. ''' => 16 0 -1 -1 39 }
{ 18446744073709551616. => 0 1 }
{ 18446744073709551615 -9223372036854775808 => -1 SMALLEST }
{ 36 BASE ! Zz DECIMAL => 1295 }
{ :NONAME 7. $A ; EXECUTE => 7 0 10 }
{ 1. S" 23x4" >NUMBER NIP => 123 0 2 }
{ 5. S" " >NUMBER NIP => 5 0 0 }
-13 FAILS $
-13 FAILS #-
-13 FAILS -.
-13 FAILS %12
-13 FAILS 1.2
-13 FAILS --1
-13 FAILS 'ab'
-11 FAILS 18446744073709551616
-11 FAILS -9223372036854775809
-11 FAILS 340282366920938463463374607431768211456.
-11 FAILS -170141183460469231731687303715884105729.

SECTION Number pictures
{ 0. <# #S #> S" 0" SAME? => -1 }
{ 1205. <# # # '.' HOLD #S #> S" 12.05" SAME? => -1 }
{ 7. <# #S -1 SIGN 1 SIGN S" n=" HOLDS #> S" n=-7" SAME? => -1 }
{ 255. HEX <# #S #> DECIMAL S" FF" SAME? => -1 }
{ -1. 2 BASE ! <# #S #> DECIMAL NIP => 128 }
{ 0. <# PAD 256 HOLDS #> NIP => 256 }
-17 FAILS <# PAD 257 HOLDS

SECTION Strings and parsing
{ S" one" S" three" 2SWAP S" one" SAME? NIP NIP => -1 }
{ S" " NIP => 0 }             { C" four" C@ => 4 }
{ :NONAME S" in" ; EXECUTE S" in" SAME? => -1 }
{ :NONAME C" in" ; EXECUTE COUNT S" in" SAME? => -1 }
: CODES ( addr u -- ... )  OVER + SWAP ?DO I C@ LOOP ;
{ S\" \a\b\e\f\l\m\n" CODES => 7 8 27 12 10 13 10 10 }
{ S\" \q\r\t\v\z\"\\" CODES => 34 13 9 11 0 34 92 }
{ :NONAME S\" \x4a1\xFF" ; EXECUTE CODES => 74 49 255 }
-258 FAILS S\" \y"
-258 FAILS S\" \x4"
{ CHAR | PARSE a b| CODES => 97 32 98 }
{ PARSE-NAME    ab CODES => 97 98 }
{ BL WORD   ab COUNT CODES => 97 98 }
{ CHAR , WORD ,,a, COUNT CODES => 97 }
{ S\" 1\t2\t\t+" EVALUATE => 3 }
{ S\" BL WORD\t\ta\tC@" EVALUATE => 1 }
{ 1	2	+ => 3 } \ those are tabs
{ 1 ( 2 ) 3 => 1 3 }          { S" 1 \ 2" EVALUATE => 1 }
{ S" 1 99 >IN ! 2" EVALUATE => 1 }
: LONG-WORD ( -- addr u )
  PAD 300 'x' FILL  S" BL WORD " PAD SWAP MOVE  PAD 300 ;
{ LONG-WORD THROWN => -18 }

SECTION Input
{ SOURCE-ID S" SOURCE-ID" EVALUATE => 0 -1 }
{ S" SOURCE" 2DUP EVALUATE D= => -1 }
{ SOURCE DROP => TIB }        { S" REFILL" EVALUATE => 0 }
{ REFILL this is never read
  5 => -1 5 }
{ PAD 20 ACCEPT PAD SWAP CODES
hi
  => 104 105 }
{ PAD 3 ACCEPT
more than three
  => 3 }
{ KEY KEY
k
  => 107 10 }
: AGAIN-ONCE ( input | -- )  BOX @ IF 0 BOX ! RESTORE-INPUT DROP THEN ;
VARIABLE LAPS
{ 1 BOX ! SAVE-INPUT 1 LAPS +! AGAIN-ONCE LAPS @ => 2 }
{ SAVE-INPUT
  RESTORE-INPUT => -1 }
{ SAVE-INPUT S" RESTORE-INPUT" EVALUATE => -1 }
{ S" MAX-N" ENVIRONMENT? => BIGGEST -1 }
{ S" floored" ENVIRONMENT? => 0 -1 }
{ S" MAX-D" ENVIRONMENT? => -1 BIGGEST -1 }
{ S" COLOUR" ENVIRONMENT? => 0 }

SECTION Doubles
{ -1 0 1. D+ => 0 1 }         { 0 1 1. D- => -1 0 }
{ 5. -7 M+ => -2. }           { 0 1 DNEGATE => 0 -1 }
{ -9. DABS 9. DABS => 9. 9. } { SMALLEST 0 D2* => 0 1 }
{ 0 1 D2/ => SMALLEST 0 }     { -3. D2/ => -2. }
{ 0. D0= 0 1 D0= => -1 0 }    { -1. D0< -1 0 D0< => -1 0 }
{ 4. 4. D= 4. 4 1 D= => -1 0 }
{ -1. 1. D< 1. 1. D< => -1 0 }
{ 1 0 -1 0 D< => -1 }         { -1. 1. DU< 1. -1. DU< => 0 -1 }
{ -2. 3. DMIN => -2. }        { -2. 3. DMAX => 3. }
{ -8. D>S -8 S>D => -8 -8. }  { 10. 7 3 M*/ => 23. }
{ -10. 7 3 M*/ => -23. }      { 10. -7 -3 M*/ => 23. }
{ 0. -7 3 M*/ => 0. }         { 0 SMALLEST 3 3 M*/ => 0 SMALLEST }
{ -1 BIGGEST BIGGEST BIGGEST M*/ => -1 BIGGEST }
-11 FAILS -1 BIGGEST 2 1 M*/
1 2 2CONSTANT PAIR   2VARIABLE TWO-BOX   3 4 2VALUE PLACE
{ PAIR PLACE => 1 2 3 4 }     { 5 6 TWO-BOX 2! TWO-BOX 2@ => 5 6 }
{ 7 8 TO PLACE PLACE => 7 8 }
{ 1 9 :NONAME TO PLACE ; EXECUTE PLACE => 1 9 }
{ :NONAME [ 5 6 ] 2LITERAL ; EXECUTE => 5 6 }

SECTION Exceptions
{ 1 ' DUP CATCH => 1 1 0 }    { 4 0 THROW => 4 }
{ 4 :NONAME 1 2 3 55 THROW ; CATCH => 4 55 }
{ 1 2 :NONAME 2DROP 55 THROW ; CATCH DEPTH NIP NIP NIP => 3 }
{ :NONAME 9 0 DO I DUP >R THROW R> DROP LOOP ; CATCH => 1 }
: INNER ( -- )  3 THROW ;
{ :NONAME ['] INNER CATCH 10 * THROW ; CATCH => 30 }
{ ' ABORT CATCH => -1 }
{ :NONAME 1 ABORT" unseen" ; CATCH => -2 }
{ :NONAME 0 ABORT" unseen" ; CATCH => 0 }
{ :NONAME PARSE-NAME 2DROP 8 THROW ; CATCH 9 => 8 9 }
{ S\" S\" 6 THROW\" EVALUATE" THROWN SOURCE-ID => 6 0 }

SECTION Faults are exceptions
-10 FAILS 1 0 /
-10 FAILS 1 0 MOD
-10 FAILS 1 0 /MOD
-10 FAILS 1 1 0 */
-10 FAILS 1 1 0 */MOD
-10 FAILS 1. 0 FM/MOD
-10 FAILS 1. 0 SM/REM
-10 FAILS 1. 0 UM/MOD
-10 FAILS 1. 1 0 M*/
-11 FAILS SMALLEST -1 /
-11 FAILS 0 1 1 UM/MOD
-11 FAILS -1 -2 2 FM/MOD
-9 FAILS 0 @
-9 FAILS 1 0 !
-9 FAILS -1 C@
-9 FAILS SMALLEST @
-9 FAILS 0 EXECUTE
-9 FAILS 0 5 TYPE
-9 FAILS 0 5 EVALUATE
-9 FAILS 0 PAD 5 MOVE
-9 FAILS 8 9 5 MOVE
{ FRESH S" abcdef" NOW? => -1 } \ MOVE runs forwards again
-4 FAILS DROP
-4 FAILS 1 2DROP
-4 FAILS DUP
-4 FAILS 1 +
-4 FAILS 1 SWAP
-4 FAILS 1 OVER
-4 FAILS 1 2DUP
-4 FAILS 1 2 ROT
-4 FAILS NEGATE
-4 FAILS @
-4 FAILS .
-4 FAILS 5 PICK
-4 FAILS :NONAME BEGIN DROP AGAIN ; EXECUTE
{ 1 ' + CATCH NIP => -4 }
{ S" DUP" ' EVALUATE CATCH NIP NIP => -4 }
-3 FAILS :NONAME BEGIN 0 AGAIN ; EXECUTE
-5 FAILS :NONAME RECURSE ; EXECUTE
CODE UNDEFINED-OPCODE ( -- )  $0F C, $0B C,  END-CODE
-256 FAILS UNDEFINED-OPCODE

SECTION Tools
{ 1 [IF] 2 [ELSE] 3 [THEN] => 2 }
{ 0 [IF] 2 [else] 3 [then] => 3 }
{ 0 [IF] 1 [IF] 2 [ELSE] 3 [THEN]
     nowhere
  [ELSE] 4 [THEN] => 4 }
{ :NONAME [ 0 ] [IF] 1 [ELSE] 2 [THEN] ; EXECUTE => 2 }
-58 FAILS 0 [IF] 1 2 3
{ [DEFINED] dup [DEFINED] nowhere => -1 0 }
{ [UNDEFINED] DUP [UNDEFINED] nowhere => 0 -1 }
{ :NONAME 1 AHEAD 2 THEN 3 ; EXECUTE => 1 3 }
: CROSSED ( a b -- ... )  IF IF [ 1 CS-ROLL ] 1 THEN 2 THEN ;
{ 1 1 CROSSED => 1 2 }        { 0 1 CROSSED => }
{ 7 0 CROSSED => 7 2 }
: TO-SIXES ( n -- n' )
  BEGIN 1+ DUP 2 MOD 0= [ 0 CS-PICK ] UNTIL DUP 3 MOD 0= UNTIL ;
{ 7 TO-SIXES => 12 }
: PARKED ( ... n -- 0 ... n )  N>R 0 NR> ;
{ 7 8 9 2 PARKED => 7 0 8 9 2 }
{ 0 PARKED => 0 0 }
SYNONYM COPY DUP   SYNONYM WHEN IF   SYNONYM HEIGHT LEVEL
SYNONYM PARK >R    SYNONYM CLONE COPY
{ 4 COPY => 4 4 }             { ' CLONE => ' DUP }
{ 1 :NONAME WHEN 5 PARK R> THEN ; EXECUTE => 5 }
{ 31 TO HEIGHT LEVEL => 31 }
-14 FAILS WHEN
{ ENTRY DUP NAME>INTERPRET ENTRY IF NAME>INTERPRET => ' DUP 0 }
{ ENTRY DUP NAME>COMPILE => ' DUP ' COMPILE, }
{ HERE : GONE ; : GONE-TOO ; FORGET GONE HERE - => 0 }
{ [DEFINED] GONE [DEFINED] GONE-TOO => 0 0 }
-15 FAILS FORGET DUP

SECTION Printing
-5 . 5 U. -1 U. -5. D. 0 1 D. CR
-5 4 .R 5 4 U.R -5. 4 D.R 12345 2 .R CR
'a' EMIT SPACE 'b' EMIT 3 SPACES -1 SPACES S" c" TYPE CR
." interpreted " .( at once ) :NONAME ." compiled" ; EXECUTE CR
1 -2 3 .S DROP 2DROP  .S  44 BOX ! BOX ? CR
$400000 12 DUMP

SECTION SEE
SEE DUP
SEE SIGNUM
SEE HALVES
SEE GCD
SEE POWER
SEE ODD-PART
SEE BY
SEE GRID
SEE STOP-AT
SEE FACTORIAL
SEE COUNTER
SEE UNLESS
: TEXTS ( -- )  S" a" C" b" ." c" ABORT" d" S\" e\n" ;
SEE TEXTS
: SETTERS ( -- )  TO PLACE ACTION-OF HOOK IS HOOK ['] DUP BOX ! ;
SEE SETTERS
SEE TICKET
SEE BOX
SEE LEVEL
SEE PLACE
SEE HOOK
SEE COPY

CR #CHECKS ? .( checks, ) #FAILED ? .( failed.) CR
