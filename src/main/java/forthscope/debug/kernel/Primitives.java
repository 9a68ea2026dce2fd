package forthscope.debug.kernel;

import forthscope.debug.finding.Findings;
import forthscope.debug.walk.Examiner;
import forthscope.forth.Forth;
import forthscope.forth.model.Word;
import forthscope.forth.view.ForthView;
import forthscope.machine.Area;
import forthscope.machine.Event;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Looks into a kernel's machine code. Following every instruction would be slow, and a primitive that is wrong is
 * nearly always wrong at once, so each is followed the first few times that it runs.
 */
final class Primitives implements Examiner {
    private static final int RUNS_FOLLOWED = 6;

    /** Of a long bootstrap, only this many ticks are replayed. */
    private static final long BOOT_TICKS = 1 << 24;

    private final Forth forth;
    private final Machine machine;
    private final Findings findings;

    /** How often the code at each address is still to be followed. */
    private final Map<Long, Integer> wanted = new HashMap<>();

    private Traps traps = Traps.NONE;
    private int wordsSeen;
    private @Nullable PrimitiveRun run;
    private boolean done;

    Primitives(Forth forth, Findings findings) {
        this.forth = forth;
        this.machine = forth.kernel().machine();
        this.findings = findings;
    }

    @Override
    public Area nextStretch(long from) {
        if (done || machine.architecture().register("pc").isPresent()) {
            return NOTHING;
        }
        // A kernel that has got through its bootstrap is looked at where it serves the program.
        long program = forth.reading().nextRead(-1, forth.steps()::isOwn);
        if (program != Long.MAX_VALUE) {
            return new Area("", Math.max(from, program - 1), Long.MAX_VALUE);
        }
        return from < BOOT_TICKS ? new Area("", from, BOOT_TICKS) : NOTHING;
    }

    @Override
    public Sensor sensor() {
        Sensor defining = forth.sensors().defining(word -> true);
        run = run != null && run.isAt(machine.tick()) ? run : null;
        takeInWords();
        return new Sensor() {
            @Override
            public boolean sense(List<Event> events) {
                look();
                return false;
            }

            @Override
            public Traps traps() {
                return traps;
            }

            @Override
            public long deadline(long now) {
                return run != null ? now + 1 : defining.deadline(now);
            }
        };
    }

    @Override
    public void ended(Stop stop) {}

    private void look() {
        if (done) {
            return;
        }
        takeInWords();
        PrimitiveRun present = run;
        if (present != null && !present.goesOn()) {
            run = null;
            present.finding().ifPresent(finding -> {
                findings.add(finding);
                done = true;
                traps = Traps.NONE;
            });
        }
        if (run == null && !done && wanted.getOrDefault(machine.pc(), 0) > 0) {
            run = PrimitiveRun.beginning(forth).orElse(null);
            if (wanted.merge(machine.pc(), -1, Integer::sum) == 0) {
                rearm();
            }
        }
    }

    /** A word is known for a primitive once the next has been begun. */
    private void takeInWords() {
        List<Word> all = forth.definitions().all();
        int known = wanted.size();
        for (;
                wordsSeen < all.size()
                        && (all.get(wordsSeen).definedAt() == 0
                                || (wordsSeen + 1 < all.size()
                                        && all.get(wordsSeen + 1).definedAt() <= machine.tick()));
                wordsSeen++) {
            ForthView view = forth.glance();
            Word word = all.get(wordsSeen);
            if (word.form() != Word.Form.OUTER_LOOP
                    && (word.definedAt() == 0 || !view.usesCallInstructions())
                    && view.isPrimitive(word)) {
                view.routineOf(word).ifPresent(routine -> wanted.putIfAbsent(routine.start(), RUNS_FOLLOWED));
            }
        }
        if (wanted.size() > known) {
            rearm();
        }
    }

    private void rearm() {
        traps = Traps.at(wanted.entrySet().stream()
                .filter(code -> code.getValue() > 0)
                .map(Map.Entry::getKey)
                .toList());
    }
}
