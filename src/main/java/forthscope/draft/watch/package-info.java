/** Drafts the profile of a Forth that has no colon to be probed with, by watching it run its own source. */
@NullMarked
package forthscope.draft.watch;

import org.jspecify.annotations.NullMarked;
