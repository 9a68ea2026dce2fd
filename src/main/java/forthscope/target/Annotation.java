package forthscope.target;

import forthscope.machine.Symbols;
import forthscope.machine.UnusableFileException;
import forthscope.target.records.Records;
import java.util.function.Function;

/** What is known of an image's source. */
@FunctionalInterface
interface Annotation {
    /** The labels and lines. Takes the way from records to addresses in memory. */
    Symbols place(Function<Records, Symbols> placer) throws UnusableFileException;
}
