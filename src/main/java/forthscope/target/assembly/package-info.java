/** Builds a source file with the user's assembler and linker. */
@NullMarked
package forthscope.target.assembly;

import org.jspecify.annotations.NullMarked;
