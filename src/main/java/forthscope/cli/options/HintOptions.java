package forthscope.cli.options;

import forthscope.target.Hints;
import forthscope.target.assembly.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The flags that say what a target's file does not. */
public final class HintOptions {
    @Option(
            names = "--as",
            paramLabel = "KIND",
            converter = KindName.class,
            description = "What the target is, in place of the guess: ${COMPLETION-CANDIDATES}.")
    private @Nullable Kind kind;

    @Option(
            names = "-I",
            paramLabel = "DIR",
            description = "Another folder in which to look for included files and sources.")
    private List<String> includes = new ArrayList<>();

    @Option(names = "--source", paramLabel = "FILE", description = "The source of a binary that was built elsewhere.")
    private @Nullable String source;

    /** Reads a kind in either case. */
    public static final class KindName implements CommandLine.ITypeConverter<Kind> {
        @Override
        public Kind convert(String text) {
            return Stream.of(Kind.values())
                    .filter(known -> known.name().equalsIgnoreCase(text))
                    .findFirst()
                    .orElseThrow(() -> new CommandLine.TypeConversionException(
                            "'" + text + "' is none of " + List.of(Kind.values())));
        }
    }

    public Hints hints() {
        return new Hints(Optional.ofNullable(kind), includes, Optional.ofNullable(source));
    }
}
