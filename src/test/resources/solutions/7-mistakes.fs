: highest ( a b c -- n )  max max ;
: lowest ( a b c -- n )  min min ;
: 3dup ( a b c -- a b c a b c )
  >r 2dup r@ rot rot r> ;
: spread ( a b c -- n )
  3dup highest >r  lowest  r> swap - ;
