package forthscope.debug.trace;

import forthscope.debug.Debugger;
import forthscope.debug.Halt;
import forthscope.debug.Move;
import forthscope.forth.source.Reading;
import forthscope.forth.source.Token;
import forthscope.machine.Event;
import forthscope.machine.Sensor;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/** Traces a run, either onward from the present or around it. */
public final class Trace {
    /** Ticks to the word, at a guess; the stretch replayed is widened if it holds too few. */
    private static final int TICKS_PER_WORD = 8;

    /** Words further away than this are not looked for: the guest is in machine code. */
    private static final long WIDEST = 1 << 18;

    private Trace() {}

    /** Runs on to a tick, or to the end, and hands each step to the consumer until that returns false. */
    public static Halt onward(Debugger debugger, Level level, long to, Predicate<Step> consumer) {
        return onward(debugger, to, new Tracer(debugger, level, consumer));
    }

    static Halt onward(Debugger debugger, long to, Tracer tracer) {
        Halt halt = debugger.observe(to, tracer.quickest());
        if (debugger.machine().tick() < to) {
            tracer.finish();
        }
        return halt;
    }

    /** Up to {@code count} steps that start before the present, and as many from it on, as far as has been run. */
    public static List<Step> around(Debugger debugger, Level level, int count) {
        long now = debugger.machine().tick();
        List<Step> steps = level.isSource() && debugger.requireForth().readsTokens()
                ? sourceSteps(debugger, level, count)
                : level == Level.OWN ? ownSteps(debugger, count) : machineSteps(debugger, level, count);
        int before = (int) steps.stream().filter(step -> step.tick() < now).count();
        return List.copyOf(steps.subList(Math.max(0, before - count), Math.min(steps.size(), before + count)));
    }

    private static List<Step> machineSteps(Debugger debugger, Level level, int count) {
        long now = debugger.machine().tick();
        List<Step> steps = new ArrayList<>();
        for (long reach = (long) count * (level == Level.INSTRUCTION ? 1 : TICKS_PER_WORD); ; reach *= 4) {
            steps.clear();
            long end = Math.min(debugger.timeline().frontier(), now + reach);
            debugger.past().replay(Math.max(0, now - reach), end, () -> {
                Tracer tracer = new Tracer(debugger, level, steps::add);
                return Sensor.everyTick(() -> {
                    tracer.sense(List.of());
                    if (debugger.machine().tick() == debugger.timeline().frontier()) {
                        tracer.finish();
                    }
                    return false;
                });
            });
            long before = steps.stream().filter(step -> step.tick() < now).count();
            if (before >= count || reach >= now || reach >= WIDEST) {
                return steps;
            }
        }
    }

    /** Own tokens may be any distance apart, so they are searched for one by one. */
    private static List<Step> ownSteps(Debugger debugger, int count) {
        List<Step> steps = new ArrayList<>();
        long now = debugger.machine().tick();
        long first = debugger.firstOwnToken();
        long from = now;
        for (int i = 0; i < count && from > first; i++) {
            from = Math.max(first, debugger.past().last(first, from - 1, () -> debugger.goalOf(Move.INTO)));
        }
        List<Tracer> tracer = new ArrayList<>();
        debugger.past().replay(from, debugger.timeline().frontier(), () -> {
            tracer.add(new Tracer(debugger, Level.OWN, step -> steps.add(step) && steps.size() < 2 * count));
            return Sensor.any(List.of(tracer.get(0), new AtFrontier(debugger, tracer.get(0))));
        });
        if (from == debugger.timeline().frontier()) {
            tracer.get(0).finish();
        }
        return steps;
    }

    /** Hands over the last step, which nothing recorded ends. */
    private record AtFrontier(Debugger debugger, Tracer tracer) implements Sensor {
        @Override
        public boolean sense(List<Event> events) {
            if (debugger.machine().tick() == debugger.timeline().frontier()) {
                tracer.finish();
            }
            return false;
        }
    }

    /** Tokens may be millions of ticks apart, and their ticks are known, so only those are visited. */
    private static List<Step> sourceSteps(Debugger debugger, Level level, int count) {
        Reading reading = debugger.requireForth().reading();
        Predicate<Token> wanted = token -> level == Level.TOKEN || token.startsLine();
        long now = debugger.machine().tick();
        NavigableSet<Long> ticks = new TreeSet<>();
        LongStream.iterate(
                        reading.previousToken(now, wanted),
                        tick -> tick >= 0,
                        tick -> reading.previousToken(tick, wanted))
                .limit(count)
                .forEach(ticks::add);
        LongStream.iterate(
                        reading.nextToken(now - 1, wanted),
                        tick -> tick < Long.MAX_VALUE,
                        tick -> reading.nextToken(tick, wanted))
                .limit(count + 1L)
                .forEach(ticks::add);
        ticks.add(debugger.timeline().frontier());
        List<Step> steps = new ArrayList<>();
        List<Tracer> tracer = new ArrayList<>();
        debugger.past().visit(List.copyOf(ticks), () -> {
            if (tracer.isEmpty()) {
                tracer.add(new Tracer(debugger, level, steps::add));
            } else {
                tracer.get(0).sense(List.of());
            }
            if (debugger.machine().tick() == ticks.last()) {
                tracer.get(0).finish();
            }
        });
        return steps;
    }
}
