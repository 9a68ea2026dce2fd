package forthscope.linux;

import forthscope.linux.abi.Abi;
import forthscope.linux.abi.Errno;
import forthscope.linux.abi.UserMemory;
import forthscope.linux.signal.SignalCalls;
import forthscope.linux.signal.SignalCause;
import forthscope.linux.signal.SignalFrames;
import forthscope.linux.signal.Signals;
import forthscope.machine.Behaviour;
import forthscope.machine.Register;
import forthscope.machine.Service;
import forthscope.x86.Platform;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.ProcessorException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Linux as the processor meets it: system calls go in, and signals come out. */
final class UserProcess implements Platform {
    /** A shell gives this plus the signal as the status of a process that the signal has ended. */
    private static final int SIGNALLED = 128;

    private final Abi abi;
    private final Processor cpu;
    private final CallGate gate;
    private final Signals signals;
    private final SignalCalls signalCalls;
    private final Register accumulator;

    /** The ways in which this process may call the system. */
    private final List<Entrance> entrances;

    /** One such way: whose numbers it uses, and the registers of its arguments. */
    private record Entrance(Abi abi, List<Register> arguments) {}

    UserProcess(Abi abi, Processor cpu, CallGate gate, Behaviour behaviour) {
        this.abi = abi;
        this.cpu = cpu;
        this.gate = gate;
        accumulator = abi.callRegisters(cpu.architecture()).get(0);
        entrances = Stream.of(abi, Abi.I386)
                .distinct()
                .filter(way -> way == abi || behaviour.includes(Behaviour.SECOND))
                .map(way -> new Entrance(
                        way,
                        way.callRegisters(way.mode.architecture()).stream()
                                .skip(1)
                                .toList()))
                .toList();
        SignalFrames frames = new SignalFrames(abi, cpu);
        signals = new Signals(frames);
        signalCalls =
                new SignalCalls(abi, new UserMemory(cpu.memory()), signals, frames, () -> cpu.register(accumulator));
    }

    @Override
    public Optional<Service> describe(int vector) {
        return entrance(vector)
                .map(way -> new Service(
                        vector, number(), gate.names(way.abi()).describe(number(), arguments(way), cpu.memory())));
    }

    private Optional<Entrance> entrance(int vector) {
        for (Entrance way : entrances) {
            if (way.abi().vector == vector) {
                return Optional.of(way);
            }
        }
        return Optional.empty();
    }

    @Override
    public Outcome serve(int vector) {
        Entrance way = entrance(vector).orElse(null);
        if (way == null) {
            return Outcome.DECLINED;
        }
        int number = number();
        long[] arguments = arguments(way);
        OptionalLong own = signals.isInterrupted()
                ? OptionalLong.of(Errno.EINTR.result())
                : way.abi() == abi
                        ? signalCalls.call(gate.names(abi).supported(number), arguments)
                        : OptionalLong.empty();
        long result = own.orElseGet(() -> gate.call(way.abi(), number, arguments));
        if (own.isEmpty() && result == CallGate.WOULD_WAIT) {
            return Outcome.WAITING;
        }
        cpu.setRegister(accumulator, result);
        return Outcome.SERVED;
    }

    private int number() {
        return (int) cpu.register(accumulator);
    }

    private long[] arguments(Entrance way) {
        long[] values = new long[way.arguments().size()];
        Arrays.setAll(values, i -> cpu.register(way.arguments().get(i)));
        return values;
    }

    private long instruction() {
        return cpu.register(cpu.architecture().programCounter());
    }

    @Override
    public boolean handle(ProcessorException exception) {
        return signals.deliver(
                SignalCause.of(exception, instruction(), cpu.memory()),
                exception.fault().detail());
    }

    @Override
    public void interrupt() {
        signals.interrupt(cpu.tick());
    }

    /**
     * A read that the signal breaks off retires first, with EINTR. One that is to be restarted has simply not begun.
     */
    @Override
    public boolean isInterrupted() {
        return signals.isInterrupted() && !(signals.breaksWaitAt(cpu.tick()) && isWaiting());
    }

    private boolean isWaiting() {
        long opcode = cpu.memory().peek(instruction(), Short.BYTES);
        return entrances.stream()
                .anyMatch(way -> opcode == way.abi().callOpcode() && gate.waits(way.abi(), number(), arguments(way)));
    }

    @Override
    public void takeInterrupt() {
        if (!signals.takeInterrupt()) {
            gate.exit(SIGNALLED + SignalCause.INTERRUPT.number());
        }
    }

    @Override
    public boolean echoesInput() {
        return gate.echoesInput();
    }

    @Override
    public OptionalInt exitStatus() {
        return gate.exitStatus();
    }

    @Override
    public State save() {
        return new Saved(this, gate.save(), signals.save());
    }

    private record Saved(UserProcess process, CallGate.State calls, Signals.State signals) implements State {
        @Override
        public void restore() {
            process.gate.restore(calls);
            process.signals.restore(signals);
        }

        @Override
        public long bytesBeyond(State other) {
            return other instanceof Saved that ? calls.bytesBeyond(that.calls) : 0;
        }
    }
}
