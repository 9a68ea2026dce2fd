/** The process's standard streams, and the person who may be at them. */
@NullMarked
package forthscope.cli.terminal;

import org.jspecify.annotations.NullMarked;
