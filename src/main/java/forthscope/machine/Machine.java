package forthscope.machine;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.LongFunction;

/**
 * An emulator or interpreter that can be stepped, inspected and rewound.
 *
 * <p>Its only clock is the <em>tick</em>: one retired instruction, or one operation of an interpreter. The state "at
 * tick n" is the state after n of them.
 */
public interface Machine {
    /** The registers and the address size. */
    Architecture architecture();

    /** The number of instructions retired so far. */
    long tick();

    /** The address in {@link #memory()} of the next instruction. */
    long pc();

    /** A register's value, zero-extended. */
    long register(Register register);

    /** Changes a register. The journal is not told: to survive a replay, a change must be an {@link Edit}. */
    void setRegister(Register register, long value);

    /**
     * Sends the guest SIGINT, if it has signals. Unless it ignores or blocks that, the next tick enters its handler or
     * ends it with status 130. The journal is not told: to survive a replay, this must be an {@link Edit.Interrupt}.
     */
    default void interrupt() {}

    /** Whether a console should show what is typed. A guest that does so itself turns this off. */
    default boolean echoesInput() {
        return true;
    }

    /** The address space. */
    Memory memory();

    /** The record of this run's inputs and output. */
    Journal journal();

    /** Sets what interrupts {@link #run}. Traps are no part of the state, and {@link #restore} keeps them. */
    void setTraps(Traps traps);

    /**
     * Runs for at most {@code ticks} ticks, which must be positive.
     *
     * <p>A trap at the starting position is passed over, so that calling again makes progress. An instruction that
     * faults or must wait for input is not retired and changes nothing (a repeated string instruction keeps the rounds
     * that it finished). When the budget ends on a tick where a trap also fires, either stop may be returned: look at
     * {@link #pc()}, {@link #events()} and {@link #pendingService()} to learn what holds.
     *
     * <p>A fault for which the guest has a handler is no stop, but for {@link Traps#FAULTS}. Entering the handler takes
     * one tick, whose events include the refused access if that is watched.
     */
    Stop run(long ticks);

    /** The trapped events of the last tick of the last {@link #run}; empty after a {@link #restore}. */
    List<Event> events();

    /** The exit status, once the guest has exited. */
    OptionalInt exitStatus();

    /** The service that the next instruction asks of the system, if it asks for one. */
    Optional<Service> pendingService();

    /** The fault that the next instruction raises, if it raises one and the guest has a handler that takes it. */
    default Optional<FaultException> handledFault() {
        return Optional.empty();
    }

    /** The instruction at an address; empty where memory is not mapped. */
    default Optional<Instruction> disassemble(long address) {
        return disassembler().at(memory(), address);
    }

    /** Reads instructions as the machine would now, from its memory or a snapshot of it. */
    Disassembler disassembler();

    /** What the text screen shows, if this machine has one. */
    default Optional<Screen> screen() {
        return Optional.empty();
    }

    /** The stretches of memory that the machine itself gives a meaning, lowest first. */
    default List<Area> areas() {
        return List.of();
    }

    /** Whether an address may be written as a segment and an offset, as in real mode. */
    default boolean isSegmented() {
        return false;
    }

    /** An address as this machine's programmers write it. The spelling may depend on the present registers. */
    default String formatAddress(long address) {
        return addressSpelling().apply(address);
    }

    /** The spelling of addresses that holds now. It does not follow the machine, so any thread may use it. */
    default LongFunction<String> addressSpelling() {
        return address -> "0x%08x".formatted(address);
    }

    /** Captures the whole state. Pages are shared with the machine until it writes to them. */
    Checkpoint checkpoint();

    /** Returns to a checkpoint of this machine, earlier or later than now. */
    void restore(Checkpoint checkpoint);

    /** A hash of all registers and memory, equal for equal states however they were reached. */
    default String digest() {
        return Digest.of(this);
    }
}
