package forthscope.target;

import forthscope.target.assembly.Kind;
import java.util.List;
import java.util.Optional;

/**
 * What the user knows of a target that its file does not say.
 *
 * @param kind in place of the guess
 * @param includes more folders in which to look for included files and sources
 * @param source the file that a binary was built from
 */
public record Hints(Optional<Kind> kind, List<String> includes, Optional<String> source) {
    public static final Hints NONE = new Hints(Optional.empty(), List.of(), Optional.empty());

    public Hints {
        includes = List.copyOf(includes);
    }
}
