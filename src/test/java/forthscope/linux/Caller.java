package forthscope.linux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.linux.files.Confinement;
import forthscope.machine.InputTape;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Register;
import forthscope.testing.TinyElf;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;

/** A guest that makes whatever system calls a test asks for. */
final class Caller {
    static final int EXIT = 1;
    static final int READ = 3;
    static final int WRITE = 4;
    static final int OPEN = 5;
    static final int CLOSE = 6;
    static final int CREAT = 8;
    static final int UNLINK = 10;
    static final int CHMOD = 15;
    static final int LSEEK = 19;
    static final int ACCESS = 33;
    static final int RENAME = 38;
    static final int FTRUNCATE = 93;
    static final int BRK = 45;
    static final int IOCTL = 54;
    static final int MUNMAP = 91;
    static final int MMAP2 = 192;

    static final int CODE = 0x8048000;
    static final int TEXT = CODE + 0x1000;
    static final int BUFFER = CODE + 0x8000;
    static final int END = CODE + 0x10000;

    /** {@code int 0x80}, for ever. */
    private static final byte[] PROGRAM = HexFormat.of().parseHex("cd80ebfc");

    private static final List<String> REGISTERS = List.of("eax", "ebx", "ecx", "edx", "esi", "edi", "ebp");

    final Journal journal;
    final Machine machine;

    Caller(Confinement confinement, InputTape tape) {
        this(confinement, new Journal(tape));
    }

    Caller(Confinement confinement, Journal journal) {
        this.journal = journal;
        machine = TinyElf.of(CODE, PROGRAM).start(journal, confinement, "caller");
    }

    Caller(Path root, boolean allowWrite) {
        this(new Confinement(root, allowWrite), new InputTape(List.of(), false));
    }

    /** Sets the registers for a call: its number, then its arguments. */
    void prepare(long... values) {
        for (int i = 0; i < values.length; i++) {
            machine.setRegister(register(REGISTERS.get(i)), values[i]);
        }
        machine.setRegister(register("eip"), CODE);
    }

    long call(long... values) {
        prepare(values);
        long tick = machine.tick();
        machine.run(1);
        assertThat(machine.tick()).as("the call retires").isEqualTo(tick + 1);
        return (int) machine.register(register("eax"));
    }

    long text(String text) {
        machine.memory().poke(TEXT, (text + '\0').getBytes(UTF_8));
        return TEXT;
    }

    long open(String path, int flags) {
        return call(OPEN, text(path), flags, 0644);
    }

    long write(long descriptor, String text) {
        return call(WRITE, descriptor, text(text), text.length());
    }

    String read(long descriptor, int limit) {
        return new String(machine.memory().peekBytes(BUFFER, (int) call(READ, descriptor, BUFFER, limit)), UTF_8);
    }

    List<String> notes() {
        return journal.notesAt(machine.tick());
    }

    private Register register(String name) {
        return machine.architecture().register(name).orElseThrow();
    }
}
