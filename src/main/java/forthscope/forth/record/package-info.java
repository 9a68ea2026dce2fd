/** Learns definitions and addresses from a run, as its ticks first happen. */
@NullMarked
package forthscope.forth.record;

import org.jspecify.annotations.NullMarked;
