/** What a system call's arguments and results look like, and how it reaches the guest's memory. */
@NullMarked
package forthscope.linux.abi;

import org.jspecify.annotations.NullMarked;
