package forthscope.gdb;

import forthscope.debug.Debugger;
import forthscope.debug.Halt;
import forthscope.debug.breakpoint.Breakpoint;
import forthscope.debug.breakpoint.Breakpoints;
import forthscope.machine.Event;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The client's points, each kept as breakpoints of the debugger's, beside those that {@code monitor} sets. */
final class Points {
    /** GDB's default {@code max-value-size}: it watches nothing larger. */
    private static final int LONGEST_COMPARED = 1 << 16;

    private final Debugger debugger;
    private final Map<Point, List<Breakpoint>> inserted = new LinkedHashMap<>();

    Points(Debugger debugger) {
        this.debugger = debugger;
    }

    /** A packet may come twice, so inserting again changes nothing; nor does removing what is not there. */
    void insert(Point point) {
        remove(point);
        inserted.put(
                point,
                point.triggers().stream()
                        .map(trigger -> debugger.breakpoints().add(trigger, Optional.empty()))
                        .toList());
    }

    void remove(Point point) {
        Breakpoints breakpoints = debugger.breakpoints();
        List<Breakpoint> own = Objects.requireNonNullElse(inserted.remove(point), List.of());
        for (Breakpoint breakpoint : breakpoints.all()) {
            if (own.stream().anyMatch(one -> one.number() == breakpoint.number())) {
                breakpoints.remove(breakpoint.number());
            }
        }
    }

    /** The breakpoint on the next instruction. */
    Optional<Point> atPc() {
        long pc = debugger.machine().pc();
        return inserted.keySet().stream()
                .filter(point -> !point.isWatchpoint() && point.address() == pc)
                .findFirst();
    }

    /** A watchpoint that fired at a halt. */
    Optional<Point> watchpointIn(Halt halt) {
        return mostTelling(
                halt.breakpoints().stream().flatMap(this::watchpointOf).toList());
    }

    /** Whether nothing fired at a halt but the client's watchpoints. */
    boolean areOnlyWatchpointsIn(Halt halt) {
        return halt.breakpoints().stream()
                .allMatch(fired -> watchpointOf(fired).findAny().isPresent());
    }

    /** A watchpoint that the last instruction touched. It takes a replay of that instruction to know. */
    Optional<Point> touchedLast() {
        List<Watch> watches = inserted.keySet().stream()
                .flatMap(point -> point.watches().stream())
                .toList();
        long now = debugger.machine().tick();
        if (watches.isEmpty() || now == 0) {
            return Optional.empty();
        }
        List<Event> events = new ArrayList<>();
        debugger.past().replay(now - 1, now, () -> Sensor.of(Traps.watching(watches), events::addAll));
        return mostTelling(inserted.keySet().stream()
                .filter(point -> point.watches().stream()
                        .anyMatch(watch -> events.stream().anyMatch(watch::matches)))
                .toList());
    }

    private Stream<Point> watchpointOf(Breakpoint breakpoint) {
        return inserted.entrySet().stream()
                .filter(entry ->
                        entry.getKey().isWatchpoint() && entry.getValue().contains(breakpoint))
                .map(Map.Entry::getKey);
    }

    /**
     * A stop reply names one watchpoint, and GDB runs on if that is a write which changed nothing. So of several that
     * the last instruction touched, such a one comes last.
     */
    private Optional<Point> mostTelling(List<Point> touched) {
        return touched.stream()
                .filter(point -> touched.size() == 1 || point.type() != Point.Type.WRITE || hasJustChanged(point))
                .findFirst()
                .or(() -> touched.stream().findFirst());
    }

    private boolean hasJustChanged(Point point) {
        Machine machine = debugger.machine();
        Supplier<byte[]> contents =
                () -> machine.memory().peekBytes(point.address(), (int) Math.min(point.length(), LONGEST_COMPARED));
        return !Arrays.equals(contents.get(), debugger.past().at(machine.tick() - 1, contents));
    }
}
