: larger ( a b -- c )  2dup < if swap drop else drop then ;
