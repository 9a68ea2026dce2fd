/**
 * Pictures on a grid of monospaced characters, so that they are laid out without a window, and drawn alike in it, in
 * SVG and in PNG.
 */
@NullMarked
package forthscope.ui.picture;

import org.jspecify.annotations.NullMarked;
