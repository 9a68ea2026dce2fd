package forthscope.debug.explain;

import forthscope.debug.Debugger;
import forthscope.machine.Event;
import forthscope.machine.Machine;
import forthscope.machine.MemorySnapshot;
import forthscope.machine.Sensor;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.ArrayList;
import java.util.List;

/**
 * What the last move did, for a window to highlight and to tell. After a move backward, it is what has been undone.
 *
 * @param registersBefore the registers where the move started, in the architecture's order
 * @param memoryBefore the memory there; comparing with it shows what changed, however long the move
 * @param accesses every read and write, if the move was short enough to replay at once; otherwise empty
 * @param sentence such as {@code + took 3 and 4, left 7}; empty if there is nothing simple to say
 */
public record Footprint(
        List<Long> registersBefore, MemorySnapshot memoryBefore, List<Event.Access> accesses, String sentence) {
    /** Beyond this, nearly everything in sight has been touched, and marking it would say nothing. */
    private static final long LONGEST_REPLAYED = 5000;

    private static final Traps EVERY_ACCESS =
            Traps.watching(List.of(Watch.reads(0, Long.MAX_VALUE / 2), Watch.writes(0, Long.MAX_VALUE / 2)));

    /** Works out the footprint of a debugger's last move by replaying it. */
    public static Footprint ofLastMove(Debugger debugger) {
        Machine machine = debugger.machine();
        long now = machine.tick();
        long from = debugger.cameFrom();
        List<Event.Access> accesses = new ArrayList<>();

        if (from != now && Math.abs(now - from) <= LONGEST_REPLAYED) {
            debugger.past()
                    .replay(
                            Math.min(from, now),
                            Math.max(from, now),
                            () -> Sensor.of(EVERY_ACCESS, events -> {
                                events.stream()
                                        .filter(Event.Access.class::isInstance)
                                        .map(Event.Access.class::cast)
                                        .forEach(accesses::add);
                                return false;
                            }));
        }
        String sentence = debugger.lastMove()
                .filter(move -> from != now)
                .map(new Narrator(debugger, Math.min(from, now), Math.max(from, now), accesses)::tell)
                .orElse("");
        String told = from > now && !sentence.isEmpty() ? "undone: " + sentence : sentence;
        return debugger.past()
                .at(
                        from,
                        () -> new Footprint(
                                machine.architecture().registers().stream()
                                        .map(machine::register)
                                        .toList(),
                                machine.memory().snapshot(),
                                accesses.stream().distinct().toList(),
                                told));
    }

    /** Whether the move read, or wrote, a byte. */
    public boolean touched(Watch.Kind kind, long address) {
        Watch at = new Watch(kind, address, 1);
        return accesses.stream().anyMatch(at::matches);
    }
}
