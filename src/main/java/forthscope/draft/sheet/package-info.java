/** The TOML of a drafted profile. */
@NullMarked
package forthscope.draft.sheet;

import org.jspecify.annotations.NullMarked;
