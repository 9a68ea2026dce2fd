/** The window's theme, zoom and place on the screen. */
@NullMarked
package forthscope.ui.look;

import org.jspecify.annotations.NullMarked;
