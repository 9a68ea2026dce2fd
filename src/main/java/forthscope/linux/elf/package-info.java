/** Reads and loads executables. */
@NullMarked
package forthscope.linux.elf;

import org.jspecify.annotations.NullMarked;
