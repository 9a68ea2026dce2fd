package forthscope.dos;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import forthscope.machine.FaultException;
import forthscope.machine.Memory;
import forthscope.machine.Signal;
import forthscope.pc.BiosRegisters;
import forthscope.pc.Call;
import forthscope.pc.Keyboard;
import forthscope.pc.Resident;
import forthscope.pc.Video;
import forthscope.pc.keys.CodePage;
import forthscope.pc.memory.FarAddress;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The keyboard and the screen, by the character and by the line. */
final class ConsoleCalls {
    private static final int NO_CODE = -1;
    private static final int LONGEST_TYPED_LINE = 127;
    private static final int LONGEST_PIPED_LINE = 1 << 16;
    private static final int END_OF_FILE = 0x1a;
    /** As on Linux: a program that finds the end of input this often will never stop. */
    private static final int MOST_READS_AT_END = 16;

    /**
     * @param scanCode the second half of a key that has no character, or {@link #NO_CODE}
     * @param line what has been typed of a line, a character to a code
     * @param unread what is left of a whole line that a handle reads
     */
    private record State(int scanCode, String line, String unread, int readsAtEnd) {}

    private final Memory memory;
    private final BiosRegisters registers;
    private final Keyboard keyboard;
    private final Video video;
    private State state = new State(NO_CODE, "", "", 0);

    ConsoleCalls(Resident.Host host) {
        memory = host.cpu().memory();
        registers = host.registers();
        keyboard = host.keyboard();
        video = host.video();
    }

    Optional<Call> call(int function) {
        int dl = registers.dl.get();
        FarAddress buffer = BiosRegisters.pointer(registers.ds, registers.dx);
        return Optional.ofNullable(
                switch (function) {
                    case 0x01 -> character("read a character and show it", true);
                    case 0x07, 0x08 -> character("read a character", false);
                    case 0x02 -> printing(dl);
                    case 0x06 -> dl != 0xff ? printing(dl) : looking("read a character if there is one", this::takeIf);
                    case 0x09 ->
                        Call.of(() -> "print " + Buffers.quote(memory, buffer, '$'), () -> printString(buffer));
                    case 0x0a -> keyboard.waiting(Dos.SERVICES, "read a line into " + buffer, () -> readLine(buffer));
                    case 0x0b -> status();
                    // Files are typed ahead, so emptying the keyboard's buffer first would lose them.
                    case 0x0c ->
                        Set.of(0x01, 0x06, 0x07, 0x08, 0x0a).contains(registers.al.get())
                                ? call(registers.al.get()).orElseThrow()
                                : Call.of("empty the keyboard's buffer", () -> registers.al.set(0));
                    default -> null;
                });
    }

    /** Sets AL to FFh if a character is waiting, and else to 0. */
    Call status() {
        return looking("look for a character", some -> registers.al.set(some ? 0xff : 0));
    }

    Call printing(int code) {
        return Call.of(() -> "print " + CodePage.quote(code), () -> {
            print(code);
            registers.al.set(code);
        });
    }

    private Call character(String meaning, boolean shown) {
        Runnable action = () -> take().ifPresent(code -> {
            registers.al.set(code);
            if (shown) {
                print(code);
            }
        });
        return state.scanCode != NO_CODE ? Call.of(meaning, action) : keyboard.waiting(Dos.SERVICES, meaning, action);
    }

    private Call looking(String meaning, Consumer<Boolean> action) {
        return state.scanCode != NO_CODE
                ? Call.of(meaning, () -> action.accept(true))
                : keyboard.looking(meaning, key -> action.accept(key.isPresent()));
    }

    private void takeIf(boolean some) {
        registers.al.set(some ? take().orElse(0) : 0);
        registers.answer(BiosRegisters.ZERO, !some);
    }

    /** A key without a character comes as a 0 and then its scan code. */
    private Optional<Integer> take() {
        int second = state.scanCode;
        Optional<Integer> word =
                second != NO_CODE ? Optional.of(second) : keyboard.take().map(key -> key.word(false));
        int next = word.filter(both -> second == NO_CODE && (both & 0xff) == 0)
                .map(both -> both >> Byte.SIZE)
                .orElse(NO_CODE);
        state = new State(next, state.line, state.unread, state.readsAtEnd);
        return word.map(both -> both & 0xff);
    }

    void print(byte[] codes) {
        for (byte code : codes) {
            print(Byte.toUnsignedInt(code));
        }
    }

    private void print(int code) {
        if (code == '\t') {
            video.tab();
        } else {
            video.teletype(code);
        }
    }

    private void printString(FarAddress text) {
        int length = Buffers.length(memory, text, '$')
                .orElseThrow(() -> new FaultException(Signal.SIGSEGV, "no '$' ends the string at " + text));
        print(Buffers.read(memory, text, length));
        registers.al.set('$');
    }

    /** The buffer holds its own size, then the line's length, then the line and a carriage return. */
    private void readLine(FarAddress buffer) {
        int room = memory.read8(buffer.linear()) - 1;
        if (keyboard.hasEnded() && state.line.isEmpty()) {
            keyboard.take();
            return;
        }
        if (room >= 0) {
            edit(room, true).ifPresent(line -> {
                Buffers.write(memory, buffer.plus(1), ((char) line.length() + line + "\r").getBytes(ISO_8859_1));
                print('\r');
            });
        }
    }

    /** Reads up to CX bytes of a line. What comes from a file or a pipe is not shown, as if input were redirected. */
    Call reading(String meaning, FarAddress buffer) {
        int most = registers.cx.get();
        Runnable handOver = () -> {
            int count = Math.min(most, state.unread.length());
            Buffers.write(memory, buffer, state.unread.substring(0, count).getBytes(ISO_8859_1));
            state = new State(state.scanCode, state.line, state.unread.substring(count), state.readsAtEnd);
            registers.ax.set(count);
            registers.answer(BiosRegisters.CARRY, false);
        };
        return most == 0 || !state.unread.isEmpty()
                ? Call.of(meaning, handOver)
                : keyboard.waiting(Dos.SERVICES, meaning, () -> {
                    if (fill()) {
                        handOver.run();
                    }
                });
    }

    private boolean fill() {
        boolean attended = keyboard.isAttended();
        boolean ended = keyboard.hasEnded();
        Optional<String> whole = edit(attended ? LONGEST_TYPED_LINE : LONGEST_PIPED_LINE, attended);
        whole.ifPresent(line -> {
            boolean closed = ended || line.indexOf(END_OF_FILE) >= 0;
            state = new State(
                    state.scanCode,
                    "",
                    closed ? line.split(Character.toString(END_OF_FILE), -1)[0] : line + "\r\n",
                    ended ? state.readsAtEnd + 1 : 0);
            if (attended && !ended) {
                print(new byte[] {'\r', '\n'});
            }
        });
        if (state.readsAtEnd >= MOST_READS_AT_END) {
            keyboard.take();
        }
        return whole.isPresent();
    }

    /** Takes the keys that there are, and gives the line if that is whole. If not, the call is made again. */
    private Optional<String> edit(int room, boolean shown) {
        StringBuilder line = new StringBuilder(state.line);
        boolean whole = keyboard.hasEnded();
        for (boolean more = !whole; more; more = !whole && keyboard.hasMore()) {
            int code = keyboard.take().orElseThrow().word(false) & 0xff;
            whole = code == '\r';
            byte[] echo = whole ? new byte[0] : apply(code, line, room);
            if (shown) {
                print(echo);
            }
        }
        state = new State(state.scanCode, whole ? "" : line.toString(), state.unread, state.readsAtEnd);
        if (!whole) {
            registers.again();
        }
        return whole ? Optional.of(line.toString()) : Optional.empty();
    }

    /** Changes a line by one key, and gives what shows that. A full line rings the bell. */
    private static byte[] apply(int code, StringBuilder line, int room) {
        if (code == 0 || (code == '\b' && line.isEmpty())) {
            return new byte[0];
        }
        if (code == '\b') {
            line.setLength(line.length() - 1);
            return new byte[] {'\b', ' ', '\b'};
        }
        if (line.length() >= room) {
            return new byte[] {0x07};
        }
        line.append((char) code);
        return new byte[] {(byte) code};
    }

    Runnable save() {
        State saved = state;
        return () -> state = saved;
    }
}
