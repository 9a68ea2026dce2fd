h@l@h@!h@C+h!k\k8k0-(k1k0-+h@!h@C+h!ih@!h@C+h!kkfh@!h@C+h!kLfh@!h@C+h!k
h@!h@C+h!k=fh@!h@C+h!kJfh@!h@C+h!k0k5-C*h@!h@C+h!kefh@!h@C+h!l!\
\ === Stage 1: Comments and blanks ===
\
\ The two lines above taught the machine to skip a comment, so now we
\ can talk.  This file turns the 37 words of planck.xxd into a Forth.
\
\ The kernel reads one character, runs the word of that name, and
\ reads the next.  Words hand numbers to each other on a stack.  There
\ are no numerals yet, but k pushes the code of the next character:
\
\   k8k0-       push '8', push '0', subtract: the number 8
\   kef         push 'e', find that word: its execution token, or xt
\   h@          fetch HERE, the address of the first free byte
\   l@          fetch LATEST, the address of the newest word
\   h@!h@C+h!   store a number at HERE, and move HERE on by one cell
\
\ The opening uses that last phrase ten times, to lay down ten cells:
\
\   l@               a link to the word before       --+
\   k\k8k0-(k1k0-+   two bytes of name: 1 long, '\'    | the header
\   i                code field: "run what follows"  --+
\   kkf              k    read a character           <-+
\   kLf              L    push the next cell,          |
\   k and line end   10   which is a newline           | the thread
\   k=f              =    are they the same?           |
\   kJf              J    if not, jump                 |
\   k0k5-C*          -20  five cells back            --+
\   kef              e    return
\
\ It begins with h@ and ends with l!, which makes the new entry the
\ newest word.  That is all there is to defining one.
\
\ , ( n -- ) is our second word: that nine-letter phrase, under a name.
\ The brackets show the stack before and after, its top on the right.
\ A space is not a word yet, so we must do without.
\
h@l@h@!h@C+h!\             the link
k,k8k0-(k1k0-+h@!h@C+h!\   the name
ih@!h@C+h!\                the code field
khfh@!h@C+h!\   h
k@fh@!h@C+h!\   @
k!fh@!h@C+h!\   !          store n at HERE
khfh@!h@C+h!\   h
k@fh@!h@C+h!\   @
kCfh@!h@C+h!\   C
k+fh@!h@C+h!\   +          add a cell to HERE
khfh@!h@C+h!\   h
k!fh@!h@C+h!\   !          and keep that
kefh@!h@C+h!\   e
l!\
\
\ Space ( -- ) and newline ( -- ) become words that do nothing.
\
h@l@,k k8k0-(k1k0-+,i,kef,l!\
h@l@,k
k8k0-(k1k0-+,i,kef,l!\

\ === Stage 2: Tools for laying threads ===

\ To compile a word is to lay down its xt, so that it runs later.

\ ' ( "c" -- )  Compile the word c, so that  'd  does what  kdf,  does.
\ The quotes in "c" mean that c comes from the input, not the stack.
h@  l@,  k' k8k0-( k1k0-+,  i,    kkf, kff, k,f, kef,    l!

\ : ( "c" -- )  Begin a word named c.  No more headers spelled out!
h@  l@,  k: k8k0-( k1k0-+,  i,
  'h '@  'l '@ ',                      \ the link
  'k 'L k8k0-, '( 'L k1k0-, '+ ',      \ the name
  'i ',  'l '!  'e  l!                 \ the code field

\ From here to the end of stage 3, one rule is all you need: a letter
\ with a tick goes into the new word, and a bare letter runs now.

:;  'L 'e ',  'e        \ ( -- )      end a word, by compiling e
:n  'L 'L ',  ', ;      \ ( n -- )    compile "push the number n"
:"  'k 'n ;             \ ( "c" -- )  compile "push the character c"
:#  'k "0 '- 'n ;       \ ( "5" -- )  compile "push 5";  #: is ten

\ The kernel cannot even copy the top of the stack.  But d says where
\ the top is, and the stack is only memory, growing downwards.

:U  'd '@ ;                     \ ( a -- a a )      dUp
:P  'd 'C '+ 'D ;               \ ( a -- )          Pop
:O  'd 'C '+ '@ ;               \ ( a b -- a b a )  Over
:X  'O 'O                       \ ( a b -- b a )    eXchange: copy both,
    'd CCC++n '+ '!             \   store b three cells down, over a,
    'd 'C '+ '! ;               \   and a one cell down, over b

:H  'h '@ ;                     \ ( -- addr )       Here
:B  'H '$  'H #1 '+ 'h '! ;     \ ( c -- )          lay down a Byte

\ Nobody likes counting cells for a jump, so let the stack remember
\ where it starts (orig) or where it is to land (dest).
\
\   test I ... T        If the test is not zero, do ... Then go on
\   { ... test }        repeat until the test is not zero
\   { test I ... ~      repeat while the test is not zero

:I  'L 'J ',  'H  #0 ', ;       \ ( -- orig )  leave the distance open
:T  'H 'O '-  'X '! ;           \ ( orig -- )  fill it in
:{  'H ;                        \ ( -- dest )
:}  'L 'J ',  'H '- ', ;        \ ( dest -- )
:~  'L 'j ',  'X 'H '- ',  'T ; \ ( dest orig -- )

\ === Stage 3: Words with names ===

\ We are running out of letters.  The header has room for more:
\
\   +------+--------+---------+---+---------+------------+--------
\   | link | length | n a m e | 0 | padding | code field | thread
\   +------+--------+---------+---+---------+------------+--------
\   entry    plus 64 if hidden              xt
\            plus 128 if immediate
\
\ What we lack is an interpreter that reads such names.  Its numbers
\ still come from characters: ! is 33, ? is 63, @ is 64, k@k@+ is 128.

:b  'U "! '< ;          \ ( c -- c flag )     is c a blank?
:A  'C '+ #1 '+ ;       \ ( entry -- addr )   where the name is

\ c ( entry -- xt )  Step over the name, to the next whole cell.
:c  'U 'C '+ '? k?n '&  '+ 'A  'C '+  #0 'C '- '& ;

\ W ( "name" -- entry )  Read a Word, and lay down a header for it.
:W  'H  'l '@ ',  #0 'B                 \ link, room for the length
    #0 { 'P 'k 'b #0 '= }               \ skip blanks
    { 'B 'k 'b } 'P                     \ copy up to the next blank
    'H 'O 'A '-  'O 'C '+ '$            \ now we know the length
    { #0 'B  'H 'C #1 '- '& #0 '= } ;   \ zeros, to a whole cell

\ a ( "name" -- addr )  Read a name only to look at it.  HERE is put
\ back, so the header lies in free space until something covers it.
:a  'W 'h '!  'H 'A ;

\ F ( -- entry|0 )  Find the name that was just read.  To keep this
\ short we compare one cell: the length and the first three letters.
\ Until stage 8, a name hides any older one that agrees in those.
\ Setting bit 128 on both sides lets immediate words match too.
:F  'H 'C '+ '@ k@k@+n '|  'l           \ the cell we want, LATEST
    { '@ 'd '@ I                        \ follow the link; not 0?
      'd '@ 'C '+ '@ k@k@+n '|          \ the cell this word has
      'd CC+n '+ '@ '=  X } T           \ the same?  X } T ends both
    'X 'P ;

\ E ( -- )  Error: print that name and a question mark, and give up.
:E  'H 'A { 'U '? I  'U '? 't  #1 '+ ~  "? 't  #: 't  #1 'Q ;

\ N ( -- n )  Take that name for a decimal Number.
:N  #0 'H 'A
    { 'U '? I
      'X #: '*  'O '? "0 '-             \ ten times the total; a digit
      #9 'O 'u I 'E T                   \ (or is it?)
      '+  'X #1 '+ ~                    \ add, and on to the next
    'P ;

\ Now we can lose the ticks.  The new interpreter has a Mode: at 0 it
\ runs each word, at 1 it compiles it.  Words that must run even then,
\ as the bare I and T do here, are marked "immediate".

H CC-,  :M n ;          \ ( -- addr )  a cell that holds the mode

\ w ( "name" -- )  Interpret one word.  This is the heart of Forth.
:w  'a 'P 'F
    'U #0 '= I                          \ no such word?
      'P 'N  'M '@ I 'n T  'e T         \ push or compile a number
    'U 'c  'X 'C '+ '? #0 '<            \ its xt; is it immediate,
    'M '@ #0 '= '|                      \ or are we not compiling?
    I 'x 'e T                           \ then run it
    ', ;                                \ or else compile it

:o  { 'w #0 } ;         \ ( -- )       the Outer loop: w for ever
r :z n ;                \ ( -- addr )  the return stack, still empty

\ g ( bits -- )  Flip flags in the newest header.
:g  'l '@ 'C '+ '? '^  'l '@ 'C '+ '$ ;
:m  k@k@+n 'g ;         \ ( -- )  mark the newest word immediate

\ The new interpreter needs comments, and a ; and a : of its own.  The
\ kernel's f cannot see a word with a flag set, so our old \ still
\ serves these last lines.  The new : hides a word until its ; so that
\ a word can be built on an older one of the same name.

:\  { 'k #: '= } ; m                    \ ( "text" -- )
:(  { 'k ") '= } ; m                    \ ( "text" -- )
:;  'L 'e ',  "@ 'g  #0 'M '!  'e m     \ ( -- )
::  'W 'i ', 'l '!  "@ 'g  #1 'M '! ;   \ ( "name" -- )

\ Start the new interpreter.  It never returns to the kernel's.
o

\ === Stage 4: A vocabulary ===

\ This is Forth: words with blanks between them.  First the kernel's
\ words get real names.  An alias is a header whose code field is a
\ copy of another's, so it runs the same machine code, just as fast.
\ The words  + - * @ ! < =  and our  ,  have the right names already.

: alias ( "name" "c" -- )  W  a ? f @ ,  l ! ;

alias quit        Q     \ ( status -- )
alias (key)       k     \ ( -- c )
alias emit        t     \ ( c -- )
alias execute     x     \ ( xt -- )
alias exit        e     \ ( -- )
alias insn:docol  i     \ ( -- addr )
alias (args)      v     \ ( -- argv argc )
alias (version)   V     \ ( -- c-addr )
alias (/mod)      /     \ ( a b -- remainder quotient )
alias lshift      (     \ ( a n -- b )
alias rshift      )     \ ( a n -- b )
alias arshift     %     \ ( a n -- b )
alias and         &     \ ( a b -- c )
alias or          |     \ ( a b -- c )
alias xor         ^     \ ( a b -- c )
alias u<          u     \ ( a b -- flag )
alias &here       h     \ ( -- addr )
alias &latest     l     \ ( -- addr )
alias cell        C     \ ( -- n )
alias c@          ?     \ ( addr -- c )
alias c!          $     \ ( c addr -- )
alias sp@         d     \ ( -- addr )
alias sp!         D     \ ( addr -- )
alias rp@         r     \ ( -- addr )
alias rp!         R     \ ( addr -- )

\ [ and ] step out of a definition and back in.  What is worked out
\ between them is worked out once, and literal compiles the result.

: [ ( -- )  0 M ! ; m
: ] ( -- )  1 M ! ;

: insn:lit       ( -- xt )  [ k L f  n ] ;
: literal        ( n -- )   insn:lit , , ; m
: insn:exit      ( -- xt )  [ k e f ] literal ;
: insn:branch    ( -- xt )  [ k j f ] literal ;
: insn:0branch   ( -- xt )  [ k J f ] literal ;
: insn:litstring ( -- xt )  [ k S f ] literal ;

: state ( -- addr )  [ M ] literal ;    \ the mode, by its usual name
: rp0   ( -- addr )  [ z ] literal ;    \ where each stack is empty
: sp0   ( -- addr )  [ sp@ ] literal ;

\ The data stack.  You met the first four as U, P, O and X.

: dup  ( a -- a a )      sp@ @ ;
: drop ( a -- )          sp@ cell + sp! ;
: over ( a b -- a b a )  sp@ cell + @ ;
: swap ( a b -- b a )
  sp@ cell + @  sp@ cell + @            \ a b a b
  sp@ [ cell 3 * ] literal + !          \ b b a
  sp@ cell + ! ;                        \ b a

: nip   ( a b -- b )        sp@ cell + ! ;
: tuck  ( a b -- b a b )    swap over ;
: 2dup  ( a b -- a b a b )  over over ;
: 2drop ( a b -- )          drop drop ;

\ The return stack is a handy shelf for a number that is in the way.
\ But these words are called like any other, so their own way home is
\ on top of it.  They move that cell along, and work underneath.

: >r ( a -- ) ( R: -- a )
  rp@ @  rp@ cell - rp!  rp@ !  rp@ cell + ! ;
: r> ( -- a ) ( R: a -- )
  rp@ cell + @  rp@ @  rp@ cell + rp!  rp@ ! ;
: r@    ( -- a ) ( R: a -- a )  rp@ cell + @ ;
: rdrop ( -- ) ( R: a -- )      rp@ @  rp@ cell + rp!  rp@ ! ;

: rot  ( a b c -- b c a )  >r swap r> swap ;
: -rot ( a b c -- c a b )  swap >r swap r> ;

\ Arithmetic.  A flag is 1 or 0, and any number but 0 counts as true.

: 1+     ( n -- n+1 )     1 + ;
: 1-     ( n -- n-1 )     1 - ;
: negate ( n -- -n )      [ 0 1 - ] literal * ;
: 0=     ( n -- flag )    0 = ;
: 0<     ( n -- flag )    0 < ;
: <>     ( a b -- flag )  = 0 = ;
: >      ( a b -- flag )  swap < ;
: u>     ( a b -- flag )  swap u< ;
: within ( n low high -- flag )  over - >r  - r> u< ;   \ not high

\ Memory and the dictionary.

: +!      ( n addr -- )       tuck @ + swap ! ;
: cells   ( n -- bytes )      cell * ;
: aligned ( addr -- addr' )   cell + 1-  cell negate and ;
: here    ( -- addr )         &here @ ;
: latest  ( -- entry )        &latest @ ;
: c,      ( c -- )            here c!  here 1+ &here ! ;

: name>flags ( entry -- addr )  cell + ;
: immediate  ( -- )  latest name>flags  dup c@ 128 or  swap c! ;

\ === Stage 5: Decisions and loops ===

\ In other languages "if" is built into the compiler.  Here it is an
\ immediate word, one line long, that lays down a jump.

\     : abs  dup 0< if negate then ;

\     | dup | 0< | J | 8 | negate | e |
\                      |            ^
\                      +------------+

\ A misplaced "then" should be an error, but we have no way to report
\ one yet.  So we leave a hook: a word of just one cell, which stage 8
\ will replace.  Every word that calls it improves at that moment.

: ?throw ( flag code -- )  2drop ;      \ hook: if flag, fail with code

: COMPILE-ONLY-ERROR ( -- code )  14 negate ;
: NESTING-ERROR      ( -- code )  22 negate ;

: ?compiling ( -- )  state @ 0= COMPILE-ONLY-ERROR ?throw ;
: ?nested ( flag -- )  0= NESTING-ERROR ?throw ;
: ?inside ( addr -- addr )  dup latest here within ?nested ;

\ jump> lays down a jump whose distance is still 0, and land fills it
\ in.  <jump goes back to a place that we have already passed.

: jump> ( xt -- orig )  ?compiling ,  here  0 , ;
: land  ( orig -- )     ?inside dup @ 0= ?nested  here over - swap ! ;
: <jump ( dest xt -- )  ?compiling ,  ?inside dup @ ?nested  here - , ;

: if   ( -- orig )        insn:0branch jump> ; immediate
: then ( orig -- )        ?compiling land ; immediate
: else ( orig -- orig' )  insn:branch jump>  swap land ; immediate

\ begin ... again      begin ... test until
\ begin ... test while ... repeat

: begin  ( -- dest )            ?compiling here ; immediate
: again  ( dest -- )            insn:branch <jump ; immediate
: until  ( dest -- )            insn:0branch <jump ; immediate
: while  ( dest -- orig dest )  insn:0branch jump> swap ; immediate
: repeat ( orig dest -- )       insn:branch <jump  land ; immediate

\ A "while" leaves an orig, as "if" does.  So a loop can have a second
\ way out, and a "then" after the loop says where that one lands.

: ?dup  ( n -- n n | 0 )  dup if dup then ;
: min   ( a b -- c )      2dup < if drop else nip then ;
: align ( -- )  begin here dup aligned <> while 0 c, repeat ;

\ A string is the address of its first byte, and a zero byte ends it.

: strlen ( c-addr -- u )
  dup begin dup c@ while 1+ repeat  swap - ;

: streq ( c-addr1 c-addr2 -- flag )
  begin over c@ over c@ = while
    dup c@ 0= if 2drop 1 exit then
    1+ swap 1+
  repeat 2drop 0 ;

: memcpy ( from to u -- )
  over + >r
  begin dup r@ u< while  over c@ over c!  1+ swap 1+ swap  repeat
  rdrop 2drop ;

\ === Stage 6: Words that make words ===

\ Now we can say properly what stage 3 said in a hurry.

: name>link   ( entry -- entry|0 )  @ ;
: name>string ( entry -- c-addr )   cell + 1+ ;
: #letters    ( entry -- u )        name>flags c@ 63 and ;
: immediate?  ( entry -- flag )     name>flags c@ 0< ;
: flip-hidden ( entry -- )  name>flags  dup c@ 64 xor  swap c! ;
: >cfa ( entry -- xt )    dup #letters + name>string 1+ aligned ;
: >dfa ( entry -- addr )  >cfa cell + ;

\ Most of the time spent on this file goes into looking up names.  So
\ find keeps the quick test of stage 3, one cell for each word, and
\ compares whole names only when that cell matches.

: signature ( c-addr -- x )     \ that cell, as a header would have it
  dup strlen 128 or  swap               \ the length; then copy the
  sp@ cell + 1+                         \ first letters in after it,
  over strlen cell 1- min memcpy ;      \ right there on the stack

\ The innermost loop of all.  It says "sp@ @" for dup and "rp@ @" for
\ r@, which saves three calls for every word in the dictionary.
: next-match ( link x -- entry|0 )
  >r begin  @ sp@ @ while  sp@ @ cell + @ 128 or  rp@ @ = until then
  rdrop ;

: find ( c-addr -- entry|0 )
  dup signature >r  &latest
  begin r@ next-match dup while  2dup name>string streq until then
  nip rdrop ;

\ Two more hooks, so that the words below will read from wherever the
\ interpreter of the day is reading.

: parse-name ( "name" -- c-addr )  a ;          \ hook
: key        ( "c" -- c )          (key) ;      \ hook

: UNDEFINED-WORD-ERROR ( -- code )  13 negate ;
: LONG-NAME-ERROR      ( -- code )  19 negate ;

: ' ( "name" -- xt )
  parse-name find  dup 0= UNDEFINED-WORD-ERROR ?throw  >cfa ;
: char ( "name" -- c )  parse-name c@ 255 and ;

\ Each of these runs while another word is being compiled.  After
\ "compile dup", that word will in its turn compile a dup.

: compile,  ( xt -- )      , ;
: [compile] ( "name" -- )  ?compiling ' , ; immediate
: [']       ( "name" -- )  ?compiling ' [compile] literal ; immediate
: [char]    ( "name" -- )  ?compiling char [compile] literal ; immediate
: compile   ( "name" -- )  [compile] [']  ['] , , ; immediate
: recurse   ( -- )         ?compiling latest >cfa , ; immediate
: unless    ( -- orig )    ?compiling compile 0= [compile] if ;
  immediate

\ The return stack grows down towards HERE.  Keep well clear of it.
: DICTIONARY-ERROR ( -- code )  8 negate ;
: allot ( n -- )
  0 over < if  dup 4096 +  rp@ here - u>  DICTIONARY-ERROR ?throw then
  &here +! ;

: bytes, ( addr u -- )  here swap  dup allot  memcpy  0 c, align ;

: header, ( c-addr flags -- )
  over strlen 63 > LONG-NAME-ERROR ?throw
  align here >r  latest ,
  over strlen or c,  dup strlen bytes,
  r> &latest ! ;

: header ( "name" -- )  parse-name 0 header,  insn:docol , ;
: constant ( n "name" -- )  header  [compile] literal  insn:exit , ;

\ A word made by create pushes the address of whatever is laid down
\ after it: its body.  does> then gives it more to do, by changing its
\ e into a jump to the rest of the word that made it.

\                          +---------------------v
\     | code field | L | address | e | 0        | body     as created
\     | code field | L | address | j | distance | body     after does>

: NO-BODY-ERROR ( -- code )  31 negate ;

: create ( "name" -- )
  header  here 4 cells + [compile] literal  insn:exit ,  0 , ;
: >body ( xt -- addr )
  dup 5 cells +  swap 2 cells + @ over <> NO-BODY-ERROR ?throw ;

: (does>) ( -- ) ( R: rest -- )         \ taking "rest" ends our caller
  latest >cfa >body 2 cells -  insn:branch over !
  cell +  r> over -  swap ! ;
: does> ( -- )  ?compiling compile (does>) ; immediate

: variable ( "name" -- )    create 0 , ;
: value    ( n "name" -- )  create , does> @ ;
: to ( n "name" -- )
  ' >body  state @ if [compile] literal compile ! else ! then ;
  immediate

\ And so to a new : and ; which are the last work of the old pair.
\ A word with no name has a header too, and stays hidden for good.

variable unfinished     \ ( -- addr )  the entry being compiled, or 0
variable no-name        \ ( -- c-addr )  a zero: the empty string

: begin-word ( c-addr -- )
  64 header,  insn:docol ,  latest unfinished !  ] ;

: :noname ( -- xt )  no-name begin-word  latest >cfa ;
: : ( "name" -- )  parse-name begin-word ;
: ; ( -- )
  ?compiling  insn:exit ,  [compile] [
  unfinished @ ?dup if
    dup #letters if flip-hidden else drop then
  then  0 unfinished ! ; immediate

\ === Stage 7: Counting, choosing and failing ===

\ "10 0 do ... loop" runs its body with i going from 0 to 9.  The limit
\ and the index wait on the return stack, the index on top.

: (do) ( limit index -- ) ( R: -- limit index )
  r> -rot  swap >r >r  >r ;
: unloop ( -- ) ( R: limit index -- )  r> rdrop rdrop >r ;

: i ( -- n )  rp@ cell + @ ;
: j ( -- n )  rp@ [ 3 cells ] literal + @ ;     \ the next loop out
: k ( -- n )  rp@ [ 5 cells ] literal + @ ;     \ and the next

: (loop) ( -- done? )
  rp@ cell + @ 1 +  dup rp@ cell + !  rp@ cell + cell + @ = ;

\ With any other step, the loop is done when the index crosses the line
\ between limit-1 and limit: when index-limit changes sign, having been
\ opposite in sign to the step.
: (+loop) ( step -- done? )
  rp@ cell + @  rp@ cell + cell + @ -           \ step before
  over rp@ cell + +!
  2dup + over xor  -rot xor  and 0< ;

\ "leave" jumps to an end that is not compiled yet.  Until it is, each
\ such jump holds the address of the one before, in a chain.

variable leaves         \ ( -- addr )  0: no loop; 1: end of the chain

: way-out ( xt -- )
  leaves @ ?nested  jump>  leaves @ over !  leaves ! ;
: leave ( -- )  insn:branch way-out ; immediate

: do ( -- outer dest )
  ?compiling compile (do)  leaves @  1 leaves !  here ; immediate
: ?do ( -- outer dest )         \ as do, but may run no times at all
  ?compiling compile 2dup  [compile] do drop
  compile <>  insn:0branch way-out  here ; immediate

: close-loop ( outer dest xt -- )
  ?compiling ,  [compile] until
  leaves @ begin dup 1 u> while  dup @ swap  0 over ! land  repeat drop
  leaves !  compile unloop ;
: loop  ( outer dest -- )  ['] (loop) close-loop ; immediate
: +loop ( outer dest -- )  ['] (+loop) close-loop ; immediate

\ n case  1 of ... endof  2 9 rangeof ... endof  ( n ) ... endcase
\ is a row of "if ... else".  A 0 marks where their origs begin.

: (of)      ( n x -- n flag )         over = ;
: (rangeof) ( n low high -- n flag )  >r over >  over r> >  or 0= ;
: clause,   ( xt -- orig )  ?compiling ,  [compile] if  compile drop ;

: case    ( -- 0 )           ?compiling 0 ; immediate
: of      ( -- orig )        ['] (of) clause, ; immediate
: rangeof ( -- orig )        ['] (rangeof) clause, ; immediate
: endof   ( orig -- orig' )  [compile] else ; immediate
: endcase ( 0 orig ... -- )
  ?compiling compile drop  begin ?dup while land repeat ; immediate

\ catch runs a word, having noted how deep both stacks are.  However
\ far down that word has gone, throw cuts both stacks back, and so
\ finds itself returning from catch.  A code of 0 means "all is well".

variable handler        \ ( -- addr )  the newest of those notes

: catch ( xt -- code )
  sp@ cell + >r  handler @ >r  rp@ handler !
  execute
  r> handler !  rdrop  0 ;

: unwind ( code -- )
  handler @ rp!  r> handler !  r> swap >r  sp!  r> ;

\ By the time an error is reported we may have left the file that it
\ happened in, so throw writes the place down first.

variable path           \ ( -- addr )  the file being read, or 0
variable line#          \ ( -- addr )  the line being read
variable error-path     \ ( -- addr )  the same, at the last throw
variable error-line#    \ ( -- addr )

: throw ( code -- )
  ?dup if  path @ error-path !  line# @ error-line# !  unwind  then ;
: throw-if ( flag code -- )  swap if throw else drop then ;

\ An "if" with no "then" would jump into the void, so ; learns to look
\ for one.  Files written for this dialect do hold such jumps, never
\ taken.  In a file, then, we give the jump a safe place to land.

: dead-end ( -- )  NESTING-ERROR throw ;
: open-jump? ( x -- flag )
  dup latest >dfa here within if @ 0= else drop 0 then ;
: mend ( orig -- )
  path @ ?nested  insn:exit ,  land  compile dead-end ;

: ; ( -- )
  ?compiling  leaves @ 0= ?nested
  sp@ begin dup sp0 u< while            \ for each item on the stack
    dup @ open-jump? if dup @ mend then  cell +
  repeat drop
  [compile] ; ; immediate

\ === Stage 8: The real interpreter ===

\ The third and last interpreter reads a whole line at a time, knows
\ names in full, takes numbers in any base, and notices mistakes.

\     source  |2|0| |f|i|b| |.| |c|r|\n|0|
\                           ^             #source is 12
\                          >in is 7

1 negate constant EOF           \ ( -- c )  "no more input"
10       constant '\n'          \ ( -- c )
32       constant bl            \ ( -- c )
1024     constant max-line      \ ( -- u )

4 negate   constant UNDERFLOW-ERROR             \ ( -- code )
39 negate  constant UNEXPECTED-EOF-ERROR        \ ( -- code )
77 negate  constant ESCAPE-ERROR                \ ( -- code )
257 negate constant LONG-LINE-ERROR             \ ( -- code )

: line-buffer ( "name" -- )  create max-line cell + allot ;

line-buffer source      \ ( -- c-addr )  the line
line-buffer token       \ ( -- c-addr )  a copy of its latest word
variable #source        \ ( -- addr )    its length
here 0 , constant >in   \ ( -- addr )    how much of it has been read

: next-byte ( -- c|EOF )  (key) ;       \ hook, for files

: keep ( c -- )                 \ counts all, but stores only what fits
  #source @  dup 1 + #source !
  dup max-line 2 + < if source + c! else 2drop then ;

: fetch-line ( -- )
  0 #source !
  begin next-byte  dup 0< if drop exit then  dup keep  '\n' = until ;

: too-long? ( -- flag )         \ the line's ending is not counted
  #source @ max-line >  source max-line + c@ '\n' 14 within 0=  and
  #source @ max-line 2 + >  or ;

: refill ( -- flag )            \ false at the end of the input
  0 >in !  fetch-line  #source @ 0 >  dup line# +!
  too-long? if
    0 #source !  0 source c!  0 token c!  LONG-LINE-ERROR throw  then
  0 source #source @ + c! ;

: more?  ( -- flag )    >in @ #source @ u< ;
: peek   ( -- c )       source >in @ + c@ 255 and ;
: skip   ( -- )         >in @ 1 + >in ! ;
: blank? ( c -- flag )  33 < ;

: source-key ( "c" -- c|EOF )
  more? 0= if refill 0= if EOF exit then then  peek skip ;

: token? ( -- flag )            \ skip blanks; is a word left?
  begin more? while  peek blank? while  skip  repeat 1 else 0 then ;

: read-token ( "name" -- c-addr )       \ takes one blank after it, too
  token
  begin more? while  peek skip  dup blank? 0= while  over c! 1+
  repeat drop then
  0 swap c!  token ;

: word ( "name" -- c-addr code )        \ on this line or a later one
  begin token? 0= while
    refill 0= if token UNEXPECTED-EOF-ERROR exit then
  repeat  read-token 0 ;
: source-name ( "name" -- c-addr )  word throw ;

: needed-key ( "c" -- c )  key  dup EOF = UNEXPECTED-EOF-ERROR ?throw ;

: ( ( "text" -- )               \ from now on these comments nest
  1 begin
    needed-key  dup [char] ( =  swap [char] ) = -  +
  dup 0= until drop ; immediate

\ Numbers:  42  -42  #42  &42  $2a  0x2a  %101010  '*'  '\n'

variable base  10 base !        \ ( -- addr )

: digit ( c -- n )              \ 99, if c is not a digit in any base
  dup [char] 0 - 10 u< if [char] 0 - exit then
  32 or [char] a -  dup 26 u< if 10 + else drop 99 then ;

: digits ( c-addr base -- n 1 | 0 )
  over c@ 0= if 2drop 0 exit then
  >r 0 swap
  begin dup c@ while
    dup c@ digit  dup r@ < 0= if rdrop drop 2drop 0 exit then
    rot r@ * +  swap 1+
  repeat  rdrop drop 1 ;

: sign? ( c-addr -- c-addr' flag )  dup c@ [char] - =  tuck + swap ;

: prefix ( c-addr -- c-addr' base )
  dup c@ [char] 0 =  over 1+ c@ [char] x =  and if 2 + 16 exit then
  dup c@ case
    [char] # of 1+ 10 endof     [char] $ of 1+ 16 endof
    [char] & of 1+ 10 endof     [char] % of 1+ 2  endof
    base @ swap
  endcase ;

: integer ( c-addr -- n 1 | 0 )         \ the sign may follow a prefix
  sign? >r  prefix swap  r@ 0= if rdrop sign? >r then  swap digits
  dup r> and if swap negate swap then ;

: escape ( c -- c' )            \ what a backslash makes of c
  case
    [char] 0 of 0  endof    [char] a of 7  endof   [char] b of 8  endof
    [char] t of 9  endof    [char] n of 10 endof   [char] v of 11 endof
    [char] f of 12 endof    [char] r of 13 endof   [char] " of 34 endof
    [char] ' of 39 endof    [char] \ of 92 endof   ESCAPE-ERROR throw
  endcase ;

: character ( c-addr -- c 1 | 0 )       \ what follows an opening '
  dup c@ [char] \ =  over strlen 3 =  and if
    1+ dup c@ escape  else  dup c@ 255 and  then
  over strlen 2 =  rot 1+ c@ [char] ' =  and
  dup 0= if nip then ;

: number ( c-addr -- n 1 | 0 )
  dup c@ [char] ' = if 1+ character else integer then ;

\ A word that takes more than the stack holds either leaves the stack
\ pointer past the bottom, or changes the cell that lies just beyond.

variable beyond  sp0 @ beyond !         \ ( -- addr )  that cell, intact

: ?stack ( -- )
  sp@ sp0 u>  sp0 @ beyond @ <>  or  UNDERFLOW-ERROR ?throw ;

\ These would pull the return stack from under the interpreter itself.
: compile-only? ( xt -- flag )
  dup ['] >r ['] rdrop 1+ within
  over ['] unloop = or  swap ['] exit = or ;

\ Here is the w of stage 3 again, grown up.

: interpret-word ( entry -- )
  dup >cfa  swap immediate? if execute exit then
  state @ if compile, exit then
  dup compile-only? COMPILE-ONLY-ERROR ?throw  execute ;

: interpret-number ( c-addr -- n | )
  number 0= UNDEFINED-WORD-ERROR ?throw
  state @ if [compile] literal then ;

: interpret ( -- )              \ the rest of the line
  begin token? while
    read-token find ?dup if interpret-word
    else token interpret-number then
    ?stack
  repeat ;

: ?finished ( -- )  state @ UNEXPECTED-EOF-ERROR ?throw ;
: interpret-all ( -- )  begin refill while interpret repeat ?finished ;

: type ( c-addr -- )  begin dup c@ while  dup c@ emit 1+  repeat drop ;
: cr   ( -- )         '\n' emit ;

: patch ( xt hook -- )  cell + ! ;      \ replace a hook's one cell

\ Fill in the hooks, forget the old interpreter's return addresses, and
\ read on.  Only a mistake in this file can get as far as the "type".

: take-over ( -- )
  ['] throw-if    ['] ?throw     patch
  ['] source-name ['] parse-name patch
  ['] source-key  ['] key        patch
  rp0 rp!  ['] interpret-all catch
  token type  [char] ? emit cr  1 quit ;

\ The old \ reads past the line buffer, so a new one is our first job.
take-over
: \ ( "text" -- )  #source @ >in ! ; immediate

\ === Stage 9: Numbers and text ===

-10 constant DIVISION-ERROR             \ ( -- code )
-18 constant STRING-OVERFLOW-ERROR      \ ( -- code )

\ A string is first read into a pad.  There are four, used in turn, so
\ that a few strings typed at the prompt can be on the stack at once.

create pads  max-line cell + 4 * allot  \ ( -- addr )
variable #strings                       \ ( -- addr )

: string-pad ( -- addr )  #strings @ 3 and  max-line cell + *  pads + ;

: read-string ( "text" -- c-addr u )    \ up to a double quote
  0 begin needed-key  dup '"' <> while
    dup '\\' = if drop needed-key escape then
    over max-line = STRING-OVERFLOW-ERROR ?throw
    over string-pad + c!  1+
  repeat drop
  string-pad swap  2dup + 0 swap c! ;

\ In a thread, a string is:  | S | size | t e x t 0 padding |
: string, ( c-addr u -- )  insn:litstring ,  dup 1+ aligned ,  bytes, ;

: s" ( "text" -- c-addr )
  read-string  state @ if string, else drop 1 #strings +! then ;
  immediate
: ." ( "text" -- )
  read-string  state @ if string, compile type else drop type then ;
  immediate

\ Now the scaffolding can come down.  We hide the one-letter words of
\ the kernel and of stages 1 to 3, all but the eight that we still call
\ by name.  Threads that use them go on working, for a thread holds
\ addresses and not names.

: holds? ( c c-addr -- flag )
  begin  2dup c@ <>  over c@ *  while 1+ repeat  c@ = ;

: hide-letters ( entry -- )     \ those older than entry
  begin name>link ?dup while
    dup #letters 1 =
    over name>string c@ s" +-*@!<=," holds? 0=  and
    if dup flip-hidden then
  repeat ;

s" alias" find  dup flip-hidden  hide-letters

\ The kernel's division is safe only if neither number has its top bit
\ set.  So we halve the dividend and double the quotient, which leaves
\ it at most one short.

: u/mod ( u1 u2 -- remainder quotient )
  dup 0= DIVISION-ERROR ?throw
  dup 0< if 0 else  over 1 rshift over (/mod) nip 1 lshift  then >r
  tuck r@ * -  swap                     \ remainder u2
  2dup u< if drop r> else - r> 1+ then ;

: abs ( n -- u )  dup 0< if negate then ;

\ The remainder is never negative, so "x n mod" is always a good index
\ into a table of n things:  -7 2 /mod  gives 1 and -4.
: /mod ( a b -- remainder quotient )
  2dup or 0 < 0 =  over * if (/mod) exit then   \ the easy case
  dup 0< >r  abs  over 0< if
    tuck swap -1 xor swap u/mod                 \ divide -a-1 instead,
    -1 xor >r  - 1-  r>                         \ and mirror the answer
  else u/mod then
  r> if negate then ;
: /   ( a b -- quotient )   /mod nip ;
: mod ( a b -- remainder )  /mod drop ;

\ Division yields the last digit first, so a numeral is written from
\ the end of a buffer backwards.

create numeral  cell 8 * cell + allot   \ ( -- addr )
here 1- constant numeral-end            \ ( -- addr )

-259 constant INVALID-ARGUMENT          \ ( -- code )
: check-argument ( flag -- )  0= INVALID-ARGUMENT ?throw ;

: prepend ( c-addr c -- c-addr' )  swap 1- tuck c! ;

: u>string ( u base -- c-addr )
  dup 2 37 within check-argument
  >r  numeral-end 1+ 0 prepend  swap
  begin
    r@ u/mod -rot  dup 10 < if '0' else 'a' 10 - then + prepend  swap
  dup 0= until  drop rdrop ;

: n>string ( n base -- c-addr )
  over abs swap u>string  swap 0< if '-' prepend then ;

: decimal ( -- )    10 base ! ;
: hex     ( -- )    16 base ! ;
: space   ( -- )    bl emit ;
: spaces  ( n -- )  begin dup 0 > while space 1- repeat drop ;
: depth   ( -- n )  sp@ sp0 swap - cell / ;

: print-uint ( base u -- )  swap u>string type ;
: print-int  ( base n -- )  swap n>string type ;
: type-right ( c-addr width -- )  over strlen - spaces type ;

: .r   ( n width -- )  swap base @ n>string swap type-right ;
: u.r  ( u width -- )  swap base @ u>string swap type-right ;
: .    ( n -- )  base @ n>string >r  ?stack  r> type space ;
: u.   ( u -- )  base @ u>string >r  ?stack  r> type space ;
: dec. ( n -- )  10 swap print-int space ;
: hex. ( u -- )  '$' emit  16 swap print-uint space ;

: .s ( -- )                     \ show the stack, and leave it as it is
  '<' emit  depth 0 .r  ." > "
  depth 0 ?do  sp0 i 1+ cells - @ .  loop cr ;

: id. ( entry -- )  name>string type ;
: words ( -- )
  latest begin ?dup while
    dup name>flags c@ 64 and unless dup id. space then  name>link
  repeat cr ;

\ These stop at the string's end or after u bytes, whichever is first.

: typen ( c-addr u -- )
  0 ?do  dup c@ unless leave then  dup c@ emit 1+  loop drop ;
: strneq ( c-addr1 c-addr2 u -- flag )
  0 ?do
    over i + c@  over i + c@ <> if 2drop 0 unloop exit then
    dup i + c@ unless leave then
  loop 2drop 1 ;
: strncpy ( from to u -- )      \ u counts the closing zero
  dup unless drop 2drop exit then
  >r over strlen r> 1-  2dup u< if drop else nip then
  2dup + >r  memcpy  0 r> c! ;
: strcpy ( from to -- )  over strlen 1+ memcpy ;

\ The interpreter can be told to skip text, too:
\     flag [if] ... [else] ... [then]

: defined? ( "name" -- flag )  parse-name find 0= 0= ;
: token= ( c-addr -- flag )  token streq ;

: skip-branch ( "text" -- )     \ to the matching [else] or [then]
  1 begin
    parse-name drop
    s" [if]" token= +  s" [unless]" token= +  s" [then]" token= -
    dup 1 = if  s" [else]" token= -  then
  dup 0= until drop ;

: [if]     ( flag -- )  unless skip-branch then ; immediate
: [unless] ( flag -- )  if skip-branch then ; immediate
: [else]   ( -- )       skip-branch ; immediate
: [then]   ( -- )       ; immediate

\ === Stage 10: Linux and the heap ===

\ The kernel can only read and write single bytes.  For anything else
\ we must call Linux ourselves, and that takes machine code.  Other
\ runtimes bring their own (read), (write), (open), (close), (allocate)
\ and (free), so first we ask which this is.  It says "RUNTIME:NOTICE".

: after-colon ( c-addr -- c-addr' )
  begin dup c@ ':' <> while 1+ repeat 1+ ;

(version) after-colon constant copyright        \ ( -- c-addr )
create runtime                                  \ ( -- c-addr )
  (version)  copyright over - 1-  bytes,
: version ( -- c-addr )  s" 1.0" ;

runtime s" i386-linux-handwritten" streq [if]

\ A new primitive: its code field points at the bytes that follow.
: code ( "name" -- )  parse-name 0 header,  here cell + , ;

code syscall ( a b c number -- result )
  $58 c,                \ pop eax       which call
  $5a c,                \ pop edx       c
  $59 c,                \ pop ecx       b
  $5b c,                \ pop ebx       a
  $cd c, $80 c,         \ int 80
  $50 c,                \ push eax      negative, if it failed
  $ad c, $ff c, $20 c,  \ NEXT
  align

: (read)  ( addr u fd -- n )      -rot 3 syscall ;
: (write) ( addr u fd -- n )      -rot 4 syscall ;
: (open)  ( c-addr flags -- fd )  %110100100 5 syscall ;  \ rw-r--r--
: (close) ( fd -- n )             0 0 6 syscall ;
: (brk)   ( addr -- addr' )       0 0 45 syscall ;

\ Only a terminal will answer the request for its settings, TCGETS.
create settings 64 allot                        \ ( -- addr )
: (terminal?) ( fd -- flag )  $5401 settings 54 syscall 0= ;

\ The heap lies below the "break", which Linux will raise on request.
\ Every block is 2, to the power of some n, bytes long, and keeps n in
\ its first cell.  A freed block goes on shelf n, to be used again.
\
\     in use:  | n | the caller's bytes ...
\     free:    | the next block on its shelf, or 0 | ...

create shelves  32 cells allot                  \ ( -- addr )
: shelf ( n -- addr )  cells shelves + ;
:noname ( -- )  32 0 do 0 i shelf ! loop ; execute

variable break  0 (brk) aligned break !         \ ( -- addr )

: size>n ( u -- n )
  cell + >r  3 begin 1 over lshift r@ u< while 1+ repeat  rdrop ;

: new-block ( n -- block|0 )
  1 swap lshift break @ +
  dup break @ u> unless drop 0 exit then
  dup (brk) over u< if drop 0 exit then
  break @ swap break ! ;

: old-block ( n -- block )      \ wiped, to look like a new one
  dup shelf @ >r  r@ @ over shelf !
  1 swap lshift r@ +  begin cell -  0 over !  dup r@ = until  rdrop ;

: (allocate) ( u -- addr|0 )
  dup 30 rshift if drop 0 exit then
  size>n  dup dup shelf @ if old-block else new-block then
  dup if tuck ! cell + else nip then ;

: (free) ( addr -- )
  cell - dup @  dup 3 32 within check-argument  \ not freed twice?
  shelf  2dup @ swap !  ! ;

[then]

defined? (terminal?) [unless]
: (terminal?) ( fd -- flag )  drop 0 ;
[then]

0   constant success                            \ ( -- code )
-59 constant ALLOCATE-ERROR                     \ ( -- code )

: allocate ( u -- addr code )  (allocate)  dup 0= ALLOCATE-ERROR * ;
: free     ( addr -- )         ?dup if (free) then ;
: strdup ( c-addr -- c-addr' )
  dup strlen 1+ allocate throw  tuck strcpy ;

\ A pair is two cells on the heap.  A list is a pair of its first item
\ and the rest of the list, or 0 if it is empty.

: cons ( a b -- pair )
  2 cells allocate throw  tuck cell + !  tuck ! ;
: car  ( pair -- a )  @ ;
: cdr  ( pair -- b )  cell + @ ;
: cdr! ( b pair -- )  cell + ! ;
: push ( x addr -- )  tuck @ cons swap ! ;      \ onto the list at addr

\ A structure gives names to the offsets in a block of memory:
\
\     struct  cell% field >x  cell% field >y  end-struct point%
\
\ Words that end in % describe a type by its alignment and its size.

: round-up ( n alignment -- n' )  tuck + 1-  swap negate and ;

: struct ( -- offset )  0 ;
: field ( offset alignment size "name" -- offset' )
  >r round-up  create dup ,  r> +  does> @ + ;
: end-struct ( offset "name" -- )  create , does> @ cell swap ;

: cell% ( -- alignment size )  cell cell ;
: char% ( -- alignment size )  1 1 ;

: %allot ( alignment size -- addr )
  here rot round-up  tuck + here - allot ;
: %allocate ( alignment size -- addr code )  nip allocate ;

\ === Stage 11: Files ===

-37 constant FILE-IO-ERROR                      \ ( -- code )
-62 constant CLOSE-FILE-ERROR                   \ ( -- code )
-68 constant FLUSH-FILE-ERROR                   \ ( -- code )
-69 constant OPEN-FILE-ERROR                    \ ( -- code )
-70 constant READ-FILE-ERROR                    \ ( -- code )
-75 constant WRITE-FILE-ERROR                   \ ( -- code )

\ Ways to open a file.  The last two create it, or else empty it.
$000 constant R/O                               \ ( -- flags )
$241 constant W/O                               \ ( -- flags )
$242 constant R/W                               \ ( -- flags )

\ Reading goes through a buffer, to spare Linux a call for each byte.

struct
  cell% field file.fd           \ ( file -- addr )  Linux's number
  cell% field file.gulp         \ ( file -- addr )  bytes to ask for
  cell% field file.next         \ ( file -- addr )  next unread byte
  cell% field file.end          \ ( file -- addr )  end of the unread
  1 1024 field file.buffer      \ ( file -- addr )
end-struct file%                \ ( -- alignment size )

: fd>file ( fd gulp -- file code )
  file% %allocate ?dup if >r nip nip r> exit then  >r
  r@ file.gulp !  r@ file.fd !  0 r@ file.next !  0 r@ file.end !
  r> success ;

: open-file ( c-addr flags -- file code )
  (open) dup 0< if drop 0 OPEN-FILE-ERROR exit then
  dup 1024 fd>file  dup if rot (close) drop else rot drop then ;

: close-file ( file -- code )
  dup file.fd @ (close) 0< CLOSE-FILE-ERROR *  swap free ;

\ Once a file has ended or failed, its gulp is 0 and we ask no more.
: gulp ( file -- )
  >r  r@ file.gulp @ if
    r@ file.buffer  r@ file.gulp @  r@ file.fd @ (read)
    dup 1 < if 0 r@ file.gulp ! then
    dup 0< READ-FILE-ERROR ?throw
    r@ file.buffer  dup r@ file.next !  + r@ file.end !
  then rdrop ;

: drained? ( file -- flag )  dup file.next @ swap file.end @ = ;

: key-file ( file -- c|EOF )
  dup drained? if  dup gulp  dup drained? if drop EOF exit then  then
  file.next dup @  dup 1+ rot !  c@ 255 and ;

\ read-file and read-line differ in the byte that stops them.  They
\ report a failure by a code, so they catch what key-file throws.

variable stopper        \ ( -- addr )

: copy-bytes ( addr u file -- u2 )
  -rot over + over >r >r                        \ file addr; R: from end
  begin dup r@ u< while
    over key-file  dup EOF = if drop 1 else
    2dup swap c!  swap 1+ swap  stopper @ = then
  until then
  nip rdrop r> - ;

: read-until ( addr u file c -- u2 code )
  stopper !  ['] copy-bytes catch
  dup if >r drop 2drop 0 r> then ;

: read-file ( addr u file -- u2 code )  EOF read-until ;

\ The line keeps its newline and gains a zero, all within u bytes.
\ The flag says whether it is complete, that is, ends in a newline.
: read-line ( addr u file -- u2 flag code )
  over 1 < if drop 2drop 0 0 INVALID-ARGUMENT exit then
  >r over swap 1- r> '\n' read-until >r         \ addr u2
  tuck +  0 over c!                             \ u2 end
  over if 1- c@ '\n' = else drop 0 then  r> ;

\ Writing has no buffer, so nothing is ever waiting to be flushed.

: write-fd ( addr u fd -- code )        \ Linux may take only a part
  >r begin dup while
    2dup r@ (write)  dup 1 < if
      rdrop drop 2drop WRITE-FILE-ERROR exit then
    tuck - -rot + swap
  repeat  rdrop 2drop success ;

: write-file ( addr u file -- code )  file.fd @ write-fd ;
: flush-file ( file -- code )  drop success ;

\ To load a file is to point the interpreter at it.  What it was
\ reading before is set aside on the heap, and put back afterwards.

variable input          \ ( -- addr )  the file that next-byte reads
variable #loading       \ ( -- addr )  how many are open inside others

: input-byte ( -- c|EOF )  input @ key-file ;
: sourcefilename ( -- c-addr )  path @ ?dup unless s" <stdin>" then ;

: save-input ( -- list )
  #source @ 1+ allocate throw  source over #source @ 1+ memcpy
  input @  path @  line# @  #source @  >in @
  0 cons cons cons cons cons cons ;

: pop ( list -- list' x )  dup cdr over car rot free ;

: restore-input ( list -- )
  pop >r  pop input !  pop path !  pop line# !  pop #source !
  r@ source #source @ 1+ memcpy  r> free
  pop >in !  drop ;

\ Every path that was ever opened is kept in a pair, with a flag that
\ says whether including it again would be a waste of time.

variable paths          \ ( -- addr )  a list of those pairs

: known-path ( c-addr -- pair|0 )
  paths @ begin dup while
    2dup car car streq if nip car exit then  cdr
  repeat nip ;

: note-path ( c-addr -- pair )
  dup known-path ?dup if nip exit then
  strdup 0 cons  dup paths push ;

-5 constant DEEP-LOAD-ERROR                     \ ( -- code )

: open-source ( c-addr -- file )
  #loading @ 64 = DEEP-LOAD-ERROR ?throw
  dup R/O open-file ?dup if
    nip swap token max-line strncpy  throw      \ blame the path
  then nip ;

: abandon ( -- )                \ take back a half-made definition
  [compile] [  0 leaves !
  unfinished @ ?dup if
    dup name>link &latest !  &here !  0 unfinished !
  then ;

: enter-file ( file pair -- )
  dup car path !  1 swap cdr!  input !  0 line# !  1 #loading +! ;
: leave-file ( -- )  input @ close-file drop  -1 #loading +! ;

\ Whatever a file leaves on the stack is dropped at its end.
: interpret-file ( -- )  sp@ >r  interpret-all  r> sp! ;

: loaded ( c-addr -- )
  dup open-source  swap note-path  dup >r  save-input >r
  enter-file  ['] interpret-file catch  leave-file
  r> restore-input
  ?dup if  abandon  0 r> cdr!  unwind  then  rdrop ;

: included ( c-addr -- )        \ as loaded, but only once
  dup known-path dup if cdr then  if drop else loaded then ;

: load    ( "path" -- )  parse-name loaded ;
: include ( "path" -- )  parse-name included ;

\ A file can keep its helpers to itself.  The words between private{
\ and }private are cut out of the chain, unless "export" follows them.

variable fences         \ ( -- addr )  a list: HERE at each private{
variable exports        \ ( -- addr )  a list of entries

: exported? ( entry -- flag )
  exports @ begin dup while  2dup car <> while  cdr  repeat then
  nip 0= 0= ;

: export   ( -- )  latest exports push ;
: private{ ( -- )  here fences push ;
: }private ( -- )
  fences @ ?nested  fences @ car >r  fences @ cdr fences !
  &latest begin dup @ r@ u< 0= while            \ the link to an entry
    dup @ exported? if @ else  dup @ name>link over !  then
  repeat  rdrop drop ;

\ A marker is a word that forgets itself and all that came after it.
: marker ( "name" -- )
  paths @ exports @ fences @ latest here  create , , , , ,
  does>  dup @ &here !   cell + dup @ &latest !
  cell + dup @ fences !  cell + dup @ exports !  cell + @ paths ! ;

\ === Stage 12: The prompt ===

\ Errors get their messages.  A program adds one with "exception".

-1   constant ABORTED-ERROR                     \ ( -- code )
-56  constant QUIT                              \ ( -- code )
-256 constant NOT-IMPLEMENTED                   \ ( -- code )
-258 constant NOT-REACHABLE                     \ ( -- code )
-260 constant OUT-OF-RANGE                      \ ( -- code )

variable messages                       \ ( -- addr )  a list of pairs
variable last-code  -260 last-code !    \ ( -- addr )

: means ( code c-addr -- )  strdup cons messages push ;
: exception ( c-addr -- code )
  -1 last-code +!  last-code @ tuck swap means ;

ABORTED-ERROR          s" aborted" means
UNDERFLOW-ERROR        s" stack underflow" means
DEEP-LOAD-ERROR        s" files nested more than 64 deep" means
DICTIONARY-ERROR       s" dictionary full" means
DIVISION-ERROR         s" division by zero" means
UNDEFINED-WORD-ERROR   s" undefined word" means
COMPILE-ONLY-ERROR     s" only for use in a definition" means
STRING-OVERFLOW-ERROR  s" string longer than 1024 characters" means
LONG-NAME-ERROR        s" name longer than 63 characters" means
LONG-LINE-ERROR        s" line longer than 1024 characters" means
ESCAPE-ERROR           s" unknown escape after a backslash" means
NO-BODY-ERROR          s" not a word made by create" means
NESTING-ERROR          s" unmatched control word" means
UNEXPECTED-EOF-ERROR   s" unexpected end of input" means
ALLOCATE-ERROR         s" out of memory" means
FILE-IO-ERROR          s" file error" means
OPEN-FILE-ERROR        s" cannot open file" means
READ-FILE-ERROR        s" cannot read file" means
WRITE-FILE-ERROR       s" cannot write file" means
FLUSH-FILE-ERROR       s" cannot flush file" means
CLOSE-FILE-ERROR       s" cannot close file" means
NOT-IMPLEMENTED        s" not implemented" means
NOT-REACHABLE          s" reached unreachable code" means
INVALID-ARGUMENT       s" invalid argument" means
OUT-OF-RANGE           s" out of range" means

: message ( code -- c-addr|0 )
  messages @ begin dup while
    2dup car car = if nip car cdr exit then  cdr
  repeat nip ;

: complain ( c-addr -- )  dup strlen 2 write-fd drop ;  \ standard error

: report ( code -- )            \ as  path:line: message: word
  error-path @ if
    error-path @ complain  s" :" complain
    error-line# @ 10 n>string complain  s" : " complain
  then
  dup message ?dup if nip else  s" error " complain 10 n>string  then
  complain
  token c@ if  s" : " complain  token complain  then
  s" \n" complain ;

\ The command line lies just beyond the bottom of the data stack, where
\ an underflow would trample it, so we work on a copy.

variable argc           \ ( -- addr )  how many arguments
variable argv           \ ( -- addr )  where their addresses are

: copy-args ( -- )
  (args) dup argc !  here argv !
  0 ?do  dup i cells + @ strdup ,  loop drop  0 , ;
copy-args

: arg ( u -- c-addr|0 )
  dup argc @ u< if cells argv @ + @ else drop 0 then ;
: shift-args ( -- )             \ drop argument 1, and keep argument 0
  argc @ 1 > if  0 arg  cell argv +!  argv @ !  -1 argc +!  then ;
: next-arg ( -- c-addr|0 )  1 arg shift-args ;

\ With that done we can choose what an underflow finds there: a safe
\ address, so that even @ or ! on an empty stack does no harm.

variable decoy          \ ( -- addr )
: empty-stack ( ... -- )
  sp0 sp!  0 decoy !  decoy sp0 !  decoy beyond ! ;

\ Given a file name, run that program and leave.

variable top-level      \ ( -- addr )  how many files deep a program is

: run-program ( -- )
  1 top-level !
  cell argv +!  -1 argc +!  0 arg ['] loaded catch
  dup 0= over QUIT = or if 0 else report 1 then quit ;

\ Otherwise go on reading standard input.  If that is a terminal then
\ someone is there, and we should say when it is their turn.

variable at-terminal    \ ( -- addr )  was it, at the latest line?
variable greeted        \ ( -- addr )  has the banner been shown?
variable went-well      \ ( -- addr )  has that line earned an "ok"?
variable status         \ ( -- addr )  what to exit with

: prompt ( -- )
  input @ file.fd @ (terminal?)  dup at-terminal !  unless exit then
  greeted @ unless
    ." Planck Forth.  Type words to see them all, bye to leave." cr
    1 greeted !  0 went-well !
  then
  state @ if ." | " exit then
  went-well @ if ."  ok" cr then  ." > " ;

: read-eval-print ( -- )
  begin prompt refill while  interpret  1 went-well !  repeat
  at-terminal @ if cr then  ?finished ;

: recover ( ... -- )  empty-stack  abandon  0 went-well ! ;

: converse ( fd -- )            \ a gulp of 1 never reads past the line
  1 fd>file throw input !  0 line# !
  begin ['] read-eval-print catch ?dup while
    dup QUIT <> if  report  at-terminal @ unless 1 status ! then  then
    recover
  repeat ;

\ After "planck < bootstrap.fs" the input ends where this file does.
\ Then we turn to the keyboard, if there is one.

: main ( -- )
  rp0 rp!  0 handler !  empty-stack
  ['] input-byte ['] next-byte patch
  argc @ 1 > if run-program then
  0 converse
  line# @ at-terminal @ or unless
    s" /dev/tty" R/O (open)  dup 0< unless converse then
  then
  status @ quit ;

\ That is the whole machine.  The rest of the dialect is words that we
\ never needed ourselves.  They come last so that no search had to pass
\ them, and by now you could have written any of them.

0 constant false        \ ( -- flag )
1 constant true         \ ( -- flag )

: not    ( n -- flag )      0 = ;
: 0<>    ( n -- flag )      0 <> ;
: 0>     ( n -- flag )      0 > ;
: 0>=    ( n -- flag )      0 < 0 = ;
: 0<=    ( n -- flag )      1 < ;
: >=     ( a b -- flag )    < 0 = ;
: <=     ( a b -- flag )    > 0 = ;
: u>=    ( a b -- flag )    u< 0 = ;
: u<=    ( a b -- flag )    u> 0 = ;
: max    ( a b -- c )       2dup < if nip else drop then ;
: invert ( a -- b )         -1 xor ;
: 2*     ( a -- b )         1 lshift ;
: 2/     ( a -- b )         1 arshift ;
: -!     ( n addr -- )      swap negate swap +! ;
: cell+  ( addr -- addr' )  cell + ;
: cell-  ( addr -- addr' )  cell - ;
: char+  ( addr -- addr' )  1 + ;
: char-  ( addr -- addr' )  1 - ;
: chars  ( n -- bytes )     ;

: pick ( xu ... x0 u -- xu ... x0 xu )  1+ cells sp@ + @ ;
: roll ( xu ... x0 u -- ... x0 xu )
  ?dup if  swap >r 1- recurse r> swap  then ;
: rpick  ( u -- x )  1+ cells rp@ + @ ;
: rdepth ( -- n )    rp0 rp@ - cell / 1- ;

: 2swap ( a b c d -- c d a b )          rot >r rot r> ;
: 2over ( a b c d -- a b c d a b )      3 pick 3 pick ;
: 2nip  ( a b c d -- c d )              2swap 2drop ;
: 2tuck ( a b c d -- c d a b c d )      2swap 2over ;
: 2rot  ( a b c d e f -- c d e f a b )  >r >r 2swap r> r> 2swap ;
: -2rot ( a b c d e f -- e f a b c d )  2rot 2rot ;
: 3dup  ( a b c -- a b c a b c )        2 pick 2 pick 2 pick ;
: 3drop ( a b c -- )                    drop 2drop ;

: byte% ( -- alignment size )  1 1 ;
: i16%  ( -- alignment size )  2 2 ;
: u16%  ( -- alignment size )  2 2 ;
: i32%  ( -- alignment size )  4 4 ;
: u32%  ( -- alignment size )  4 4 ;
: int%  ( -- alignment size )  cell% ;
: ptr%  ( -- alignment size )  cell% ;

: enum ( n "name" -- n+1 )  dup constant 1+ ;

: abort           ( -- )  ABORTED-ERROR throw ;
: not-implemented ( -- )  NOT-IMPLEMENTED throw ;
: not-reachable   ( -- )  NOT-REACHABLE throw ;
: bye             ( -- )  0 quit ;

\ A test stands beside the code, as  T{ 1 2 + -> 3 }T .  The arrow puts
\ the results aside in a list, and }T compares them with what follows.
\ Those of an included file are its author's, so we only say so, once.

variable test-depth     \ ( -- addr )  the depth at T{
variable results        \ ( -- addr )  a list of what the test left
variable told           \ ( -- addr )  have we said that we skip some?
s" test failed" exception constant TEST-ERROR   \ ( -- code )

: skip-test ( "text" -- )
  told @ unless  1 told !
    s" the tests of included files are skipped\n" complain
  then
  begin parse-name s" }T" streq until ;

: results? ( -- flag )  depth test-depth @ > ;
: T{ ( -- )
  #loading @ top-level @ > if skip-test else depth test-depth ! then ;
: -> ( ... -- )  0 results !  begin results? while results push repeat ;
: }T ( ... -- )
  results @ >r  ->  r> results @        ( got wanted )
  begin 2dup 0<> swap 0<> and while
    over car over car = while  cdr swap cdr swap
  repeat then
  or if  source complain  TEST-ERROR throw  then ;

\ From 37 letters to here.  Over to you.
main
