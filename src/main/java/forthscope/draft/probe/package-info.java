/** Runs an unknown guest, and single words of it, to see what they do. */
@NullMarked
package forthscope.draft.probe;

import org.jspecify.annotations.NullMarked;
