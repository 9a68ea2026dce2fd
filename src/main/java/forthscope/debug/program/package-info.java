/** What the program's author asks of one tick: their stack, a trial run, the guest's complaints. */
@NullMarked
package forthscope.debug.program;

import org.jspecify.annotations.NullMarked;
