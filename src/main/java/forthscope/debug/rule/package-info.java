/** The kinds of mistake, each in a rule of its own. */
@NullMarked
package forthscope.debug.rule;

import org.jspecify.annotations.NullMarked;
