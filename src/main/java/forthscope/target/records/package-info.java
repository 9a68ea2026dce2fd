/**
 * Reads what assemblers and linkers record of a program into {@link forthscope.target.records.Records}, and finds where
 * in memory each label and line ends up.
 */
@NullMarked
package forthscope.target.records;

import org.jspecify.annotations.NullMarked;
