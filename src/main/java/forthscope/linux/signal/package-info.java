/** Signals: their handlers, masks and stack frames. */
@NullMarked
package forthscope.linux.signal;

import org.jspecify.annotations.NullMarked;
