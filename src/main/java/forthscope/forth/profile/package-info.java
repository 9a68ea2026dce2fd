/** Profiles, which say where a Forth keeps things, and the reader of their TOML. */
@NullMarked
package forthscope.forth.profile;

import org.jspecify.annotations.NullMarked;
