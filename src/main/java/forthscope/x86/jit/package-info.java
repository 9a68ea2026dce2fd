/** Compiles hot x86 code to JVM classes. Start at {@code FragmentCache}; {@code docs/compiler.md} explains it. */
@NullMarked
package forthscope.x86.jit;

import org.jspecify.annotations.NullMarked;
