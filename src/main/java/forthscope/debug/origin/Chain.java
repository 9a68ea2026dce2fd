package forthscope.debug.origin;

import forthscope.forth.source.SourcePosition;
import java.util.List;
import java.util.Optional;

/**
 * Where a value came from.
 *
 * @param value as people read it
 * @param steps newest first; there is at least one, and the last says how the value began or why that is unknown
 */
public record Chain(Datum asked, String value, List<Link> steps) {
    /**
     * One step.
     *
     * @param tick the first at which the value is where the step put it
     * @param start the tick at which its word was about to run; the same as {@code tick} if it has none
     * @param word the token, primitive or instruction that made it; empty if none did
     * @param definition the word that this is in; may be empty
     * @param source the innermost own token, or else the system's own source
     * @param line the text of that line; may be empty
     * @param sentence such as {@code stored in v by ! in stash}
     * @param typed for input, the byte that was read
     */
    public record Link(
            long tick,
            long start,
            How how,
            String word,
            String definition,
            Optional<SourcePosition> source,
            String line,
            String sentence,
            Optional<SourcePosition> typed,
            List<Input> inputs) {}

    /**
     * A value from which the last step can be followed on.
     *
     * @param place where it was, unless that is the data stack
     */
    public record Input(Datum datum, String value, String place) {
        public String describe() {
            return place.isEmpty() ? value : value + " in " + place;
        }
    }

    public Link last() {
        return steps.get(steps.size() - 1);
    }
}
