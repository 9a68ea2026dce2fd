package forthscope.pc.device;

import forthscope.pc.keys.Key;
import forthscope.pc.keys.KeyRing;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * The 8042, and the keyboard behind it. A key leaves the input only when its first byte is read here, so a guest that
 * only asks for the status takes nothing from the BIOS.
 */
public final class KeyboardController implements Device {
    private static final int DATA = 0x60;
    private static final int STATUS = 0x64;
    private static final int HAS_OUTPUT = 0x01;

    /** It has passed its test, and the keyboard is not locked. */
    private static final int HEALTHY = 0x14;

    private static final int ACKNOWLEDGED = 0xfa;
    private static final int WRITE_MODE = 0x60;
    private static final int WRITE_OUTPUTS = 0xd1;
    private static final int LONGEST_QUEUE = 16;

    /** A key stays down for 27 ms, so that a guest which only looks at the last byte now and then sees it. */
    private static final long CYCLES_HELD = 1 << 15;

    /**
     * @param queue the bytes still to be sent
     * @param key the one that they belong to
     * @param last what the data port holds
     * @param due the cycle from which the next byte may be sent
     */
    private record Line(List<Integer> queue, Key key, int last, long due) {}

    /**
     * @param heard whether the guest had a handler for its interrupt at the last look
     * @param announced whether that has been told of a byte which is still unread
     */
    private record Watch(boolean heard, boolean announced, long nextLook) {}

    // The registers.
    private static final int MODE = 0;
    private static final int COMMAND = 1;

    private final Board board;
    private final BooleanSupplier isHeard;
    private final KeyRing ring;
    private final Registers registers = new Registers(2);
    private Line line = new Line(List.of(), new Key(0, 0), 0, 0);
    private Watch watch = new Watch(false, false, Time.CYCLES_PER_BEAT);

    KeyboardController(Board board, KeyRing ring, BooleanSupplier isHeard) {
        this.board = board;
        this.ring = ring;
        this.isHeard = isHeard;
        registers.set(MODE, 0x61);
    }

    /** Whether keys reach the guest by interrupts. */
    boolean isListening() {
        return watch.heard;
    }

    @Override
    public boolean answers(int port) {
        return port == DATA || port == STATUS;
    }

    @Override
    public boolean waits(int port) {
        return line.queue.isEmpty() && board.typing().pollWaits();
    }

    @Override
    public int read(int port) {
        boolean polling = !watch.heard && !isHeard.getAsBoolean();
        boolean some =
                !line.queue.isEmpty() || (polling && board.typing().polled().isPresent());
        boolean ready = watch.announced || (some && board.time().now() >= line.due);
        if (polling && !some) {
            board.typing().findNothing();
        } else if (polling && !ready) {
            board.time().sleep(Typing.CYCLES_PER_POLL);
        }
        return port == STATUS ? HEALTHY | (ready ? HAS_OUTPUT : 0) : ready ? send() : line.last;
    }

    /** The byte that the BIOS's handler finds, and the key if that is its press. */
    public Optional<Key> receive(IntConsumer scanCode) {
        int code = watch.announced ? send() : line.last;
        scanCode.accept(code);
        return Optional.of(line.key).filter(key -> key.makeCode() == code && key.word(true) != 0);
    }

    private int send() {
        watch = new Watch(watch.heard, false, watch.nextLook);
        Key key = line.queue.isEmpty()
                ? board.typing().polled().map(board.typing()::take).orElse(null)
                : line.key;
        if (key != null) {
            List<Integer> bytes = line.queue.isEmpty() ? key.scanCodes() : line.queue;
            long gap = bytes.get(0) == key.makeCode() ? CYCLES_HELD : Typing.CYCLES_PER_POLL;
            line = new Line(
                    List.copyOf(bytes.subList(1, bytes.size())),
                    key,
                    bytes.get(0),
                    board.time().now() + gap);
        }
        return line.last;
    }

    @Override
    public void write(int port, int value) {
        int command = registers.get(COMMAND);
        registers.set(COMMAND, port == STATUS ? value : 0);
        if (port == STATUS) {
            obey(value);
        } else if (command == WRITE_MODE) {
            registers.set(MODE, value);
        } else if (command == WRITE_OUTPUTS) {
            board.setLines((value & 2) != 0, (value & 1) == 0);
        } else {
            reply(
                    switch (value) {
                        case 0xee -> List.of(value); // Echo.
                        case 0xf2 -> List.of(ACKNOWLEDGED, 0xab, 0x41); // Identify.
                        case 0xff -> List.of(ACKNOWLEDGED, 0xaa); // Reset.
                        default -> List.of(ACKNOWLEDGED);
                    });
        }
    }

    private void obey(int command) {
        switch (command) {
            case 0x20 -> reply(List.of(registers.get(MODE)));
            case 0xaa -> reply(List.of(0x55)); // Its own test,
            case 0xab -> reply(List.of(0x00)); // and that of the line.
            case 0xd0 -> reply(List.of(0xcf)); // The outputs: A20 is on.
            case 0xdd, 0xdf -> board.setLines(command == 0xdf, false);
            case 0xfe -> board.setLines(true, true);
            case WRITE_MODE, WRITE_OUTPUTS, 0xa7, 0xa8, 0xad, 0xae, 0xff -> {} // Disabling it loses no key here.
            default -> throw Device.unsupported("command %02Xh of the keyboard controller".formatted(command));
        }
    }

    private void reply(List<Integer> bytes) {
        line = new Line(
                Stream.concat(bytes.stream(), line.queue.stream())
                        .limit(LONGEST_QUEUE)
                        .toList(),
                line.key,
                line.last,
                0);
    }

    @Override
    public long nextEvent() {
        return watch.nextLook;
    }

    /** No key is sent while the BIOS has no room for it, so a pasted text arrives whole. */
    @Override
    public void act() {
        long now = board.time().now();
        boolean heard = isHeard.getAsBoolean();
        boolean news = heard
                && !watch.announced
                && now >= line.due
                && (!line.queue.isEmpty() || (ring.hasRoom() && board.typing().look()));
        if (news) {
            board.interrupts().raise(InterruptController.KEYBOARD);
        }
        watch = new Watch(
                heard,
                heard && (news || watch.announced),
                heard ? now + Typing.CYCLES_PER_LOOK : board.time().nextBeat());
    }

    @Override
    public Runnable save() {
        Line savedLine = line;
        Watch savedWatch = watch;
        Runnable restore = registers.save();
        return () -> {
            line = savedLine;
            watch = savedWatch;
            restore.run();
        };
    }
}
