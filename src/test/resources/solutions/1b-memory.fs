create row  3 , 1 , 4 , 1 , 5 ,
: sum ( n -- total )  0 swap  0 do  row i cells + @ +  loop ;
