/** Notices what works on this PC and would not on some real one. */
@NullMarked
package forthscope.pc.portability;

import org.jspecify.annotations.NullMarked;
