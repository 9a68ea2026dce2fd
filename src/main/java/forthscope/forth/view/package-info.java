/** The Forth machine at one tick, and the names of what is in it. */
@NullMarked
package forthscope.forth.view;

import org.jspecify.annotations.NullMarked;
