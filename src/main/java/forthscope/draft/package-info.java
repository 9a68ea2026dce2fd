/** Works out a profile for an unknown Forth from its behaviour, and checks each part of it. */
@NullMarked
package forthscope.draft;

import org.jspecify.annotations.NullMarked;
