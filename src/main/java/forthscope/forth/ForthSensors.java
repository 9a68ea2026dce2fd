package forthscope.forth;

import forthscope.forth.code.Kernel;
import forthscope.forth.model.Cells;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.Stack;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile.Role;
import forthscope.forth.profile.SystemAddress;
import forthscope.forth.record.Definitions;
import forthscope.forth.record.LiveView;
import forthscope.forth.record.SystemAddresses;
import forthscope.forth.source.Reading;
import forthscope.forth.source.Token;
import forthscope.forth.source.TokenRead;
import forthscope.forth.view.NameLookup;
import forthscope.machine.Event;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Makes sensors for the moments that only a Forth has. */
public final class ForthSensors {
    /** A NEXT may read a code field so many ticks before it jumps. */
    private static final int LONGEST_JUMP = 4;

    private final Kernel kernel;
    private final Machine machine;
    private final Cells cells;
    private final Forth forth;
    private final LiveView live;
    private final SystemAddresses addresses;

    ForthSensors(Forth forth, Kernel kernel, LiveView live, SystemAddresses addresses) {
        this.live = live;
        this.forth = forth;
        this.kernel = kernel;
        this.machine = kernel.machine();
        this.cells = kernel.cells();
        this.addresses = addresses;
    }

    /** Any word is about to be entered. */
    public Sensor betweenWords() {
        return Sensor.everyTick(forth::isBetweenWords);
    }

    /** A token has just been read or, where there are no words, is about to run. */
    public Sensor tokens() {
        return forth.tokens().isPresent() ? betweenWords() : reading(token -> true);
    }

    /** The same for the first token of a line. */
    public Sensor lines() {
        return forth.tokens().map(map -> map.lines(machine)).orElseGet(() -> reading(Token::startsLine));
    }

    /** A word of this name, perhaps not yet defined, is about to be entered. */
    public Sensor entering(String name) {
        HeaderFormat format = forth.profile().header();
        Predicate<Word> wanted = word -> NameLookup.mayMean(name, word, format);
        Definitions definitions = forth.definitions();
        Supplier<Traps> traps =
                () -> entryTraps(definitions.all().stream().filter(wanted).map(Word::xt));
        return new Rearming(
                definitions::changes,
                traps,
                events -> definitions
                        .at(machine.tick())
                        .withXt(forth.entering())
                        .filter(wanted)
                        .filter(word -> NameLookup.all(name, definitions.at(machine.tick()), format)
                                .contains(word))
                        .isPresent());
    }

    /** The cell of a thread at this address, or the word with this execution token, is about to be executed. */
    public Sensor executing(long address) {
        Traps rewritten = Traps.watching(List.of(Watch.writes(address, cells.size())));
        return new Rearming(
                () -> live.threading().xtAt(address)
                        + ((long) forth.definitions().changes() << Integer.SIZE),
                () -> entryTraps(LongStream.of(address, live.threading().xtAt(address))
                                .filter(forth.definitions()::hasHad)
                                .boxed())
                        .and(rewritten),
                events -> forth.entering() == address
                        || (live.threading().callBefore(kernel.ip()) == address
                                && forth.entering() == live.threading().xtAt(address)));
    }

    /** The header of one of these words has just been completed. */
    public Sensor defining(Predicate<Word> wanted) {
        Definitions definitions = forth.definitions();
        return new Recorded(
                now -> definitions
                        .after(now)
                        .filter(wanted)
                        .mapToLong(Word::definedAt)
                        .findFirst()
                        .orElse(Long.MAX_VALUE),
                () -> definitions.definedAt(machine.tick()).anyMatch(wanted));
    }

    /** The last character of one of these tokens has just been consumed. */
    public Sensor reading(Predicate<Token> wanted) {
        return read(read -> wanted.test(read.token()));
    }

    /** The same, by how the token was read. */
    public Sensor read(Predicate<TokenRead> wanted) {
        Reading reading = forth.reading();
        return new Recorded(
                now -> reading.nextRead(now, wanted),
                () -> reading.readAt(machine.tick()).filter(wanted).isPresent());
    }

    /**
     * A word has just taken a cell from the empty data stack, or is about to move the stack pointer past its base, as
     * a {@code drop} that is written in Forth does.
     */
    public Sensor underflow() {
        return new Rearming(() -> forth.definitions().changes() + base(), this::underflowTraps, events -> {
            long base = base();
            boolean took = depth() <= 0 && events.stream().anyMatch(Watch.reads(base, cells.size())::matches);
            return took || (depth() > 0 && isMovingPast(base));
        });
    }

    private boolean isMovingPast(long base) {
        long beyond = cells.pointerAt(kernel.sp()) - base;
        return beyond > 0 && beyond <= Stack.DEEPEST && stackSetters().contains(machine.pc());
    }

    private Traps underflowTraps() {
        return Traps.watching(List.of(Watch.reads(base(), cells.size()))).and(Traps.at(stackSetters()));
    }

    private List<Long> stackSetters() {
        return live.codeMap().wordsWith(Role.SET_STACK).stream()
                .map(word -> live.threading().code(word))
                .toList();
    }

    private long depth() {
        return cells.signed(base() - kernel.sp()) * Integer.signum(kernel.dataStep());
    }

    private long base() {
        return addresses.get(SystemAddress.DATA_BASE).orElse(0);
    }

    private Traps entryTraps(Stream<Long> xts) {
        return live.threading().entryTraps(xts.toList());
    }

    /** A sensor whose traps are worked out again whenever a key changes. */
    private final class Rearming implements Sensor {
        private final LongSupplier key;
        private final Supplier<Traps> wanted;
        private final Predicate<List<Event>> test;
        private long armedFor;
        private Traps traps;
        private long alertUntil;

        Rearming(LongSupplier key, Supplier<Traps> wanted, Predicate<List<Event>> test) {
            this.key = key;
            this.wanted = wanted;
            this.test = test;
            this.armedFor = key.getAsLong();
            this.traps = wanted.get();
            this.alertUntil = machine.tick() + LONGEST_JUMP;
        }

        @Override
        public boolean sense(List<Event> events) {
            boolean sensed = test.test(events);
            if (!sensed
                    && traps.watches().stream()
                            .anyMatch(watch -> events.stream().anyMatch(watch::matches))) {
                alertUntil = machine.tick() + LONGEST_JUMP;
            }
            return sensed;
        }

        @Override
        public long deadline(long now) {
            return now < alertUntil ? now + 1 : Long.MAX_VALUE;
        }

        @Override
        public Traps traps() {
            if (key.getAsLong() != armedFor) {
                armedFor = key.getAsLong();
                Traps next = wanted.get();
                traps = next.equals(traps) ? traps : next;
            }
            return traps;
        }
    }

    /**
     * A sensor for something that {@link Forth} records. It needs no traps: in the recorded past its ticks are known,
     * and on new ticks the recording itself stops the machine.
     */
    private static final class Recorded implements Sensor {
        private final LongUnaryOperator nextAfter;
        private final BooleanSupplier test;
        private long next = -1;

        Recorded(LongUnaryOperator nextAfter, BooleanSupplier test) {
            this.nextAfter = nextAfter;
            this.test = test;
        }

        @Override
        public boolean sense(List<Event> events) {
            return test.getAsBoolean();
        }

        @Override
        public long deadline(long now) {
            if (next <= now) {
                next = nextAfter.applyAsLong(now);
            }
            return next;
        }
    }
}
