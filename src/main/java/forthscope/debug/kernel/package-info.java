/** The mistakes of a kernel: in the machine code of its primitives, and in its headers. */
@NullMarked
package forthscope.debug.kernel;

import org.jspecify.annotations.NullMarked;
