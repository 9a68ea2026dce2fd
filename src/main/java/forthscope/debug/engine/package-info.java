/** The thread that owns a debugger on behalf of an interactive front end. */
@NullMarked
package forthscope.debug.engine;

import org.jspecify.annotations.NullMarked;
