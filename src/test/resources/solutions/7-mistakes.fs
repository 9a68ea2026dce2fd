: higher ( a b -- n )  2dup < if swap then drop ;
: lower ( a b -- n )  2dup > if swap then drop ;
: spread ( a b -- n )  2dup higher  rot rot  lower - ;
