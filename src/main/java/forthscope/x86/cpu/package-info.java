/** The processor's state, and its cache of decoded instructions. What they mean is in {@code isa}. */
@NullMarked
package forthscope.x86.cpu;

import org.jspecify.annotations.NullMarked;
