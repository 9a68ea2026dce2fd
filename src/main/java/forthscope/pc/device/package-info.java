/**
 * The chips behind the I/O ports. Each is a {@link forthscope.pc.device.Device} on the {@link
 * forthscope.pc.device.Board}, and all run on one {@link forthscope.pc.device.Time}.
 */
@NullMarked
package forthscope.pc.device;

import org.jspecify.annotations.NullMarked;
