package forthscope.debug.finding;

import forthscope.forth.source.SourcePosition;
import forthscope.machine.Event;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The mistakes that are known in a run. One that a place in the source makes again and again is kept once. */
public final class Findings {
    public static final int MOST = 1000;

    /** One instruction can have several hazards, which only their messages tell apart. */
    private record Place(FindingKind kind, Optional<String> word, Optional<SourcePosition> source, String hazard) {
        static Place of(Finding finding) {
            return new Place(
                    finding.kind(),
                    finding.word(),
                    finding.source(),
                    finding.kind() == FindingKind.PORTABILITY ? finding.message() : "");
        }
    }

    private final NavigableMap<Long, List<Finding>> byTick = new TreeMap<>();
    private final Set<Place> places = new HashSet<>();

    public void add(Finding finding) {
        if (!isFull() && places.add(Place.of(finding))) {
            byTick.computeIfAbsent(finding.tick(), tick -> new ArrayList<>()).add(finding);
        }
    }

    public int size() {
        return places.size();
    }

    /** Whether further ones are being dropped. */
    public boolean isFull() {
        return size() >= MOST;
    }

    /** Those from one tick up to another, oldest first. */
    public List<Finding> between(long first, long last) {
        return first > last
                ? List.of()
                : byTick.subMap(first, true, last, true).values().stream()
                        .flatMap(List::stream)
                        .toList();
    }

    /** Fires at the known findings of a kind, or of any. */
    public Sensor sensor(Machine machine, Optional<FindingKind> kind) {
        return new Sensor() {
            @Override
            public boolean sense(List<Event> events) {
                return byTick.getOrDefault(machine.tick(), List.of()).stream()
                        .anyMatch(finding -> finding.kind() == kind.orElse(finding.kind()));
            }

            @Override
            public long deadline(long now) {
                return Objects.requireNonNullElse(byTick.higherKey(now), Long.MAX_VALUE);
            }
        };
    }

    public void forgetAfter(long tick) {
        Map<Long, List<Finding>> later = byTick.tailMap(tick, false);
        later.values().forEach(found -> found.forEach(finding -> places.remove(Place.of(finding))));
        later.clear();
    }
}
