package forthscope.debug.origin;

import forthscope.machine.flow.Flow;
import forthscope.machine.flow.Location;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Goes back from a value through the homes that it has had, newest first, until it comes to its beginning. */
final class Walk {
    /**
     * A stretch of time in one home.
     *
     * @param since the tick at which the value arrived
     * @param datum the value as it left
     */
    record Stay(Home home, long since, Datum datum) {}

    /**
     * How a value began.
     *
     * @param datum the value where it was first put, at the tick that put it there
     * @param from the inputs of a computation, or the bytes of a literal
     * @param fromTick when those held what was used
     * @param note why it is unknown, or more about an image; may be empty
     */
    record Beginning(How how, Datum datum, List<Location> from, long fromTick, String note) {
        /** Whether the trail ran out, and not at any instruction. */
        boolean isLost() {
            return how == How.UNKNOWN && !note.isEmpty();
        }
    }

    /** A register cannot be watched, so every tick is looked at; this many take a second or two. */
    private static final long LONGEST_IN_A_REGISTER = 1 << 21;

    private final Scene scene;
    private final FlowLog log;
    private final Deque<Stay> found = new ArrayDeque<>();
    private Datum at;
    private boolean asked = true;
    private boolean inRegisters;
    private @Nullable Beginning beginning;

    Walk(Scene scene, Datum start) {
        this.scene = scene;
        this.log = scene.log;
        this.at = start;
        this.inRegisters = !start.location().isInMemory() && !scene.isCachedTop(start.location());
    }

    /** The stay before the last one given. There is always a first. */
    Optional<Stay> next() {
        while (found.size() < 2 && beginning == null) {
            goBack();
        }
        return Optional.ofNullable(found.pollFirst());
    }

    /** How the value began, once the oldest stay has been given. */
    Optional<Beginning> beginning() {
        return Optional.ofNullable(beginning).filter(known -> found.isEmpty());
    }

    private void goBack() {
        if (!asked && at.location().isInMemory() && scene.isLiteral(at)) {
            begin(How.LITERAL, at.tick() + 1, List.of(at.location()), "");
            return;
        }
        long floor = at.location().isInMemory() ? 0 : Math.max(0, at.tick() - LONGEST_IN_A_REGISTER);
        Optional<FlowLog.Write> last = log.lastWrite(at.location(), at.tick(), floor);
        if (last.isEmpty()) {
            unwritten(floor);
            return;
        }
        FlowLog.Write write = last.get();
        Location written = write.flow().to();
        if (!written.contains(at.location()) && written.space() != Location.Space.FLAGS) {
            partly(write);
        } else if (at.tick() - write.tick() > FlowLog.NEAR && !scene.holds(at, write.tick())) {
            lose("it has changed since it was last written, as memory does when it is mapped anew");
        } else if (write.isEdit()) {
            add(home(), write.tick());
            begin(How.EDIT, write.tick(), List.of(), "");
        } else {
            staySince(write.tick());
            cross(write);
        }
    }

    private void cross(FlowLog.Write write) {
        Flow flow = write.flow();
        Optional<Location> source = flow.sourceOf(at.location());
        switch (flow.kind()) {
            case CONSTANT -> begin(How.LITERAL, write.tick(), source.stream().toList(), "");
            case ANSWER -> begin(How.INPUT, write.tick(), List.of(), "");
            case UNKNOWN -> begin(How.UNKNOWN, write.tick(), List.of(), "");
            case COPY, FILL, COMPUTE ->
                source.map(location -> at.movedTo(location, write.tick() - 1))
                        .or(() -> new ByteWords(scene).sourceOf(at, write))
                        .ifPresentOrElse(
                                earlier -> at = earlier, () -> begin(How.COMPUTED, write.tick(), flow.from(), ""));
        }
    }

    /**
     * Bytes that are zero add nothing to a value, so it is that of its low part. Otherwise its parts are its inputs.
     */
    private void partly(FlowLog.Write write) {
        Location written = write.flow().to();
        List<Location> parts = Stream.concat(
                        Stream.of(at.location().within(written)), at.location().outside(written).stream())
                .sorted(Comparator.comparingLong(Location::start))
                .toList();
        if (at.fits(parts.get(0))) {
            at = at.movedTo(parts.get(0), at.tick());
        } else if (write.isEdit()) {
            add(home(), write.tick());
            begin(How.EDIT, write.tick(), List.of(), "");
        } else {
            staySince(write.tick());
            beginning = new Beginning(How.COMPUTED, at.movedTo(at.location(), write.tick()), parts, write.tick(), "");
        }
    }

    private void unwritten(long floor) {
        boolean mapped = !at.location().isInMemory()
                || scene.at(
                        0, () -> scene.machine.memory().isMapped(at.location().start()));
        if (log.isSpent()) {
            lose("the search was given up after millions of ticks");
        } else if (floor > 0) {
            lose("it has been in that register since before tick " + floor + ", where the search ends");
        } else if (mapped ? scene.holds(at, 0) : at.bits() == 0) {
            add(home(), 0);
            begin(How.IMAGE, 0, List.of(), mapped ? "" : "zero since the system mapped it");
        } else {
            lose("no instruction wrote it, as when the system maps a file");
        }
    }

    private void lose(String why) {
        add(home(), at.tick());
        begin(How.UNKNOWN, at.tick(), List.of(), why);
    }

    private void begin(How how, long tick, List<Location> from, String note) {
        beginning = new Beginning(how, at.movedTo(at.location(), tick), from, tick - 1, note);
    }

    /** A register that only carries a value within one word is no home. */
    private void staySince(long since) {
        inRegisters &= !at.location().isInMemory();
        if (scene.isCachedTop(at.location())) {
            stayOnTop(since);
        } else if (at.location().isInMemory()
                || inRegisters
                || scene.forth.isEmpty()
                || LongStream.rangeClosed(since, at.tick())
                        .anyMatch(tick -> log.at(tick).betweenWords())) {
            add(home(), since);
        }
        asked = false;
    }

    /** A cached top moves without being written, when {@code dup} or {@code nip} changes the depth beneath it. */
    private void stayOnTop(long since) {
        OptionalLong height = OptionalLong.empty();
        long moved = -1;
        for (long tick = at.tick(); tick >= since; tick--) {
            FlowLog.Tick then = log.at(tick);
            if (height.isPresent()
                    && moved < 0
                    && then.flows().stream()
                            .anyMatch(flow -> scene.stacks.orElseThrow().movesData(flow.to(), then))) {
                moved = tick + 1;
            }
            if (then.betweenWords() || (asked && tick == at.tick())) {
                if (height.isPresent() && height.getAsLong() != then.depth()) {
                    add(new Home(Home.Kind.DATA_STACK, height.getAsLong()), Math.max(moved, tick + 1));
                }
                height = OptionalLong.of(then.depth());
                moved = -1;
            }
        }
        height.ifPresent(last -> add(new Home(Home.Kind.DATA_STACK, last), since));
    }

    private Home home() {
        return scene.homeOf(at.location(), at.tick());
    }

    /** A value that is put back where it was has not moved. */
    private void add(Home home, long since) {
        boolean same = !found.isEmpty() && found.getLast().home().equals(home);
        found.add(new Stay(home, since, same ? found.removeLast().datum() : at));
    }
}
