/** Exercises: what a student's program must do, and the marking of it. The window and {@code grade} mark alike. */
@NullMarked
package forthscope.lesson.exercise;

import org.jspecify.annotations.NullMarked;
