/** Runs an assembler, and reads labels and lines out of listings. */
@NullMarked
package forthscope.target.assembly;

import org.jspecify.annotations.NullMarked;
