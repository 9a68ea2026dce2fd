/**
 * Reads a machine as a Forth. A {@link forthscope.forth.profile.Profile} says where things are, {@link
 * forthscope.forth.Forth} follows a run and remembers its definitions and source tokens by tick, and a {@link
 * forthscope.forth.view.ForthView} answers questions about one moment. No guest is named here.
 */
@NullMarked
package forthscope.forth;

import org.jspecify.annotations.NullMarked;
