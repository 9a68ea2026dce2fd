/** Types probes to a scratch copy of the guest, and records what it does with them. */
@NullMarked
package forthscope.draft.probe;

import org.jspecify.annotations.NullMarked;
