package forthscope.linux;

import static forthscope.linux.Caller.BUFFER;
import static forthscope.linux.Caller.IOCTL;
import static forthscope.linux.Caller.READ;
import static forthscope.linux.Caller.WRITE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.linux.abi.Errno;
import forthscope.linux.files.Confinement;
import forthscope.machine.Checkpoint;
import forthscope.machine.Event;
import forthscope.machine.InputTape;
import forthscope.machine.Machine;
import forthscope.machine.Source;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConsoleTest {
    private static final int TCGETS = 0x5401;
    private static final int TCSETSF = 0x5404;

    private final Source file = new Source("first.fs", "abcde".getBytes(UTF_8));
    private final InputTape tape = new InputTape(List.of(file), true);
    private final Caller guest = new Caller(new Confinement(Path.of(""), false), tape);
    private final Machine machine = guest.machine;

    @Test
    void standardInputAndTheTerminalShareOnePosition() {
        long terminal = guest.open("/dev/tty", 0);
        assertThat(guest.read(0, 2) + guest.read(terminal, 2) + guest.read(0, 9))
                .isEqualTo("abcde");
    }

    @Test
    void aReadWaitsWithoutRetiringUntilSomethingIsTyped() {
        guest.read(0, 9);
        guest.prepare(READ, 0, BUFFER, 9);
        String before = machine.digest();
        assertThat(machine.run(5)).isEqualTo(Stop.Paused.INPUT);
        assertThat(machine.tick()).isEqualTo(1);
        assertThat(machine.digest()).isEqualTo(before);
        tape.type(1, "x\n".getBytes(UTF_8));
        assertThat(guest.read(0, 9)).isEqualTo("x\n");
    }

    @Test
    void aGuestThatKeepsReadingAfterTheEndHasFinished() {
        tape.end(0);
        guest.read(0, 9);
        for (int i = 0; i < 15; i++) {
            assertThat(guest.read(0, 9)).isEmpty();
        }
        assertThat(machine.exitStatus()).isEmpty();
        guest.read(0, 9);
        assertThat(machine.run(1)).isEqualTo(new Stop.Exited(0));
    }

    @Test
    void theConsoleIsATerminalOnlyAfterThePreloadedSources() {
        assertThat(guest.call(IOCTL, 0, TCGETS, BUFFER)).isEqualTo(Errno.ENOTTY.result());
        guest.read(0, 9);
        assertThat(guest.call(IOCTL, 0, TCGETS, BUFFER)).isZero();
        assertThat(machine.memory().peek(BUFFER + 12, 4)).as("ICANON and ECHO").isEqualTo(0x8a3b);
    }

    @Test
    void terminalSettingsReadBackAndArePartOfACheckpoint() {
        guest.read(0, 9);
        Checkpoint cooked = machine.checkpoint();
        assertThat(guest.call(IOCTL, 0, TCSETSF, guest.text("raw!".repeat(9)))).isZero();
        guest.call(IOCTL, 0, TCGETS, BUFFER);
        assertThat(machine.memory().peekBytes(BUFFER, 37)).asString(UTF_8).isEqualTo("raw!".repeat(9) + '\0');
        machine.restore(cooked);
        guest.call(IOCTL, 0, TCGETS, BUFFER);
        assertThat(machine.memory().peek(BUFFER, 4)).isEqualTo(0x500);
    }

    @Test
    void theConsoleEchoesUntilTheGuestClearsThatMode() {
        guest.read(0, 9);
        guest.call(IOCTL, 0, TCGETS, BUFFER);
        machine.memory().write8(BUFFER + 12, machine.memory().read8(BUFFER + 12) & ~8);
        assertThat(machine.echoesInput()).isTrue();
        guest.call(IOCTL, 0, TCSETSF, BUFFER);
        assertThat(machine.echoesInput()).isFalse();
    }

    @Test
    void aBadPointerIsEfaultAndTakesNoInput() {
        assertThat(guest.call(READ, 0, Caller.END - 2, 5)).isEqualTo(Errno.EFAULT.result());
        assertThat(guest.call(WRITE, 1, 0, 5)).isEqualTo(Errno.EFAULT.result());
        assertThat(guest.call(Caller.OPEN, 0, 0)).isEqualTo(Errno.EFAULT.result());
        assertThat(guest.read(0, 9)).isEqualTo("abcde");
    }

    @Test
    void outputReachesItsChannelOnceHoweverOftenItIsReplayed() {
        List<String> heard = new ArrayList<>();
        guest.journal.output().setSink((channel, bytes) -> heard.add(channel + " " + new String(bytes, UTF_8)));
        Checkpoint start = machine.checkpoint();
        for (int i = 0; i < 2; i++) {
            machine.restore(start);
            guest.write(1, "one");
            guest.write(2, "two");
        }
        assertThat(heard).containsExactly("OUTPUT one", "ERROR two");
    }

    @Test
    void readsAndOutputStopARunOnlyWhenTrapped() {
        guest.read(0, 1);
        assertThat(machine.events()).isEmpty();
        machine.setTraps(Traps.READS.and(Traps.OUTPUT));
        guest.prepare(READ, 0, BUFFER, 2);
        assertThat(machine.run(9)).isEqualTo(Stop.Paused.TRAP);
        assertThat(machine.events()).containsExactly(new Event.Read(file, 1, 2));
        guest.write(1, "hi");
        assertThat(machine.events()).containsExactly(new Event.Output(2));
    }
}
