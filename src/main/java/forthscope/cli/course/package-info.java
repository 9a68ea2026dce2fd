/** The commands for a course: marking, handouts and figures. */
@NullMarked
package forthscope.cli.course;

import org.jspecify.annotations.NullMarked;
