/** Real-mode addresses, and the BIOS's data in memory. */
@NullMarked
package forthscope.pc.memory;

import org.jspecify.annotations.NullMarked;
