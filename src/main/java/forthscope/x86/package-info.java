/**
 * One x86 processor for 16-, 32- and 64-bit code. An {@link forthscope.x86.X86Machine} joins a {@link
 * forthscope.x86.cpu.Processor} to the {@link forthscope.x86.Platform} that answers its interrupts and system calls.
 *
 * <p>An instruction is decoded once, into an {@code Operation} that the {@code CodeCache} keeps until one of its bytes
 * changes. {@code InstructionSet} leads to each instruction's meaning, written for every width and mode. What runs
 * often is compiled: start at {@code FragmentCache}. "SDM" in comments is Intel's Software Developer's Manual.
 */
@NullMarked
package forthscope.x86;

import org.jspecify.annotations.NullMarked;
