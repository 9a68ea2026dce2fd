/** The plain values of a Forth: cells, stacks, words and their headers. */
@NullMarked
package forthscope.forth.model;

import org.jspecify.annotations.NullMarked;
