/** Decides which panes are in sight, and where. */
@NullMarked
package forthscope.ui.layout;

import org.jspecify.annotations.NullMarked;
