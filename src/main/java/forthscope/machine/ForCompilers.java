package forthscope.machine;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Marks a way around the checks of {@link Memory}, for code that compiles or caches a guest's instructions. It stays
 * in later releases, but a program that drives a machine has no use for it, and can corrupt a run with it.
 */
@Documented
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface ForCompilers {}
