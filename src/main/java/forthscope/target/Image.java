package forthscope.target;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.Behaviour;
import forthscope.machine.InputTape;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Source;
import forthscope.machine.Symbols;
import forthscope.machine.UnusableFileException;
import forthscope.porth.Compilation;
import forthscope.porth.Program;
import forthscope.porth.Syntax;
import forthscope.target.files.Text;
import forthscope.target.files.UserFiles;
import forthscope.target.records.Overlays;
import forthscope.target.records.Placement;
import forthscope.target.records.Records;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A target, read and checked: the bytes that a machine will load, and what is known of their source.
 *
 * @param bytes an executable, a disk, or for the Porth simulator the source
 * @param behaviour that of the machines which run it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
record Image(String name, byte[] bytes, Format format, Optional<Annotation> annotation, Behaviour behaviour) {
    Image(String name, byte[] bytes, Format format, Optional<Annotation> annotation) {
        this(name, bytes, format, annotation, Behaviour.latest());
    }

    static Image of(Launch launch) throws UnusableFileException {
        String target = launch.target();
        if (UserFiles.hasSuffix(target, "porth")) {
            byte[] text = read(launch);
            byte[] stored =
                    launch.edited().containsKey(target) && new File(target).isFile() ? UserFiles.read(target) : text;
            Program program = Syntax.parse(target, Text.decode(target, text), Text.encodingOf(stored))
                    .program();
            return of(target, program, launch.options().compiled());
        }
        if (target.equals(BundledSystem.PORTH) || launch.options().compiled()) {
            throw new UnusableFileException(target, "is not a Porth program, such as samples/porth/hello.porth");
        }
        if (target.equals(BundledSystem.PLANCK_VM)) {
            return new Image(target, new byte[0], new Format.Primitives(), Optional.empty());
        }
        Optional<BundledSystem> system = BundledSystem.named(target);
        ImageReader reader = new ImageReader(launch);
        return system.isPresent()
                ? reader.bundled(system.get().image().orElseThrow())
                : reader.read(target, read(launch));
    }

    static Image of(String name, Program program, boolean compiled) throws UnusableFileException {
        Source source = program.source();
        if (!compiled) {
            return new Image(
                    name,
                    program.encoded(),
                    new Format.Porth(program),
                    Optional.of(placer -> program.symbols().withSource(source)));
        }
        Compilation code = program.compile();
        return new Image(
                name,
                code.executable(),
                Format.of(name, code.executable(), Optional.empty()),
                Optional.of(placer -> code.symbols().withSource(source)));
    }

    /** The labels and lines. What the user should know of how they fit goes into the machine's notes. */
    Symbols symbols(Launch launch, Machine machine) throws UnusableFileException {
        Function<Records, Symbols> placer = records -> {
            records.notes().forEach(note -> machine.journal().note(0, note));
            Placement placement = format.placement(records, bytes, () -> twin(launch));
            return records.symbols(placement).withOverlays(Overlays.of(records, placement, bytes));
        };
        return (annotation.isPresent() ? annotation.get().place(placer) : Symbols.NONE)
                .withRelocation(format.relocation());
    }

    /** Another machine at tick 0, which has no input and sees no file of the host. */
    private Machine twin(Launch launch) {
        Journal journal = new Journal(new InputTape(List.of(), false), behaviour);
        journal.seal(Map.of());
        return launch.boot(this, journal, false);
    }

    private static byte[] read(Launch launch) throws UnusableFileException {
        String target = launch.target();
        String edited = launch.edited().get(target);
        if (edited != null) {
            return edited.getBytes(UTF_8);
        }
        if (target.matches("[\\w-]+") && !new File(target).exists()) {
            throw new UnusableFileException(
                    target, "no such file, and not a bundled system (" + BundledSystem.names() + ")");
        }
        byte[] bytes = UserFiles.read(target);
        if (UserFiles.hasSuffix(target, "fs|f|fth|4th|forth")) {
            throw new UnusableFileException(
                    target,
                    "is Forth source, which needs a system to run it; name one first (" + BundledSystem.names() + ")");
        }
        return bytes;
    }
}
