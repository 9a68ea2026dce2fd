: dup sp@ @ ;
: invert dup nand ;
: -1 here dup invert nand ;
: 0 -1 invert ;
: 1 -1 -1 + invert ;
: 2 1 1 + ;
