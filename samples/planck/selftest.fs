\ Tests of the Planck dialect.  They use no files:
\
\     cat bootstrap.fs selftest.fs | ./planck
\
\ {{ code == results }}  checks that both sides leave the same stack.
\ A failure prints its line, and makes the exit status 1.

variable #passed   variable #failed
variable #got      create got 32 cells allot

: {{ ( -- )  ;
: == ( ... -- )  depth #got !  #got @ 0 ?do  got i cells + !  loop ;
: same? ( ... -- flag )
  depth #got @ = dup if
    #got @ 0 ?do  swap got i cells + @ = and  loop
  then
  >r sp0 sp! r> ;
: }} ( ... -- )
  same? if 1 #passed +! exit then
  1 #failed +!  ." FAILED: " source type ;

\ fails ( ... "name" -- code )  What does the word throw?
: fails  ' catch >r sp0 sp! r> ;
: section ( "name" -- )  word throw type cr ;

section checker
{{ 1 2 == 1 2 same? == 1 }}
{{ 1 2 == 1 3 same? == 0 }}
{{ 1 2 == 2 same? == 0 }}

1 cell 8 * 1- lshift constant lowest
lowest 1- constant highest

section stack
{{ 1 dup == 1 1 }}                  {{ 1 2 drop == 1 }}
{{ 1 2 swap == 2 1 }}               {{ 1 2 over == 1 2 1 }}
{{ 1 2 nip == 2 }}                  {{ 1 2 tuck == 2 1 2 }}
{{ 1 2 3 rot == 2 3 1 }}            {{ 1 2 3 -rot == 3 1 2 }}
{{ 0 ?dup == 0 }}                   {{ -4 ?dup == -4 -4 }}
{{ 7 8 9 0 pick == 7 8 9 9 }}       {{ 7 8 9 2 pick == 7 8 9 7 }}
{{ 7 8 9 0 roll == 7 8 9 }}         {{ 6 7 8 9 3 roll == 7 8 9 6 }}
{{ 1 2 2dup == 1 2 1 2 }}           {{ 1 2 3 2drop == 1 }}
{{ 1 2 3 4 2swap == 3 4 1 2 }}      {{ 1 2 3 4 2over == 1 2 3 4 1 2 }}
{{ 1 2 3 4 2nip == 3 4 }}           {{ 1 2 3 4 2tuck == 3 4 1 2 3 4 }}
{{ 1 2 3 4 5 6 2rot == 3 4 5 6 1 2 }}
{{ 1 2 3 4 5 6 -2rot == 5 6 1 2 3 4 }}
{{ 1 2 3 3dup == 1 2 3 1 2 3 }}     {{ 1 2 3 4 3drop == 1 }}
{{ depth == 0 }}                    {{ 5 5 depth == 5 5 2 }}
{{ sp@ == sp0 }}                    {{ 1 2 3 sp0 sp! depth == 0 }}

: shelve  >r 10 r@ r> ;             {{ 3 shelve == 10 3 3 }}
: discard  >r >r rdrop r> ;         {{ 3 4 discard == 4 }}
: look  >r >r 0 rpick 1 rpick rdrop rdrop ;     {{ 3 4 look == 3 4 }}
: deeper  rdepth 0 >r rdepth rdrop swap - ;     {{ deeper == 1 }}

section arithmetic
{{ 2 3 + == 5 }}        {{ 2 3 - == -1 }}       {{ -6 7 * == -42 }}
{{ 9 1+ == 10 }}        {{ 0 1- == -1 }}
{{ highest 1+ == lowest }}
{{ 5 negate == -5 }}    {{ -5 abs == 5 }}       {{ 5 abs == 5 }}
{{ -2 1 min == -2 }}    {{ 1 -2 min == -2 }}    {{ -2 1 max == 1 }}
{{ 1 -2 max == 1 }}     {{ -3 2* == -6 }}       {{ -3 2/ == -2 }}
{{ 17 5 / == 3 }}       {{ 17 5 mod == 2 }}     {{ 0 5 /mod == 0 0 }}
{{ 17 5 /mod == 2 3 }}              {{ -17 5 /mod == 3 -4 }}
{{ 17 -5 /mod == 2 -3 }}            {{ -17 -5 /mod == 3 4 }}
{{ -15 5 /mod == 0 -3 }}            {{ -1 1 /mod == 0 -1 }}
{{ lowest 1 /mod == 0 lowest }}     {{ lowest lowest /mod == 0 1 }}
{{ 9 lowest /mod == 9 0 }}          {{ highest -1 / == highest negate }}
{{ -1 1 u/mod == 0 -1 }}            {{ -1 2 u/mod == 1 highest }}
{{ -1 -2 u/mod == 1 1 }}            {{ -2 -1 u/mod == -2 0 }}
{{ 1 0 fails / == DIVISION-ERROR }}
{{ -1 0 fails mod == DIVISION-ERROR }}

section bits
{{ 12 10 and == 8 }}    {{ 12 10 or == 14 }}    {{ 12 10 xor == 6 }}
{{ 5 invert == -6 }}    {{ 3 4 lshift == 48 }}  {{ 48 4 rshift == 3 }}
{{ -1 1 rshift == highest }}        {{ -48 4 arshift == -3 }}

section comparisons
{{ true false == 1 0 }}             {{ 0 not 7 not == 1 0 }}
{{ 3 3 = 3 4 = == 1 0 }}            {{ 3 3 <> 3 4 <> == 0 1 }}
{{ -1 1 < 1 1 < 2 1 < == 1 0 0 }}   {{ -1 1 > 1 1 > 2 1 > == 0 0 1 }}
{{ -1 1 <= 1 1 <= 2 1 <= == 1 1 0 }}
{{ -1 1 >= 1 1 >= 2 1 >= == 0 1 1 }}
{{ -1 1 u< 1 1 u< 0 1 u< == 0 0 1 }}
{{ -1 1 u> 1 1 u> 0 1 u> == 1 0 0 }}
{{ -1 1 u<= 1 1 u<= 0 1 u<= == 0 1 1 }}
{{ -1 1 u>= 1 1 u>= 0 1 u>= == 1 1 0 }}
{{ -1 0= 0 0= 1 0= == 0 1 0 }}      {{ -1 0<> 0 0<> 2 0<> == 1 0 1 }}
{{ -1 0< 0 0< 1 0< == 1 0 0 }}      {{ -1 0> 0 0> 1 0> == 0 0 1 }}
{{ -1 0<= 0 0<= 1 0<= == 1 1 0 }}   {{ -1 0>= 0 0>= 1 0>= == 0 1 1 }}
{{ lowest highest < == 1 }}
{{ 2 2 5 within == 1 }}             {{ 5 2 5 within == 0 }}
{{ 1 2 5 within == 0 }}             {{ -1 -3 3 within == 1 }}

section numbers
{{ #42 &42 $2a $2A == 42 42 42 42 }}
{{ 0x2a %101010 == 42 42 }}         {{ -$10 $-10 #-3 == -16 -16 -3 }}
{{ 'a' '0' ''' '\' == 97 48 39 92 }}
{{ '\0' '\a' '\b' '\t' '\v' '\f' '\r' == 0 7 8 9 11 12 13 }}
{{ '\'' '\"' '\\' '\n' bl == 39 34 92 10 32 }}
{{ hex ff 10 #10 decimal == 255 16 10 }}
{{ 36 base ! zz decimal == 1295 }}
{{ s" 12x" number == 0 }}           {{ s" -" number == 0 }}
{{ s" $" number == 0 }}             {{ s" %2" number == 0 }}
{{ s" --1" number == 0 }}           {{ s" 0x" number == 0 }}
{{ s" 'ab'" number == 0 }}          {{ s" 'a" number == 0 }}
{{ s" '" number == 0 }}             {{ s" '\\q'" fails number == -77 }}
{{ -255 16 n>string s" -ff" streq == 1 }}
{{ 0 2 u>string s" 0" streq == 1 }}
{{ -1 2 u>string strlen == cell 8 * }}
{{ lowest 2 n>string strlen == cell 8 * 1+ }}
{{ 5 1 fails u>string == INVALID-ARGUMENT }}

section memory
variable v    create room 16 cells allot
{{ v @ == 0 }}                      {{ 7 v ! v @ == 7 }}
{{ 3 v +! v @ == 10 }}              {{ 4 v -! v @ == 6 }}
{{ 65 room c! room c@ == 65 }}      {{ 200 room c! room c@ == -56 }}
{{ 3 cells == cell 3 * }}           {{ 8 cell+ cell- == 8 }}
{{ 8 cell+ == 8 cell + }}
{{ 8 char+ 8 char- 8 chars == 9 7 8 }}
{{ 0 aligned 1 aligned cell aligned == 0 cell cell }}
{{ here 11 , here over - swap @ == cell 11 }}
{{ here 1 c, here over - align here rot - == 1 cell }}
{{ here 12 allot -12 allot == here }}
{{ here highest fails allot == DICTIONARY-ERROR }}

section strings
{{ s" " strlen s" four" strlen == 0 4 }}
{{ s" a\tb\"" dup 1+ c@ swap 3 + c@ == 9 34 }}
{{ s" ab" s" ab" streq == 1 }}      {{ s" ab" s" abc" streq == 0 }}
{{ s" abc" s" ab" streq == 0 }}     {{ s" ab" s" aB" streq == 0 }}
{{ s" abx" s" aby" 2 strneq == 1 }} {{ s" abx" s" aby" 3 strneq == 0 }}
{{ s" ab" s" ab" 9 strneq == 1 }}   {{ s" a" s" b" 0 strneq == 1 }}
{{ s" planck" room strcpy room s" planck" streq == 1 }}
{{ s" BL" room 2 memcpy room s" BLanck" streq == 1 }}
{{ s" xy" room 0 memcpy room c@ == 'B' }}
{{ s" forth" room 4 strncpy room s" for" streq == 1 }}
{{ s" no" room 9 strncpy room s" no" streq == 1 }}
{{ s" yes" room 0 strncpy room s" no" streq == 1 }}
: sizes  s" " s" abc" s" abcd" s" a\0b" ;
{{ sizes 2 + c@ nip nip nip == 'b' }}
{{ sizes drop strlen rot strlen rot strlen == 4 0 3 }}

section decisions
: sign  dup 0< if drop -1 else if 1 else 0 then then ;
{{ -9 sign 0 sign 9 sign == -1 0 1 }}
: default  dup unless drop 5 then ;     {{ 0 default 2 default == 5 2 }}
: early  if 1 exit then 2 ;             {{ 1 early 0 early == 1 2 }}
: kind  case  0 of 10 endof  3 5 rangeof 20 endof  dup negate swap
  endcase ;
{{ 0 kind == 10 }}      {{ 2 kind == -2 }}      {{ 3 kind == 20 }}
{{ 5 kind == 20 }}      {{ 6 kind == -6 }}
: no-clause  case endcase ;             {{ 1 2 no-clause == 1 }}

section loops
: down  begin dup 1- dup 0= until ;     {{ 3 down == 3 2 1 0 }}
: halve  0 swap begin dup while 2/ swap 1+ swap repeat drop ;
{{ 0 halve 255 halve == 0 8 }}
: past  begin 2* dup 99 > if exit then again ;      {{ 3 past == 192 }}
: two-ways  begin dup while dup 5 <> while 1- repeat 1 else 0 then ;
{{ 7 two-ways 3 two-ways == 5 1 0 0 }}
: span  do i loop ;
{{ 3 0 span == 0 1 2 }}             {{ 0 -2 span == -2 -1 }}
: ?span  ?do i loop ;   {{ 4 4 ?span == }}          {{ 5 4 ?span == 4 }}
: by  v ! do i v @ +loop ;
{{ 10 0 5 by == 0 5 }}              {{ 10 0 4 by == 0 4 8 }}
{{ 0 4 -2 by == 4 2 0 }}            {{ 0 5 -2 by == 5 3 1 }}
{{ lowest 1+ highest 1 by == highest lowest }}
: cube  2 1 do 4 3 do 7 5 do k j i loop loop loop ;
{{ cube == 1 3 5 1 3 6 }}
: stop  9 0 do i over = if leave then i 2 = if leave then i swap loop ;
{{ 1 stop == 0 1 }}                 {{ 7 stop == 0 1 7 }}
: inner  2 0 do 9 0 do i 1 = if leave then j loop loop ;
{{ inner == 0 1 }}
: out  9 0 do i 4 = if i unloop exit then loop -1 ;     {{ out == 4 }}
: factorial  dup 1 > if dup 1- recurse * then ;
{{ 6 factorial == 720 }}

section definitions
12 constant dozen       {{ dozen == 12 }}
3 value level           {{ level 4 to level level == 3 4 }}
: raise  level 1+ to level ;        {{ raise level == 5 }}
{{ 1 fails to dozen == NO-BODY-ERROR }}
create pair 1 , 2 ,     {{ pair cell+ @ ' pair >body == 2 pair }}
: adder  create , does> @ + ;   5 adder 5+    {{ 1 5+ == 6 }}
: twice  create does> drop 1 does> drop 2 ;   twice phase
{{ phase phase phase == 1 2 2 }}
: dozen  dozen 1+ ;     {{ dozen == 13 }}
: x 1 ;  : X 2 ;        {{ x X == 1 2 }}
: same-start-1 1 ;  : same-start-2 2 ;  {{ same-start-1 == 1 }}
{{ :noname 6 7 * ; execute == 42 }}
{{ :noname ; latest >cfa = latest name>flags c@ == 1 64 }}
{{ 4 :noname dup if 1- recurse 2 + then ; execute == 8 }}
: folded  [ 6 7 * ] literal ;       {{ folded == 42 }}
: mode  state @ ; immediate
: was  mode literal ;               {{ mode was == 0 1 }}
: square,  compile dup compile * ; immediate
: square  square, ;                 {{ 9 square == 81 }}
: later  compile mode ; immediate
: now  later ;                      {{ now == 0 }}
: endif  [compile] then ; immediate
: clip  dup 0< if drop 0 endif ;    {{ -1 clip 1 clip == 0 1 }}
: adding  ['] + compile, ; immediate
: sum  adding ;                     {{ 1 2 sum == 3 }}
: initial  [char] Zebra ;           {{ initial char yak == 90 121 }}
: raw  [ insn:lit , 8 , insn:exit , ] 9 ;       {{ raw == 8 }}
{{ 5 enum five enum six five six == 7 5 6 }}

section dictionary
: newest ;
{{ s" newest" find == latest }}     {{ s" Newest" find == 0 }}
{{ s" newes" find s" newestt" find s" " find == 0 0 0 }}
{{ latest name>string s" newest" streq == 1 }}
{{ latest name>link == s" six" find }}
{{ latest >cfa == ' newest }}       {{ latest >dfa @ == insn:exit }}
{{ ' newest @ == insn:docol }}
{{ defined? dup defined? dupe == 1 0 }}
{{ defined? e defined? Q defined? M defined? alias == 0 0 0 0 }}
{{ fails ' nonesuch == UNDEFINED-WORD-ERROR }}
{{ fails create
   a-name-of-sixty-four-letters-is-one-letter-more-than-can-be-held
   == LONG-NAME-ERROR }}
: a-name-of-sixty-three-letters-is-the-longest-that-a-header-hold 63 ;
{{ a-name-of-sixty-three-letters-is-the-longest-that-a-header-hold
   == 63 }}
{{ here latest marker undo : x 3 ; x undo x 2swap latest = swap here =
   == 3 1 1 1 }}
{{ defined? undo == 0 }}
private{
  : secret 1 ;
  private{  : inmost 2 ;  : shared inmost secret + ; export  }private
  {{ defined? inmost defined? secret == 0 1 }}
}private
{{ defined? secret shared == 0 3 }}
{{ fails }private == NESTING-ERROR }}

section input
{{ 1 ( a ( nested ) comment
   of two lines ) 2 == 1 2 }}
{{ 1 \ 2
   3 == 1 3 }}
{{ key ! == '!' }}
: below?  word swap s" below" streq ;
{{ below?
   below == success 1 }}
{{ source c@ >in @ == '{' 19 }}
: skip-line  source strlen >in ! ;
{{ 1 skip-line 2
   == 1 }}
: thrice  1 v +!  v @ 3 < if 0 >in ! then ;     {{ 0 v !
v @ thrice
   == 0 1 2 }}
{{ 1	2 == 1 2 }}     \ a tab is a blank
{{ 1 [if] 2 [else] 3 [then] == 2 }}
{{ 0 [if] 2 [else] 3 [then] == 3 }}
{{ 0 [unless] 2 [then] 1 [unless] 3 [then] == 2 }}
{{ 0 [if] 1 [unless] 2 [else] 3 [then]
   [else] 4 [then] == 4 }}
{{ 1 T{ 1 1 + -> 2 }T == 1 }}
{{ argc @ arg == 0 }}               {{ 0 arg == argv @ @ }}

section exceptions
: calm  1 2 ;                       {{ ' calm catch == 1 2 0 }}
: angry  7 8 9 5 throw ;            {{ 1 ' angry catch == 1 5 }}
: not-really  0 throw 3 ;           {{ ' not-really catch == 3 0 }}
: relay  ['] angry catch 1+ throw ; {{ ' relay catch == 6 }}
: in-loop  9 0 do i throw loop ;    {{ ' in-loop catch == 1 }}
{{ fails abort == ABORTED-ERROR }}
{{ fails not-implemented == NOT-IMPLEMENTED }}
{{ fails not-reachable == NOT-REACHABLE }}
{{ 0 fails check-argument == INVALID-ARGUMENT }}
{{ 1 fails check-argument == success }}
{{ s" one" exception s" two" exception - == 1 }}
{{ s" mine" exception message s" mine" streq == 1 }}
{{ fails if == COMPILE-ONLY-ERROR }}
{{ fails do == COMPILE-ONLY-ERROR }}
{{ fails ; == COMPILE-ONLY-ERROR }}
{{ s" >r" find fails interpret-word == COMPILE-ONLY-ERROR }}

\ Compile the rest of the line, and take back whatever came of it.
: attempt  ['] interpret catch >r  abandon sp0 sp! skip-line  r> ;
{{ attempt : bad 1 nonesuch ;
   defined? bad == UNDEFINED-WORD-ERROR 0 }}
{{ attempt : bad [ 5 ] then ;
   == NESTING-ERROR }}
{{ attempt : bad begin 1 then ;
   == NESTING-ERROR }}
{{ attempt : bad if until ;
   == NESTING-ERROR }}
{{ attempt : bad 1 0 do ;
   == NESTING-ERROR }}
{{ attempt : bad leave ;
   == NESTING-ERROR }}

\ An open jump is refused on standard input, and made safe in a file.
path @ constant real-path
{{ 0 path !  attempt : bad if ;
   == NESTING-ERROR }}
{{ s" a file" path !  attempt : ajar if 1 ;
   1 ajar == success 1 }}
{{ 0 fails ajar == NESTING-ERROR }}
real-path path !

section structures
struct  char% field >tag  cell% field >size  u16% field >half
end-struct item%
{{ 0 >tag 0 >size 0 >half == 0 cell 2 cells }}
{{ item% == cell 2 cells 2 + }}
{{ byte% i16% i32% u32% == 1 1 2 2 4 4 4 4 }}
{{ int% ptr% == cell% cell% }}
{{ 1 c, item% %allot dup aligned over = here rot - == 1 item% nip }}
{{ item% %allocate swap 0<> == success 1 }}

section heap
: new ( u -- addr )  allocate throw ;
{{ 1 2 cons dup car swap cdr == 1 2 }}
{{ 40 new 40 new - abs 40 >= == 1 }}
{{ 0 new 0<> == 1 }}                {{ 0 free == }}
{{ -1 allocate == 0 ALLOCATE-ERROR }}
{{ 300000 new 299999 + 9 over c! c@ == 9 }}
{{ s" kept" strdup s" kept" streq == 1 }}

\ These hold for the bootstrap's own heap; a runtime may bring another.
\ They are counted apart, so that the total is the same everywhere.
defined? shelves [if]
  #passed @ constant so-far
  {{ 100 new dup free 100 new = == 1 }}
  {{ 100 new 5 over ! free 100 new @ == 0 }}
  {{ 100 new dup free fails free == INVALID-ARGUMENT }}
  so-far #passed !
[then]

section printing
1 . -2 . 3 u. 255 hex. 255 hex dup . dec. decimal cr
5 4 .r -5 4 .r 12345 2 .r 6 3 u.r cr
2 5 print-uint space 16 -255 print-int cr
'[' emit 3 spaces -1 spaces s" abcdef" 3 typen s" ]" 9 typen cr
1 2 3 .s 3drop
: greet  ." compiled, " ;  greet ." interpreted\n"
s" dup" find id. cr

#passed @ . ." passed, " #failed @ . ." failed" cr
#failed @ 0<> quit
