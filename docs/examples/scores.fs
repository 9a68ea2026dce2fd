\ Records five scores, and adds them up.
create scores 4 cells allot
: score ( i -- addr ) cells scores + ;
: record ( -- ) 5 0 do  i 10 *  i score !  loop ;
: total ( -- n ) 0  5 0 do  i score @ +  loop ;
record
total . cr
