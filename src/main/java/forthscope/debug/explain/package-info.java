/** Says what a move did, and what put a value where it is. */
@NullMarked
package forthscope.debug.explain;

import org.jspecify.annotations.NullMarked;
