/** The command language's expressions. */
@NullMarked
package forthscope.debug.expression;

import org.jspecify.annotations.NullMarked;
