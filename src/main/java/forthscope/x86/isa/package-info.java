/** What each instruction does, written once for every width and mode. Start at {@code InstructionSet}. */
@NullMarked
package forthscope.x86.isa;

import org.jspecify.annotations.NullMarked;
