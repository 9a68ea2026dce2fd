variable items   0 items !
variable money   100 money !
: less ( n addr -- )  tuck @ swap - swap ! ;
: tally ( -- )  items @ 1 +  items ! ;
: spend ( n -- )  money less  tally ;
