/** Source text, its tokens, and how far the guest had read at each tick. */
@NullMarked
package forthscope.forth.source;

import org.jspecify.annotations.NullMarked;
