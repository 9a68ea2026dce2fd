/** Checkpoints, replay, and searches of the past. */
@NullMarked
package forthscope.debug.time;

import org.jspecify.annotations.NullMarked;
