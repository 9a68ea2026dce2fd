/** Runs an unknown guest, and single words of it, to see what they do. */
@NullMarked
package forthscope.draft.bench;

import org.jspecify.annotations.NullMarked;
