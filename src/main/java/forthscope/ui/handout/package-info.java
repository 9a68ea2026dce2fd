/**
 * What leaves the window: a pane as a figure, and a lesson or a stretch of a run as one page of HTML. Nothing here
 * needs a display.
 */
@NullMarked
package forthscope.ui.handout;

import org.jspecify.annotations.NullMarked;
