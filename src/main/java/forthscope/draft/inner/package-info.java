/** Works out the inner interpreter, the stacks, and the words that take operands. */
@NullMarked
package forthscope.draft.inner;

import org.jspecify.annotations.NullMarked;
