/** The kinds of breakpoint, and the set that the user has. */
@NullMarked
package forthscope.debug.breakpoint;

import org.jspecify.annotations.NullMarked;
