package forthscope.debug;

import forthscope.debug.finding.Finding;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.finding.Findings;
import forthscope.debug.inferior.Inferior;
import forthscope.debug.kernel.KernelRules;
import forthscope.debug.rule.Rules;
import forthscope.debug.time.Past;
import forthscope.debug.time.Timeline;
import forthscope.debug.walk.Examiner;
import forthscope.forth.Forth;
import forthscope.forth.source.Ownership;
import forthscope.forth.source.SourcePosition;
import forthscope.machine.Area;
import forthscope.machine.Event;
import forthscope.machine.Hazard;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Traps;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds the mistakes of a run by replaying it under the rules. It costs nothing until it is asked, and then goes on
 * from where it last stopped.
 */
public final class Audit {
    /** Some mistakes show only in what follows them, such as the guest's complaint. */
    private static final long HINDSIGHT = 1 << 16;

    private static final long FIRST_STRIDE = 1 << 14;

    private final Machine machine;
    private final Timeline timeline;
    private final Past past;
    private final Inferior inferior;
    private final Findings findings;
    private final long start;
    private final List<Pass> passes = new ArrayList<>();
    private Optional<Ownership> ownership = Optional.empty();
    private long stops;

    /** Examines the run from a tick on, and adds to some findings. */
    Audit(Inferior inferior, Timeline timeline, Past past, Findings findings, long start) {
        this.inferior = inferior;
        this.machine = inferior.machine();
        this.timeline = timeline;
        this.past = past;
        this.findings = findings;
        this.start = Math.max(0, start);
    }

    /** The findings up to a recorded tick, oldest first. */
    public List<Finding> upTo(long tick) {
        long end = Math.min(timeline.frontier(), tick + Math.min(HINDSIGHT, Long.MAX_VALUE - tick));
        passes().forEach(pass -> pass.advance(end));
        machine.journal().hazardsAt(end).forEach(hazard -> findings.add(findingOf(hazard)));
        return known(tick);
    }

    private Finding findingOf(Hazard hazard) {
        Optional<SourcePosition> line = Finding.lineAt(inferior.symbols(), hazard.address());
        return new Finding(
                FindingKind.PORTABILITY,
                Math.max(0, hazard.tick() - 1),
                inferior.symbols().nearest(hazard.address()).map(label -> label.split(" ", 2)[0]),
                line,
                (line.isEmpty() && hazard.tick() > 0 ? "at 0x%x, ".formatted(hazard.address()) : "")
                        + hazard.message());
    }

    /** Those that have been found so far, with no further search. */
    public List<Finding> known(long tick) {
        passes();
        List<Finding> all = findings.between(0, tick);
        // Once the dictionary is broken, look-ups fail through no fault of their tokens.
        long broken = all.stream()
                .filter(finding -> finding.kind() == FindingKind.HEADER)
                .mapToLong(Finding::tick)
                .findFirst()
                .orElse(Long.MAX_VALUE);
        return all.stream()
                .filter(finding -> finding.kind() != FindingKind.UNKNOWN_WORD || finding.tick() < broken)
                .toList();
    }

    /** Whether there were too many to keep. */
    public boolean isCutShort() {
        return findings.isFull();
    }

    /** The same for the program's own tokens alone. */
    public List<Finding> ofProgram(long tick) {
        passes().stream().limit(1).forEach(pass -> pass.advance(Math.min(tick, timeline.frontier())));
        return known(tick);
    }

    /** Examines the run toward a tick, for about so many stops of the machine, and tells how far it came. */
    long toward(long tick, long mostStops) {
        long reached = Math.min(tick, unexamined());
        upTo(reached);
        long stride = FIRST_STRIDE;
        for (long limit = stops + mostStops; reached < tick && stops < limit; ) {
            long before = stops;
            reached = Math.min(tick, reached + stride);
            upTo(reached);
            stride *= stops - before < mostStops / 4 ? 2 : 1;
        }
        return reached;
    }

    /** The first tick of the program that has not been examined. */
    long unexamined() {
        return passes().stream()
                .limit(1)
                .mapToLong(pass -> pass.examiner.nextStretch(pass.position).start())
                .findFirst()
                .orElse(Long.MAX_VALUE);
    }

    /** A sensor that examines new ticks as they run, and fires when it has found something. */
    Sensor following() {
        upTo(timeline.frontier());
        return new Following(timeline.frontier());
    }

    /** Drops what was learnt after a tick, as a new future needs. */
    void forgetAfter(long tick) {
        if (ownership.isEmpty()) {
            return;
        }
        findings.forgetAfter(tick);
        long kernelSeen =
                passes.stream().skip(1).mapToLong(pass -> pass.position).min().orElse(start);
        begin(Math.max(start, Math.min(tick, kernelSeen)));
    }

    private List<Pass> passes() {
        Optional<Ownership> now = inferior.forth().map(Forth::ownership);
        if (!now.equals(ownership)) {
            if (ownership.isPresent()) {
                findings.forgetAfter(-1);
            }
            ownership = now;
            begin(start);
        }
        return passes;
    }

    /** A program's rules need all that went before, and a kernel's can begin anywhere. */
    private void begin(long kernelStart) {
        Forth forth = inferior.requireForth();
        passes.clear();
        passes.add(new Pass(Rules.ofProgram(forth, findings), start));
        KernelRules.all(forth, findings).forEach(examiner -> passes.add(new Pass(examiner, kernelStart)));
    }

    /** An examiner, and how far it has come. */
    private final class Pass {
        private final Examiner examiner;
        private long position;
        private long endSeen = -1;

        Pass(Examiner examiner, long position) {
            this.position = position;
            this.examiner = examiner;
        }

        void advance(long end) {
            while (position < end) {
                Area stretch = examiner.nextStretch(position);
                long until = Math.min(end, stretch.end());
                if (stretch.start() < until) {
                    past.replay(stretch.start(), until, this::sensor);
                }
                position = until;
            }
            timeline.ending()
                    .filter(stop -> end == timeline.frontier() && endSeen != end)
                    .ifPresent(stop -> {
                        past.visit(List.of(end), () -> examiner.ended(stop));
                        endSeen = end;
                    });
        }

        /** It keeps the place, since a replay may be called off at any stop. */
        Sensor sensor() {
            return Sensor.any(List.of(examiner.sensor(), events -> {
                position = machine.tick();
                stops++;
                return false;
            }));
        }
    }

    /** Waits for the frontier, since the ticks before it have been examined. */
    private final class Following implements Sensor {
        private final long frontier;
        private Sensor examiners = Sensor.NONE;
        private boolean begun;

        Following(long frontier) {
            this.frontier = frontier;
            begin();
        }

        @Override
        public boolean sense(List<Event> events) {
            int known = findings.size();
            examiners.sense(events);
            begin();
            return findings.size() > known;
        }

        @Override
        public Traps traps() {
            return examiners.traps();
        }

        @Override
        public long deadline(long now) {
            return begun ? examiners.deadline(now) : frontier;
        }

        private void begin() {
            if (!begun && machine.tick() == frontier) {
                begun = true;
                examiners = Sensor.any(passes.stream().map(Pass::sensor).toList());
            }
        }
    }
}
