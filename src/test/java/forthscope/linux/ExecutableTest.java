package forthscope.linux;

import static forthscope.testing.TinyElf.CODE_OFFSET;
import static forthscope.testing.TinyElf.LOAD;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import forthscope.linux.elf.Executable;
import forthscope.linux.files.Confinement;
import forthscope.machine.InputTape;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Memory;
import forthscope.machine.Region;
import forthscope.machine.UnusableFileException;
import forthscope.testing.TinyElf;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExecutableTest {
    private static final long BASE = 0x8048000;
    private static final int GNU_STACK = 0x6474e551;
    private static final byte[] CODE = "0123456789abcdef".getBytes(US_ASCII);

    private static TinyElf sound() {
        return TinyElf.of(BASE, CODE);
    }

    private static TinyElf bare() {
        return new TinyElf(BASE, CODE);
    }

    private static Machine start(TinyElf elf) {
        return elf.start(new Journal(new InputTape(List.of(), false)), new Confinement(Path.of(""), false), "tiny");
    }

    static Stream<Arguments> unusableFiles() {
        byte[] linked = bare().header(LOAD, CODE_OFFSET, BASE, 16, 16, 5)
                .word(32, 0x2000)
                .half(46, 40)
                .bytes();
        return Stream.of(
                arguments("the file is empty", new byte[0]),
                arguments("not an ELF file", CODE),
                arguments("truncated: the file ends inside the ELF header", Arrays.copyOf(sound().bytes(), 30)),
                arguments("truncated: the program headers", Arrays.copyOf(sound().bytes(), 70)),
                arguments("truncated: the segment", Arrays.copyOf(sound().bytes(), CODE_OFFSET + 8)),
                arguments("truncated: the segment", Arrays.copyOf(linked, CODE_OFFSET + 8)),
                arguments(
                        "built for ARM, not for i386 or x86-64",
                        sound().half(18, 40).bytes()),
                arguments(
                        "runs into the stack",
                        TinyElf.of(64, BASE, CODE).header(LOAD, 0, 0, 0, -1, 6).bytes()),
                arguments("runs into the stack", TinyElf.of(64, -0x1000, CODE).bytes()),
                arguments(
                        "truncated: the program headers",
                        TinyElf.of(64, BASE, CODE).quad(32, -8).bytes()),
                arguments("not an executable", sound().half(16, 1).bytes()),
                arguments("malformed", sound().half(42, 56).bytes()),
                arguments("dynamically linked", sound().header(3, 0, 0, 1, 1, 4).bytes()),
                arguments("no segment to load", bare().bytes()),
                arguments(
                        "overlap",
                        sound().header(LOAD, 0, BASE + 0x1000, 0, 1, 6).bytes()),
                arguments(
                        "runs into the stack",
                        sound().header(LOAD, 0, 0xfffff000L, 0, 0x2000, 6).bytes()),
                arguments(
                        "larger in the file",
                        bare().header(LOAD, 0, BASE, 9, 8, 7).bytes()),
                arguments(
                        "differ within a page",
                        bare().header(LOAD, 1, BASE, 8, 8, 7).bytes()),
                arguments(
                        "entry point 0x00000010 is outside",
                        sound().word(24, 16).bytes()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("unusableFiles")
    void anUnusableFileIsRefusedWithItsCause(String cause, byte[] file) {
        assertThatThrownBy(() -> Executable.parse("tiny", file))
                .isInstanceOf(UnusableFileException.class)
                .hasMessageStartingWith("tiny: ")
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(ints = {32, 64})
    void aDamagedHeaderIsRefusedOrLoadsButNeverThrowsAnythingElse(int bits) {
        Random random = new Random(1);
        int loaded = 0;
        for (int i = 0; i < 500; i++) {
            TinyElf elf = TinyElf.of(bits, BASE, CODE).header(LOAD, 0, BASE + 0x20000, 100, 200, 6);
            int field = 16 + 2 * random.nextInt(bits == 32 ? 50 : 80);
            elf.half(field, random.nextBoolean() ? random.nextInt() : random.nextInt(3) - 1);
            try {
                Executable.parse("damaged", elf.bytes());
            } catch (UnusableFileException e) {
                continue;
            }
            start(elf).run(10);
            loaded++;
        }
        assertThat(loaded).isBetween(100, 400);
    }

    @Test
    void wholePagesOfTheFileShowExceptWhereZerosMustFollow() {
        Memory whole =
                start(bare().header(LOAD, CODE_OFFSET + 4, BASE + 4, 4, 4, 5)).memory();
        assertThat(whole.peekBytes(BASE, 16)).isEqualTo(CODE);
        Memory zeroed =
                start(bare().header(LOAD, CODE_OFFSET + 4, BASE + 4, 4, 5, 7)).memory();
        assertThat(zeroed.peekBytes(BASE, 10)).asString(US_ASCII).isEqualTo("01234567\0\0");
    }

    @Test
    void aGenerousSizeAndJunkInTheUnusedFieldsAreAccepted() {
        TinyElf elf = bare().header(LOAD, CODE_OFFSET, BASE, 0x10020, 0x10020, 4);
        elf.word(4, -1).word(20, -1).word(32, -1).half(40, -1).half(46, -1);
        assertThat(start(elf).memory().regions().get(0))
                .isEqualTo(new Region(BASE, BASE + 0x11000, Region.READ | Region.EXECUTE, "program"));
    }

    @Test
    void dataIsExecutableUnlessTheProgramSpeaksOfItsStack() {
        TinyElf elf = bare().header(LOAD, CODE_OFFSET, BASE, 16, 16, 6);
        assertThat(start(elf).memory().regions())
                .extracting(Region::permissions)
                .containsOnly(Region.ALL);
        assertThat(start(elf.header(GNU_STACK, 0, 0, 0, 0, 6)).memory().regions())
                .extracting(Region::permissions)
                .containsOnly(Region.READ | Region.WRITE);
    }

    @Test
    void aPositionIndependentProgramIsMovedUp() {
        Machine machine = start(TinyElf.of(0, CODE).half(16, 3));
        assertThat(machine.pc()).isEqualTo(0x56555000);
        assertThat(machine.memory().peekBytes(machine.pc(), 16)).isEqualTo(CODE);
    }

    @Test
    void onlyTheMagicNumberMakesAnElf() {
        assertThat(Executable.isElf(Arrays.copyOf(sound().bytes(), 4))).isTrue();
        assertThat(Executable.isElf(Arrays.copyOf(sound().bytes(), 3))).isFalse();
        assertThat(Executable.isElf(CODE)).isFalse();
    }
}
