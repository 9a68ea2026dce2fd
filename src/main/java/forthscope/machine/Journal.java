package forthscope.machine;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Everything that passes between a run and the world: console input, file contents and the user's edits coming in,
 * output and notes going out. It is no part of a {@link Checkpoint}. A machine that is restored and run again finds
 * the same answers here, and repeats no effect.
 */
public final class Journal {
    /** Enough to show what a guest lacks, yet no way for it to fill the heap. */
    private static final int MOST_NOTES = 100;

    private static final int MOST_HAZARDS = 1000;
    private static final int NOTED_HAZARDS = MOST_NOTES / 2;

    private final InputTape input;
    private final Behaviour behaviour;
    private final Transcript output = new Transcript();
    private final Map<String, FileLookup> files = new TreeMap<>();
    private final NavigableMap<Long, List<Edit>> edits = new TreeMap<>();
    private final Map<String, Long> notes = new LinkedHashMap<>();
    /** By address and message. */
    private final Map<Map.Entry<Long, String>, Hazard> hazards = new LinkedHashMap<>();

    private long lastEffect = -1;
    private boolean sealed;
    private boolean aside;

    public Journal(InputTape input) {
        this(input, Behaviour.latest());
    }

    /** A journal for a run that must go as it did in an earlier release. */
    public Journal(InputTape input, Behaviour behaviour) {
        this.input = input;
        this.behaviour = behaviour;
    }

    public Behaviour behaviour() {
        return behaviour;
    }

    public InputTape input() {
        return input;
    }

    public Transcript output() {
        return output;
    }

    /** The file at a path. The host is asked only the first time. */
    public FileLookup file(String path, Function<String, FileLookup> host) {
        Function<String, FileLookup> ask = sealed ? unknown -> FileLookup.Failure.MISSING : host;
        return aside && !files.containsKey(path) ? ask.apply(path) : files.computeIfAbsent(path, ask);
    }

    /** Every path that the guest has named, with the host's answer. */
    public Map<String, FileLookup> files() {
        return Collections.unmodifiableMap(files);
    }

    /** Makes these the only files: from now on the host is asked for none. */
    public void seal(Map<String, FileLookup> known) {
        files.putAll(known);
        sealed = true;
    }

    /** Whether the instruction that retires as {@code tick} may act on the host: true only the first time it asks. */
    public boolean claimEffect(long tick) {
        boolean first = !aside && tick > lastEffect;
        lastEffect = first ? tick : lastEffect;
        return first;
    }

    /**
     * Does some work with the machine that is no part of the run: it leaves nothing here, and has no effect on the
     * host. Gives what the guest printed meanwhile. The caller restores the machine.
     */
    public byte[] aside(Runnable work) {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        aside = true;
        output.divert(printed);
        try {
            work.run();
        } finally {
            aside = false;
            output.divert(null);
        }
        return printed.toByteArray();
    }

    /** Leaves a remark for the user, such as the name of a system call that is not supported. Each is kept once. */
    public void note(long tick, String text) {
        if (!aside && notes.size() < MOST_NOTES) {
            notes.putIfAbsent(text, tick);
        }
    }

    /** The remarks made by the time of a tick, oldest first. */
    public List<String> notesAt(long tick) {
        return notes.entrySet().stream()
                .filter(note -> note.getValue() <= tick)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Keeps a hazard, once, and leaves a note of it. Takes its address as the machine spells it. */
    public void report(Hazard hazard, String place) {
        if (!aside
                && hazards.size() < MOST_HAZARDS
                && hazards.putIfAbsent(Map.entry(hazard.address(), hazard.message()), hazard) == null) {
            note(
                    hazard.tick(),
                    hazards.size() <= NOTED_HAZARDS
                            ? "portability: at " + place + ", " + hazard.message()
                            : "portability: there are more; forthscope check lists them");
        }
    }

    /** The hazards met by the time of a tick, oldest first. */
    public List<Hazard> hazardsAt(long tick) {
        return hazards.values().stream().filter(hazard -> hazard.tick() <= tick).toList();
    }

    /** Records an edit. Whoever drives the machine {@linkplain #applyEdits applies} it on each arrival at its tick. */
    public void addEdit(long tick, Edit edit) {
        edits.computeIfAbsent(tick, unused -> new ArrayList<>()).add(edit);
    }

    /** Makes the edits of the tick that a machine has just arrived at. */
    public void applyEdits(Machine machine) {
        for (Edit edit : editsAt(machine.tick())) {
            try {
                edit.applyTo(machine);
            } catch (FaultException e) {
                note(
                        machine.tick(),
                        "an edit could not be made again: " + e.fault().detail());
            }
        }
    }

    public List<Edit> editsAt(long tick) {
        return Collections.unmodifiableList(edits.getOrDefault(tick, List.of()));
    }

    /** Every edit, by tick. */
    public Map<Long, List<Edit>> edits() {
        return Collections.unmodifiableMap(edits);
    }

    /** Whether the user has typed or edited anything. */
    public boolean hasInterventions() {
        return !edits.isEmpty() || input.console().length() > 0 || input.hasEnded();
    }

    /** The first tick after this one that has edits, or {@link Long#MAX_VALUE}. */
    public long nextEditAfter(long tick) {
        Long next = edits.higherKey(tick);
        return next == null ? Long.MAX_VALUE : next;
    }

    /** Starts a new future: drops what was typed, edited and printed after a tick. Files keep their first contents. */
    public void forgetAfter(long tick) {
        input.forgetAfter(tick);
        output.forgetAfter(tick);
        edits.tailMap(tick, false).clear();
        notes.values().removeIf(noted -> noted > tick);
        hazards.values().removeIf(hazard -> hazard.tick() > tick);
        lastEffect = Math.min(lastEffect, tick);
    }
}
