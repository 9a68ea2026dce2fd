package forthscope.linux;

import forthscope.linux.abi.Abi;
import forthscope.linux.abi.AddressSpace;
import forthscope.linux.abi.CallNames;
import forthscope.linux.abi.Errno;
import forthscope.linux.abi.ErrnoException;
import forthscope.linux.abi.UserMemory;
import forthscope.linux.files.Confinement;
import forthscope.linux.files.GuestFiles;
import forthscope.machine.Event;
import forthscope.machine.Journal;
import forthscope.machine.Memory;
import forthscope.machine.Service;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Linux's system calls by number, for a processor or for an interpreter that has none. Arguments are zero-extended
 * words, pointers are into the caller's own memory, and arguments left out count as 0.
 */
public final class CallGate {
    /** The result of a read that must wait for input. Nothing has changed. */
    public static final long WOULD_WAIT = Kernel.WOULD_WAIT;

    private static final int MOST_ARGUMENTS = 6;

    /**
     * Who makes the calls.
     *
     * @param wordBytes 4 for the calls as i386 numbers them, or 8 for x86-64
     * @param heapStart where the program break starts
     * @param tick the tick as which the call being made will retire
     * @param events hears what is read and printed
     */
    public record Client(int wordBytes, Memory memory, long heapStart, LongSupplier tick, Consumer<Event> events) {}

    /** All that the calls remember at one moment, apart from the memory and its map. Immutable. */
    public static final class State {
        private final Kernel.State kernel;

        private State(Kernel.State kernel) {
            this.kernel = kernel;
        }

        /** Roughly the bytes of heap that this holds and {@code other} does not. */
        public long bytesBeyond(State other) {
            return kernel.bytesBeyond(other.kernel);
        }
    }

    private final Abi abi;
    private final Client client;
    private final Journal journal;
    private final CallNames names;
    private final GuestFiles files;
    private final Kernel kernel;

    public CallGate(Client client, Journal journal, Confinement confinement) {
        this(
                client,
                new AddressSpace(client.memory(), client.heapStart(), abiOf(client).stackTop, false),
                journal,
                confinement);
    }

    CallGate(Client client, AddressSpace space, Journal journal, Confinement confinement) {
        this.abi = abiOf(client);
        this.client = client;
        this.journal = journal;
        this.names = CallNames.of(abi);
        this.files = new GuestFiles(journal, confinement, client.tick(), client.events());
        this.kernel = new Kernel(new UserMemory(client.memory()), space, files);
    }

    private static Abi abiOf(Client client) {
        return switch (client.wordBytes()) {
            case Integer.BYTES -> Abi.I386;
            case Long.BYTES -> Abi.X86_64;
            default -> throw new IllegalArgumentException("a word has 4 or 8 bytes, not " + client.wordBytes());
        };
    }

    /** Makes a call, and gives its result, an error number negated, or {@link #WOULD_WAIT}. */
    public long call(int number, long... arguments) {
        try {
            return dispatch(number, Arrays.copyOf(arguments, MOST_ARGUMENTS));
        } catch (ErrnoException e) {
            return e.errno().result();
        }
    }

    private long dispatch(int number, long[] a) throws ErrnoException {
        return switch (names.supported(number)) {
            case "exit", "exit_group" -> {
                kernel.exit((int) a[0]);
                yield number;
            }
            case "read" -> kernel.read((int) a[0], a[1], a[2]);
            case "write" -> kernel.write((int) a[0], a[1], a[2]);
            case "open" -> kernel.open(a[0], (int) a[1]);
            case "creat" -> kernel.creat(a[0]);
            case "close" -> kernel.close((int) a[0]);
            case "lseek" -> kernel.lseek((int) a[0], abi.signed(a[1]), (int) a[2]);
            case "ioctl" -> kernel.ioctl((int) a[0], (int) a[1], a[2]);
            case "brk" -> kernel.brk(a[0]);
            case "mmap" -> kernel.mmap(a[0], a[1], (int) a[2], (int) a[3], (int) a[4], a[5]);
            case "mmap2" -> kernel.mmap(a[0], a[1], (int) a[2], (int) a[3], (int) a[4], a[5] * Memory.PAGE_SIZE);
            case "mprotect" -> kernel.mprotect(a[0], a[1], (int) a[2]);
            case "munmap" -> kernel.munmap(a[0], a[1]);
            default -> {
                String name = names.title(number);
                journal.note(
                        client.tick().getAsLong(), "system call " + name + " is not supported, and returns ENOSYS");
                throw new ErrnoException(Errno.ENOSYS);
            }
        };
    }

    /** A call as a request made through no interrupt. Changes nothing. */
    public Service describe(int number, long... arguments) {
        return new Service(
                -1, number, names.describe(number, Arrays.copyOf(arguments, MOST_ARGUMENTS), client.memory()));
    }

    /** Whether a descriptor is on the console and a person is at it. */
    public boolean isTerminal(int descriptor) {
        try {
            return files.terminal(descriptor).isTerminal();
        } catch (ErrnoException notOne) {
            return false;
        }
    }

    /** Whether a call, if it were made now, would have to wait for input. A replay gets the same answer. */
    boolean waits(int number, long[] arguments) {
        return names.supported(number).equals("read") && files.waits((int) arguments[0], arguments[2]);
    }

    boolean echoesInput() {
        return files.console().echoes();
    }

    void exit(int status) {
        kernel.exit(status);
    }

    /** The exit status, once the guest has finished. */
    public OptionalInt exitStatus() {
        return kernel.exitStatus();
    }

    public State save() {
        return new State(kernel.save());
    }

    public void restore(State state) {
        kernel.restore(state.kernel);
    }
}
