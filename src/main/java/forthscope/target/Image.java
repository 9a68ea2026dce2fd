package forthscope.target;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.Behaviour;
import forthscope.machine.Machine;
import forthscope.machine.Source;
import forthscope.machine.Symbols;
import forthscope.machine.UnusableFileException;
import forthscope.porth.Compilation;
import forthscope.porth.Program;
import forthscope.porth.Syntax;
import forthscope.target.assembly.Annotation;
import forthscope.target.assembly.Placement;
import forthscope.target.files.Resources;
import forthscope.target.files.Text;
import forthscope.target.files.UserFiles;
import java.io.File;
import java.util.List;
import java.util.Optional;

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
            Program program =
                    Syntax.parse(target, Text.decode(target, read(launch))).program();
            return of(target, program, launch.options().compiled());
        }
        if (target.equals(BundledSystem.PORTH) || launch.options().compiled()) {
            throw new UnusableFileException(target, "is not a Porth program, such as samples/porth/hello.porth");
        }
        if (target.equals(BundledSystem.PLANCK_VM)) {
            return new Image(target, new byte[0], new Format.Primitives(), Optional.empty());
        }
        Optional<BundledSystem> system = BundledSystem.named(target);
        String file = system.flatMap(BundledSystem::image).orElse(target);
        if (system.isPresent()) {
            return new Assembler(launch)
                    .build(
                            file.substring(file.lastIndexOf('/') + 1),
                            Resources.read(file).orElseThrow(),
                            suffix -> Resources.read(UserFiles.withSuffix(file, suffix)));
        }
        return new Assembler(launch).build(file, read(launch), suffix -> {
            String sibling = UserFiles.withSuffix(file, suffix);
            return new File(sibling).isFile() ? Optional.of(UserFiles.read(sibling)) : Optional.empty();
        });
    }

    static Image of(String name, Program program, boolean compiled) throws UnusableFileException {
        Source source = program.source();
        if (!compiled) {
            return new Image(
                    name,
                    source.bytes(0, source.length()),
                    new Format.Porth(program),
                    Optional.of(placement -> program.symbols().withSource(source)));
        }
        Compilation code = program.compile();
        return new Image(
                name,
                code.executable(),
                Format.of(name, code.executable()),
                Optional.of(placement -> code.symbols().withSource(source)));
    }

    /**
     * The labels and lines. A listing that is only lying beside the image and does not fit it is left out, with a note.
     */
    Symbols symbols(Launch launch, Machine machine) throws UnusableFileException {

        Placement placement = new Placement(format::addressOf, format.labels(), machine.memory());
        Symbols linked = new Symbols(placement.linked(), List.of());
        if (annotation.isEmpty()) {
            return linked;
        }
        try {
            return annotation.get().place(placement);
        } catch (UnusableFileException e) {
            if (launch.options().listing().isPresent()) {
                throw e;
            }
            machine.journal().note(0, e.getMessage() + "; it is left out");
            return linked;
        }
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
