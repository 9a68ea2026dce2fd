/** What each tick does with data: the places that it writes, and the places that their values come from. */
@NullMarked
package forthscope.machine.flow;

import org.jspecify.annotations.NullMarked;
