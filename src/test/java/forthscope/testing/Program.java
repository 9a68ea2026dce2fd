package forthscope.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import forthscope.linux.Linux;
import forthscope.linux.elf.Executable;
import forthscope.linux.files.Confinement;
import forthscope.machine.InputTape;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Source;
import forthscope.machine.Stop;
import forthscope.machine.Transcript;
import forthscope.machine.UnusableFileException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A Linux program that can be run here and on a peer: qemu-i386 for 32 bits, the host itself for 64. */
public final class Program {
    private static final long ORIGIN = 0x400000;

    private final int bits;
    private final byte[] file;

    public Program(int bits, byte[] file) {
        this.bits = bits;
        this.file = file.clone();
    }

    /** A program from source as {@link Nasm} takes it, with 64 KiB in which it may do anything. */
    public static Program assemble(Path folder, int bits, String source) {
        return TinyElf.of(bits, ORIGIN, Nasm.assemble(folder, bits, ORIGIN, source))
                .program();
    }

    /** Starts the program on our Linux. */
    public Machine start(Journal journal, Confinement confinement, String... argv) {
        try {
            return Linux.start(Executable.parse("tiny", file), List.of(argv), journal, confinement);
        } catch (UnusableFileException e) {
            throw new AssertionError(e);
        }
    }

    /**
     * Runs the program to its end on our Linux, where it may write to a folder. A fault gives 128 plus its signal, and
     * is described among the errors.
     */
    public Tools.Result run(Path folder, byte[] input) {
        Journal journal = new Journal(new InputTape(List.of(new Source("input", input)), false));
        journal.input().end(0);
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        journal.output()
                .setSink((channel, bytes) -> (channel == Transcript.Channel.ERROR ? errors : output).writeBytes(bytes));
        Stop stop = start(journal, new Confinement(folder, true), "tiny").run(Long.MAX_VALUE);
        String printed = output.toString(ISO_8859_1);
        return stop instanceof Stop.Fault fault
                ? new Tools.Result(128 + fault.signal().number(), printed, errors.toString(ISO_8859_1) + fault)
                : new Tools.Result(((Stop.Exited) stop).status(), printed, errors.toString(ISO_8859_1));
    }

    /** Runs the program on its peer, in a folder. A host that cannot run 64-bit programs skips the test. */
    public Tools.Result runOnPeer(Path folder, byte[] input) {
        String host = System.getProperty("os.name") + " " + System.getProperty("os.arch");
        assumeTrue(bits == 32 || host.equals("Linux amd64"), "the host is not x86-64 Linux");
        try {
            Path program = Files.write(Files.createTempFile(folder, "tiny", ".elf"), file);
            assertThat(program.toFile().setExecutable(true)).isTrue();
            return Tools.run(folder, input, bits == 32 ? "qemu-i386" : "env", program.toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
