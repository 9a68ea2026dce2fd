package forthscope.target.assembly;

import forthscope.machine.Symbols;
import forthscope.machine.UnusableFileException;

/** What is known of an image's source. */
@FunctionalInterface
public interface Annotation {
    /** The labels and lines, once it is known where the bytes are. */
    Symbols place(Placement placement) throws UnusableFileException;
}
