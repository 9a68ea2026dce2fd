/** Follows the own tokens of a program as they run, with their calls, and shows each to the rules. */
@NullMarked
package forthscope.debug.walk;

import org.jspecify.annotations.NullMarked;
