/** The command language at a prompt, or from a script. */
@NullMarked
package forthscope.shell;

import org.jspecify.annotations.NullMarked;
