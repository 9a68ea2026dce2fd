package forthscope.target;

import forthscope.target.files.Resources;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A guest that is packed into the jar.
 *
 * @param name what a command line calls it
 * @param image the resource that holds its kernel; empty for Porth, where each program is the target, and for
 *     {@code planck-vm}, whose kernel is Java
 * @param bootstrap the resource that is its first input
 */
public record BundledSystem(
        String name,
        String title,
        String summary,
        Optional<String> image,
        Optional<String> bootstrap,
        List<Sample> samples) {
    /** The name of every bundled bootstrap in source positions. */
    public static final String BOOTSTRAP_NAME = "bootstrap.fs";

    static final String PORTH = "porth";
    static final String PLANCK_VM = "planck-vm";

    private static final List<Sample> PLANCK_SAMPLES = List.of(
            new Sample("samples/planck/fib.fs", false),
            new Sample("samples/planck/sieve.fs", false),
            new Sample("samples/planck/hello.fs", true));

    public static final List<BundledSystem> ALL = List.of(
            new BundledSystem(
                    "planck",
                    "Planck",
                    "A 1 KB Linux program with 37 one-letter words, which builds a whole Forth from them.",
                    Optional.of("bootstrap/planck/planck.xxd"),
                    Optional.of("bootstrap/planck/bootstrap.fs"),
                    PLANCK_SAMPLES),
            new BundledSystem(
                    PLANCK_VM,
                    "Planck VM",
                    "Planck's 37 words interpreted directly, one a tick, with no machine code beneath them.",
                    Optional.empty(),
                    Optional.of("bootstrap/planck/bootstrap.fs"),
                    PLANCK_SAMPLES),
            new BundledSystem(
                    "planck-early",
                    "Early Planck",
                    "Planck's first dialect: 32 one-letter words, and nothing built on them yet.",
                    Optional.of("bootstrap/planck-early/planck.xxd"),
                    Optional.empty(),
                    List.of(
                            new Sample("samples/planck-early/hello.fs", false),
                            new Sample("samples/planck-early/define.fs", false))),
            new BundledSystem(
                    "sector",
                    "Sector",
                    "A Forth in the 512 bytes of a PC's boot sector, with ten primitives and not even numbers.",
                    Optional.of("bootstrap/sector/sector.bin"),
                    Optional.of("bootstrap/sector/bootstrap.fs"),
                    List.of(
                            new Sample("samples/sector/hello.fs", false),
                            new Sample("samples/sector/fizzbuzz.fs", false),
                            new Sample("samples/sector/quine.fs", false))),
            new BundledSystem(
                    "sforth",
                    "sforth",
                    "A Forth-2012 system for x86-64 that assembles its own primitives, byte by byte.",
                    Optional.of("bootstrap/sforth/kernel.elf"),
                    Optional.of("bootstrap/sforth/bootstrap.fs"),
                    List.of(
                            new Sample("samples/sforth/fib.fs", false),
                            new Sample("samples/sforth/hello.fs", false),
                            new Sample("samples/sforth/extend.fs", false),
                            new Sample("samples/sforth/faults.fs", false))),
            new BundledSystem(
                    PORTH,
                    "Porth",
                    "A small stack language, simulated token by token or compiled to x86-64. It can compile itself.",
                    Optional.empty(),
                    Optional.empty(),
                    List.of(
                            new Sample("samples/porth/count.porth", false),
                            new Sample("samples/porth/hello.porth", false),
                            new Sample("samples/porth/rule110.porth", false),
                            new Sample("samples/porth/bottles.porth", false))));

    /**
     * A program to try.
     *
     * @param path a {@link Launch} finds it by this name from any directory
     * @param bare whether it is for the kernel alone, without the bootstrap
     */
    public record Sample(String path, boolean bare) {}

    public static Optional<BundledSystem> named(String name) {
        return ALL.stream().filter(system -> system.name.equals(name)).findFirst();
    }

    /** Whether a path is that of a sample in the jar, or of the Porth compiler, which is a program like any other. */
    public static boolean isSample(String path) {
        return (path.startsWith("samples/") || path.startsWith("bootstrap/porth/"))
                && Resources.read(path).isPresent();
    }

    /** The names, for a message. */
    static String names() {
        return ALL.stream()
                .map(BundledSystem::name)
                .filter(name -> !name.equals(PORTH))
                .collect(Collectors.joining(", "));
    }

    /** What runs one of its samples. */
    public Launch launch(Sample sample) {
        return Launch.of(name, sample.path()).withOptions(Launch.Options.DEFAULT.withBare(sample.bare()));
    }
}
