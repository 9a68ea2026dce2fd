/** The PC's character set, and keys as a terminal spells them and the BIOS reports them. */
@NullMarked
package forthscope.pc.keys;

import org.jspecify.annotations.NullMarked;
