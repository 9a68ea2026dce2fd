/** The words and flags that several subcommands share. */
@NullMarked
package forthscope.cli.options;

import org.jspecify.annotations.NullMarked;
