/** The Debug Adapter Protocol, by which an editor drives the debugger. */
@NullMarked
package forthscope.dap;

import org.jspecify.annotations.NullMarked;
