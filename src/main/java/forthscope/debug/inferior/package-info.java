/** The machine under the debugger, and the names of its addresses. */
@NullMarked
package forthscope.debug.inferior;

import org.jspecify.annotations.NullMarked;
