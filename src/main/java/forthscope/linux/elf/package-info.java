/** Reads executables: ELF files, and hex listings of them. */
@NullMarked
package forthscope.linux.elf;

import org.jspecify.annotations.NullMarked;
