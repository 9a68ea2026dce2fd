package forthscope.linux;

import forthscope.linux.abi.Abi;
import forthscope.linux.abi.AddressSpace;
import forthscope.linux.abi.CallNames;
import forthscope.linux.abi.Errno;
import forthscope.linux.abi.ErrnoException;
import forthscope.linux.files.Confinement;
import forthscope.linux.files.GuestFiles;
import forthscope.machine.Event;
import forthscope.machine.Journal;
import forthscope.machine.Memory;
import forthscope.machine.Service;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Linux's system calls by number, for a processor or for an interpreter that has none. Arguments are zero-extended
 * words, pointers are into the caller's own memory, and arguments left out count as 0.
 */
public final class CallGate {
    /** The result of a read that must wait for input. Nothing has changed. */
    public static final long WOULD_WAIT = GuestFiles.WOULD_WAIT;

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

    /** A 64-bit process may make the calls of a 32-bit one too. */
    private final CallNames narrowNames;

    private final GuestFiles files;
    private final Kernel kernel;

    public CallGate(Client client, Journal journal, Confinement confinement) {
        this(
                client,
                new AddressSpace(
                        client.memory(), client.heapStart(), abiOf(client).stackTop, false, journal.behaviour()),
                journal,
                confinement);
    }

    CallGate(Client client, AddressSpace space, Journal journal, Confinement confinement) {
        this.abi = abiOf(client);
        this.client = client;
        this.journal = journal;
        this.names = CallNames.of(abi, journal.behaviour());
        this.narrowNames = abi == Abi.I386 ? names : CallNames.of(Abi.I386, journal.behaviour());
        this.files = new GuestFiles(journal, confinement, client.tick(), client.events());
        this.kernel = new Kernel(client, space, files, journal.behaviour());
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
        return call(abi, number, arguments);
    }

    long call(Abi through, int number, long[] arguments) {
        try {
            return dispatch(through, number, Arrays.copyOf(arguments, MOST_ARGUMENTS));
        } catch (ErrnoException e) {
            return e.errno().result();
        }
    }

    private long dispatch(Abi through, int number, long[] arguments) throws ErrnoException {
        String name = names(through).supported(number);
        if (name.equals("exit") || name.equals("exit_group")) {
            kernel.exit((int) arguments[0]);
            return number;
        }
        OptionalLong result = kernel.call(through, name, arguments);
        if (result.isEmpty()) {
            journal.note(
                    client.tick().getAsLong(),
                    "system call " + names(through).title(number) + " is not supported, and returns ENOSYS");
        }
        return result.orElse(Errno.ENOSYS.result());
    }

    CallNames names(Abi through) {
        return through == abi ? names : narrowNames;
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
    boolean waits(Abi through, int number, long[] arguments) {
        return kernel.waits(names(through).supported(number), arguments);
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
