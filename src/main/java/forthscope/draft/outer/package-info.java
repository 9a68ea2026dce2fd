/** Works out the dictionary, the variables, and how source is read. */
@NullMarked
package forthscope.draft.outer;

import org.jspecify.annotations.NullMarked;
