package forthscope.pc;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.InputTape;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Register;
import forthscope.machine.Screen;
import forthscope.machine.Source;
import forthscope.machine.Stop;
import forthscope.machine.UnusableFileException;
import java.util.HexFormat;
import java.util.List;

/** A booted PC, with short ways to call its BIOS and look at the outcome. */
final class Rig {
    /** More ticks than any test's guest takes. */
    static final long PLENTY = 50_000_000;

    private static final long CALL_SITE = 0x7000;

    final Journal journal;
    final Machine machine;

    Rig(byte[] image, Source... preloaded) {
        journal = new Journal(new InputTape(List.of(preloaded), false));
        try {
            machine = Pc.boot(Disk.parse("test.img", image), journal);
        } catch (UnusableFileException e) {
            throw new AssertionError(e);
        }
    }

    /** Boots a sector that starts with some code, in hex. */
    Rig(String code) {
        this(image(512, code));
    }

    Rig() {
        this("");
    }

    static byte[] hex(String text) {
        return HexFormat.of().parseHex(text.replaceAll(";.*|\\s", ""));
    }

    static byte[] image(int size, String code) {
        byte[] image = new byte[size];
        System.arraycopy(hex(code), 0, image, 0, hex(code).length);
        image[510] = 0x55;
        image[511] = (byte) 0xaa;
        return image;
    }

    /** Stands before an {@code int}, with registers given in hex, as in {@code "ax=0e41 bx=7"}. */
    Rig before(int vector, String registers) {
        machine.memory().poke(CALL_SITE, new byte[] {(byte) 0xcd, (byte) vector});
        set("cs=0 ip=%x %s".formatted(CALL_SITE, registers));
        return this;
    }

    Stop call(int vector, String registers) {
        return before(vector, registers).machine.run(1);
    }

    String explain(int vector, String registers) {
        return before(vector, registers).machine.pendingService().orElseThrow().description();
    }

    Stop run() {
        return machine.run(PLENTY);
    }

    void set(String registers) {
        for (String assignment : registers.strip().split(" ", -1)) {
            String[] sides = assignment.split("=", -1);
            machine.setRegister(register(sides[0]), Long.parseLong(sides[1], 16));
        }
    }

    int get(String register) {
        return (int) machine.register(register(register));
    }

    boolean carry() {
        return (get("flags") & BiosRegisters.CARRY) != 0;
    }

    boolean zero() {
        return (get("flags") & BiosRegisters.ZERO) != 0;
    }

    void type(String text) {
        journal.input().type(machine.tick(), text.getBytes(UTF_8));
    }

    void endInput() {
        journal.input().end(machine.tick());
    }

    Screen screen() {
        return machine.screen().orElseThrow();
    }

    String output() {
        return new String(journal.output().bytes(0, Long.MAX_VALUE), UTF_8);
    }

    private Register register(String name) {
        return machine.architecture().register(name).orElseThrow();
    }
}
