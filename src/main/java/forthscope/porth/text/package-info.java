/** Reads the text of a Porth program: its tokens, the blocks that they form, and its macros written out. */
@NullMarked
package forthscope.porth.text;

import org.jspecify.annotations.NullMarked;
