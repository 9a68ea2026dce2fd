package forthscope.target;

import forthscope.pc.portability.Generation;
import forthscope.target.assembly.Kind;
import java.util.List;
import java.util.Optional;

/**
 * What the user knows of a target that its file does not say.
 *
 * @param kind in place of the guess
 * @param includes more folders in which to look for included files and sources
 * @param source the file that a binary was built from
 * @param cpu the oldest processor that it is meant for
 */
public record Hints(Optional<Kind> kind, List<String> includes, Optional<String> source, Cpu cpu) {
    public static final Hints NONE = new Hints(Optional.empty(), List.of(), Optional.empty());

    public Hints {
        includes = List.copyOf(includes);
    }

    public Hints(Optional<Kind> kind, List<String> includes, Optional<String> source) {
        this(kind, includes, source, new Cpu(Generation.ANY));
    }

    public Hints withCpu(Cpu value) {
        return new Hints(kind, includes, source, value);
    }

    /** A processor, for those who know no machine. */
    public record Cpu(Generation oldest) {
        public static Optional<Cpu> named(String name) {
            return Generation.named(name).map(Cpu::new);
        }
    }
}
