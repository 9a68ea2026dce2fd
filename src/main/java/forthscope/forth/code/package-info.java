/** Reads a Forth's compiled code: threading models, decompilers and backtraces. */
@NullMarked
package forthscope.forth.code;

import org.jspecify.annotations.NullMarked;
