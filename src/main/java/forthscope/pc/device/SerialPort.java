package forthscope.pc.device;

/** COM1, a 16450 with the console at its other end. Bytes go out at once, whatever the speed. */
public final class SerialPort implements Device {
    public static final int DATA = 0x3f8;
    public static final int LINE_STATUS = 0x3fd;
    public static final int HAS_DATA = 0x01;
    public static final int CAN_SEND = 0x60;

    /** Carrier, data set ready and clear to send. */
    public static final int CONNECTED = 0xb0;

    // The registers, by their distance from the first port. Those past 7 are kept here and have no port of their own.
    private static final int RECEIVED = 0;
    private static final int ENABLED = 1;
    private static final int CAUSE = 2;
    private static final int LINE_CONTROL = 3;
    private static final int MODEM_CONTROL = 4;
    private static final int MODEM_STATUS = 6;
    private static final int DIVISOR = 8;
    private static final int LOOPED = 10;
    private static final int SENT = 11;

    private static final int SHOWS_DIVISOR = 0x80;
    private static final int LOOPS_BACK = 0x10;
    private static final int ON_RECEIVING = 0x01;
    private static final int ON_SENDING = 0x02;

    private final Board board;
    private final Registers registers = new Registers(SENT + 1);
    private long nextLook = NEVER;

    SerialPort(Board board) {
        this.board = board;
        registers.set(DIVISOR, 12);
    }

    /** Whether input reaches the guest by interrupts. */
    boolean isListening() {
        return (registers.get(ENABLED) & ON_RECEIVING) != 0
                && !board.interrupts().isMasked(InterruptController.SERIAL);
    }

    @Override
    public boolean answers(int port) {
        return (port & ~7) == DATA;
    }

    @Override
    public boolean waits(int port) {
        return port == LINE_STATUS && !loopsBack() && board.typing().pollWaits();
    }

    @Override
    public int read(int port) {
        int register = register(port);
        if (register == RECEIVED) {
            registers.set(
                    RECEIVED,
                    loopsBack()
                            ? registers.get(RECEIVED)
                            : board.typing().takeByte().orElse(registers.get(RECEIVED)));
            registers.set(LOOPED, 0);
        } else if (port == LINE_STATUS) {
            boolean data = hasData();
            if (!data && !loopsBack()) {
                board.typing().findNothing();
            }
            return CAN_SEND | (data ? HAS_DATA : 0);
        }
        return register == CAUSE ? cause() : register == MODEM_STATUS ? CONNECTED : registers.get(register);
    }

    /** 4 for a byte that has come, 2 for one that has gone, and 1 for nothing. */
    private int cause() {
        if ((registers.get(ENABLED) & ON_RECEIVING) != 0 && hasData()) {
            return 4;
        }
        boolean sent = (registers.get(ENABLED) & ON_SENDING) != 0 && registers.get(SENT) != 0;
        registers.set(SENT, 0);
        return sent ? 2 : 1;
    }

    @Override
    public void write(int port, int value) {
        int register = register(port);
        if (register != RECEIVED || loopsBack()) {
            registers.set(register, value);
        }
        if (register == RECEIVED && loopsBack()) {
            registers.set(LOOPED, 1);
        } else if (register == RECEIVED) {
            board.printing().raw(value);
            board.typing().forgetPolls();
        } else if (register == ENABLED) {
            nextLook = (value & ON_RECEIVING) == 0 ? NEVER : board.time().now() + Typing.CYCLES_PER_LOOK;
        }
        if (register <= ENABLED && (registers.get(ENABLED) & ON_SENDING) != 0) {
            registers.set(SENT, 1);
            board.interrupts().raise(InterruptController.SERIAL);
        }
    }

    private int register(int port) {
        int register = port - DATA;
        return register <= ENABLED && (registers.get(LINE_CONTROL) & SHOWS_DIVISOR) != 0
                ? DIVISOR + register
                : register;
    }

    private boolean loopsBack() {
        return (registers.get(MODEM_CONTROL) & LOOPS_BACK) != 0;
    }

    private boolean hasData() {
        return loopsBack()
                ? registers.get(LOOPED) != 0
                : board.typing().polled().isPresent();
    }

    @Override
    public long nextEvent() {
        return nextLook;
    }

    @Override
    public void act() {
        if (isListening() && board.typing().look()) {
            board.interrupts().raise(InterruptController.SERIAL);
        }
        nextLook = board.time().now() + Typing.CYCLES_PER_LOOK;
    }

    @Override
    public Runnable save() {
        long saved = nextLook;
        Runnable restore = registers.save();
        return () -> {
            nextLook = saved;
            restore.run();
        };
    }
}
