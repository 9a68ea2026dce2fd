/** What has gone wrong in a run, as values. {@code debug.rule} finds it. */
@NullMarked
package forthscope.debug.finding;

import org.jspecify.annotations.NullMarked;
