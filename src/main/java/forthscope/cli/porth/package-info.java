/** The {@code forthscope porth} subcommands. */
@NullMarked
package forthscope.cli.porth;

import org.jspecify.annotations.NullMarked;
