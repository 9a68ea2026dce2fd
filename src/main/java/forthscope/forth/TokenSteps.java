package forthscope.forth;

import static java.util.Objects.requireNonNull;

import forthscope.forth.code.Kernel;
import forthscope.forth.record.LiveView;
import forthscope.forth.source.SourceMap;
import forthscope.forth.source.Token;
import forthscope.forth.source.TokenRead;
import forthscope.forth.view.ForthView;
import forthscope.machine.Area;
import forthscope.machine.Event;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Source;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The moments at which a token is about to run. For one that was compiled, that is when the first operation which it
 * laid down starts. For one that is interpreted, it is when it has just been read.
 */
public final class TokenSteps {
    /** NEXT enters a word within this many ticks of reading its cell. */
    private static final int LONGEST_NEXT = 12;

    private final Forth forth;
    private final Kernel kernel;
    private final Machine machine;
    private final LiveView live;
    private final SourceMap map;
    private final Map<Source, Boolean> own = new HashMap<>();

    TokenSteps(Forth forth, Kernel kernel, LiveView live, SourceMap map) {
        this.forth = forth;
        this.kernel = kernel;
        this.machine = kernel.machine();
        this.live = live;
        this.map = map;
    }

    /** The token whose compiled code is about to start. */
    public Optional<TokenRead> compiledNow() {
        long operation = live.threading().starting(kernel);
        return operation < 0 ? Optional.empty() : map.tokenStartingAt(operation, machine.tick());
    }

    /** The token that has just been read, if it is a step. */
    public Optional<TokenRead> interpretedNow() {
        return forth.reading().readAt(machine.tick()).filter(TokenRead::isStep);
    }

    public boolean isOwn(TokenRead token) {
        return own.computeIfAbsent(token.token().source(), forth::isOwn);
    }

    /** Whether an own token of either kind is about to run. */
    public boolean isAtOwnStep() {
        return compiledNow().or(this::interpretedNow).filter(this::isOwn).isPresent();
    }

    /** Fires when any own token is about to run. */
    public Sensor own() {
        return Sensor.any(
                List.of(compiled(this::isOwn), forth.sensors().read(token -> token.isStep() && isOwn(token))));
    }

    /** Fires when the code of one of these tokens, perhaps not yet compiled, is about to start. */
    public Sensor compiled(Predicate<TokenRead> wanted) {
        return new Compiled(range -> wanted.test(range.token()), wanted);
    }

    /**
     * Fires when the first code that was compiled from a stretch of source is about to start. If the stretch compiled
     * none and a definition goes on beyond it, the next code of that counts.
     *
     * @param stretchOf gives the offsets of the stretch, for a source that has it
     */
    public Sensor firstCode(Function<Source, Optional<Area>> stretchOf) {
        Map<Source, Integer> lastLaid = new HashMap<>();
        Map<TokenRead, Area> armed = new HashMap<>();
        Map<TokenRead, Boolean> first = new HashMap<>();
        return new Compiled(
                range -> {
                    Token token = range.token().token();
                    int before = Objects.requireNonNullElse(lastLaid.put(token.source(), token.start()), -1);
                    Optional<Area> stretch = stretchOf
                            .apply(token.source())
                            .filter(place ->
                                    token.end() > place.start() && Math.min(token.start(), before) < place.end());
                    stretch.ifPresent(place -> armed.put(range.token(), place));
                    return stretch.isPresent();
                },
                token -> armed.containsKey(token)
                        && first.computeIfAbsent(token, same -> isFirstIn(requireNonNull(armed.get(token)), token)));
    }

    /** Whether the token that is about to run is the first with code in a stretch, or the next after one with none. */
    private boolean isFirstIn(Area stretch, TokenRead running) {
        ForthView view = live.view();
        long tick = machine.tick();
        Source source = running.token().source();
        Predicate<TokenRead> fromThereOn =
                token -> token.token().source().equals(source) && token.token().end() > stretch.start();
        return view.owner(live.threading().starting(kernel))
                .filter(word -> map.tokenAt(word.address(), tick)
                                .filter(fromThereOn)
                                .filter(header -> header.token().start() >= stretch.end())
                                .isEmpty()
                        && map.tokenAt(word.address() - 1, tick)
                                .filter(fromThereOn)
                                .filter(TokenRead::isInDefinition)
                                .isEmpty()
                        && view.decompile(word).stream()
                                .flatMap(line -> map.tokenStartingAt(line.address(), tick).stream())
                                .filter(fromThereOn)
                                .findFirst()
                                .filter(token -> token != running)
                                .isEmpty())
                .isPresent();
    }

    private final class Compiled implements Sensor {
        private final Predicate<SourceMap.Range> armed;
        private final Predicate<TokenRead> wanted;
        private final List<Area> ranges = new ArrayList<>();
        private int scanned;
        private Traps traps = Traps.NONE;

        /** The machine may be in the middle of NEXT as this is made. */
        private long watchfulUntil = machine.tick() + LONGEST_NEXT;

        /** {@code armed} is shown each range once, in order. */
        Compiled(Predicate<SourceMap.Range> armed, Predicate<TokenRead> wanted) {
            this.armed = armed;
            this.wanted = wanted;
        }

        @Override
        public boolean sense(List<Event> events) {
            traps();
            if (live.isBetweenWords()) {
                watchfulUntil = 0;
            } else if (!events.isEmpty()
                    && events.stream()
                            .anyMatch(event ->
                                    event instanceof Event.Access access && access.kind() == Watch.Kind.READ)) {
                watchfulUntil = machine.tick() + LONGEST_NEXT;
            }
            return compiledNow().filter(wanted).isPresent();
        }

        @Override
        public Traps traps() {
            List<SourceMap.Range> all = map.ranges();
            int known = ranges.size();
            for (; scanned < all.size(); scanned++) {
                SourceMap.Range range = all.get(scanned);
                if (armed.test(range)) {
                    ranges.add(new Area("", range.start(), range.end()));
                }
            }
            if (ranges.size() > known) {
                traps = live.threading().startTraps(ranges);
            }
            return traps;
        }

        @Override
        public long deadline(long now) {
            return now < watchfulUntil ? now + 1 : Long.MAX_VALUE;
        }
    }
}
