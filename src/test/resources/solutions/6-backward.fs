variable items   0 items !
variable money   100 money !
: pay ( n -- )  money @ swap -  money ! ;
: tally ( -- )  items @ 1 +  items ! ;
: spend ( n -- )  pay  tally ;
