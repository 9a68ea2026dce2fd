package forthscope.testing;

import forthscope.machine.Event;
import forthscope.machine.Machine;
import forthscope.machine.MemorySnapshot;
import forthscope.machine.Register;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import forthscope.machine.flow.DataFlow;
import forthscope.machine.flow.Flow;
import forthscope.machine.flow.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Holds what a machine says that its next tick will do with data against what the tick then does. */
public final class FlowCheck {
    private static final Traps WRITES = Traps.watching(List.of(Watch.writes(0, Long.MAX_VALUE / 2)));

    private final Machine machine;
    private final MemorySnapshot memory;
    private final Map<Location, Long> registers = new HashMap<>();

    private FlowCheck(Machine machine) {
        this.machine = machine;
        this.memory = machine.memory().snapshot();
        for (Register register : machine.architecture().registers()) {
            Location whole = Location.of(register);
            int bits = register.flags().isEmpty() ? Byte.SIZE : 1;
            for (int i = 0; i < whole.length(); i++) {
                registers.put(whole.part(i, 1), machine.register(register) >>> i * bits & (1L << bits) - 1);
            }
        }
    }

    /** Runs one tick, and lists the faults in its flows; empty if the machine gave none, or could not run. */
    public static Optional<List<String>> ofNextTick(Machine machine) {
        List<Flow> flows = ((DataFlow) machine).nextFlows();
        boolean service = machine.pendingService().isPresent();
        FlowCheck before = new FlowCheck(machine);
        long tick = machine.tick();
        machine.setTraps(WRITES);
        machine.run(1);
        if (flows.isEmpty() || machine.tick() == tick) {
            return Optional.empty();
        }
        FlowCheck after = new FlowCheck(machine);
        Set<Location> written = new HashSet<>();
        for (Event event : machine.events()) {
            if (event instanceof Event.Access access) {
                LongStream.range(0, access.length())
                        .forEach(i -> written.add(Location.inMemory(access.address() + i, 1)));
            }
        }
        List<String> faults = new ArrayList<>();
        for (Flow flow : flows) {
            if (flow.to().isInMemory() && !written.contains(flow.to().part(0, 1)) && flow.kind() != Flow.Kind.ANSWER) {
                faults.add(flow + " did not happen");
            }
        }
        for (Location piece : Stream.concat(written.stream(), before.registers.keySet().stream())
                .toList()) {
            Optional<Flow> last =
                    flows.stream().filter(flow -> flow.to().contains(piece)).reduce((earlier, later) -> later);
            if (last.isEmpty() && (piece.isInMemory() ? !service : before.at(piece) != after.at(piece))) {
                faults.add(piece + " was written unannounced");
            }
            last.flatMap(flow -> flow.sourceOf(piece))
                    .filter(source -> before.knows(source) && before.at(source) != after.at(piece))
                    .ifPresent(source -> faults.add(piece + " did not come from " + source));
        }
        return Optional.of(faults);
    }

    private boolean knows(Location piece) {
        return piece.isInMemory() || registers.containsKey(piece);
    }

    private long at(Location piece) {
        return piece.isInMemory() ? memory.peek(piece.start()) : registers.get(piece);
    }
}
