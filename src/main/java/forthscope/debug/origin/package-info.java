/** Follows a value back through the run, move by move, to what made it. It follows the data, never equal values. */
@NullMarked
package forthscope.debug.origin;

import org.jspecify.annotations.NullMarked;
