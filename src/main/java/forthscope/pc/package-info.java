/**
 * A text-mode PC. {@link forthscope.pc.Pc#boot} starts a {@link forthscope.pc.Disk} in real mode. {@code Bios} follows
 * each interrupt through the vector table to a {@code Call} of {@code Video}, {@code Keyboard}, {@code Drive}, {@code
 * Clock} or {@code SystemServices}. They keep their state where a real BIOS does, in the {@code DataArea}, and only
 * what has no place there in a checkpoint's own records. {@code Interrupts} brings the devices' interrupts to the
 * guest.
 */
@NullMarked
package forthscope.pc;

import org.jspecify.annotations.NullMarked;
