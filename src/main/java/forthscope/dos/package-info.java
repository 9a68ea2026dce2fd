/** DOS, as far as a {@code .COM} program needs it, on top of the PC. Start at {@code Dos}. */
@NullMarked
package forthscope.dos;

import org.jspecify.annotations.NullMarked;
