/** Descriptors, the terminal, and the confined files that a guest may open. */
@NullMarked
package forthscope.linux.files;

import org.jspecify.annotations.NullMarked;
