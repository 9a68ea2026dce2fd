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

    @Option(
            names = "--cpu",
            paramLabel = "MODEL",
            converter = CpuName.class,
            description = "Report each instruction that this processor lacks: 8086, 186 or 286.")
    private Hints.Cpu cpu = Hints.NONE.cpu();

    /** Reads a processor's number. */
    public static final class CpuName implements CommandLine.ITypeConverter<Hints.Cpu> {
        @Override
        public Hints.Cpu convert(String text) {
            return Hints.Cpu.named(text)
                    .orElseThrow(() ->
                            new CommandLine.TypeConversionException("'" + text + "' is none of 8086, 186 and 286"));
        }
    }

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
        return new Hints(Optional.ofNullable(kind), includes, Optional.ofNullable(source), cpu);
    }
}
