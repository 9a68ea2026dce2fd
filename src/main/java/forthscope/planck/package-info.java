/**
 * Planck's primitives interpreted in Java, one a tick; {@link forthscope.planck.PlanckVm#start} makes the machine.
 *
 * <p>{@code Layout} lays a dictionary like the i386 kernel's in memory, so the same bootstraps run and the same Forth
 * view reads them. {@code Interpreter} says what each primitive does, with {@code Host} for the world outside. Where no
 * trap can fire, {@code FastLoop} gets the same results sooner from the threads that {@code ThreadCache} has decoded,
 * and runs the busiest of them as {@code Block}s, which are compiled.
 */
@NullMarked
package forthscope.planck;

import org.jspecify.annotations.NullMarked;
