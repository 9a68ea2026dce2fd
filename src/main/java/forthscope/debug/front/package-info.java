/** What the shell and the editor protocol share: the line to show for a stop, and completions. */
@NullMarked
package forthscope.debug.front;

import org.jspecify.annotations.NullMarked;
