/** Where each x86 instruction takes its data from, and where it puts it. */
@NullMarked
package forthscope.x86.flow;

import org.jspecify.annotations.NullMarked;
