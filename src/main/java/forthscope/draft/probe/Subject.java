package forthscope.draft.probe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import forthscope.forth.model.Cells;
import forthscope.forth.record.Patience;
import forthscope.forth.record.Scout;
import forthscope.machine.Architecture;
import forthscope.machine.Edit;
import forthscope.machine.Machine;
import forthscope.machine.Memory;
import forthscope.machine.Register;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The guest under study: a scout that is typed to, taken back and tampered with. */
public final class Subject {
    private static final int PARAGRAPH = 16;
    private static final int SEGMENT_BYTES = 64 << 10;

    /** No more of a guest's memory than this many pages is searched. */
    private static final int MOST_PAGES = 2048;

    private final Machine machine;
    private final List<Register> registers;
    private final Moment start;
    private long patience;
    private Moment.@Nullable Typed script;
    private long deadline;
    private Stop stop = Stop.Paused.BUDGET;

    /** Takes the ticks that the guest may spend on one line. */
    public Subject(Scout scout, long patience) {
        this.machine = scout.machine();
        this.patience = patience;
        List<Register> all = machine.architecture().registers();
        this.registers = all.subList(0, all.indexOf(machine.architecture().programCounter()));
        machine.restore(scout.start());
        this.start = now();
    }

    public Machine machine() {
        return machine;
    }

    /** The registers that a Forth could give a job. */
    public List<Register> registers() {
        return registers;
    }

    public Moment start() {
        return start;
    }

    public void setPatience(long ticks) {
        patience = ticks;
    }

    /** Live memory in cells as wide as a register; in real mode, from the start of the present data segment. */
    public Cells cells() {
        Architecture architecture = machine.architecture();
        long segment = machine.isSegmented()
                ? architecture.register("ds").map(machine::register).orElse(0L)
                : 0;
        return new Cells(machine.memory(), architecture.wordBytes(), segment * PARAGRAPH);
    }

    public Moment now() {
        Map<Register, Long> values = new LinkedHashMap<>();
        registers.forEach(register -> values.put(register, machine.register(register)));
        return new Moment(machine.checkpoint(), script, values);
    }

    /** Goes to a moment, with just the input that it had. */
    public void go(Moment moment) {
        Deque<Moment.Typed> missing = new ArrayDeque<>();
        Moment.Typed wanted = moment.script();
        while (!Objects.equals(script, wanted)) {
            if (script != null && (wanted == null || script.count >= wanted.count)) {
                machine.journal().forgetAfter(script.tick);
                script = script.before;
            } else {
                missing.push(requireNonNull(wanted));
                wanted = wanted.before;
            }
        }
        missing.forEach(line -> machine.journal().input().type(line.tick, line.bytes));
        script = moment.script();
        machine.restore(moment.checkpoint());
        deadline = machine.tick() + patience;
        stop = Stop.Paused.BUDGET;
    }

    /** Types a line to a guest that is waiting, and does not run it. */
    public void type(String line) {
        script = new Moment.Typed(script, machine.tick(), (line + "\n").getBytes(ISO_8859_1));
        machine.journal().input().type(script.tick, script.bytes);
        deadline = machine.tick() + patience;
    }

    /** Types a line, and tells whether the guest then comes to wait for the next. */
    public boolean say(String line) {
        long before = machine.tick();
        type(line);
        return finish() && machine.tick() > before;
    }

    /** Runs on, and tells whether the guest comes to wait for input. */
    public boolean finish() {
        runTo(Traps.NONE);
        return isWaiting();
    }

    /** Runs on until the guest waits or ends, but to some tick at most, and for some rounds of {@link Patience}. */
    public void boot(long limit, int rounds) {
        machine.setTraps(Traps.NONE);
        stop = Stop.Paused.BUDGET;
        for (int round = 0; round < rounds && stop == Stop.Paused.BUDGET && machine.tick() < limit; round++) {
            stop = Patience.run(machine, limit - machine.tick());
        }
    }

    public boolean isWaiting() {
        return stop == Stop.Paused.INPUT;
    }

    /** Why the last run ended. */
    public Stop stop() {
        return stop;
    }

    /** Lets the guest run for only so many more ticks. */
    public void allow(long ticks) {
        deadline = machine.tick() + ticks;
    }

    /** Runs on, and tells whether it was one of these traps that stopped it. */
    public boolean runTo(Traps traps) {
        machine.setTraps(traps);
        stop = machine.tick() < deadline ? machine.run(deadline - machine.tick()) : Stop.Paused.BUDGET;
        return stop == Stop.Paused.TRAP;
    }

    /** Runs one instruction under the traps that are armed, and tells whether it could. */
    public boolean step() {
        stop = machine.run(1);
        return stop == Stop.Paused.BUDGET || stop == Stop.Paused.TRAP;
    }

    /** Stores a number, and tells whether there is memory for it. */
    public boolean store(long address, int size, long value) {
        boolean mapped = machine.memory().isMapped(address) && machine.memory().isMapped(address + size - 1);
        if (mapped) {
            new Edit.OfMemory(address, size, value).applyTo(machine);
        }
        return mapped;
    }

    /** The addresses, within a Forth's reach, whose bytes differ between two moments. */
    public static long[] changes(Cells cells, Moment before, Moment after) {
        return after.memory()
                .differences(before.memory())
                .filter(address -> isInReach(cells, address))
                .limit(SEGMENT_BYTES)
                .toArray();
    }

    /** The stretches of memory that have been written to or loaded, by their addresses, a character for a byte. */
    public NavigableMap<Long, String> contents(Cells cells) {
        NavigableMap<Long, String> stretches = new TreeMap<>();
        List<Long> pages = machine.memory().snapshot().writtenPages().stream()
                .filter(page -> isInReach(cells, page) || isInReach(cells, page + Memory.PAGE_SIZE - 1))
                .limit(MOST_PAGES)
                .toList();
        for (int first = 0, last = 0; first < pages.size(); first = ++last) {
            while (last + 1 < pages.size() && pages.get(last + 1) == pages.get(last) + Memory.PAGE_SIZE) {
                last++;
            }
            byte[] bytes = machine.memory().peekBytes(pages.get(first), (last - first + 1) * Memory.PAGE_SIZE);
            stretches.put(pages.get(first), new String(bytes, ISO_8859_1));
        }
        return stretches;
    }

    /** Every address at which memory holds a text. */
    public List<Long> find(Cells cells, String text) {
        List<Long> found = new ArrayList<>();
        contents(cells).forEach((address, bytes) -> {
            for (int at = bytes.indexOf(text); at >= 0; at = bytes.indexOf(text, at + 1)) {
                found.add(address + at);
            }
        });
        return found;
    }

    /** Every cell that points at an address. */
    public List<Long> pointersTo(Cells cells, long address) {
        StringBuilder bytes = new StringBuilder();
        for (int i = 0; i < cells.size(); i++) {
            bytes.append((char) (cells.value(address) >>> (i * Byte.SIZE) & 0xff));
        }
        return find(cells, bytes.toString());
    }

    private static boolean isInReach(Cells cells, long address) {
        return cells.pointer(cells.value(address)) == address;
    }
}
