/**
 * Just enough Linux for a tiny static program. {@link forthscope.linux.Linux#start} loads an {@link
 * forthscope.linux.elf.Executable} into a machine whose system calls stay inside a {@link
 * forthscope.linux.files.Confinement}.
 *
 * <p>Only {@code Linux}, {@code Abi}, {@code UserProcess} and the signals know of x86; an interpreter makes its calls
 * at the {@link
 * forthscope.linux.CallGate}. Beneath that {@code Kernel} has the calls under their names (with {@code Transfers},
 * {@code NameCalls} and {@code Clocks}), {@code AddressSpace} the mappings, and {@code GuestFiles} the descriptors, the
 * console and the overlay of written files. {@code HostFiles} alone touches the disk.
 */
@NullMarked
package forthscope.linux;

import org.jspecify.annotations.NullMarked;
