\ sforth, part two: a Forth builds itself.
\
\ The kernel that is reading this file knows some two dozen words.
\ It cannot add, compare, loop or print. By the last line there is a
\ whole Forth-2012 system, made of nothing but what you see here.
\
\ Four things to know:
\
\   Words are separated by spaces and run from left to right.
\   A number goes on the stack. Every number in this file is hex.
\   A backslash starts a comment, and so does a parenthesis.
\   ( a b -- c ) says that a word takes a and b, and leaves c.
\
\ In those stack comments, the top of the stack is on the right:
\
\   x     any cell (8 bytes)      n, u    signed, unsigned number
\   addr  an address              d, ud   the same, two cells wide
\   flag  true (-1) or false (0)  addr u  a string and its length
\   xt    a word's code           nt      a word's dictionary entry
\   "x"   text that the word reads from the input


\ === Stage 1: The stack, byte by byte ===

\ CODE begins a dictionary entry, and C, adds one byte to it. That is
\ enough to write machine code, if we do the assembler's job.
\
\ The top of the stack lives in register r8. The rest is in memory,
\ where rbp points at the second item. So to duplicate the top, make
\ room in memory and store r8 there.

CODE DUP ( x -- x x ) \ copy the top
  48 C, 8D C, 6D C, F8 C,         \ lea rbp, [rbp-8]
  4C C, 89 C, 45 C, 00 C,         \ mov [rbp], r8
  C3 C,                           \ ret

\ To drop the top, load the second item over it.

CODE DROP ( x -- ) \ forget the top
  4C C, 8B C, 45 C, 00 C,         \ mov r8, [rbp]
  48 C, 8D C, 6D C, 08 C,         \ lea rbp, [rbp+8]
  C3 C,                           \ ret

\ We shall need those bytes again and again, so name them. Between
\ : and ; words are not run but compiled, to be run later. By custom,
\ a name that ends in a comma adds something to the dictionary.

: PUSH, ( -- ) \ lay down code that frees r8 for a new top item
  48 C, 8D C, 6D C, F8 C,  4C C, 89 C, 45 C, 00 C, ;

: POP, ( -- ) \ lay down code that forgets the top item
  4C C, 8B C, 45 C, 00 C,  48 C, 8D C, 6D C, 08 C, ;

: NIP, ( -- ) \ lay down code that forgets the second item
  48 C, 8D C, 6D C, 08 C, ;

: END-CODE ( -- ) \ lay down a ret
  C3 C, ;

CODE NIP ( a b -- b ) \ forget the second
  NIP,
END-CODE

CODE SWAP ( a b -- b a ) \ exchange the top two
  48 C, 8B C, 45 C, 00 C,         \ mov rax, [rbp]
  4C C, 89 C, 45 C, 00 C,         \ mov [rbp], r8
  49 C, 89 C, C0 C,               \ mov r8, rax
END-CODE

CODE OVER ( a b -- a b a ) \ copy the second
  PUSH,
  4C C, 8B C, 45 C, 08 C,         \ mov r8, [rbp+8]
END-CODE

CODE ROT ( a b c -- b c a ) \ bring the third to the top
  48 C, 8B C, 45 C, 00 C,         \ mov rax, [rbp]
  4C C, 89 C, 45 C, 00 C,         \ mov [rbp], r8
  4C C, 8B C, 45 C, 08 C,         \ mov r8, [rbp+8]
  48 C, 89 C, 45 C, 08 C,         \ mov [rbp+8], rax
END-CODE

CODE 2DROP ( a b -- ) \ forget the top two
  4C C, 8B C, 45 C, 08 C,         \ mov r8, [rbp+8]
  48 C, 8D C, 6D C, 10 C,         \ lea rbp, [rbp+10h]
END-CODE

CODE PICK ( xu ... x0 u -- xu ... x0 xu ) \ copy the item u places down
  4E C, 8B C, 44 C, C5 C, 00 C,   \ mov r8, [rbp+r8*8]
END-CODE

CODE ROLL ( xu ... x0 u -- ... x0 xu ) \ move the item u places down to the top
  4C C, 89 C, C1 C,               \ mov rcx, r8
  4C C, 8B C, 44 C, CD C, 00 C,   \ mov r8, [rbp+rcx*8]
\ again:
  48 C, FF C, C9 C,               \ dec rcx
  78 C, 0C C,                     \ js done
  48 C, 8B C, 44 C, CD C, 00 C,   \ mov rax, [rbp+rcx*8]
  48 C, 89 C, 44 C, CD C, 08 C,   \ mov [rbp+rcx*8+8], rax
  EB C, EF C,                     \ jmp again
\ done:
  48 C, 8D C, 6D C, 08 C,         \ lea rbp, [rbp+8]
END-CODE

\ Already some words are easier to say in Forth. Each name in these
\ definitions is compiled as one call instruction.

: TUCK  ( a b -- b a b )            SWAP OVER ;     \ copy b under a
: -ROT  ( a b c -- c a b )          ROT ROT ;       \ undo ROT
: 2DUP  ( a b -- a b a b )          OVER OVER ;     \ copy a pair
: 2OVER ( a b c d -- a b c d a b )  3 PICK 3 PICK ; \ OVER, by pairs
: 2SWAP ( a b c d -- c d a b )      3 ROLL 3 ROLL ; \ SWAP, by pairs
: 2ROT  ( d1 d2 d3 -- d2 d3 d1 )    5 ROLL 5 ROLL ; \ ROT, by pairs


\ === Stage 2: Arithmetic and logic ===

\ A word with two inputs combines the second item into r8, and then
\ forgets the second item.

CODE + ( n1 n2 -- sum ) \ add
  4C C, 03 C, 45 C, 00 C,         \ add r8, [rbp]
  NIP,
END-CODE

CODE - ( n1 n2 -- difference ) \ take n2 from n1
  49 C, F7 C, D8 C,               \ neg r8
  4C C, 03 C, 45 C, 00 C,         \ add r8, [rbp]
  NIP,
END-CODE

CODE * ( n1 n2 -- product ) \ multiply
  4C C, 0F C, AF C, 45 C, 00 C,   \ imul r8, [rbp]
  NIP,
END-CODE

CODE AND ( x1 x2 -- x ) \ the bits that are set in both
  4C C, 23 C, 45 C, 00 C,         \ and r8, [rbp]
  NIP,
END-CODE

CODE OR ( x1 x2 -- x ) \ the bits that are set in either
  4C C, 0B C, 45 C, 00 C,         \ or r8, [rbp]
  NIP,
END-CODE

CODE XOR ( x1 x2 -- x ) \ the bits that are set in just one
  4C C, 33 C, 45 C, 00 C,         \ xor r8, [rbp]
  NIP,
END-CODE

CODE INVERT ( x -- x' ) \ flip every bit
  49 C, F7 C, D0 C,               \ not r8
END-CODE

CODE NEGATE ( n -- -n ) \ change its sign
  49 C, F7 C, D8 C,               \ neg r8
END-CODE

CODE 1+ ( n -- n+1 ) \ add one
  49 C, FF C, C0 C,               \ inc r8
END-CODE

CODE 1- ( n -- n-1 ) \ take one away
  49 C, FF C, C8 C,               \ dec r8
END-CODE

CODE 2* ( n -- n*2 ) \ double it
  49 C, D1 C, E0 C,               \ shl r8, 1
END-CODE

CODE 2/ ( n -- n/2 ) \ halve it, rounding down
  49 C, D1 C, F8 C,               \ sar r8, 1
END-CODE

CODE LSHIFT ( x u -- x' ) \ move its bits u places left
  4C C, 89 C, C1 C,               \ mov rcx, r8
  POP,
  49 C, D3 C, E0 C,               \ shl r8, cl
END-CODE

CODE RSHIFT ( x u -- x' ) \ move its bits u places right
  4C C, 89 C, C1 C,               \ mov rcx, r8
  POP,
  49 C, D3 C, E8 C,               \ shr r8, cl
END-CODE

\ True is a cell with every bit set, so AND and OR serve for flags
\ too. Subtracting a register from itself with borrow (sbb) turns the
\ processor's carry bit into just such a flag.

CODE 0= ( x -- flag ) \ is it zero?
  49 C, 83 C, F8 C, 01 C,         \ cmp r8, 1
  4D C, 19 C, C0 C,               \ sbb r8, r8
END-CODE

CODE U< ( u1 u2 -- flag ) \ is u1 less, with no signs?
  4C C, 39 C, 45 C, 00 C,         \ cmp [rbp], r8
  4D C, 19 C, C0 C,               \ sbb r8, r8
  NIP,
END-CODE

CODE < ( n1 n2 -- flag ) \ is n1 less?
  4C C, 39 C, 45 C, 00 C,         \ cmp [rbp], r8
  0F C, 9C C, C0 C,               \ setl al
  44 C, 0F C, B6 C, C0 C,         \ movzx r8d, al
  49 C, F7 C, D8 C,               \ neg r8
  NIP,
END-CODE

CODE 0< ( n -- flag ) \ copy the sign into every bit
  49 C, C1 C, F8 C, 3F C,         \ sar r8, 3Fh
END-CODE

: FALSE ( -- flag )        0 ;                \ no bit set
: TRUE  ( -- flag )        FFFFFFFFFFFFFFFF ; \ every bit set
: =     ( x1 x2 -- flag )  XOR 0= ;           \ equal?
: <>    ( x1 x2 -- flag )  = 0= ;             \ different?
: 0<>   ( x -- flag )      0= 0= ;            \ not zero?
: >     ( n1 n2 -- flag )  SWAP < ;           \ is n1 greater?
: U>    ( u1 u2 -- flag )  SWAP U< ;          \ greater, with no signs?
: 0>    ( n -- flag )      0 > ;              \ above zero?

: WITHIN ( n low high -- flag ) \ is low <= n < high?
  OVER - -ROT - U> ;

\ A double is two cells, with the high one on top. The processor
\ multiplies into, and divides from, the pair of registers rdx:rax.

CODE UM* ( u1 u2 -- ud ) \ multiply into a double, with no signs
  48 C, 8B C, 45 C, 00 C,         \ mov rax, [rbp]
  49 C, F7 C, E0 C,               \ mul r8
  48 C, 89 C, 45 C, 00 C,         \ mov [rbp], rax
  49 C, 89 C, D0 C,               \ mov r8, rdx
END-CODE

CODE M* ( n1 n2 -- d ) \ multiply into a double
  48 C, 8B C, 45 C, 00 C,         \ mov rax, [rbp]
  49 C, F7 C, E8 C,               \ imul r8
  48 C, 89 C, 45 C, 00 C,         \ mov [rbp], rax
  49 C, 89 C, D0 C,               \ mov r8, rdx
END-CODE

CODE UM/MOD ( ud u -- remainder quotient ) \ divide, with no signs
  48 C, 8B C, 55 C, 00 C,         \ mov rdx, [rbp]
  NIP,
  48 C, 8B C, 45 C, 00 C,         \ mov rax, [rbp]
  49 C, F7 C, F0 C,               \ div r8
  48 C, 89 C, 55 C, 00 C,         \ mov [rbp], rdx
  49 C, 89 C, C0 C,               \ mov r8, rax
END-CODE

CODE SM/REM ( d n -- remainder quotient ) \ rounds towards zero
  48 C, 8B C, 55 C, 00 C,         \ mov rdx, [rbp]
  NIP,
  48 C, 8B C, 45 C, 00 C,         \ mov rax, [rbp]
  49 C, F7 C, F8 C,               \ idiv r8
  48 C, 89 C, 55 C, 00 C,         \ mov [rbp], rdx
  49 C, 89 C, C0 C,               \ mov r8, rax
END-CODE

CODE D+ ( d1 d2 -- d ) \ add two doubles
  48 C, 8B C, 45 C, 00 C,         \ mov rax, [rbp]
  48 C, 01 C, 45 C, 10 C,         \ add [rbp+10h], rax
  4C C, 13 C, 45 C, 08 C,         \ adc r8, [rbp+8]
  48 C, 8D C, 6D C, 10 C,         \ lea rbp, [rbp+10h]
END-CODE


\ === Stage 3: Memory and Linux ===

\ @ is read "fetch" and ! is read "store". They move a cell. C@ and
\ C! move one byte; L@ and L! move the four that a jump needs.

CODE @ ( addr -- x ) \ fetch the cell there
  4D C, 8B C, 00 C,               \ mov r8, [r8]
END-CODE

CODE ! ( x addr -- ) \ store a cell there
  4C C, 89 C, C0 C,               \ mov rax, r8
  POP,
  4C C, 89 C, 00 C,               \ mov [rax], r8
  POP,
END-CODE

CODE +! ( n addr -- ) \ add n to the cell
  4C C, 89 C, C0 C,               \ mov rax, r8
  POP,
  4C C, 01 C, 00 C,               \ add [rax], r8
  POP,
END-CODE

CODE C@ ( addr -- char ) \ fetch a byte
  45 C, 0F C, B6 C, 00 C,         \ movzx r8d, byte [r8]
END-CODE

CODE C! ( char addr -- ) \ store a byte
  4C C, 89 C, C0 C,               \ mov rax, r8
  POP,
  44 C, 88 C, 00 C,               \ mov [rax], r8b
  POP,
END-CODE

CODE L@ ( addr -- n ) \ fetch four bytes, with their sign
  4D C, 63 C, 00 C,               \ movsxd r8, dword [r8]
END-CODE

CODE L! ( n addr -- ) \ store four bytes
  4C C, 89 C, C0 C,               \ mov rax, r8
  POP,
  44 C, 89 C, 00 C,               \ mov [rax], r8d
  POP,
END-CODE

CODE FILL ( addr u char -- ) \ set u bytes to char
  4C C, 89 C, C0 C,               \ mov rax, r8
  48 C, 8B C, 4D C, 00 C,         \ mov rcx, [rbp]
  48 C, 8B C, 7D C, 08 C,         \ mov rdi, [rbp+8]
  NIP, NIP, POP,
  F3 C, AA C,                     \ rep stosb
END-CODE

\ If the copy starts inside the original, copying forwards would
\ overwrite bytes before they are read. Then MOVE starts at the end.

CODE MOVE ( from to u -- ) \ copy u bytes
  4C C, 89 C, C1 C,               \ mov rcx, r8
  48 C, 8B C, 7D C, 00 C,         \ mov rdi, [rbp]
  48 C, 8B C, 75 C, 08 C,         \ mov rsi, [rbp+8]
  NIP, NIP, POP,
  48 C, 89 C, F8 C,               \ mov rax, rdi
  48 C, 29 C, F0 C,               \ sub rax, rsi
  48 C, 39 C, C8 C,               \ cmp rax, rcx
  72 C, 03 C,                     \ jb backward
  F3 C, A4 C,                     \ rep movsb
  C3 C,                           \ ret
\ backward:
  48 C, 8D C, 74 C, 0E C, FF C,   \ lea rsi, [rsi+rcx-1]
  48 C, 8D C, 7C C, 0F C, FF C,   \ lea rdi, [rdi+rcx-1]
  FD C,                           \ std
  F3 C, A4 C,                     \ rep movsb
  FC C,                           \ cld
END-CODE

: CELLS ( n -- bytes )       8 * ;                \ the size of n cells
: CELL+ ( addr -- addr' )    8 + ;                \ the next cell
: CHARS ( n -- bytes )       ;                    \ a character is a byte
: CHAR+ ( addr -- addr' )    1+ ;                 \ the next character
: 2@    ( addr -- x1 x2 )    DUP CELL+ @ SWAP @ ; \ fetch a pair
: 2!    ( x1 x2 addr -- )    TUCK ! CELL+ ! ;     \ store a pair
: ERASE ( addr u -- )        0 FILL ;             \ set u bytes to 0
: COUNT ( addr -- addr' u )  1+ DUP 1- C@ ;       \ take a byte, and go on

\ This processor reads a cell at any address, so these do nothing.

: ALIGN   ( -- ) ;           \ align HERE
: ALIGNED ( addr -- addr ) ; \ align an address

\ To run a word, given its xt, is to call that address.

CODE EXECUTE ( xt -- ) \ run that word
  4C C, 89 C, C0 C,               \ mov rax, r8
  POP,
  FF C, D0 C,                     \ call rax
END-CODE

\ The stack pointers themselves. RP! must carry its own return
\ address over to the new return stack.

CODE SP@ ( -- addr ) \ how far down the data stack has grown
  48 C, 89 C, E8 C,               \ mov rax, rbp
  PUSH,
  49 C, 89 C, C0 C,               \ mov r8, rax
END-CODE

CODE RP! ( addr -- ) \ move the return stack there
  58 C,                           \ pop rax
  4C C, 89 C, C4 C,               \ mov rsp, r8
  50 C,                           \ push rax
  POP,
END-CODE

: DEPTH ( -- n )  SP@ S0 SWAP - 3 RSHIFT ; \ how many items there are

\ Everything outside the program is reached by asking Linux. Each
\ service has a number. A negative result is an error.

CODE SYSCALL3 ( x1 x2 x3 number -- result ) \ call Linux
  4C C, 89 C, C0 C,               \ mov rax, r8
  48 C, 8B C, 55 C, 00 C,         \ mov rdx, [rbp]
  48 C, 8B C, 75 C, 08 C,         \ mov rsi, [rbp+8]
  48 C, 8B C, 7D C, 10 C,         \ mov rdi, [rbp+10h]
  48 C, 8D C, 6D C, 18 C,         \ lea rbp, [rbp+18h]
  0F C, 05 C,                     \ syscall
  49 C, 89 C, C0 C,               \ mov r8, rax
END-CODE

CODE SYSCALL6 ( x1 x2 x3 x4 x5 x6 number -- result ) \ call Linux
  4C C, 89 C, C0 C,               \ mov rax, r8
  4C C, 8B C, 4D C, 00 C,         \ mov r9, [rbp]
  4C C, 8B C, 45 C, 08 C,         \ mov r8, [rbp+8]
  4C C, 8B C, 55 C, 10 C,         \ mov r10, [rbp+10h]
  48 C, 8B C, 55 C, 18 C,         \ mov rdx, [rbp+18h]
  48 C, 8B C, 75 C, 20 C,         \ mov rsi, [rbp+20h]
  48 C, 8B C, 7D C, 28 C,         \ mov rdi, [rbp+28h]
  48 C, 8D C, 6D C, 30 C,         \ lea rbp, [rbp+30h]
  0F C, 05 C,                     \ syscall
  49 C, 89 C, C0 C,               \ mov r8, rax
END-CODE

: SYS-READ      ( fd addr u -- n )          0 SYSCALL3 ;          \ read
: SYS-WRITE     ( fd addr u -- n )          1 SYSCALL3 ;          \ write
: SYS-OPEN      ( path flags -- fd )        0 2 SYSCALL3 ;        \ open
: SYS-IOCTL     ( fd request addr -- n )    10 SYSCALL3 ;         \ control
: SYS-EXIT      ( status -- )               0 0 3C SYSCALL3 ;     \ leave
: SYS-SIGACTION ( signal addr -- n )        0 8 0 0 0D SYSCALL6 ; \ catch
: SYS-ALTSTACK  ( addr -- n )               0 0 83 SYSCALL3 ;     \ signal stack

: SYS-MMAP ( addr u -- addr | error ) \ new memory, at this address
  7 ( read, write, execute )  32 ( private, fixed, no file )
  TRUE 0 9 SYSCALL6 ;


\ === Stage 4: The dictionary looks at itself ===

\ Every word so far has an entry like this. LATEST holds the address
\ of the newest, and CP the address of the free space after it.
\
\   0        8       9        0A
\   +--------+-------+--------+----------+----------------
\   | link   | flags | length | name ... | machine code ...
\   +--------+-------+--------+----------+----------------
\   ^ nt                                 ^ xt

: HERE        ( -- addr )       CP @ ;               \ the first free byte
: NAME>FLAGS  ( nt -- addr )    8 + ;                \ its flags
: NAME>STRING ( nt -- addr u )  9 + COUNT ;          \ its name
: NAME>CODE   ( nt -- xt )      NAME>STRING + ;      \ its code
: LAST-XT     ( -- xt )         LATEST @ NAME>CODE ; \ the newest code

\ The flags: 1 immediate, 2 hidden, 4 compile-only, 8 synonym.

: IMMEDIATE?    ( nt -- flag )  NAME>FLAGS C@ 1 AND 0<> ; \ is it immediate?
: HIDDEN?       ( nt -- flag )  NAME>FLAGS C@ 2 AND 0<> ; \ is it hidden?
: COMPILE-ONLY? ( nt -- flag )  NAME>FLAGS C@ 4 AND 0<> ; \ compile-only?
: SYNONYM?      ( nt -- flag )  NAME>FLAGS C@ 8 AND 0<> ; \ is it a synonym?

: FLAG-LATEST ( bits -- ) \ set flags of the newest word
  LATEST @ NAME>FLAGS  TUCK C@ OR  SWAP C! ;

: HIDE   ( -- )     2 FLAG-LATEST ;                      \ hide the newest word
: REVEAL ( nt -- )  NAME>FLAGS  DUP C@ FD AND  SWAP C! ; \ unhide one

\ An immediate word runs at once, even in the middle of a definition.
\ That is how the compiler is extended. COMPILE-ONLY marks a word as
\ immediate and also as meaningless anywhere else.

: IMMEDIATE    ( -- )  1 FLAG-LATEST ; \ make the newest word run at once
: COMPILE-ONLY ( -- )  5 FLAG-LATEST ; \ as IMMEDIATE, in definitions only

\ The compiler is only the interpreter with STATE set to true.

: [ ( -- )  FALSE STATE ! ; IMMEDIATE \ stop compiling
: ] ( -- )  TRUE STATE ! ;            \ start compiling

\ A word that owns data pushes the address just after its own code.
\ The five idle bytes are a place for a call, which stage 8 will use.
\
\   0               12           17    18
\   +---------------+------------+-----+----------
\   | push xt + 18  | do nothing | ret | data ...
\   +---------------+------------+-----+----------

: DATA, ( -- ) \ lay down the code drawn above
  HERE 18 + LIT,
  0F C, 1F C, 44 C, 00 C, 00 C,   \ nop, five bytes long
  END-CODE ;

: CELL: ( x "name" -- ) \ define a word that owns one cell
  CODE DATA,  HERE !  8 CP +! ;

\ ALLOT reserves bytes. It should first make sure that they exist,
\ but we cannot write a decision yet. So it runs whichever xt is in
\ the cell 'ROOM, and stage 7 will put a better one there.

: NOOP ( -- ) ;                 \ do nothing
LAST-XT CELL: 'ROOM ( -- addr ) \ holds the xt that makes room

: ALLOT ( n -- )  HERE +  'ROOM @ EXECUTE  CP ! ; \ reserve n bytes

\ A name can be defined again. Old users keep the old meaning.

: RESERVE ( u -- addr )  HERE SWAP ALLOT ;       \ allot, and say where
: C,      ( char -- )    1 RESERVE C! ;          \ add a byte
: L,      ( n -- )       4 RESERVE L! ;          \ add four bytes
: ,       ( x -- )       8 RESERVE ! ;           \ add a cell
: BYTES,  ( addr u -- )  DUP RESERVE SWAP MOVE ; \ add a string


\ === Stage 5: When things go wrong ===

\ (CATCH) runs a word, but first leaves a frame on the return stack.
\ THROW cuts both stacks back to the newest frame, so that (CATCH)
\ seems to return at once, with the error's number.
\
\   HANDLER --> | older frame | saved rbp | where (CATCH) returns |

0 CELL: HANDLER ( -- addr ) \ holds the newest frame, or 0

CODE (CATCH) ( xt -- 0 | error ) \ run xt, ready for a THROW
  55 C,                           \ push rbp
  FF C, 34 C, 25 C, HANDLER L,    \ push qword [HANDLER]
  48 C, 89 C, 24 C, 25 C, HANDLER L,  \ mov [HANDLER], rsp
  4C C, 89 C, C0 C,               \ mov rax, r8
  POP,
  FF C, D0 C,                     \ call rax
  8F C, 04 C, 25 C, HANDLER L,    \ pop qword [HANDLER]
  58 C,                           \ pop rax
  PUSH,
  45 C, 31 C, C0 C,               \ xor r8d, r8d
END-CODE

\ With no frame, THROW runs the xt in 'UNCAUGHT. Until the last stage
\ that just shows the guilty line of this file and stops.

: HALT ( error -- )  TIB #IN @ GIVE-UP ; \ show the line, and stop
LAST-XT CELL: 'UNCAUGHT ( -- addr )      \ holds the last resort

CODE THROW ( 0 | error -- ) \ unless 0, go back to (CATCH)
  4D C, 85 C, C0 C,               \ test r8, r8
  75 C, 09 C,                     \ jnz real
  POP,
  C3 C,                           \ ret
\ real:
  48 C, 8B C, 04 C, 25 C, HANDLER L,  \ mov rax, [HANDLER]
  48 C, 85 C, C0 C,               \ test rax, rax
  74 C, 0C C,                     \ jz nobody
  48 C, 89 C, C4 C,               \ mov rsp, rax
  8F C, 04 C, 25 C, HANDLER L,    \ pop qword [HANDLER]
  5D C,                           \ pop rbp
  C3 C,                           \ ret
\ nobody:
  FF C, 14 C, 25 C, 'UNCAUGHT L,  \ call ['UNCAUGHT]
END-CODE

\ Throwing 0 does nothing, so AND can stand in for a decision.

: ?THROW ( flag error -- )  AND THROW ; \ throw it if the flag is true

\ The standard numbers the errors, down to -255. The rest are ours.

: ERROR: ( u "name" -- )  CODE NEGATE LIT, END-CODE ; \ name the error -u

  1 ERROR: E-ABORT             ( -- error ) \ -1, ABORT was run
  2 ERROR: E-ABORT"            ( -- error ) \ -2, ABORT" was run
  3 ERROR: E-OVERFLOW          ( -- error ) \ -3, stack overflow
  4 ERROR: E-UNDERFLOW         ( -- error ) \ -4, stack underflow
  5 ERROR: E-RETURN-OVERFLOW   ( -- error ) \ -5, return stack overflow
  6 ERROR: E-RETURN-UNDERFLOW  ( -- error ) \ -6, return stack underflow
  8 ERROR: E-DICTIONARY        ( -- error ) \ -8, outside the dictionary
  9 ERROR: E-ADDRESS           ( -- error ) \ -9, invalid address
 0A ERROR: E-ZERO-DIVISOR      ( -- error ) \ -10, division by zero
 0B ERROR: E-RANGE             ( -- error ) \ -11, out of range
 0D ERROR: E-NOT-FOUND         ( -- error ) \ -13, not found
 0E ERROR: E-COMPILE-ONLY      ( -- error ) \ -14, only inside a definition
 0F ERROR: E-FORGET            ( -- error ) \ -15, cannot forget
 10 ERROR: E-NO-NAME           ( -- error ) \ -16, name missing
 11 ERROR: E-LONG-PICTURE      ( -- error ) \ -17, number picture too long
 12 ERROR: E-LONG-STRING       ( -- error ) \ -18, string too long
 13 ERROR: E-LONG-NAME         ( -- error ) \ -19, name too long
 16 ERROR: E-MISMATCH          ( -- error ) \ -22, control structure mismatch
 1C ERROR: E-INTERRUPT         ( -- error ) \ -28, interrupted
 1F ERROR: E-NOT-CREATED       ( -- error ) \ -31, not made by CREATE
 20 ERROR: E-WRONG-KIND        ( -- error ) \ -32, wrong kind of word
 27 ERROR: E-END-OF-INPUT      ( -- error ) \ -39, unexpected end of input
 39 ERROR: E-OUTPUT            ( -- error ) \ -57, cannot write output
 3A ERROR: E-NO-[THEN]         ( -- error ) \ -58, [THEN] missing
100 ERROR: E-INSTRUCTION       ( -- error ) \ -256, illegal instruction
101 ERROR: E-LONG-LINE         ( -- error ) \ -257, line too long
102 ERROR: E-ESCAPE            ( -- error ) \ -258, invalid escape
103 ERROR: E-UNSET             ( -- error ) \ -259, deferred word not set

: ABORT ( ... -- )  E-ABORT THROW ; \ give up, in silence

\ Now the defining words can refuse a bad name.

: NAME ( "name" -- addr u ) \ parse a name, which must be there
  PARSE-NAME  DUP 0= E-NO-NAME ?THROW ;

: HEADER, ( addr u -- ) \ begin an entry with this name
  DUP FF U> E-LONG-NAME ?THROW  0 ALLOT  HEADER, ;

: CODE     ( "name" -- )    NAME HEADER, ;       \ begin machine code
: CREATE   ( "name" -- )    CODE DATA, ;         \ begin a word with data
: VARIABLE ( "name" -- )    CREATE 0 , ;         \ define a word with a cell
: BUFFER:  ( u "name" -- )  CREATE ALLOT ;       \ define one with u bytes
: CONSTANT ( x "name" -- )  CODE LIT, END-CODE ; \ define one that gives x


\ === Stage 6: Decisions and loops ===

\ Most words are compiled as calls. Jumps cannot be, nor can words
\ that use the return stack, where a call's own address would be in
\ the way. Their bytes are copied into the definition instead.
\
\ A pattern holds such bytes, and knows how many more will follow
\ them. In stage 16, SEE uses the same patterns to read code back.
\
\   | bytes to follow | length | machine code ... |

: PATTERN ( following "name" -- addr )  CREATE C,  HERE 0 C, ; \ begin one
: END-PATTERN ( addr -- )  HERE OVER - 1-  SWAP C! ;           \ set its length

: PATTERN>BYTES ( pattern -- addr u )  1+ COUNT ; \ its machine code
: PATTERN, ( pattern -- )  PATTERN>BYTES BYTES, ; \ lay that down

\ First, the three things that the kernel could compile.

4 PATTERN CALL-CODE ( -- pattern ) \ runs a word
  E8 C,                           \ call ...
END-PATTERN

8 PATTERN LITERAL-CODE ( -- pattern ) \ pushes a number
  PUSH,
  49 C, B8 C,                     \ mov r8, ...
END-PATTERN

0 PATTERN EXIT-CODE ( -- pattern ) \ returns to the caller
  C3 C,                           \ ret
END-PATTERN

\ A call or jump ends with four bytes, the distance from its own end
\ to its goal. AIM fills them in and TARGET reads them.

: AIM     ( goal slot -- )  TUCK 4 + -  SWAP L! ; \ write the distance
: TARGET  ( slot -- goal )  DUP L@ +  4 + ;       \ read the distance
: TARGET, ( goal -- )       4 RESERVE AIM ;       \ add a distance

: COMPILE, ( xt -- )  CALL-CODE PATTERN, TARGET, ; \ compile a call
: LIT,     ( x -- )   LITERAL-CODE PATTERN, , ;    \ compile a number
: EXIT,    ( -- )     EXIT-CODE PATTERN, ;         \ compile a return

: LITERAL ( x -- )  LIT, ; COMPILE-ONLY             \ compile x
: EXIT    ( -- )    EXIT, ; COMPILE-ONLY            \ leave this word
: RECURSE ( -- )    LAST-XT COMPILE, ; COMPILE-ONLY \ call this word

\ A word may park values on the return stack, if it takes them back
\ before it ends. These comments tell what the copied code will do.

0 PATTERN >R-CODE ( -- pattern ) \ the code of >R
  41 C, 50 C,                     \ push r8
  POP,
END-PATTERN

0 PATTERN R>-CODE ( -- pattern ) \ the code of R>
  PUSH,
  41 C, 58 C,                     \ pop r8
END-PATTERN

0 PATTERN R@-CODE ( -- pattern ) \ the code of R@
  PUSH,
  4C C, 8B C, 04 C, 24 C,         \ mov r8, [rsp]
END-PATTERN

: >R ( x -- ) ( R: -- x )    >R-CODE PATTERN, ; COMPILE-ONLY \ park x
: R> ( -- x ) ( R: x -- )    R>-CODE PATTERN, ; COMPILE-ONLY \ unpark x
: R@ ( -- x ) ( R: x -- x )  R@-CODE PATTERN, ; COMPILE-ONLY \ copy x

\ Two jumps make every decision: one is always taken, the other only
\ when the top item is zero.

4 PATTERN JUMP-CODE ( -- pattern ) \ always jumps
  E9 C,                           \ jmp ...
END-PATTERN

4 PATTERN 0JUMP-CODE ( -- pattern ) \ takes a flag, and jumps if it is 0
  4D C, 85 C, C0 C,               \ test r8, r8
  POP,
  0F C, 84 C,                     \ jz ...
END-PATTERN

\ IF cannot know how far to jump. It leaves the address of its empty
\ slot on the stack, and THEN fills the slot in:
\
\                                     .-----------------v
\   IF a ELSE b THEN    becomes    0JUMP    a    JUMP   b    ...
\                                                  '---------^
\
\ A tag goes on top of the address, so that a wrong partner is
\ noticed. From here, stack comments tell what happens on compiling.

CREATE ORIG ( -- tag ) \ a jump forwards that waits for its goal
CREATE DEST ( -- tag ) \ a goal that waits for a jump backwards

: PARTNER ( tag expected -- )  <> E-MISMATCH ?THROW ; \ insist on the right tag

: FORWARD,  ( pattern -- orig )  PATTERN, HERE 0 L, ORIG ; \ jump ahead
: LAND      ( orig -- )          ORIG PARTNER  HERE SWAP AIM ; \ aim it here
: BACKWARD, ( dest pattern -- )  SWAP DEST PARTNER  PATTERN, TARGET, ; \ go back

: IF    ( -- orig )         0JUMP-CODE FORWARD, ; COMPILE-ONLY  \ go on if true
: AHEAD ( -- orig )         JUMP-CODE FORWARD, ; COMPILE-ONLY   \ skip to THEN
: THEN  ( orig -- )         LAND ; COMPILE-ONLY                 \ end an IF
: BEGIN ( -- dest )         HERE DEST ; COMPILE-ONLY            \ start a loop
: UNTIL ( dest -- )         0JUMP-CODE BACKWARD, ; COMPILE-ONLY \ loop if false
: AGAIN ( dest -- )         JUMP-CODE BACKWARD, ; COMPILE-ONLY  \ loop for ever

: ELSE ( orig1 -- orig2 ) \ what to do if the flag was false
  JUMP-CODE FORWARD,  2SWAP LAND ; COMPILE-ONLY

: WHILE ( dest -- orig dest ) \ stay in the loop if true
  0JUMP-CODE FORWARD,  2SWAP ; COMPILE-ONLY

: REPEAT ( orig dest -- ) \ go round again
  JUMP-CODE BACKWARD,  LAND ; COMPILE-ONLY

\ A moment ago this language had no IF.

: ?DUP ( x -- 0 | x x )  DUP IF DUP THEN ;          \ copy it unless it is 0
: ABS  ( n -- u )        DUP 0< IF NEGATE THEN ;    \ drop its sign
: MIN  ( n1 n2 -- n )    2DUP > IF SWAP THEN DROP ; \ the lesser
: MAX  ( n1 n2 -- n )    2DUP < IF SWAP THEN DROP ; \ the greater

\ A counted loop, limit first DO ... LOOP, keeps two cells on the
\ return stack: the index on top, and the limit under it.

0 PATTERN DO-CODE ( -- pattern ) \ parks the limit and the index
  FF C, 75 C, 00 C,               \ push qword [rbp]
  41 C, 50 C,                     \ push r8
  4C C, 8B C, 45 C, 08 C,         \ mov r8, [rbp+8]
  48 C, 8D C, 6D C, 10 C,         \ lea rbp, [rbp+10h]
END-PATTERN

4 PATTERN ?DO-CODE ( -- pattern ) \ skips a loop of no turns
  4C C, 3B C, 45 C, 00 C,         \ cmp r8, [rbp]
  DO-CODE PATTERN,
  0F C, 84 C,                     \ je ...
END-PATTERN

0 PATTERN UNLOOP-CODE ( -- pattern ) \ drops them
  48 C, 8D C, 64 C, 24 C, 10 C,   \ lea rsp, [rsp+10h]
END-PATTERN

9 PATTERN LOOP-CODE ( -- pattern ) \ a slot and UNLOOP-CODE follow
  48 C, FF C, 04 C, 24 C,         \ inc qword [rsp]
  48 C, 8B C, 04 C, 24 C,         \ mov rax, [rsp]
  48 C, 3B C, 44 C, 24 C, 08 C,   \ cmp rax, [rsp+8]
  0F C, 85 C,                     \ jne ...
END-PATTERN

\ +LOOP must stop when it steps over the limit, in either direction.
\ Flipping the sign bit of index - limit moves that boundary to where
\ signed numbers overflow, and overflow is something we can test.

9 PATTERN +LOOP-CODE ( -- pattern ) \ adds n to the index
  48 C, 8B C, 04 C, 24 C,         \ mov rax, [rsp]
  48 C, 2B C, 44 C, 24 C, 08 C,   \ sub rax, [rsp+8]
  48 C, 0F C, BA C, F8 C, 3F C,   \ btc rax, 3Fh
  4C C, 01 C, 04 C, 24 C,         \ add [rsp], r8
  4C C, 01 C, C0 C,               \ add rax, r8
  POP,
  0F C, 81 C,                     \ jno ...
END-PATTERN

0 PATTERN I-CODE ( -- pattern ) \ copies the index
  PUSH,
  4C C, 8B C, 44 C, 24 C, 00 C,   \ mov r8, [rsp+0]
END-PATTERN

0 PATTERN J-CODE ( -- pattern ) \ copies that of the next loop out
  PUSH,
  4C C, 8B C, 44 C, 24 C, 10 C,   \ mov r8, [rsp+10h]
END-PATTERN

\ Any number of LEAVEs may wait for the end of one loop. Until then,
\ each one's slot holds the address of the slot before it.

VARIABLE LEAVES ( -- addr ) \ the last slot, 0, or true outside loops
CREATE DO-TAG ( -- tag ) \ marks a counted loop

: ?IN-LOOP ( -- )  LEAVES @ TRUE = E-MISMATCH ?THROW ;           \ insist on DO
: LEAVE, ( pattern -- )  PATTERN,  HERE  LEAVES @ L,  LEAVES ! ; \ jump out
: OPEN-LOOP ( -- outer-leaves )  LEAVES @  0 LEAVES ! ;          \ no LEAVEs yet

: CLOSE-LOOP ( outer-leaves goal tag pattern -- ) \ jump back; land LEAVEs
  SWAP DO-TAG PARTNER  PATTERN, TARGET,
  LEAVES @ BEGIN ?DUP WHILE  DUP L@  HERE ROT AIM  REPEAT
  LEAVES !  UNLOOP-CODE PATTERN, ;

: DO ( -- do-sys ) \ begin a loop from first up to limit
  OPEN-LOOP  DO-CODE PATTERN,  HERE DO-TAG ; COMPILE-ONLY

: ?DO ( -- do-sys ) \ a DO that makes no turn if first = limit
  OPEN-LOOP  ?DO-CODE LEAVE,  HERE DO-TAG ; COMPILE-ONLY

: LOOP   ( do-sys -- )  LOOP-CODE CLOSE-LOOP ; COMPILE-ONLY \ add 1; go round
: +LOOP  ( do-sys -- )  +LOOP-CODE CLOSE-LOOP ; COMPILE-ONLY \ add n; go round
: LEAVE  ( -- )         ?IN-LOOP JUMP-CODE LEAVE, ; COMPILE-ONLY \ end the loop
: UNLOOP ( -- )         UNLOOP-CODE PATTERN, ; COMPILE-ONLY \ before an EXIT
: I      ( -- )         I-CODE PATTERN, ; COMPILE-ONLY \ the index
: J      ( -- )         J-CODE PATTERN, ; COMPILE-ONLY \ the outer index

\ A definition is a structure too. With a tag of its own, ; finds out
\ about an IF that never met its THEN.

CREATE COLON-TAG ( -- tag ) \ marks a definition
VARIABLE UNFINISHED ( -- addr ) \ the entry being compiled, or 0

: OPEN-DEFINITION ( -- colon-sys ) \ hide the new word, and compile
  HIDE  TRUE LEAVES !  LATEST @ DUP UNFINISHED !  COLON-TAG  ] ;

: :NONAME ( -- xt colon-sys )  HERE 0 HEADER,  HERE OPEN-DEFINITION ; \ nameless
: :       ( "name" -- colon-sys )  CODE OPEN-DEFINITION ; \ define a word

: ; ( colon-sys -- ) \ end the definition, and reveal it
  COLON-TAG PARTNER  EXIT,  REVEAL
  0 UNFINISHED !  FALSE STATE ! ; COMPILE-ONLY

2DROP \ the new : began that definition, but the old ; ended it


\ === Stage 7: A dictionary that grows ===

\ The kernel came with 128 KiB. Whenever HERE nears the end, we ask
\ Linux for more, in steps of 64 KiB, to be placed right after it.
\
\   400000           HERE          MAPPED                  CEILING
\   | words ........ | margin .... | not there yet ....... |

10400000 CONSTANT CEILING ( -- addr ) \ the most that HERE can be
   10000 CONSTANT MARGIN  ( -- u )    \ kept ready above HERE
  420000 CELL:    MAPPED  ( -- addr ) \ the end of what exists
       0 CELL:    FENCE   ( -- addr ) \ the end of the system's words
       0 CELL:    MODEST  ( -- addr ) \ the start of its library

: GROW ( addr -- ) \ make memory exist up to here
  FFFF + FFFF INVERT AND
  MAPPED @ 2DUP - SYS-MMAP  0< E-DICTIONARY ?THROW
  MAPPED ! ;

: ROOM ( addr -- addr ) \ get ready for HERE to move there
  DUP  LAST-XT FENCE @ MAX  CEILING 1+ WITHIN 0= E-DICTIONARY ?THROW
  DUP MARGIN + MAPPED @ > IF  DUP MARGIN + GROW  THEN ;
LAST-XT 'ROOM !

: UNUSED ( -- u )     CEILING HERE - ; \ the room that is left
: PAD    ( -- addr )  HERE 200 + ; \ scratch space, in the margin

\ Shrinking is simpler: point LATEST and CP at what they once were.

: CUT-BACK ( nt -- ) \ remove this entry and all later ones
  DUP @ LATEST !  CP ! ;


\ === Stage 8: Words that make words ===

\ LOOKUP wants the exact name. A slower search finds DUP from dup.

20 CONSTANT BL ( -- char ) \ a space
: BOUNDS  ( addr u -- end addr )      OVER + SWAP ; \ its limits, for DO
: /STRING ( addr u n -- addr+n u-n )  ROT OVER +  -ROT - ; \ leave off n
: UPPER ( char -- char' )  DUP 61 7B WITHIN IF 20 - THEN ; \ make it a capital

: ALIKE? ( addr1 u1 addr2 u2 -- flag ) \ equal, ignoring case?
  ROT OVER <> IF  DROP 2DROP FALSE EXIT  THEN
  BOUNDS ?DO
    COUNT UPPER  I C@ UPPER <> IF  DROP FALSE UNLOOP EXIT  THEN
  LOOP DROP TRUE ;

: VISIBLE? ( nt -- flag ) \ has it a name, and is it not hidden?
  DUP HIDDEN? 0=  SWAP NAME>STRING NIP 0<> AND ;

: LOOKUP-ANY-CASE ( addr u -- nt | 0 ) \ the newest that is alike
  LATEST BEGIN @ DUP WHILE
    2DUP 9 + C@ = IF \ only a name of the same length can match
      >R 2DUP R@ NAME>STRING ALIKE?  R@ VISIBLE? AND
      IF  2DROP R> EXIT  THEN R>
    THEN
  REPEAT NIP NIP ;

: LOOKUP-EXACT ( addr u -- nt | 0 ) \ passes over the library: stage 17
  LOOKUP  DUP MODEST @ FENCE @ WITHIN 0= AND ;

: FIND-NAME ( addr u -- nt | 0 ) \ exactly, or else in any case
  2DUP LOOKUP-EXACT ?DUP IF NIP NIP ELSE LOOKUP-ANY-CASE THEN ;

\ A synonym's code is a call to the word that it stands for.

: NAME>XT ( nt -- xt ) \ the code that a name stands for
  DUP NAME>CODE  SWAP SYNONYM? IF 1+ TARGET THEN ;

: FIND ( counted -- counted 0 | xt 1 | xt -1 ) \ 1 if it is immediate
  DUP COUNT FIND-NAME DUP IF
    NIP DUP NAME>XT  SWAP IMMEDIATE? IF 1 ELSE TRUE THEN
  THEN ;

\ An error message will end with the name that was last looked for.

CREATE CULPRIT ( -- addr )  0 , 0 , \ holds that name

: BLAME ( addr u -- addr u )  2DUP CULPRIT 2! ; \ remember this name

: ENTRY ( "name" -- nt ) \ find a word, which must exist
  NAME BLAME FIND-NAME  DUP 0= E-NOT-FOUND ?THROW ;

: '      ( "name" -- xt )    ENTRY NAME>XT ; \ say "tick"
: CHAR   ( "name" -- char )  NAME DROP C@ ;           \ its first letter
: [']    ( "name" -- )       ' LIT, ; COMPILE-ONLY    \ compile its xt
: [CHAR] ( "name" -- )       CHAR LIT, ; COMPILE-ONLY \ compile that letter

\ POSTPONE x puts off whatever the compiler would have done with x
\ until the word being defined is run. It is how macros are written.

: POSTPONE ( "name" -- ) \ compile its compiling
  ENTRY DUP NAME>XT  SWAP IMMEDIATE?
  IF COMPILE, ELSE LIT, ['] COMPILE, COMPILE, THEN ; COMPILE-ONLY

: [COMPILE] ( "name" -- )  ' COMPILE, ; COMPILE-ONLY \ even if immediate

: NAME>INTERPRET ( nt -- xt | 0 ) \ what interpreting it runs
  DUP COMPILE-ONLY? IF DROP 0 ELSE NAME>XT THEN ;

: NAME>COMPILE ( nt -- x xt ) \ xt, given x, compiles it
  DUP NAME>XT
  SWAP IMMEDIATE? IF ['] EXECUTE ELSE ['] COMPILE, THEN ;

: 2LITERAL ( x1 x2 -- )  SWAP LIT, LIT, ; COMPILE-ONLY \ compile a pair

: 2>R ( x1 x2 -- ) ( R: -- x1 x2 ) \ park a pair
  POSTPONE SWAP POSTPONE >R POSTPONE >R ; COMPILE-ONLY

: 2R> ( -- x1 x2 ) ( R: x1 x2 -- ) \ unpark a pair
  POSTPONE R> POSTPONE R> POSTPONE SWAP ; COMPILE-ONLY

: 2R@ ( -- x1 x2 ) ( R: x1 x2 -- x1 x2 ) \ copy the parked pair
  POSTPONE R> POSTPONE R@ POSTPONE OVER POSTPONE >R
  POSTPONE SWAP ; COMPILE-ONLY

: N>R ( x1 ... xn n -- ) ( R: -- xn ... x1 n ) \ park n items
  POSTPONE DUP
  POSTPONE BEGIN POSTPONE ?DUP POSTPONE WHILE
    POSTPONE ROT POSTPONE >R POSTPONE 1-
  POSTPONE REPEAT POSTPONE >R ; COMPILE-ONLY

: NR> ( -- x1 ... xn n ) ( R: xn ... x1 n -- ) \ unpark n items
  POSTPONE R> POSTPONE DUP
  POSTPONE BEGIN POSTPONE ?DUP POSTPONE WHILE
    POSTPONE R> POSTPONE -ROT POSTPONE 1-
  POSTPONE REPEAT ; COMPILE-ONLY

\ CASE is a macro too: a row of IFs, whose THENs all come at the end.

CREATE CASE-TAG ( -- tag ) \ marks a CASE

: CASE ( -- case-sys )  CASE-TAG ; COMPILE-ONLY \ begin the choices

: OF ( -- orig ) \ do this choice if the value matches
  POSTPONE OVER POSTPONE = POSTPONE IF POSTPONE DROP ; COMPILE-ONLY

: ENDOF ( orig1 -- orig2 )  POSTPONE ELSE ; COMPILE-ONLY \ end it

: ENDCASE ( case-sys orig ... -- ) \ drop the value; all choices end here
  POSTPONE DROP
  BEGIN DUP CASE-TAG <> WHILE LAND REPEAT DROP ; COMPILE-ONLY

\ These let a program build control structures of its own.

: CS-PICK ( ... u -- ... dest )  2* 1+ >R  R@ PICK R> PICK ; \ copy one
: CS-ROLL ( ... u -- ... )       2* 1+ >R  R@ ROLL R> ROLL ; \ move one

\ DOES> gives a CREATEd word something to do with its data. It turns
\ that word's five idle bytes into a call to the code after DOES>.
\
\   maker:  ... CREATE ... | call (DOES>) | ret | action ... | ret
\                                                 ^
\   made:   push its data's address | call -------' | ret | data

: CREATED? ( xt -- flag )  DUP 0A + @  SWAP 18 + = ; \ has it data?

: >BODY ( xt -- addr ) \ where a CREATEd word's data is
  DUP CREATED? 0= E-NOT-CREATED ?THROW  18 + ;

: (DOES>) ( -- ) \ our return address points at the maker's ret
  R@ 1+  LAST-XT >BODY 6 -  E8 OVER C!  1+ AIM ;

: DOES> ( colon-sys -- colon-sys ) \ begin the action
  DUP COLON-TAG PARTNER  POSTPONE (DOES>) EXIT, ; COMPILE-ONLY

: ACTION ( xt -- addr | 0 ) \ the code that DOES> gave this word
  DUP CREATED? IF
    12 + COUNT E8 = IF TARGET EXIT THEN
  THEN DROP 0 ;

: 2VARIABLE ( "name" -- )        CREATE 0 , 0 , ; \ two cells
: 2CONSTANT ( x1 x2 "name" -- )  CREATE , , DOES> 2@ ; \ a pair
: MARKER    ( "name" -- )        CREATE LATEST @ , DOES> @ CUT-BACK ; \ undo

\ A VALUE is a constant that TO can change. A DEFERred word runs an
\ xt that IS can change. We note where each action's code begins, so
\ that TO and IS can tell what kind of word they have been given.

VARIABLE VALUE-ACTION  ( -- addr ) \ holds that of a VALUE
VARIABLE 2VALUE-ACTION ( -- addr ) \ of a 2VALUE
VARIABLE DEFER-ACTION  ( -- addr ) \ of a DEFERred word

: VALUE ( x "name" -- ) \ define a word that gives x
  CREATE ,  DOES> [ HERE VALUE-ACTION ! ] @ ;

: 2VALUE ( x1 x2 "name" -- ) \ define one that gives a pair
  CREATE , ,  DOES> [ HERE 2VALUE-ACTION ! ] 2@ ;

: UNSET ( -- )  E-UNSET THROW ; \ what a new DEFER runs

: DEFER ( "name" -- ) \ define a word whose work is chosen later
  CREATE ['] UNSET ,  DOES> [ HERE DEFER-ACTION ! ] @ EXECUTE ;

: KIND>BODY ( xt kind -- addr ) \ its data, if it is of this kind
  @ OVER ACTION <> E-WRONG-KIND ?THROW  >BODY ;

: NOW-OR-LATER ( x xt -- ) \ run xt on x, or compile code that will
  STATE @ IF SWAP LIT, COMPILE, ELSE EXECUTE THEN ;

: TO ( x "name" -- ) \ change a value
  ' DUP ACTION 2VALUE-ACTION @ =
  IF  >BODY ['] 2!  ELSE  VALUE-ACTION KIND>BODY ['] !  THEN
  NOW-OR-LATER ; IMMEDIATE

: DEFER>BODY ( xt -- addr )  DEFER-ACTION KIND>BODY ; \ its cell
: DEFER@     ( xt1 -- xt2 )  DEFER>BODY @ ;           \ what it runs
: DEFER!     ( xt2 xt1 -- )  DEFER>BODY ! ;           \ change that

: IS ( xt "name" -- ) \ make a deferred word run xt
  ' DEFER>BODY ['] ! NOW-OR-LATER ; IMMEDIATE

: ACTION-OF ( "name" -- xt ) \ what a deferred word runs
  ' DEFER>BODY ['] @ NOW-OR-LATER ; IMMEDIATE

: SYNONYM ( "new" "old" -- ) \ give a word a second name
  NAME ENTRY >R  HEADER,  R@ NAME>XT COMPILE, EXIT,
  R> NAME>FLAGS C@ 8 OR FLAG-LATEST ;


\ === Stage 9: Division and double numbers ===

\ Every signed division is SM/REM, given the right double.

: S>D   ( n -- d )                 DUP 0< ;           \ widen
: D>S   ( d -- n )                 DROP ;             \ narrow
: /MOD  ( n1 n2 -- rest n1/n2 )    >R S>D R> SM/REM ; \ divide
: /     ( n1 n2 -- n1/n2 )         /MOD NIP ;         \ the quotient
: MOD   ( n1 n2 -- rest )          /MOD DROP ;        \ the remainder
: */MOD ( a b c -- rest a*b/c )    >R M* R> SM/REM ;  \ scale, with rest
: */    ( a b c -- a*b/c )         */MOD NIP ;        \ scale

: FM/MOD ( d n -- rest quotient ) \ rounds down instead
  >R R@ SM/REM
  OVER DUP R@ XOR 0< AND IF \ something left, of the wrong sign
    1- DUP 0< 0= E-RANGE ?THROW  SWAP R@ + SWAP
  THEN R> DROP ;

: M+      ( d n -- d' )      S>D D+ ;                        \ add a single
: DNEGATE ( d -- -d )        INVERT SWAP INVERT SWAP  1 M+ ; \ change sign
: D-      ( d1 d2 -- d )     DNEGATE D+ ;                    \ subtract
: D0=     ( d -- flag )      OR 0= ;                         \ zero?
: D0<     ( d -- flag )      NIP 0< ;                        \ negative?
: D=      ( d1 d2 -- flag )  D- D0= ;                        \ equal?
: DABS    ( d -- ud )        DUP 0< IF DNEGATE THEN ;        \ drop its sign
: D2*     ( d -- d*2 )       2DUP D+ ;                       \ double it

: D2/ ( d -- d/2 ) \ halve it, rounding down
  >R  1 RSHIFT  R@ 3F LSHIFT OR  R> 2/ ;

\ The high cells decide a comparison, unless they are equal.

: D< ( d1 d2 -- flag ) \ is d1 less?
  ROT 2DUP = IF 2DROP U< ELSE > NIP NIP THEN ;

: DU< ( ud1 ud2 -- flag ) \ is ud1 less?
  ROT 2DUP = IF 2DROP U< ELSE U> NIP NIP THEN ;

: DMIN ( d1 d2 -- d )  2OVER 2OVER D< 0= IF 2SWAP THEN 2DROP ; \ lesser
: DMAX ( d1 d2 -- d )  2OVER 2OVER D< IF 2SWAP THEN 2DROP ;    \ greater

\ Long multiplication and division, as at school, with a cell for a
\ digit. A triple, ut, is three cells wide.

: UT* ( ud u -- ut ) \ multiply a double
  TUCK UM* 2>R  UM* 0  2R> D+ ;

: UT/MOD ( ut u -- rest ud ) \ divide a triple
  >R R@ UM/MOD  R> SWAP >R  UM/MOD R> ;

: M*/ ( d n1 n2 -- d*n1/n2 ) \ scale a double, by way of a triple
  2DUP XOR 3 PICK XOR 0< >R \ is the result negative?
  ABS >R  ABS >R DABS R> UT*  R> UT/MOD ROT DROP
  R@ IF DNEGATE THEN
  2DUP OR 0<>  OVER 0< R> <> AND E-RANGE ?THROW ;


\ === Stage 10: Text ===

\ Before printing anything, make sure that it really was on the stack.
\ Even an empty stack has a value in r8, and the first push stores it
\ just below S0, under the bottom item. We keep a mark there. If the
\ mark is changed or copied, a word took more than it was given.

S0 8 -       CONSTANT FLOOR      ( -- addr ) \ where the mark is kept
5AFE0F100000 CONSTANT FLOOR-MARK ( -- x ) \ an address of nothing

: MARKED? ( addr -- flag )  @ FLOOR-MARK = ; \ is the mark there?

: STRAY? ( addr -- flag ) \ is it an item, and a copy of the mark?
  DUP FLOOR < IF MARKED? ELSE DROP FALSE THEN ;

: ?STACK ( -- ) \ looks at the floor and at the top two items
  FLOOR MARKED? 0=
  SP@ DUP STRAY?  SWAP CELL+ STRAY?  OR OR E-UNDERFLOW ?THROW ;

: MARK-FLOOR ( x -- x ) \ renew the mark, and wipe out any copies
  SP@ FLOOR SWAP ?DO  I MARKED? IF 0 I ! THEN  8 +LOOP
  FLOOR-MARK FLOOR ! ;

0 MARK-FLOOR DROP

\ At last, output. Linux may take only part of a string at a time.

 1 VALUE OUTPUT    ( -- fd )   \ where TYPE writes
0A VALUE LAST-CHAR ( -- char ) \ the last that it wrote

: TYPE ( addr u -- ) \ print a string
  ?STACK
  BEGIN DUP 0> WHILE
    2DUP + 1- C@ TO LAST-CHAR
    2DUP OUTPUT -ROT SYS-WRITE
    DUP 0E NEGATE = E-ADDRESS ?THROW  DUP 0< E-OUTPUT ?THROW
    /STRING
  REPEAT 2DROP ;

1 BUFFER: ONE-CHAR ( -- addr ) \ a string of one character

: EMIT   ( char -- )  ONE-CHAR C!  ONE-CHAR 1 TYPE ; \ print a character
: CR     ( -- )       0A EMIT ;                      \ end the line
: ?CR    ( -- )       LAST-CHAR 0A <> IF CR THEN ;   \ end a begun line
: SPACE  ( -- )       BL EMIT ;                      \ print a space
: SPACES ( n -- )     0 MAX 0 ?DO SPACE LOOP ;       \ print n spaces

: .( ( "text" -- )  [CHAR] ) PARSE TYPE ; IMMEDIATE \ print it

\ A string in a definition lies among the code, which jumps over it:
\
\   | jump | the text ... | push its address | push its length |

: TEXT[ ( -- addr orig )  JUMP-CODE FORWARD,  HERE -ROT ; \ jump over the text
: ]TEXT ( addr orig -- )  LAND LIT, ; \ land, and push its address

: SLITERAL ( addr u -- ) \ compile a string
  2>R  TEXT[ 2R@ BYTES, ]TEXT  2R> NIP LIT, ; COMPILE-ONLY

\ Outside a definition, strings take turns in four buffers.

400 CONSTANT /TEXT ( -- u )         \ the size of each
/TEXT 4 * BUFFER: TEXTS ( -- addr ) \ all four
0 VALUE TURN ( -- n )               \ the one that was used last

: NEXT-TEXT ( -- addr ) \ the buffer whose turn it is
  TURN 1+ 3 AND TO TURN  TEXTS TURN /TEXT * + ;

: STRING ( addr u -- | addr' u ) \ compile it, or keep a copy
  STATE @ IF  POSTPONE SLITERAL EXIT  THEN
  DUP /TEXT > E-LONG-STRING ?THROW
  NEXT-TEXT SWAP  2DUP 2>R MOVE 2R> ;

: QUOTED ( "text" -- addr u )  [CHAR] " PARSE ;          \ up to a quote
: S"     ( "text" -- addr u )  QUOTED STRING ; IMMEDIATE \ a string

: ." ( "text" -- ) \ print the text up to a quote
  QUOTED STATE @ IF STRING POSTPONE TYPE ELSE TYPE THEN ; IMMEDIATE

2VARIABLE REASON ( -- addr ) \ the text of the last ABORT"

: (ABORT") ( flag addr u -- ) \ what ABORT" compiles
  ROT IF  REASON 2! E-ABORT" THROW  THEN 2DROP ;

: ABORT" ( "text" -- ) \ if a flag is true, give up with this message
  QUOTED POSTPONE SLITERAL POSTPONE (ABORT") ; COMPILE-ONLY

\ A counted string keeps its length in its first byte.

: ?COUNTABLE ( u -- u )  DUP FF > E-LONG-STRING ?THROW ; \ 255 at most

: >COUNTED ( addr u to -- to ) \ copy it there, with its count
  >R ?COUNTABLE  TUCK R@ 1+ SWAP MOVE  R@ C! R> ;

: C" ( "text" -- counted ) \ a counted string
  QUOTED STATE @ 0= IF  NEXT-TEXT >COUNTED EXIT  THEN
  ?COUNTABLE 2>R  TEXT[ R@ C, 2R> BYTES, ]TEXT ; IMMEDIATE

\ Reading the input one character at a time.

: SOURCE ( -- addr u )  IN @ #IN @ ; \ the input
: MORE?  ( -- flag )    >IN @ #IN @ U< ; \ is any left?
: PEEK   ( -- char )    MORE? IF IN @ >IN @ + C@ ELSE TRUE THEN ; \ next, or -1
: TAKE   ( -- char )    PEEK  MORE? IF 1 >IN +! THEN ; \ take the next

100 BUFFER: WORD-BUFFER ( -- addr ) \ where WORD puts its text

: WORD ( char "text" -- counted ) \ parse, first skipping any of char
  DUP BL = IF  DROP PARSE-NAME
  ELSE  BEGIN DUP PEEK = MORE? AND WHILE TAKE DROP REPEAT PARSE
  THEN WORD-BUFFER >COUNTED ;

\ In S\" a backslash starts an escape, such as \n for a new line.

: DIGIT ( char -- u ) \ its value; too big for any base if it has none
  UPPER
  DUP [CHAR] 0 [CHAR] 9 1+ WITHIN IF  [CHAR] 0 - EXIT  THEN
  DUP [CHAR] A [CHAR] Z 1+ WITHIN IF  [CHAR] A - 0A + EXIT  THEN
  DROP TRUE ;

: HEX-DIGIT ( "c" -- u )  TAKE DIGIT  DUP 0F U> E-ESCAPE ?THROW ; \ read one

CREATE ESCAPES ( -- addr ) \ pairs of a letter and its meaning
  CHAR a C, 07 C,  CHAR b C, 08 C,  CHAR e C, 1B C,  CHAR f C, 0C C,
  CHAR l C, 0A C,  CHAR n C, 0A C,  CHAR q C, 22 C,  CHAR r C, 0D C,
  CHAR t C, 09 C,  CHAR v C, 0B C,  CHAR z C, 00 C,  CHAR " C, 22 C,
  CHAR \ C, 5C C,  0 C,

: MEANING ( letter -- char ) \ look it up there
  ESCAPES BEGIN  DUP C@ 0= E-ESCAPE ?THROW  2DUP C@ <> WHILE 2 + REPEAT
  NIP 1+ C@ ;

/TEXT BUFFER: UNESCAPED ( -- addr ) \ the string so far

: APPEND ( u char -- u+1 ) \ add a character to it
  OVER /TEXT = E-LONG-STRING ?THROW  OVER UNESCAPED + C!  1+ ;

: ESCAPE ( u "escape" -- u' ) \ add what an escape stands for
  TAKE CASE
    [CHAR] m OF  0D APPEND 0A APPEND  ENDOF
    [CHAR] x OF  HEX-DIGIT 10 * HEX-DIGIT + APPEND  ENDOF
    TUCK MEANING APPEND SWAP
  ENDCASE ;

: S\" ( "text" -- addr u ) \ a string with escapes
  0 BEGIN  MORE? PEEK [CHAR] " <> AND  WHILE
    TAKE DUP [CHAR] \ = IF DROP ESCAPE ELSE APPEND THEN
  REPEAT TAKE DROP
  UNESCAPED SWAP STRING ; IMMEDIATE


\ === Stage 11: Numbers in and out ===

\ BASE is for the new interpreter. The kernel, which is still the one
\ reading this file, goes on in hex.

0A CELL: BASE ( -- addr ) \ holds the number of digits

: DECIMAL ( -- )  0A BASE ! ; \ count in tens
: HEX     ( -- )  10 BASE ! ; \ count in sixteens

\ Dividing by the base gives the last digit first. So a number's
\ picture is built from right to left, between <# and #>.

100 BUFFER: PICTURE ( -- addr )                \ room for it
PICTURE 100 + CONSTANT PICTURE-END ( -- addr ) \ where it ends
PICTURE-END VALUE HELD ( -- addr ) \ its leftmost character so far

: HOLD ( char -- ) \ put a character in front
  HELD PICTURE = E-LONG-PICTURE ?THROW
  HELD 1- TO HELD  HELD C! ;

: HOLDS ( addr u -- )  BEGIN ?DUP WHILE 1- 2DUP + C@ HOLD REPEAT DROP ; \ text
: >DIGIT ( u -- char )  DUP 9 > IF 7 + THEN [CHAR] 0 + ; \ its digit

: <#   ( -- )            PICTURE-END TO HELD ;              \ begin a picture
: #    ( ud -- ud' )     0 BASE @ UT/MOD  ROT >DIGIT HOLD ; \ add a digit
: #S   ( ud -- 0 0 )     BEGIN # 2DUP D0= UNTIL ;           \ add all the rest
: SIGN ( n -- )          0< IF [CHAR] - HOLD THEN ;         \ add a minus
: #>   ( ud -- addr u )  2DROP  HELD PICTURE-END OVER - ;   \ end the picture

: D>TEXT ( d -- addr u )  DUP >R DABS <# #S R> SIGN #> ; \ its picture

: D.R ( d width -- )  >R D>TEXT  R> OVER - SPACES TYPE ; \ in a column
: .R  ( n width -- )  >R S>D R> D.R ;                    \ in a column
: U.R ( u width -- )  0 SWAP D.R ;                       \ in a column
: D.  ( d -- )        D>TEXT TYPE SPACE ;                \ print a double
: .   ( n -- )        S>D D. ;                           \ print a number
: U.  ( u -- )        0 D. ;                             \ print unsigned

\ Reading goes the other way: multiply by the base, add a digit.

: ADD-DIGIT ( ud digit base -- ud' ) \ one such step
  SWAP >R  UT* 0<> E-RANGE ?THROW
  R@ M+  2DUP R> 0 DU< E-RANGE ?THROW ;

: DIGITS ( ud addr u base -- ud' addr' u' ) \ as many as there are
  >R BEGIN  DUP IF OVER C@ DIGIT R@ U< ELSE FALSE THEN  WHILE
    2SWAP  3 PICK C@ DIGIT R@ ADD-DIGIT  2SWAP 1 /STRING
  REPEAT R> DROP ;

: >NUMBER ( ud addr u -- ud' addr' u' )  BASE @ DIGITS ; \ in BASE

\ The interpreter accepts more than digits:
\
\   #10 decimal   $10 hex   %10 binary   'A' a character
\   -10 negative  10. a double

: PREFIX? ( addr u char -- addr' u' flag ) \ remove it if it is there
  2 PICK C@ =  OVER 0<> AND  DUP >R IF 1 /STRING THEN R> ;

: SUFFIX? ( addr u char -- addr u' flag ) \ remove it if it is last
  >R 2DUP + 1- C@ R> =  OVER 0<> AND  DUP >R IF 1- THEN R> ;

: RADIX ( addr u -- addr' u' base ) \ the base that a prefix asks for
  [CHAR] # PREFIX? IF 0A EXIT THEN
  [CHAR] $ PREFIX? IF 10 EXIT THEN
  [CHAR] % PREFIX? IF  2 EXIT THEN  BASE @ ;

: CHARACTER? ( addr u -- flag ) \ is it like 'A'?
  3 = IF  DUP C@ [CHAR] ' =  SWAP 2 + C@ [CHAR] ' = AND
  ELSE DROP FALSE THEN ;

: UNSIGNED? ( addr u base -- ud flag ) \ all digits, and at least one?
  OVER >R >R  0 0 2SWAP R> DIGITS NIP 0=  R> 0<> AND ;

: AS-DOUBLE ( ud negative? -- d ) \ give it its sign, if it fits
  IF  DNEGATE  0 0 2OVER D< E-RANGE ?THROW  THEN ;

: AS-SINGLE ( ud negative? -- n ) \ give it its sign, if it fits a cell
  SWAP 0<> E-RANGE ?THROW  IF  NEGATE  DUP 0> E-RANGE ?THROW  THEN ;

: NUMBER ( addr u -- 0 | n 1 | d 2 ) \ read a number, if it is one
  2DUP CHARACTER? IF  DROP 1+ C@ 1 EXIT  THEN
  [CHAR] . SUFFIX? >R  RADIX -ROT  [CHAR] - PREFIX? >R
  ROT UNSIGNED? 0= IF  2DROP 2R> 2DROP 0 EXIT  THEN
  R> R> IF AS-DOUBLE 2 ELSE AS-SINGLE 1 THEN ;


\ === Stage 12: The keyboard ===

\ Input comes from a file, a pipe or a terminal. Only a terminal has
\ settings, so asking for them tells us whether a person is there.

    0 VALUE KEYBOARD  ( -- fd )   \ where input comes from
FALSE VALUE TERMINAL? ( -- flag ) \ the answer when we last asked
FALSE VALUE BORROWED? ( -- flag ) \ have we changed its settings?
2VARIABLE   UNREAD    ( -- addr ) \ input that was read too soon
40 BUFFER: SETTINGS     ( -- addr ) \ the terminal's, as they are
40 BUFFER: OLD-SETTINGS ( -- addr ) \ the terminal's, as we found them

: ASK-TERMINAL ( -- flag ) \ is the keyboard a terminal?
  KEYBOARD 5401 ( TCGETS ) SETTINGS SYS-IOCTL 0=
  UNREAD @ 0= AND  DUP TO TERMINAL? ;

: SET-TERMINAL ( addr -- ) \ give it these settings
  KEYBOARD 5402 ( TCSETS ) ROT SYS-IOCTL DROP ;

\ We want each key at once, and we shall do the echoing. Bits 2 and 8
\ of one byte turn those services off. Bit 1 makes Ctrl-C a signal,
\ which is right while a program runs but not while a line is typed.

: RAW-KEYS ( signals? -- ) \ take over the keys
  BORROWED? 0= IF  SETTINGS OLD-SETTINGS 40 MOVE  THEN
  TRUE TO BORROWED?
  1 AND  SETTINGS 0C + C@ F4 AND OR  SETTINGS 0C + C!
  0 SETTINGS 16 + C!  1 SETTINGS 17 + C! \ no timeout; wait for 1 key
  SETTINGS SET-TERMINAL ;

\ Every way out leads through FINISH, which gives the terminal back.

0 VALUE STATUS ( -- n ) \ 1 after an error that nobody was there to see

: FINISH ( status -- ) \ exit with this status
  BORROWED? IF OLD-SETTINGS SET-TERMINAL THEN  SYS-EXIT ;

: BYE ( -- )  TERMINAL? IF ?CR THEN  STATUS FINISH ;          \ leave
: FATAL ( addr u -- )  COMPLAIN  S\" \n" COMPLAIN  1 FINISH ; \ last words

: READ-BYTE ( -- char | -1 ) \ -1 at the end of the input
  UNREAD 2@ ?DUP IF  OVER C@ -ROT 1 /STRING UNREAD 2! EXIT  THEN DROP
  KEYBOARD ONE-CHAR 1 SYS-READ
  DUP 0< IF S" **CANNOT READ INPUT**" FATAL THEN
  IF ONE-CHAR C@ ELSE TRUE THEN ;

\ A line ends with a return (0D), a line feed (0A), or the pair.

FALSE VALUE AFTER-RETURN? ( -- flag ) \ was the last byte a return?

: LINE-BYTE ( -- char | -1 ) \ any line ending arrives as one 0A
  READ-BYTE  DUP 0A = AFTER-RETURN? AND IF DROP READ-BYTE THEN
  DUP 0D = TO AFTER-RETURN?  AFTER-RETURN? IF DROP 0A THEN ;

: KEY ( -- char ) \ wait for one key
  ASK-TERMINAL IF TRUE RAW-KEYS THEN  FALSE TO AFTER-RETURN?
  READ-BYTE  DUP 0< E-END-OF-INPUT ?THROW ;

\ While a line is collected, the stack holds: addr size n, the buffer
\ and how much of it is used.

: FULL? ( addr size n -- addr size n flag )  2DUP > 0= ; \ no room left?

: STORE-CHAR ( addr size n char -- addr size n+1 ) \ add it to the buffer
  3 PICK 2 PICK + C!  1+ ;

: READ-PLAIN ( addr size -- n | -1 ) \ a line from a file or a pipe
  LINE-BYTE DUP 0< IF  NIP NIP EXIT  THEN
  0 SWAP BEGIN  DUP 0A <> OVER 0< 0= AND  WHILE
    >R FULL? R> SWAP IF DROP ELSE STORE-CHAR THEN  LINE-BYTE
  REPEAT DROP NIP NIP ;

\ The line editor. In UTF-8, bytes 80 to BF continue a character.

: INSERT ( addr size n char -- addr size n' ) \ add it and show it
  >R FULL? IF  R> DROP 07 ( bell ) EMIT EXIT  THEN
  R@ STORE-CHAR  R> BL MAX EMIT ;

: RUB-OUT ( addr size n -- addr size n' ) \ take back a character
  DUP 0= IF EXIT THEN
  BEGIN 1-  2 PICK OVER + C@ 80 C0 WITHIN 0=  OVER 0= OR UNTIL
  S\" \b \b" TYPE ;

: SKIP-SEQUENCE ( -- ) \ an arrow key sends escape, [ and a letter
  READ-BYTE DUP [CHAR] [ = SWAP [CHAR] O = OR IF
    BEGIN READ-BYTE 20 40 WITHIN 0= UNTIL
  THEN ;

: EDIT-KEY ( addr size n char -- addr size n' done? ) \ obey one key
  CASE
    0A ( return )    OF  TRUE  ENDOF
    03 ( Ctrl-C )    OF  ." ^C" DROP 0  TRUE  ENDOF
    04 ( Ctrl-D )    OF  DUP 0= IF 1- THEN  TRUE  ENDOF
    08 ( Ctrl-H )    OF  RUB-OUT  FALSE  ENDOF
    7F ( backspace ) OF  RUB-OUT  FALSE  ENDOF
    09 ( tab )       OF  09 INSERT  FALSE  ENDOF
    1B ( escape )    OF  SKIP-SEQUENCE  FALSE  ENDOF
    >R  R@ BL < 0= IF R@ INSERT THEN  FALSE R>
  ENDCASE ;

: READ-EDITED ( addr size -- n | -1 ) \ a line from a terminal
  0 BEGIN
    LINE-BYTE  DUP 0< IF DROP 04 THEN  EDIT-KEY
  UNTIL NIP NIP ;

: ACCEPT ( addr size -- n | -1 ) \ read a line; -1 at the end
  ASK-TERMINAL 0= IF READ-PLAIN EXIT THEN
  FALSE RAW-KEYS  ['] READ-EDITED (CATCH)  TRUE RAW-KEYS  THROW ;

\ /dev/tty is the user's terminal, even when the input is a pipe.

: USE-TTY ( -- flag ) \ read from there, if we can
  S\" /dev/tty\z" DROP 0 SYS-OPEN
  DUP 0< IF DROP FALSE ELSE TO KEYBOARD TRUE THEN ;

: INTERACT ( -- )  USE-TTY 0= ABORT" **NO TERMINAL** INTERACT" ; \ use it


\ === Stage 13: The new interpreter ===

\ It reads into the same buffer, and moves the same cursor, as the
\ kernel does. The buffer has one byte to spare: a line that reaches
\ it is too long.

100 CONSTANT /LINE ( -- u )     \ the longest line
0 VALUE SOURCE-ID ( -- n )      \ 0 the keyboard, -1 a string, or a file
0 VALUE #LINES    ( -- u )      \ how many lines have been read
DEFER REFILL-FILE ( -- flag )   \ read one from a file: see stage 20

FALSE VALUE GREETED?    ( -- flag ) \ has the banner been shown?
FALSE VALUE RECOVERING? ( -- flag ) \ from an error, until next we read

: SET-SOURCE ( addr u -- )  #IN ! IN !  0 >IN ! ; \ read this next

: PROMPT ( -- ) \ ask a person for a line
  FALSE RAW-KEYS ?CR
  GREETED? 0= IF
    ." sforth, a Forth-2012 system. WORDS lists, BYE leaves." CR
    TRUE TO GREETED?
  THEN
  STATE @ IF ." C " ELSE ." > " THEN ;

: REFILL ( -- flag ) \ read the next line, if there is one
  SOURCE-ID IF  SOURCE-ID 0< IF FALSE ELSE REFILL-FILE THEN EXIT  THEN
  ASK-TERMINAL IF PROMPT THEN
  FALSE TO RECOVERING?  0 0 CULPRIT 2!
  TIB /LINE 1+ ACCEPT  DUP 0< IF DROP FALSE EXIT THEN
  #LINES 1+ TO #LINES  TERMINAL? IF SPACE THEN
  DUP /LINE > IF
    TIB 0 SET-SOURCE  TIB 20 CULPRIT 2!  E-LONG-LINE THROW
  THEN
  TIB SWAP SET-SOURCE TRUE ;

\ Here is the kernel's table again, this time in Forth. A name is
\ tried exactly as typed, then as a number, then ignoring case.

: OBEY-WORD ( nt -- ) \ run it, or compile it
  STATE @ IF  NAME>COMPILE
  ELSE  NAME>INTERPRET  DUP 0= E-COMPILE-ONLY ?THROW
  THEN EXECUTE ;

: OBEY-NUMBER ( n 1 | d 2 -- n | d | ) \ leave it, or compile it
  STATE @ IF  2 = IF SWAP LIT, THEN LIT,  ELSE DROP THEN ;

: OBEY ( addr u -- ) \ deal with one name
  2DUP LOOKUP-EXACT ?DUP IF  NIP NIP OBEY-WORD EXIT  THEN
  2DUP 2>R NUMBER ?DUP IF  2R> 2DROP OBEY-NUMBER EXIT  THEN
  2R> LOOKUP-ANY-CASE  DUP 0= E-NOT-FOUND ?THROW  OBEY-WORD ;

: INTERPRET ( -- ) \ obey the rest of the input
  BEGIN PARSE-NAME DUP WHILE  BLAME OBEY ?STACK  REPEAT 2DROP ;

\ EVALUATE points the interpreter at a string for a while. Whatever
\ happens there, the old input is put back.

: EVALUATE ( addr u -- ) \ obey a string
  SOURCE 2>R  >IN @ SOURCE-ID 2>R  CULPRIT 2@ 2>R
  TRUE TO SOURCE-ID  SET-SOURCE  ['] INTERPRET (CATCH)
  2R> 2 PICK IF 2DROP ELSE CULPRIT 2! THEN
  2R> TO SOURCE-ID  2R> #IN ! IN !  >IN !  THROW ;

: SAVE-INPUT ( -- addr u line offset 4 )  SOURCE #LINES >IN @ 4 ; \ this place

: RESTORE-INPUT ( x1 ... xn n -- failed? ) \ only within one line
  DUP 4 <> IF  0 ?DO DROP LOOP TRUE EXIT  THEN
  DROP >R  #LINES = -ROT SOURCE D= AND
  IF  R> >IN ! FALSE  ELSE  R> DROP TRUE  THEN ;

\ The standard's CATCH also takes the interpreter back to where it
\ was when things began to go wrong.

: CHECKED ( xt -- )  EXECUTE ?STACK ; \ run it, and check the stack

: CATCH ( xt -- 0 | error ) \ run xt, and stop any error here
  STATE @ #LINES 2>R  >IN @ >R
  ['] CHECKED (CATCH)
  DUP 0= IF  R> DROP 2R> 2DROP EXIT  THEN
  NIP MARK-FLOOR
  R> R> #LINES = IF >IN ! ELSE DROP THEN  R> STATE ! ;

\ Conditional compilation reads names and throws them away.

: NEXT-NAME ( "name" -- addr u ) \ from a later line if need be
  BEGIN PARSE-NAME DUP 0= WHILE
    2DROP  REFILL 0= E-NO-[THEN] ?THROW
  REPEAT ;

: SKIP-BRANCH ( -- else? ) \ to the matching [ELSE] or [THEN]
  BEGIN NEXT-NAME
    2DUP S" [ELSE]" ALIKE? IF  2DROP TRUE EXIT  THEN
    2DUP S" [THEN]" ALIKE? IF  2DROP FALSE EXIT  THEN
    S" [IF]" ALIKE? IF  BEGIN RECURSE 0= UNTIL  THEN
  AGAIN ;

: [IF]   ( flag -- )  0= IF SKIP-BRANCH DROP THEN ; IMMEDIATE \ skip if 0
: [ELSE] ( -- )       BEGIN SKIP-BRANCH 0= UNTIL ; IMMEDIATE  \ skip
: [THEN] ( -- )       ; IMMEDIATE                             \ end a skip

: [DEFINED]   ( "name" -- flag )  NAME FIND-NAME 0<> ; IMMEDIATE \ known?
: [UNDEFINED] ( "name" -- flag )  NAME FIND-NAME 0= ; IMMEDIATE  \ unknown?

\ QUIT is the outer loop. It empties the return stack, so it never
\ returns to whoever called it. If the input ends before its first
\ line, no program came after this file, and a person is wanted.

: READ-LINES ( -- ) \ obey each line until the input ends
  BEGIN REFILL WHILE  INTERPRET  TERMINAL? IF ." ok" CR THEN  REPEAT ;

: QUIT ( -- ) ( R: ... -- ) \ the outer loop
  0 HANDLER !  RP0 @ RP!
  0 TO SOURCE-ID  FALSE STATE !
  READ-LINES
  #LINES 0= TERMINAL? 0= AND IF  USE-TTY IF READ-LINES THEN  THEN
  STATE @ TERMINAL? 0= AND IF
    LATEST @ NAME>STRING CULPRIT 2!  E-END-OF-INPUT THROW
  THEN BYE ;


\ === Stage 14: Surviving mistakes ===

\ An error that no CATCH wants is reported, and then we QUIT.

DEFER LATER-ERROR>TEXT ( error -- addr u ) \ for those of stage 19
: ERROR>TEXT ( error -- addr u ) \ empty if it has no name
  CASE
    E-OVERFLOW         OF S" STACK OVERFLOW"             ENDOF
    E-UNDERFLOW        OF S" STACK UNDERFLOW"            ENDOF
    E-RETURN-OVERFLOW  OF S" RETURN STACK OVERFLOW"      ENDOF
    E-RETURN-UNDERFLOW OF S" RETURN STACK UNDERFLOW"     ENDOF
    E-DICTIONARY       OF S" OUTSIDE THE DICTIONARY"     ENDOF
    E-ADDRESS          OF S" INVALID ADDRESS"            ENDOF
    E-ZERO-DIVISOR     OF S" DIVISION BY ZERO"           ENDOF
    E-RANGE            OF S" OUT OF RANGE"               ENDOF
    E-NOT-FOUND        OF S" NOT FOUND"                  ENDOF
    E-COMPILE-ONLY     OF S" ONLY INSIDE A DEFINITION"   ENDOF
    E-FORGET           OF S" CANNOT FORGET"              ENDOF
    E-NO-NAME          OF S" NAME MISSING"               ENDOF
    E-LONG-PICTURE     OF S" NUMBER PICTURE TOO LONG"    ENDOF
    E-LONG-STRING      OF S" STRING TOO LONG"            ENDOF
    E-LONG-NAME        OF S" NAME TOO LONG"              ENDOF
    E-MISMATCH         OF S" CONTROL STRUCTURE MISMATCH" ENDOF
    E-INTERRUPT        OF S" INTERRUPTED"                ENDOF
    E-NOT-CREATED      OF S" NOT MADE BY CREATE"         ENDOF
    E-WRONG-KIND       OF S" WRONG KIND OF WORD"         ENDOF
    E-END-OF-INPUT     OF S" UNEXPECTED END OF INPUT"    ENDOF
    E-OUTPUT           OF S" CANNOT WRITE OUTPUT"        ENDOF
    E-NO-[THEN]        OF S" [THEN] MISSING"             ENDOF
    E-INSTRUCTION      OF S" ILLEGAL INSTRUCTION"        ENDOF
    E-LONG-LINE        OF S" LINE TOO LONG"              ENDOF
    E-ESCAPE           OF S" INVALID ESCAPE"             ENDOF
    E-UNSET            OF S" DEFERRED WORD NOT SET"      ENDOF
    DUP LATER-ERROR>TEXT ROT
  ENDCASE ;
: .DECIMAL ( n -- )  BASE @ SWAP  DECIMAL 0 .R  BASE ! ; \ whatever BASE is

: REPORT ( error -- ) \ print its message
  DUP E-ABORT = IF DROP EXIT THEN
  DUP E-ABORT" = REASON @ AND IF
    DROP REASON 2@ TYPE CR  0 0 REASON 2! EXIT
  THEN
  ." **"  DUP ERROR>TEXT ?DUP
  IF TYPE DROP ELSE DROP ." ERROR " .DECIMAL THEN  ." **"
  CULPRIT 2@ DUP IF SPACE THEN TYPE CR ;

CODE SHED ( ... x -- x ) \ empty the stack under the top item
  BD C, S0 L,                     \ mov ebp, S0
  48 C, 8D C, 6D C, F8 C,         \ lea rbp, [rbp-8]
END-CODE

: ABANDON ( -- ) \ remove a definition that was left half made
  UNFINISHED @  0 UNFINISHED !
  DUP LATEST @ = IF CUT-BACK ELSE DROP THEN ;

\ Away from a terminal, messages go to standard error, the exit status
\ remembers them, and Ctrl-C ends the run as it would any other.

: UNCAUGHT ( ... error -- ) \ report it, tidy up, and go on
  RP0 @ RP!  SHED MARK-FLOOR
  RECOVERING? IF S" **CANNOT RECOVER**" FATAL THEN
  TRUE TO RECOVERING?
  TERMINAL? IF  REPORT
  ELSE
    2 TO OUTPUT  DUP REPORT  1 TO OUTPUT  1 TO STATUS
    E-INTERRUPT = IF 82 FINISH THEN
  THEN ABANDON QUIT ;

\ Some mistakes are noticed by the processor, at no cost to correct
\ programs. Linux then sends a signal, with a record of the address
\ at fault (info) and of the registers (context).

: SIGNAL    ( info -- n )        L@ ;     \ which signal it is
: FAULTED   ( info -- addr )     10 + @ ; \ the address at fault
: SAVED-R8  ( context -- x )     28 + @ ; \ the top item then
: SAVED-RSP ( context -- addr )  A0 + @ ; \ the return stack then

\ There is no memory on either side of the data stack, so an address
\ just outside it tells which way the stack was overrun.

S0 100000 - CONSTANT STACK-LIMIT ( -- addr ) \ its lowest address

: NEAR? ( addr start -- flag )  - 1000 U< ; \ in the page from there?

: BAD-ADDRESS ( rsp addr -- error ) \ which mistake was it?
  DUP S0 NEAR?                 IF 2DROP E-UNDERFLOW EXIT THEN
  DUP FLOOR-MARK NEAR?         IF 2DROP E-UNDERFLOW EXIT THEN
  DUP STACK-LIMIT 1000 - NEAR? IF 2DROP E-OVERFLOW EXIT THEN
  OVER RP0 @ U>                IF 2DROP E-RETURN-UNDERFLOW EXIT THEN
  OVER 800 - NEAR?             IF DROP E-RETURN-OVERFLOW EXIT THEN
  DROP E-ADDRESS ;

: BAD-DIVISION ( divisor -- error ) \ by zero, or too large a result?
  IF E-RANGE ELSE E-ZERO-DIVISOR THEN ;

: DIAGNOSE ( context info -- error ) \ the error for a signal
  DUP SIGNAL CASE
    02 ( SIGINT )  OF  2DROP E-INTERRUPT  ENDOF
    04 ( SIGILL )  OF  2DROP E-INSTRUCTION  ENDOF
    05 ( SIGTRAP ) OF  2DROP E-INSTRUCTION  ENDOF
    07 ( SIGBUS )  OF  2DROP E-ADDRESS  ENDOF
    08 ( SIGFPE )  OF  DROP SAVED-R8 BAD-DIVISION  ENDOF
    0B ( SIGSEGV ) OF  FAULTED SWAP SAVED-RSP SWAP BAD-ADDRESS  ENDOF
    80 + FINISH \ any other signal asks us to leave
  ENDCASE ;

\ Linux calls ON-SIGNAL with info in rsi and context in rdx. Neither
\ stack can be trusted, so it begins like THROW, by going back to the
\ newest frame. If that is missing or was popped, it starts afresh.

CODE ON-SIGNAL ( -- error ) \ turn a signal into an error
  FC C,                           \ cld
  49 C, 89 C, D0 C,               \ mov r8, rdx
  31 C, C0 C,                     \ xor eax, eax
  48 C, 87 C, 04 C, 25 C, HANDLER L,  \ xchg rax, [HANDLER]
  48 C, 3B C, 82 C, A0 C, 00 C, 00 C, 00 C,  \ cmp rax, [rdx+A0h]
  72 C, 1C C,                     \ jb lost
  48 C, 89 C, C4 C,               \ mov rsp, rax
  8F C, 04 C, 25 C, HANDLER L,    \ pop qword [HANDLER]
  5D C,                           \ pop rbp
  PUSH,
  49 C, 89 C, F0 C,               \ mov r8, rsi
  ' DIAGNOSE COMPILE,
  C3 C,                           \ ret
\ lost:
  48 C, 8B C, 24 C, 25 C, RP0 L,  \ mov rsp, [RP0]
  BD C, S0 L,                     \ mov ebp, S0
  48 C, 8D C, 6D C, F8 C,         \ lea rbp, [rbp-8]
  PUSH,
  49 C, 89 C, F0 C,               \ mov r8, rsi
  ' DIAGNOSE COMPILE,
  ' THROW COMPILE,
END-CODE

CODE SIGNAL-RETURN ( -- ) \ Linux insists on a way back, used or not
  B8 C, 0F C, 00 C, 00 C, 00 C,   \ mov eax, 0Fh
  0F C, 05 C,                     \ syscall
END-CODE

\ Linux needs somewhere to put its records when the return stack is
\ full. It gets 64 KiB of its own, well away from everything else.

CREATE SIGNAL-STACK ( -- addr )  100000 , 0 , 10000 , \ its place

CREATE SIGNAL-ACTION ( -- addr ) \ tells Linux whom to call
  ' ON-SIGNAL ,
  4C000004 , \ SA_NODEFER, SA_ONSTACK, SA_RESTORER and SA_SIGINFO
  ' SIGNAL-RETURN ,
  0 , \ block no other signal

: TRAP ( signal -- )  SIGNAL-ACTION SYS-SIGACTION DROP ; \ catch this one

: TRAP-SIGNALS ( -- ) \ catch all that concern us
  SIGNAL-STACK @  SIGNAL-STACK 10 + @  SYS-MMAP DROP
  SIGNAL-STACK SYS-ALTSTACK DROP
  02 TRAP  04 TRAP  05 TRAP  07 TRAP  08 TRAP  0B TRAP
  01 ( SIGHUP ) TRAP   03 ( SIGQUIT ) TRAP
  0D ( SIGPIPE ) TRAP  0F ( SIGTERM ) TRAP ;


\ === Stage 15: Tools ===

: ?  ( addr -- )  @ . ;                                    \ print a cell
: .S ( -- )       DEPTH 0 ?DO  DEPTH I - 1- PICK .  LOOP ; \ print the stack

: FORGET ( "name" -- ) \ remove it, and all later words
  ENTRY  DUP FENCE @ < E-FORGET ?THROW  CUT-BACK ;

: .HEX ( u digits -- ) \ print so many hex digits
  BEGIN ?DUP WHILE  1- 2DUP 4 * RSHIFT 0F AND >DIGIT EMIT  REPEAT DROP ;

: PRINTABLE? ( char -- flag )  BL 7F WITHIN ; \ can it be seen?

: DUMP-ROW ( addr u -- ) \ print up to eight bytes
  OVER DUP 20 RSHIFT IF 10 ELSE 8 THEN .HEX ." : "
  2DUP BOUNDS DO  I C@ 2 .HEX SPACE  LOOP
  8 OVER - 3 * 1+ SPACES
  BOUNDS DO  I C@ DUP PRINTABLE? 0= IF DROP [CHAR] . THEN EMIT  LOOP ;

: DUMP ( addr u -- ) \ print memory, in hex and as text
  BEGIN DUP 0> WHILE  ?CR 2DUP 8 MIN DUMP-ROW CR  8 /STRING  REPEAT
  2DROP ;

\ WORDS and SEE print phrases, and start a new line before one that
\ would not fit.

0 VALUE COLUMN ( -- u ) \ how long the line is so far

: PHRASE ( u -- ) \ make way for this many characters
  COLUMN IF
    DUP COLUMN + 40 < IF  SPACE COLUMN 1+  ELSE  CR 2 SPACES 2  THEN +
  THEN TO COLUMN ;

: SAY        ( addr u -- )  DUP PHRASE TYPE ; \ a string
: SAY-NAME   ( nt -- )      NAME>STRING SAY ; \ a word's name
: SAY-NUMBER ( n -- )       S>D D>TEXT SAY ;  \ a number
: PARAGRAPH  ( -- )         ?CR 0 TO COLUMN ; \ start a line

: SAY-PAIR ( addr1 u1 addr2 u2 -- ) \ two words that share a line
  2 PICK OVER + 1+ PHRASE  2SWAP TYPE SPACE TYPE ;

: WORDS ( -- ) \ list every word, newest first
  PARAGRAPH
  LATEST BEGIN @ ?DUP WHILE  DUP VISIBLE? IF DUP SAY-NAME THEN  REPEAT
  CR ;

: ASKED? ( addr u addr2 u2 -- addr u false | true ) \ is this the question?
  2OVER ALIKE? DUP IF NIP NIP THEN ;

TRUE 1 RSHIFT CONSTANT MAX-N ( -- n ) \ the largest signed number

: ENVIRONMENT? ( addr u -- false | ... true ) \ tell of our limits
  S" /COUNTED-STRING"   ASKED? IF FF TRUE EXIT THEN
  S" /HOLD"             ASKED? IF 100 TRUE EXIT THEN
  S" /PAD"              ASKED? IF MARGIN 400 - TRUE EXIT THEN
  S" ADDRESS-UNIT-BITS" ASKED? IF 8 TRUE EXIT THEN
  S" FLOORED"           ASKED? IF FALSE TRUE EXIT THEN
  S" MAX-CHAR"          ASKED? IF FF TRUE EXIT THEN
  S" MAX-D"             ASKED? IF TRUE MAX-N TRUE EXIT THEN
  S" MAX-N"             ASKED? IF MAX-N TRUE EXIT THEN
  S" MAX-U"             ASKED? IF TRUE TRUE EXIT THEN
  S" MAX-UD"            ASKED? IF TRUE TRUE TRUE EXIT THEN
  S" STACK-CELLS"       ASKED? IF S0 STACK-LIMIT - 8 / TRUE EXIT THEN
  2DROP FALSE ;


\ === Stage 16: SEE, the compiler in reverse ===

\ A definition is a row of the patterns of stage 6. To get its source
\ back, we only have to recognise them.

CREATE PATTERNS ( -- addr ) \ all of them, and then 0
  CALL-CODE ,  LITERAL-CODE ,  EXIT-CODE ,  JUMP-CODE ,  0JUMP-CODE ,
  >R-CODE ,  R>-CODE ,  R@-CODE ,  I-CODE ,  J-CODE ,  DO-CODE ,
  ?DO-CODE ,  LOOP-CODE ,  +LOOP-CODE ,  UNLOOP-CODE ,  0 ,

: MATCHES? ( addr pattern -- flag ) \ is its code at this address?
  PATTERN>BYTES BOUNDS DO
    COUNT I C@ <> IF  DROP FALSE UNLOOP EXIT  THEN
  LOOP DROP TRUE ;

: RECOGNISE ( addr -- pattern | 0 ) \ which one is there?
  PATTERNS BEGIN DUP @ WHILE  2DUP @ MATCHES? 0= WHILE CELL+ REPEAT THEN
  NIP @ ;

: SIZE    ( pattern -- u )    DUP C@  SWAP PATTERN>BYTES NIP + ; \ all its bytes
: OPERAND ( addr -- addr' )   DUP RECOGNISE PATTERN>BYTES NIP + ; \ what follows

\ Which word does an address belong to, and where does that word end?

: OWNER ( addr -- nt | 0 ) \ the entry that holds it
  LATEST BEGIN @ 2DUP U< 0= UNTIL NIP ;

: OWNER-END ( addr -- addr' ) \ where that entry ends
  >R HERE LATEST BEGIN @ DUP R@ U> WHILE NIP DUP REPEAT R> 2DROP ;

: XT>NAME ( x -- nt | 0 ) \ if x is the xt of a word with a name
  DUP OWNER DUP IF  TUCK NAME>CODE =  OVER VISIBLE? AND AND
  ELSE NIP THEN ;

\ A jump has three uses. It passes over a string if it lands on code
\ that pushes the string's address. It is a LEAVE if it lands in the
\ tail of a loop. Otherwise it belongs to an IF or a BEGIN.

: OVER-TEXT? ( addr -- flag ) \ is it a jump over a string?
  DUP JUMP-CODE MATCHES? 0= IF DROP FALSE EXIT THEN
  DUP 5 +  SWAP 1+ TARGET ( text after )
  DUP 2 PICK HERE WITHIN 0= IF 2DROP FALSE EXIT THEN
  DUP LITERAL-CODE MATCHES?  -ROT 0A + @ = AND ;

: TAIL-OF? ( addr pattern -- flag ) \ does this loop end there?
  TUCK SIZE - UNLOOP-CODE SIZE +  SWAP MATCHES? ;

: LOOP-TAIL? ( addr -- flag ) \ does any loop end there?
  DUP LOOP-CODE TAIL-OF?  SWAP +LOOP-CODE TAIL-OF? OR ;

: STEP ( addr -- addr' ) \ to the next pattern
  DUP OVER-TEXT? IF 1+ TARGET ELSE DUP RECOGNISE SIZE + THEN ;

\ THEN and BEGIN leave no bytes; only the jumps show where they were.
\ So a first pass lists each jump, by where it ends and where it goes.

100 CONSTANT MAX-JUMPS ( -- u )              \ the most that we list
MAX-JUMPS 2* CELLS BUFFER: JUMPS ( -- addr ) \ the list

0 VALUE #JUMPS ( -- u ) \ how many it has
0 VALUE REACH  ( -- addr ) \ the farthest that any of them goes
0 VALUE SPOT   ( -- addr ) \ how far we have read
0 VALUE GOAL   ( -- addr ) \ where the jump that ends at SPOT goes
0 VALUE SHOWN  ( -- addr ) \ where the code being shown starts

: NOTE-JUMP ( addr -- ) \ list it, if it is one of an IF or a BEGIN
  DUP JUMP-CODE MATCHES?  OVER 0JUMP-CODE MATCHES? OR
  OVER OVER-TEXT? 0= AND 0= IF DROP EXIT THEN
  DUP STEP  SWAP OPERAND TARGET ( from to )
  DUP SHOWN < IF DROP CEILING THEN \ no Forth jumps out of its word
  DUP REACH MAX TO REACH
  DUP SHOWN HERE WITHIN IF DUP LOOP-TAIL? ELSE TRUE THEN
  IF 2DROP EXIT THEN
  JUMPS #JUMPS 2* CELLS + 2!  #JUMPS 1+ TO #JUMPS ;

: SURVEY ( addr -- last-ret | 0 ) \ 0 unless it is all patterns
  DUP TO SHOWN  0 TO #JUMPS  0 TO REACH
  DUP OWNER-END >R  0 SWAP
  BEGIN  DUP R@ <  OVER RECOGNISE AND  #JUMPS MAX-JUMPS < AND  WHILE
    DUP EXIT-CODE MATCHES?  OVER REACH < 0= AND IF NIP DUP THEN
    DUP NOTE-JUMP STEP
  REPEAT R> 2DROP ;

: JUMPS-THAT ( xt -- n ) \ count those that pass this test
  0 JUMPS #JUMPS 2* CELLS BOUNDS ?DO
    I 2@ 3 PICK EXECUTE IF 1+ THEN
  10 +LOOP NIP ;

: LAND-HERE   ( from to -- flag )  SPOT =  SWAP SPOT > 0= AND ; \ a THEN?
: RETURN-HERE ( from to -- flag )  SPOT =  SWAP SPOT > AND ;    \ a BEGIN?
: SKIP-THIS   ( from to -- flag )  SPOT =  SWAP SPOT < AND ;    \ an ELSE?

: LEAVE-THIS ( from to -- flag ) \ from inside the loop that ends here
  SPOT =  SWAP GOAL 1+ SPOT WITHIN AND ;

: LOOP-AROUND ( from to -- flag ) \ back over SPOT, from before GOAL
  SPOT <  SWAP SPOT 1+ GOAL 1+ WITHIN AND ;

\ The second pass prints. ELSE and REPEAT each include a THEN.

FALSE VALUE THEN-SAID? ( -- flag ) \ has one of them just been said?

: SAY-LANDINGS ( -- ) \ each THEN and BEGIN that is due
  ['] LAND-HERE JUMPS-THAT  THEN-SAID? IF 1- THEN
  0 ?DO S" THEN" SAY LOOP  FALSE TO THEN-SAID?
  ['] RETURN-HERE JUMPS-THAT 0 ?DO S" BEGIN" SAY LOOP ;

: JUMP>TEXT ( -- addr u ) \ the word that compiled this jump
  GOAL LOOP-TAIL? IF S" LEAVE" EXIT THEN
  GOAL SPOT < IF
    ['] LEAVE-THIS JUMPS-THAT DUP TO THEN-SAID?
    IF S" REPEAT" ELSE S" AGAIN" THEN
  ELSE
    ['] SKIP-THIS JUMPS-THAT DUP TO THEN-SAID?
    IF S" ELSE" ELSE S" AHEAD" THEN
  THEN ;

: 0JUMP>TEXT ( -- addr u ) \ the word that compiled this test
  GOAL SPOT < IF S" UNTIL" EXIT THEN
  ['] LOOP-AROUND JUMPS-THAT IF S" WHILE" ELSE S" IF" THEN ;

: PATTERN>TEXT ( pattern -- addr u ) \ the word that compiled it
  CASE
    JUMP-CODE OF JUMP>TEXT ENDOF   0JUMP-CODE  OF 0JUMP>TEXT ENDOF
    >R-CODE   OF S" >R"    ENDOF   R>-CODE     OF S" R>"     ENDOF
    R@-CODE   OF S" R@"    ENDOF   EXIT-CODE   OF S" EXIT"   ENDOF
    DO-CODE   OF S" DO"    ENDOF   ?DO-CODE    OF S" ?DO"    ENDOF
    LOOP-CODE OF S" LOOP"  ENDOF   +LOOP-CODE  OF S" +LOOP"  ENDOF
    I-CODE    OF S" I"     ENDOF   J-CODE      OF S" J"      ENDOF
    S" UNLOOP" ROT
  ENDCASE ;

: SAY-XT ( x tick u -- ) \ by name if it is an xt, or as a number
  2 PICK XT>NAME ?DUP
  IF  NAME>STRING SAY-PAIR DROP  ELSE  2DROP SAY-NUMBER  THEN ;

: SAY-CALL ( xt -- ) \ a call, as it was written
  DUP ['] (DOES>) = IF  DROP S" DOES>" SAY  SPOT 1+ TO SPOT EXIT  THEN
  DUP SHOWN = IF  DROP S" RECURSE" SAY EXIT  THEN
  DUP XT>NAME ?DUP 0= IF
    S" [" SAY SAY-NUMBER S" COMPILE, ]" SAY EXIT
  THEN NIP
  DUP IMMEDIATE? IF  S" POSTPONE" ROT NAME>STRING SAY-PAIR
  ELSE SAY-NAME THEN ;

\ The call after a literal or a string tells which word compiled it.

: CALLS? ( xt -- flag ) \ if a call to it comes next, pass over that
  SPOT 1+ TARGET =  SPOT CALL-CODE MATCHES? AND
  ['] LAND-HERE JUMPS-THAT  ['] RETURN-HERE JUMPS-THAT OR 0= AND
  DUP IF SPOT STEP TO SPOT THEN ;

: SAY-ACCESS ( addr xt kind word u -- addr false | true ) \ a TO or an IS?
  2>R  2 PICK OWNER NAME>CODE ACTION  SWAP @ =
  IF CALLS? ELSE DROP FALSE THEN
  DUP IF  SWAP OWNER NAME>STRING 2R@ 2SWAP SAY-PAIR  THEN 2R> 2DROP ;

: SAY-LITERAL ( x -- ) \ a number, or what it stands for
  DUP 18 - XT>NAME IF \ it may be where a word keeps its data
    ['] !  VALUE-ACTION  S" TO"        SAY-ACCESS IF EXIT THEN
    ['] 2! 2VALUE-ACTION S" TO"        SAY-ACCESS IF EXIT THEN
    ['] !  DEFER-ACTION  S" IS"        SAY-ACCESS IF EXIT THEN
    ['] @  DEFER-ACTION  S" ACTION-OF" SAY-ACCESS IF EXIT THEN
  THEN S" [']" SAY-XT ;

: AWKWARD? ( char -- flag )  DUP BL <  SWAP [CHAR] " = OR ; \ for a string

: PLAIN? ( addr u -- flag ) \ can it be shown with no escapes?
  TRUE -ROT BOUNDS ?DO  I C@ AWKWARD? 0= AND  LOOP ;

: SAY-ESCAPED ( addr u -- ) \ a string, with escapes
  DUP 5 + PHRASE  S\" S\\\q " TYPE
  BOUNDS ?DO
    I C@ DUP AWKWARD? OVER [CHAR] \ = OR
    IF  ." \x" 2 .HEX  COLUMN 3 + TO COLUMN  ELSE EMIT THEN
  LOOP [CHAR] " EMIT ;

: SAY-QUOTED ( text u word u -- ) \ a word, its text and a quote
  2SWAP SAY-PAIR  [CHAR] " EMIT  COLUMN 1+ TO COLUMN ;

: SAY-TEXT ( addr u -- ) \ SPOT is at the push of its address
  SPOT STEP TO SPOT
  SPOT LITERAL-CODE MATCHES?  OVER SPOT 0A + @ = AND 0= IF
    1 /STRING S\" C\q" SAY-QUOTED EXIT
  THEN
  SPOT STEP TO SPOT
  2DUP PLAIN? 0= IF SAY-ESCAPED EXIT THEN
  ['] TYPE CALLS? IF S\" .\q" ELSE
  ['] (ABORT") CALLS? IF S\" ABORT\q" ELSE S\" S\q" THEN THEN
  SAY-QUOTED ;

: SAY-NEXT ( -- ) \ the pattern at SPOT
  SPOT  DUP STEP TO SPOT
  DUP OVER-TEXT? IF  5 + SPOT OVER - SAY-TEXT EXIT  THEN
  DUP OPERAND TARGET TO GOAL
  DUP RECOGNISE CASE
    LITERAL-CODE OF  OPERAND @ SAY-LITERAL  ENDOF
    CALL-CODE    OF  DROP GOAL SAY-CALL  ENDOF
    NIP DUP PATTERN>TEXT SAY
  ENDCASE ;

: SAY-FORTH ( last-ret -- ) \ all of them, up to there
  SHOWN TO SPOT  FALSE TO THEN-SAID?
  BEGIN SAY-LANDINGS  SPOT OVER < WHILE SAY-NEXT REPEAT
  DROP S" ;" SAY ;

\ Machine code is shown the way that it was written.

: SAY-BYTES ( addr -- ) \ each byte, with its C,
  DUP OWNER-END  DUP 1- C@ C3 = IF 1- THEN  SWAP
  ?DO  6 PHRASE ." $" I C@ 2 .HEX ."  C,"  LOOP ;

: SAY-CODE ( nt -- ) \ as Forth if we can, or else as bytes
  DUP NAME>CODE SURVEY ?DUP IF
    S" :" 3 ROLL NAME>STRING SAY-PAIR  SAY-FORTH
  ELSE
    S" CODE" 2 PICK NAME>STRING SAY-PAIR
    NAME>CODE SAY-BYTES  S" END-CODE" SAY
  THEN ;

\ A word made by CREATE is shown with its data and its action.

: SAY-WITH ( x addr u -- )  2>R S>D D>TEXT 2R> SAY-PAIR ; \ x, then a word

: SAY-DATA ( addr -- ) \ the data that starts there
  DUP 1- OWNER-END OVER -
  DUP 40 > IF  NIP S" ALLOT" SAY-WITH EXIT  THEN
  BEGIN DUP 7 > WHILE  OVER @ S" ," SAY-WITH  8 /STRING  REPEAT
  BOUNDS ?DO  I C@ S" C," SAY-WITH  LOOP ;

: SAY-ACTION ( addr | 0 -- ) \ its DOES> part, if it has one
  ?DUP IF
    S" DOES>" SAY  DUP SURVEY ?DUP IF NIP SAY-FORTH ELSE SAY-BYTES THEN
  THEN ;

: SAY-CREATED ( nt -- ) \ as whichever word made it
  DUP NAME>STRING 2>R  NAME>CODE DUP >BODY  SWAP ACTION
  CASE
    VALUE-ACTION @ OF  @ SAY-NUMBER  S" VALUE" 2R@ SAY-PAIR  ENDOF
    2VALUE-ACTION @ OF
      2@ SWAP SAY-NUMBER SAY-NUMBER  S" 2VALUE" 2R@ SAY-PAIR
    ENDOF
    DEFER-ACTION @ OF
      S" DEFER" 2R@ SAY-PAIR  @ S" '" SAY-XT  S" IS" 2R@ SAY-PAIR
    ENDOF
    S" CREATE" 2R@ SAY-PAIR  SWAP SAY-DATA  DUP SAY-ACTION
  ENDCASE 2R> 2DROP ;

: SAY-FLAGS ( nt -- ) \ the word that set its flags
  DUP COMPILE-ONLY? IF  DROP S" COMPILE-ONLY" SAY EXIT  THEN
  IMMEDIATE? IF S" IMMEDIATE" SAY THEN ;

: SEE ( "name" -- ) \ show how a word is defined
  ENTRY PARAGRAPH
  DUP SYNONYM? IF
    S" SYNONYM" SAY  DUP SAY-NAME  NAME>XT OWNER SAY-NAME
  ELSE
    DUP DUP NAME>CODE CREATED? IF SAY-CREATED ELSE SAY-CODE THEN
    SAY-FLAGS
  THEN CR ;


\ === Stage 17: Strings ===

\ The language is complete, and the rest is a library. Its words are
\ modest: a program's own word called compare, or Compare, is found
\ before our COMPARE, however the name is typed.

HERE MODEST !

\ MOVE chooses its direction. These two do not, so a copy that
\ overlaps its original can repeat a pattern, if that is what you want.

CODE CMOVE ( from to u -- ) \ copy, starting with the first byte
  4C C, 89 C, C1 C,               \ mov rcx, r8
  48 C, 8B C, 7D C, 00 C,         \ mov rdi, [rbp]
  48 C, 8B C, 75 C, 08 C,         \ mov rsi, [rbp+8]
  NIP, NIP, POP,
  F3 C, A4 C,                     \ rep movsb
END-CODE

: CMOVE> ( from to u -- ) \ copy, starting with the last byte
  BEGIN ?DUP WHILE
    1-  2 PICK OVER + C@  2 PICK 2 PICK + C!
  REPEAT 2DROP ;

: BLANK ( addr u -- ) \ fill with spaces
  BL FILL ;

: -TRAILING ( addr u -- addr u' ) \ leave off the spaces at its end
  BEGIN DUP WHILE  2DUP + 1- C@ BL = WHILE  1-  REPEAT THEN ;

\ As in a dictionary, the first difference decides which string comes
\ first. If there is none, the shorter one does.

: N>ORDER ( n -- -1 | 0 | 1 ) \ keep only its sign
  DUP 0<  SWAP 0> - ;

: COMPARE ( addr1 u1 addr2 u2 -- n ) \ -1 before, 0 equal, 1 after
  ROT 2DUP SWAP - >R  MIN BOUNDS ?DO
    COUNT I C@ - ?DUP IF  NIP N>ORDER  UNLOOP R> DROP EXIT  THEN
  LOOP DROP R> N>ORDER ;

: SEARCH ( addr1 u1 addr2 u2 -- addr3 u3 flag ) \ find 2 in 1
  2>R 2DUP  BEGIN DUP R@ < 0= WHILE
    OVER R@ 2R@ COMPARE 0= IF  2SWAP 2DROP 2R> 2DROP TRUE EXIT  THEN
    1 /STRING
  REPEAT 2DROP 2R> 2DROP FALSE ;

: CUT-AT ( addr u char -- rest u' addr u2 ) \ rest starts with char
  >R 2DUP  BEGIN DUP WHILE  OVER C@ R@ <> WHILE  1 /STRING  REPEAT THEN
  R> DROP  2SWAP 2 PICK - ;

\ Several words below put a string together from parts. What does not
\ fit in the buffer is counted, but not stored.

0 VALUE BUILT      ( -- addr ) \ the buffer
0 VALUE BUILT-ROOM ( -- u )    \ its size
0 VALUE #BUILT     ( -- u )    \ how many characters have been added

: BUILD-IN ( addr u -- ) \ start an empty string in this buffer
  TO BUILT-ROOM  TO BUILT  0 TO #BUILT ;

: BUILD-CHAR ( char -- ) \ add a character to it
  #BUILT BUILT-ROOM U< IF  BUILT #BUILT + C!  ELSE DROP THEN
  #BUILT 1+ TO #BUILT ;

: BUILD-TEXT ( addr u -- ) \ add a string to it
  BOUNDS ?DO  I C@ BUILD-CHAR  LOOP ;

: BUILT-FITS? ( -- flag ) \ has all of it been stored?
  #BUILT BUILT-ROOM U> 0= ;

: BUILT-TEXT ( -- addr u ) \ as much of it as has
  BUILT  BUILT-FITS? IF #BUILT ELSE BUILT-ROOM THEN ;


\ === Stage 18: Memory that can be given back ===

\ The dictionary grows and shrinks only at its end. The heap, far
\ above it, lends blocks that can be returned in any order.
\
\ A block's size is a power of two, and the power is its class. The
\ free blocks of each class are on a list, linked through their first
\ cells. In a block that is in use, that cell tells the class instead.
\
\   in use:  | IN-USE + class | the program's bytes ... |
\   free:    | the next one   | ...                     |

 20000000 CONSTANT HEAP-START ( -- addr ) \ where the first block is
 FFFFFFF8 CONSTANT MAX-BLOCK  ( -- u )    \ the most that one can hold
A110C8000 CONSTANT IN-USE     ( -- x )    \ no link looks like this
HEAP-START VALUE   HEAP-TOP   ( -- addr ) \ the end of the last block

21 CELLS CONSTANT /FREE-LISTS   ( -- u )    \ a cell for each class
/FREE-LISTS BUFFER: FREE-LISTS  ( -- addr ) \ the first block of each

3B ERROR: E-ALLOCATE ( -- error ) \ -59, out of memory
3C ERROR: E-FREE     ( -- error ) \ -60, cannot free
3D ERROR: E-RESIZE   ( -- error ) \ -61, cannot resize

: FREE-LIST ( class -- addr ) \ the cell at which its list starts
  CELLS FREE-LISTS + ;

: CLASS>ROOM ( class -- u ) \ how many bytes a program gets in one
  1 SWAP LSHIFT  8 - ;

: ROOM>CLASS ( u -- class ) \ the smallest that holds so many
  4 BEGIN  2DUP CLASS>ROOM > WHILE 1+ REPEAT NIP ;

: STEP-UP ( addr -- addr' ) \ round up to a multiple of 64 KiB
  FFFF + FFFF INVERT AND ;

: NEW-BLOCK ( class -- block | 0 ) \ from the top, asking Linux for more
  CLASS>ROOM CELL+ HEAP-TOP +
  HEAP-TOP STEP-UP  OVER STEP-UP OVER -
  DUP IF SYS-MMAP 0< ELSE NIP THEN
  IF  DROP 0  ELSE  HEAP-TOP SWAP TO HEAP-TOP  THEN ;

: TAKE-BLOCK ( class -- block | 0 ) \ a free one if there is one
  DUP FREE-LIST @ ?DUP IF  TUCK @ SWAP FREE-LIST !  ELSE NEW-BLOCK THEN ;

: BLOCK-CLASS ( addr -- class | 0 ) \ 0 unless ALLOCATE gave it
  8 -  DUP HEAP-START HEAP-TOP WITHIN 0= IF DROP 0 EXIT THEN
  @ IN-USE -  DUP 4 21 WITHIN AND ;

\ An ior is 0 if all went well, and otherwise an error for THROW.

: ALLOCATE ( u -- addr ior ) \ borrow so many bytes
  DUP MAX-BLOCK U> IF  DROP 0 E-ALLOCATE EXIT  THEN
  ROOM>CLASS DUP TAKE-BLOCK  DUP 0= IF  NIP E-ALLOCATE EXIT  THEN
  SWAP IN-USE + OVER !  CELL+ 0 ;

: FREE ( addr -- ior ) \ give them back; address 0 stands for none
  DUP 0= IF EXIT THEN
  DUP BLOCK-CLASS  DUP 0= IF  2DROP E-FREE EXIT  THEN
  FREE-LIST >R  8 -  R@ @ OVER !  R> !  0 ;

: RESIZE ( addr u -- addr' ior ) \ move to a larger block if need be
  OVER 0= IF  NIP ALLOCATE EXIT  THEN
  OVER BLOCK-CLASS  DUP 0= IF  2DROP E-RESIZE EXIT  THEN
  CLASS>ROOM  2DUP U> 0= IF  2DROP 0 EXIT  THEN
  SWAP ALLOCATE IF  2DROP E-RESIZE EXIT  THEN
  >R  OVER R@ ROT MOVE  FREE R> SWAP ;

\ Our own first use of the heap is for lists of notes. A note has a
\ name and a text. A list is a cell that holds its first note, or 0.
\
\   | next note | name's length | text's length | name | text |

: NOTE>NAME ( note -- addr u ) \ what it is about
  DUP 18 +  SWAP 8 + @ ;

: NOTE>TEXT ( note -- addr u ) \ what it says
  DUP NOTE>NAME +  SWAP 10 + @ ;

: ADD-NOTE ( text u name u list -- ) \ put copies first on the list
  >R  2 PICK OVER + 18 + ALLOCATE THROW
  R@ @ OVER !  DUP R> !  >R
  R@ 8 + !  R@ NOTE>NAME MOVE  R@ 10 + !  R> NOTE>TEXT MOVE ;

: DROP-NOTE ( list -- ) \ remove its first note
  DUP @  DUP @ ROT !  FREE THROW ;

\ SUBSTITUTE fills in a form. After  S" Ada" S" who" REPLACES  it
\ turns "Dear %who%" into "Dear Ada". It turns %% into %.

4E ERROR: E-SUBSTITUTE ( -- error ) \ -78, cannot substitute
4F ERROR: E-REPLACES   ( -- error ) \ -79, name has a %

VARIABLE REPLACEMENTS ( -- list ) \ a note for each name

: REPLACEMENT ( addr u list -- list' ) \ from that name's note on
  BEGIN DUP @ WHILE
    >R 2DUP R@ @ NOTE>NAME ALIKE? R> SWAP 0= WHILE  @
  REPEAT THEN NIP NIP ;

: REPLACES ( text u name u -- ) \ say what %name% stands for
  2DUP [CHAR] % CUT-AT 2DROP NIP 0<> E-REPLACES ?THROW
  2DUP 2>R  REPLACEMENTS ADD-NOTE
  2R> REPLACEMENTS @ REPLACEMENT  DUP @ IF DROP-NOTE ELSE DROP THEN ;

: FILL-IN ( name u -- n ) \ build what %name% becomes; 1 if it is known
  DUP 0= IF  2DROP [CHAR] % BUILD-CHAR 0 EXIT  THEN
  2DUP REPLACEMENTS REPLACEMENT @ ?DUP
  IF  NIP NIP NOTE>TEXT BUILD-TEXT 1
  ELSE  SWAP 1- SWAP 2 + BUILD-TEXT 0  THEN ;

: FILL-FORM ( addr u -- n ) \ build it all, and count the known names
  0 >R BEGIN  [CHAR] % CUT-AT BUILD-TEXT  DUP WHILE
    1 /STRING  [CHAR] % CUT-AT  2 PICK
    IF  FILL-IN R> + >R  1 /STRING
    ELSE  [CHAR] % BUILD-CHAR BUILD-TEXT  THEN \ a % with no partner
  REPEAT 2DROP R> ;

: OVERLAP? ( addr1 u1 addr2 u2 -- flag ) \ do they share a byte?
  BOUNDS 2SWAP BOUNDS  ROT MAX -ROT MIN < ;

: SUBSTITUTE ( form u addr size -- addr u' n ) \ n names, or an error
  2DUP BUILD-IN  2OVER OVERLAP? IF  2DROP BUILT 0 E-SUBSTITUTE EXIT  THEN
  FILL-FORM  BUILT-FITS? 0= IF DROP E-SUBSTITUTE THEN  BUILT-TEXT ROT ;

: UNESCAPE ( addr1 u1 addr2 -- addr2 u2 ) \ copy, doubling each %
  OVER 2* BUILD-IN  BOUNDS ?DO
    I C@  DUP [CHAR] % = IF DUP BUILD-CHAR THEN  BUILD-CHAR
  LOOP BUILT-TEXT ;


\ === Stage 19: Files ===

\ Linux does the work here. It knows an open file by a small number,
\ which is our fileid too, and it numbers its errors from -1 down.

 26 ERROR: E-NO-FILE ( -- error ) \ -38, no such file
104 ERROR: E-NESTING ( -- error ) \ -260, files nested too deeply

: >IOR ( result -- ior ) \ Linux's error -n is our -512-n
  0 MIN  DUP 2 + 0= IF  DROP E-NO-FILE  ELSE  DUP IF 200 - THEN  THEN ;

: WITH-IOR ( result -- u ior ) \ part what Linux gave from its error
  DUP 0 MAX  SWAP >IOR ;

\ Linux wants a zero after a file's name. A name that is too long, or
\ has a zero in it, becomes the empty name, which no file has.

400 CONSTANT /PATH ( -- u ) \ the longest name

/PATH 1+ BUFFER: 1ST-PATH ( -- addr ) \ a name on its way to Linux
/PATH 1+ BUFFER: 2ND-PATH ( -- addr ) \ the other one, in renaming

: >PATH ( addr u buffer -- buffer ) \ copy a name there, with its zero
  >R  DUP /PATH U> IF DROP 0 THEN
  0 CUT-AT ROT IF DROP 0 THEN  ROT DROP
  0 OVER R@ + C!  R@ SWAP MOVE  R> ;

0 CONSTANT R/O ( -- fam ) \ a file access method: only to read
1 CONSTANT W/O ( -- fam ) \ only to write
2 CONSTANT R/W ( -- fam ) \ to do both

: BIN ( fam -- fam ) ; \ to Linux, every file is just bytes

400 CONSTANT /OPEN-FILES        ( -- u )    \ Linux's usual limit
/OPEN-FILES BUFFER: OPEN-FILES  ( -- addr ) \ a flag for each fileid

: MARK-OPEN ( flag fileid -- ) \ note whether RESET is to close it
  DUP /OPEN-FILES U< IF  OPEN-FILES + C!  ELSE 2DROP THEN ;

: OPEN-FILE ( addr u fam -- fileid ior ) \ open a file that exists
  >R 1ST-PATH >PATH R>  1B6 ( rw-rw-rw- )  2 ( open ) SYSCALL3
  TRUE OVER MARK-OPEN  WITH-IOR ;

: CREATE-FILE ( addr u fam -- fileid ior ) \ open a new, empty one
  240 ( O_CREAT and O_TRUNC ) OR  OPEN-FILE ;

: DELETE-FILE ( addr u -- ior ) \ remove the file of this name
  1ST-PATH >PATH  0 0 57 ( unlink ) SYSCALL3 >IOR ;

: RENAME-FILE ( old u new u -- ior ) \ give a file another name
  2ND-PATH >PATH >R  1ST-PATH >PATH R>  0 52 ( rename ) SYSCALL3 >IOR ;

90 BUFFER: FILE-FACTS ( -- addr ) \ what Linux last told of a file

: FILE-STATUS ( addr u -- mode ior ) \ its kind and its permissions
  1ST-PATH >PATH  FILE-FACTS 0 4 ( stat ) SYSCALL3 >IOR
  FILE-FACTS 18 + L@  OVER 0= AND  SWAP ;

: FILE-SIZE ( fileid -- ud ior ) \ how many bytes it has
  FILE-FACTS 0 5 ( fstat ) SYSCALL3 >IOR
  FILE-FACTS 30 + @  OVER 0= AND  0 ROT ;

: UD>OFFSET ( ud -- n ) \ as one cell; if too large, one that Linux refuses
  0<> OR ;

: RESIZE-FILE ( ud fileid -- ior ) \ cut it short, or add zeros
  -ROT UD>OFFSET  0 4D ( ftruncate ) SYSCALL3 >IOR ;

: FLUSH-FILE ( fileid -- ior ) \ wait until it is on the disk, if any
  0 0 4A ( fsync ) SYSCALL3  DUP 16 ( EINVAL ) + 0<> AND  >IOR ;

\ An open file has a position, which reading and writing move on.

: SYS-SEEK ( fd n from -- position ) \ from 0, the start, or 1, here
  8 SYSCALL3 ;

: FILE-POSITION ( fileid -- ud ior ) \ where it is
  0 1 SYS-SEEK WITH-IOR  0 SWAP ;

: REPOSITION-FILE ( ud fileid -- ior ) \ move it there
  -ROT UD>OFFSET  0 SYS-SEEK >IOR ;

: READ-FILE ( addr u fileid -- u' ior ) \ fewer than u only at the end
  >R TUCK  0 BEGIN  DROP  R@ 2 PICK 2 PICK SYS-READ
    DUP >R 0 MAX /STRING R>  OVER 0=  OVER 1 < OR
  UNTIL R> DROP  >IOR >R  NIP -  R> ;

: WRITE-FILE ( addr u fileid -- ior ) \ write all of the string
  >R BEGIN DUP WHILE
    R@ 2 PICK 2 PICK SYS-WRITE
    DUP 0< IF  NIP NIP >IOR  R> DROP EXIT  THEN /STRING
  REPEAT NIP  R> DROP ;

: WRITE-LINE ( addr u fileid -- ior ) \ the same, and then a line feed
  DUP >R WRITE-FILE  ?DUP 0= IF  S\" \n" R@ WRITE-FILE  THEN  R> DROP ;

\ We cannot know how long a line is before reading it. So we read a
\ piece, and afterwards move the position back over what was too much.
\ A pipe cannot move back, so there a piece is a single byte.

80 BUFFER: LINE-PIECE ( -- addr ) \ the piece
2VARIABLE  PIECE-LEFT ( -- addr ) \ the part of it not yet taken
0 VALUE    /PIECE     ( -- u )    \ how much to read at once
0 VALUE    PIECE-FILE ( -- fileid ) \ where it came from
0 VALUE    PIECE-IOR  ( -- ior )  \ how reading it went

: START-PIECES ( fileid -- ) \ get ready to read a line of this file
  DUP PIECE-FILE <> IF 0 PIECE-LEFT ! THEN  DUP TO PIECE-FILE
  0 1 SYS-SEEK 0< IF 1 ELSE 80 THEN TO /PIECE  0 TO PIECE-IOR ;

: PIECE-PEEK ( -- char | -1 ) \ the next character; -1 at the end
  PIECE-LEFT @ 0= IF
    LINE-PIECE  PIECE-FILE OVER /PIECE SYS-READ WITH-IOR TO PIECE-IOR
    PIECE-LEFT 2!
  THEN
  PIECE-LEFT 2@ IF C@ ELSE DROP TRUE THEN ;

: PIECE-SKIP ( -- ) \ pass over that character
  PIECE-LEFT 2@ 1 /STRING PIECE-LEFT 2! ;

: PIECE-TAKE ( -- char | -1 ) \ the next one; -1 once the line has ended
  PIECE-PEEK  DUP 0< IF EXIT THEN  PIECE-SKIP
  DUP 0D = IF  PIECE-PEEK 0A = IF PIECE-SKIP THEN  THEN
  DUP 0D =  OVER 0A = OR  OR ;

: END-PIECES ( -- ior ) \ put back what was not taken
  PIECE-FILE PIECE-LEFT @ NEGATE 1 SYS-SEEK 0< 0= IF 0 PIECE-LEFT ! THEN
  PIECE-IOR ;

: READ-LINE ( addr u fileid -- u' flag ior ) \ flag is false at the end
  START-PIECES  PIECE-PEEK 0< IF  2DROP 0 FALSE PIECE-IOR EXIT  THEN
  0 BEGIN  FULL? 0= WHILE
    PIECE-TAKE DUP 0< 0= WHILE  STORE-CHAR
  REPEAT DROP THEN  NIP NIP TRUE END-PIECES ;

: CLOSE-FILE ( fileid -- ior ) \ be done with it
  DUP PIECE-FILE = IF 0 PIECE-LEFT ! THEN
  FALSE OVER MARK-OPEN  0 0 3 ( close ) SYSCALL3 >IOR ;

: LIBRARY-ERROR>TEXT ( error -- addr u ) \ name one of the new errors
  CASE
    E-NO-FILE      OF S" NO SUCH FILE"            ENDOF
    E-ALLOCATE     OF S" OUT OF MEMORY"           ENDOF
    E-FREE         OF S" CANNOT FREE"             ENDOF
    E-RESIZE       OF S" CANNOT RESIZE"           ENDOF
    E-SUBSTITUTE   OF S" CANNOT SUBSTITUTE"       ENDOF
    E-REPLACES     OF S" NAME HAS A %"            ENDOF
    E-NESTING      OF S" FILES NESTED TOO DEEPLY" ENDOF
    09 NEGATE >IOR OF S" FILE NOT OPEN FOR THAT"  ENDOF
    0D NEGATE >IOR OF S" PERMISSION DENIED"       ENDOF
    14 NEGATE >IOR OF S" NOT A FOLDER"            ENDOF
    15 NEGATE >IOR OF S" IS A FOLDER"             ENDOF
    18 NEGATE >IOR OF S" TOO MANY OPEN FILES"     ENDOF
    1B NEGATE >IOR OF S" FILE TOO LARGE"          ENDOF
    1C NEGATE >IOR OF S" DISK FULL"               ENDOF
    0 0 ROT
  ENDCASE ;

' LIBRARY-ERROR>TEXT IS LATER-ERROR>TEXT


\ === Stage 20: Programs in files ===

\ To include a file is to interpret its lines. One file may include
\ another, so each has a record of its own, a level above the last:
\
\   0        8            10              18       1000
\   | fileid | line start | name's length | name.. | the line ... |

1F000000 CONSTANT LEVELS     ( -- addr ) \ where the records are
      40 CONSTANT MAX-LEVEL  ( -- u )    \ how many there can be
     FFF CONSTANT /FILE-LINE ( -- u )    \ the longest line
       0 VALUE    #LEVELS    ( -- u )    \ how many are in use

: LEVEL-FILE ( -- addr ) \ the innermost record, and its fileid
  #LEVELS 2000 * LEVELS + ;

: LEVEL-START ( -- addr ) \ the position at which its line starts
  LEVEL-FILE 8 + ;

: LEVEL-NAME ( -- addr u ) \ its name
  LEVEL-FILE 18 +  LEVEL-FILE 10 + @ ;

: LEVEL-LINE ( -- addr ) \ the buffer for its line
  LEVEL-FILE 1000 + ;

: OPEN-LEVEL ( fileid addr u -- ) \ start a record; it owns the file
  #LEVELS MAX-LEVEL = IF  2DROP CLOSE-FILE DROP  E-NESTING THROW  THEN
  LEVEL-FILE 2000 + 2000 SYS-MMAP 0< E-ALLOCATE ?THROW
  #LEVELS 1+ TO #LEVELS
  LEVEL-FILE 10 + !  LEVEL-NAME MOVE
  DUP LEVEL-FILE !  FALSE SWAP MARK-OPEN ;

: CLOSE-LEVEL ( -- ) \ close the innermost file, and drop its record
  LEVEL-FILE @ CLOSE-FILE DROP  #LEVELS 1- TO #LEVELS ;

\ QUIT leaves at once, and closes nothing. But a file that is really
\ being read has a frame for THROW, so we can tell which were left.

: CLOSE-LEFT-LEVELS ( -- ) \ tidy up after a QUIT in a file
  BEGIN  HANDLER @ 0= #LEVELS AND  WHILE CLOSE-LEVEL REPEAT ;

: NEXT-FILE-LINE ( -- flag ) \ what REFILL does in a file
  SOURCE-ID FILE-POSITION 2DROP
  LEVEL-LINE /FILE-LINE 1+ SOURCE-ID READ-LINE THROW
  0= IF  2DROP FALSE EXIT  THEN
  SWAP LEVEL-START !  #LINES 1+ TO #LINES  0 0 CULPRIT 2!
  DUP /FILE-LINE > E-LONG-LINE ?THROW
  LEVEL-LINE SWAP SET-SOURCE
  LEVEL-LINE @ FFFFFF AND BFBBEF = IF \ some editors start a file so
    LEVEL-LINE 3 BLANK
  THEN TRUE ;

' NEXT-FILE-LINE IS REFILL-FILE

: INTERPRET-FILE ( -- ) \ obey every line of it
  BEGIN REFILL WHILE INTERPRET REPEAT ;

\ An error in a file is told with its place: foo at lib.fs:3.

/PATH 200 + CONSTANT /PLACED ( -- u )    \ room for a name and a place
/PLACED BUFFER: PLACED       ( -- addr ) \ the two together

: BLAME-FILE ( -- ) \ add the place, unless an inner file has done so
  CULPRIT 2@ DROP PLACED =  #LINES 0= OR IF EXIT THEN
  PLACED /PLACED BUILD-IN
  CULPRIT 2@ 100 MIN BUILD-TEXT  #BUILT IF BL BUILD-CHAR THEN
  S" at " BUILD-TEXT  LEVEL-NAME BUILD-TEXT  [CHAR] : BUILD-CHAR
  BASE @  DECIMAL #LINES 0 D>TEXT BUILD-TEXT  BASE !
  BUILT-TEXT CULPRIT 2! ;

\ This is EVALUATE once more: whatever happens, the old input is put
\ back, and only then does an error go on its way.

: INCLUDE-AS ( ... fileid addr u -- ... ) \ include it under this name
  OPEN-LEVEL
  SOURCE 2>R  >IN @ SOURCE-ID 2>R  #LINES >R  CULPRIT 2@ 2>R
  LEVEL-FILE @ TO SOURCE-ID  0 TO #LINES  LEVEL-LINE 0 SET-SOURCE
  ['] INTERPRET-FILE (CATCH)
  2R> 2 PICK IF 2DROP BLAME-FILE ELSE CULPRIT 2! THEN  CLOSE-LEVEL
  R> TO #LINES  2R> TO SOURCE-ID  2R> #IN ! IN !  >IN !  THROW ;

: INCLUDE-FILE ( ... fileid -- ... ) \ obey an open file, and close it
  CLOSE-LEFT-LEVELS  S" (file)" INCLUDE-AS ;

\ A file is looked for beside the one that names it, and then in the
\ working folder. Its name is tidied: lib/../a.fs is just a.fs.

/PATH 1+ BUFFER: FOUND-PATH ( -- addr ) \ the name that was settled on

: FOLDER-OF ( addr u -- addr u' ) \ all up to its last slash, if any
  BEGIN DUP WHILE  2DUP + 1- C@ [CHAR] / <> WHILE  1-  REPEAT THEN ;

: GO-UP? ( -- flag ) \ take the last folder off the name, if it has one
  #BUILT 2 <  BUILT-FITS? 0= OR IF FALSE EXIT THEN
  BUILT-TEXT  2DUP 1- FOLDER-OF NIP DUP >R /STRING  S" ../" COMPARE 0<>
  DUP IF R@ TO #BUILT THEN  R> DROP ;

: BUILD-FOLDER ( addr u -- ) \ add one folder of a name, and its slash
  2DUP S" ." COMPARE 0=  OVER 0= #BUILT AND OR IF 2DROP EXIT THEN
  2DUP S" .." COMPARE 0= IF  GO-UP? IF 2DROP EXIT THEN  THEN
  BUILD-TEXT  [CHAR] / BUILD-CHAR ;

: PATH-IN ( addr u folder u -- addr' u' ) \ a name, seen from there
  FOUND-PATH /PATH 1+ BUILD-IN  BUILD-TEXT
  BEGIN  [CHAR] / CUT-AT  2 PICK WHILE  BUILD-FOLDER 1 /STRING  REPEAT
  BUILD-TEXT 2DROP  BUILT-TEXT ;

: FIND-FILE ( addr u -- addr' u' ) \ the name under which to open it
  CLOSE-LEFT-LEVELS  BLAME
  2DUP [CHAR] / PREFIX? NIP NIP 0=  #LEVELS AND IF
    2DUP LEVEL-NAME FOLDER-OF PATH-IN
    2DUP FILE-STATUS NIP 0= IF  2SWAP 2DROP EXIT  THEN 2DROP
  THEN 0 0 PATH-IN ;

\ REQUIRE includes a file only once, so we keep a note of each. If a
\ marker takes its words away, the note must go too. So a note holds
\ the entry that was the newest when the file was read, and we set
\ flag 10 there. An entry made later in the same place will lack it.

VARIABLE INCLUSIONS ( -- list ) \ the files, the latest first

: STILL-THERE? ( note -- flag ) \ has nothing taken its entry away?
  NOTE>TEXT DROP @  DUP OWNER OVER =  SWAP NAME>FLAGS C@ 10 AND AND ;

: FORGET-INCLUSIONS ( -- ) \ drop the notes whose entries are gone
  BEGIN INCLUSIONS @ WHILE
    INCLUSIONS @ STILL-THERE? 0= WHILE  INCLUSIONS DROP-NOTE
  REPEAT THEN ;

: INCLUDED? ( addr u -- flag ) \ is there a note of this file?
  FORGET-INCLUSIONS  INCLUSIONS BEGIN @ DUP WHILE
    >R 2DUP R@ NOTE>NAME COMPARE R> SWAP 0=
  UNTIL THEN  NIP NIP 0<> ;

: NOTE-INCLUSION ( addr u -- ) \ make one, if there is none
  2DUP INCLUDED? IF 2DROP EXIT THEN
  10 FLAG-LATEST  LATEST 8 2SWAP INCLUSIONS ADD-NOTE ;

: INCLUDE-FOUND ( ... addr u -- ... ) \ open it, note it, obey it
  2DUP R/O OPEN-FILE THROW  -ROT  2DUP NOTE-INCLUSION  INCLUDE-AS ;

: INCLUDED ( ... addr u -- ... ) \ obey the file of this name
  FIND-FILE INCLUDE-FOUND ;

: REQUIRED ( ... addr u -- ... ) \ the same, unless it has been already
  FIND-FILE  2DUP INCLUDED? IF 2DROP ELSE INCLUDE-FOUND THEN ;

: INCLUDE ( ... "name" -- ... ) \ INCLUDED, with the name after it
  NAME INCLUDED ;

: REQUIRE ( ... "name" -- ... ) \ REQUIRED, with the name after it
  NAME REQUIRED ;

\ In a file we can go back to an earlier line, by reading it again.

: SAVE-INPUT ( -- x1 ... xn n ) \ describe this place in the input
  SOURCE-ID 0> 0= IF SAVE-INPUT EXIT THEN
  >IN @ #LINES LEVEL-START @  SOURCE-ID #LEVELS  5 ;

: RESTORE-INPUT ( x1 ... xn n -- failed? ) \ go back to that place
  DUP 5 <> IF RESTORE-INPUT EXIT THEN
  DROP SOURCE-ID #LEVELS D=
  IF  0 SOURCE-ID REPOSITION-FILE  ELSE  DROP TRUE  THEN
  IF  2DROP TRUE EXIT  THEN
  1- TO #LINES  REFILL 0=  SWAP >IN ! ;

\ In a file, a comment in parentheses may run over several lines. At a
\ terminal it ends with its line. A pipe may bring either kind, so we
\ read ahead: the comment goes on if the next parenthesis closes it.

3000 CONSTANT /READ-AHEAD       ( -- u )    \ how far we look
/READ-AHEAD BUFFER: READ-AHEAD  ( -- addr ) \ what we saw on the way

: BYTE-AHEAD ( previous -- char | -1 ) \ -1 if we can look no further
  0A = IF ASK-TERMINAL ELSE FALSE THEN  FALSE TO TERMINAL?
  #BUILT /READ-AHEAD = OR IF TRUE EXIT THEN
  READ-BYTE  DUP 0< 0= IF DUP BUILD-CHAR THEN ;

: CLOSED-LATER? ( -- flag ) \ is the next parenthesis a closing one?
  TERMINAL? UNREAD @ OR IF FALSE EXIT THEN
  READ-AHEAD /READ-AHEAD BUILD-IN
  0A BEGIN  BYTE-AHEAD  DUP 0<  OVER 28 2A WITHIN OR  UNTIL
  BUILT-TEXT UNREAD 2!  29 = ;

: CLOSED-HERE? ( "text" -- flag ) \ pass over a comment; did it end?
  29 PARSE +  SOURCE + < ;

: ( ( "text" -- ) \ a comment, up to the closing parenthesis
  CLOSED-HERE? IF EXIT THEN
  SOURCE-ID 0= IF  CLOSED-LATER? 0= IF EXIT THEN  THEN
  BEGIN REFILL WHILE CLOSED-HERE? UNTIL THEN ; IMMEDIATE


\ === Stage 21: The system saves itself ===

\ All that this Forth knows is in its memory. Write that to a file,
\ after a header that tells Linux to put it back where it was, and the
\ file is a program that needs neither the kernel nor this text.
\
\   0        1000
\   | header | 400000 up to HERE ... | the heap, packed ... |
\
\ The stacks, the input and the open files belong to one run and are
\ not saved. So the new program begins by starting those afresh.

' NOOP VALUE SAVED-XT ( -- xt ) \ the word that it is to run

: FRESH-STACK ( ... -- ) \ empty the data stack
  0 SHED MARK-FLOOR DROP ;

: FRESH-INPUT ( -- ) \ forget what was being read, and from where
  0 TO KEYBOARD  FALSE TO TERMINAL?  FALSE TO BORROWED?
  FALSE TO GREETED?  FALSE TO AFTER-RETURN?  0 0 UNREAD 2!
  0 TO SOURCE-ID  1 TO #LINES  TIB 0 SET-SOURCE  0 0 CULPRIT 2!
  0 TO #LEVELS  0 PIECE-LEFT !  OPEN-FILES /OPEN-FILES ERASE ;

\ Of a free block the file keeps two cells: its link, and its class,
\ which we note there first. Linux loads the packed blocks above the
\ heap's top, and the new program moves each to its place.

0 VALUE /PACKED ( -- u ) \ how many bytes the heap has in the file

: /HEAP ( -- u ) \ how many it has in memory
  HEAP-TOP HEAP-START - ;

: NOTE-CLASSES ( -- ) \ in the second cell of every free block
  21 4 DO
    I FREE-LIST BEGIN @ ?DUP WHILE  I OVER CELL+ !  REPEAT
  LOOP ;

: CLASS>SIZE ( class -- u ) \ a wrong one shows that the heap is damaged
  DUP 4 21 WITHIN 0= E-ADDRESS ?THROW  CLASS>ROOM CELL+ ;

: BLOCK-SIZES ( block -- kept size ) \ its bytes in the file, and in all
  DUP @ IN-USE -  DUP 4 21 WITHIN
  IF  NIP CLASS>SIZE DUP  ELSE  DROP 10 SWAP CELL+ @ CLASS>SIZE  THEN ;

: MEASURE-HEAP ( -- ) \ work out /PACKED
  NOTE-CLASSES  0 HEAP-START BEGIN DUP HEAP-TOP U< WHILE
    DUP BLOCK-SIZES  ROT + >R  +  R>
  REPEAT DROP TO /PACKED ;

: UNPACK-HEAP ( -- ) \ ask for its memory, and fill in the blocks
  /HEAP IF  HEAP-START /HEAP STEP-UP SYS-MMAP 0< E-ALLOCATE ?THROW  THEN
  HEAP-TOP STEP-UP HEAP-START BEGIN DUP HEAP-TOP U< WHILE ( from to )
    OVER BLOCK-SIZES >R >R  2DUP R@ MOVE  SWAP R> +  SWAP R> +
  REPEAT 2DROP ;

: GO-ON ( -- ) \ from where the system was saved
  UNPACK-HEAP  SAVED-XT EXECUTE ;

: RUN-SAVED ( -- ) \ set up, run the word, and leave
  FRESH-STACK  FRESH-INPUT  0 HANDLER !  FALSE STATE !
  1 TO OUTPUT  0A TO LAST-CHAR  0 TO STATUS  FALSE TO RECOVERING?
  TRAP-SIGNALS  ['] GO-ON CATCH ?DUP IF
    2 TO OUTPUT  DUP REPORT  E-INTERRUPT = IF 82 ELSE 1 THEN FINISH
  THEN BYE ;

CODE WAKE-UP ( -- ) \ Linux starts the saved program here
  BD C, S0 L,                         \ mov ebp, S0
  48 C, 89 C, 24 C, 25 C, RP0 L,      \ mov [RP0], rsp
  ' RUN-SAVED COMPILE,
END-CODE

\ The header lists segments: stretches of memory, and which part of
\ the file goes into each. The kernel's own header is still in memory,
\ so we copy from it whatever has not changed.

400000 CONSTANT IMAGE-START ( -- addr ) \ the kernel's first byte
    E8 CONSTANT /ELF-HEADER ( -- u )    \ with room for three segments
/ELF-HEADER BUFFER: ELF-HEADER ( -- addr ) \ where we put it together

: /IMAGE ( -- u ) \ how many bytes the dictionary has
  HERE IMAGE-START - ;

: HEAP-OFFSET ( -- u ) \ the heap's place in the file, at a page's start
  /IMAGE 1FFF + FFF INVERT AND ;

: BUILD-CELL ( x -- ) \ add eight bytes, the lowest first
  8 0 DO  DUP BUILD-CHAR  8 RSHIFT  LOOP DROP ;

: BUILD-SEGMENT ( in-memory in-file addr offset -- ) \ describe one
  700000001 BUILD-CELL \ 1 is "load"; 7 is "read, write and execute"
  BUILD-CELL  DUP BUILD-CELL BUILD-CELL  BUILD-CELL BUILD-CELL
  1000 BUILD-CELL ; \ the size of a page

: BUILD-HEADER ( -- addr u ) \ the header for the system as it is now
  ELF-HEADER /ELF-HEADER BUILD-IN
  IMAGE-START 18 BUILD-TEXT           \ an executable for x86-64
  ['] WAKE-UP BUILD-CELL              \ its first instruction
  IMAGE-START 20 + 18 BUILD-TEXT      \ where the segments are listed
  /HEAP IF 3 ELSE 2 THEN BUILD-CELL   \ how many there are
  IMAGE-START 40 + 38 BUILD-TEXT      \ the one of the data stack
  MAPPED @ IMAGE-START -  /IMAGE IMAGE-START 1000 BUILD-SEGMENT
  /HEAP IF  /PACKED DUP  HEAP-TOP STEP-UP HEAP-OFFSET BUILD-SEGMENT  THEN
  BUILT-TEXT ;

: WRITE-AT ( addr u offset fileid -- ) \ put bytes at this place in it
  >R  0 R@ REPOSITION-FILE THROW  R> WRITE-FILE THROW ;

: LET-RUN ( fileid -- ) \ let whoever may read a plain file run it
  DUP FILE-SIZE THROW 2DROP  FILE-FACTS 18 + L@
  DUP F000 AND 8000 <> IF 2DROP EXIT THEN
  DUP 124 ( r--r--r-- ) AND 2 RSHIFT OR  1FF AND
  0 5B ( fchmod ) SYSCALL3 >IOR THROW ;

: WRITE-HEAP ( fileid -- ) \ what is kept of each block
  >R  HEAP-OFFSET HEAP-START BEGIN DUP HEAP-TOP U< WHILE ( offset block )
    DUP BLOCK-SIZES  2 PICK 2 PICK 5 PICK R@ WRITE-AT
    ROT + >R  +  R>
  REPEAT 2DROP  R> DROP ;

: WRITE-SYSTEM ( fileid -- ) \ the header, the dictionary, the heap
  >R  BUILD-HEADER 0 R@ WRITE-AT
  IMAGE-START /IMAGE 1000 R@ WRITE-AT
  R@ WRITE-HEAP  R> LET-RUN ;

\ Linux lets nobody write to a program that is running, but its name
\ can be given to a new file. So a saved system can replace itself.

: CREATE-PROGRAM ( addr u -- fileid ) \ an empty file of this name
  2DUP W/O CREATE-FILE  DUP 1A ( ETXTBSY ) NEGATE >IOR = IF
    2DROP  2DUP DELETE-FILE THROW  2DUP W/O CREATE-FILE
  THEN THROW NIP NIP ;

: XT? ( x -- flag ) \ is it where the code of some entry starts?
  DUP IMAGE-START HERE WITHIN 0= IF DROP FALSE EXIT THEN
  DUP OWNER DUP IF NAME>CODE THEN = ;

: SAVE-ELF ( xt addr u -- ) \ write a program that runs xt and exits
  ROT  DUP XT? 0= E-WRONG-KIND ?THROW  TO SAVED-XT  MEASURE-HEAP
  BLAME CREATE-PROGRAM  DUP >R ['] WRITE-SYSTEM (CATCH)
  R> CLOSE-FILE  SWAP THROW THROW ;

\ RESET goes the other way, and throws out all that has been added.
\ Only the input stays as it is, so the next word is read as usual.

VARIABLE LAST-SYSTEM-WORD ( -- addr ) \ holds its entry

: FRESH-HEAP ( -- ) \ take back every block
  HEAP-START TO HEAP-TOP  FREE-LISTS /FREE-LISTS ERASE
  0 REPLACEMENTS !  0 INCLUSIONS ! ;

: CLOSE-FILES ( -- ) \ close those that a program has opened
  /OPEN-FILES 0 DO  OPEN-FILES I + C@ IF I CLOSE-FILE DROP THEN  LOOP ;

: RESET ( ... -- ) \ return to the state after the bootstrap
  LAST-SYSTEM-WORD @ LATEST !  FENCE @ CP !  0 UNFINISHED !
  ['] ROOM 'ROOM !  ['] UNCAUGHT 'UNCAUGHT !
  FALSE STATE !  DECIMAL  1 TO OUTPUT
  CLOSE-FILES  FRESH-HEAP  FRESH-STACK ;


\ === Stage 22: Handing over ===

\ Everything is ready. START is the last word that the kernel's
\ interpreter will ever run: QUIT takes the next line, and all the
\ rest, for the interpreter that we have just written.

: START ( -- ) \ fence off the system, and begin to read programs
  HERE FENCE !  LATEST @ LAST-SYSTEM-WORD !
  ['] UNCAUGHT 'UNCAUGHT !  TRAP-SIGNALS  QUIT ;

START
