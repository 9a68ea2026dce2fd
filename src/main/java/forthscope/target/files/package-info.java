/** Reads and writes the user's files and those in the jar. */
@NullMarked
package forthscope.target.files;

import org.jspecify.annotations.NullMarked;
