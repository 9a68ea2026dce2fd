package forthscope.draft.outer;

import forthscope.draft.inner.StackShape;
import forthscope.draft.inner.Workshop;
import forthscope.draft.probe.Moment;
import forthscope.draft.probe.Place;
import forthscope.draft.probe.Probes;
import forthscope.draft.probe.Subject;
import forthscope.forth.model.Cells;
import forthscope.forth.model.HeaderFormat;
import forthscope.machine.Area;
import forthscope.machine.Register;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Finds HERE, LATEST and STATE. Whatever holds the right value while a probe runs is a suspect. It is changed, and is
 * the variable only if the guest then does as that variable would make it.
 */
public final class Variables {
    private static final int SHIFT = 64;
    private static final int MOST_SUSPECTS = 48;
    private static final String DEFINING = "QZ : QN QZ QZ ;";

    /** LATEST, and the index of the field of a header that it points at. */
    public record Latest(Place place, int field) {}

    /** STATE, and what its first byte holds while interpreting and while compiling. */
    public record State(Place place, int interpreting, int compiling) {}

    private final Workshop shop;
    private final Subject subject;
    private final Cells cells;
    private final List<StackShape> stacks;

    public Variables(Workshop shop, List<StackShape> stacks) {
        this.shop = shop;
        this.subject = shop.subject();
        this.cells = shop.engine().cells();
        this.stacks = stacks;
    }

    /** The moment at which a definition of four calls has just had the one of some index laid. */
    static Optional<Moment> whileCompiling(Workshop shop, int call) {
        String source = "QZ QZ QZ QZ";
        List<Long> calls =
                shop.define(source).map(area -> shop.leafCalls(area, 4)).orElse(List.of());
        if (calls.size() <= call) {
            return Optional.empty();
        }
        long length = shop.engine().afterCall(calls.get(call)) - calls.get(call);
        shop.reset();
        shop.subject().type(": QN " + source + " ;");
        long address = calls.get(call);
        Traps laid = Traps.watching(List.of(Watch.writes(address, length)));
        while (shop.subject().runTo(laid)) {
            if (shop.engine().calledAt(address) == shop.leaf()) {
                return Optional.of(shop.subject().now());
            }
        }
        return Optional.empty();
    }

    /** Moving HERE on must move the next definition as far. */
    public Optional<Place> here() {
        shop.reset();
        long here = shop.here();
        Optional<Long> plain = shop.during(DEFINING).flatMap(unused -> firstCall(here));
        return shop.during(DEFINING)
                .flatMap(running -> holders(running, here)
                        .filter(place -> {
                            subject.go(running);
                            place.set(subject, cells.value(here + SHIFT));
                            return plain.isPresent() && firstCall(here).equals(Optional.of(plain.get() + SHIFT));
                        })
                        .findFirst());
    }

    private Optional<Long> firstCall(long here) {
        return subject.finish()
                ? shop.leafCalls(new Area("", here, here + 4 * SHIFT), 2).stream()
                        .findFirst()
                : Optional.empty();
    }

    /** Pointing LATEST at an older word must make the next definition link to that. */
    public Optional<Latest> latest(Headers headers) {
        HeaderFormat format = headers.format();
        return shop.during(DEFINING).flatMap(running -> {
            HeaderFormat.Header newest = format.read(cells, headers.newest());
            HeaderFormat.Header older = format.read(cells, newest.link());
            return IntStream.concat(
                            IntStream.of(format.links().target()),
                            IntStream.rangeClosed(0, format.slots().size()))
                    .distinct()
                    .filter(format::isReadableFrom)
                    .boxed()
                    .flatMap(field ->
                            holders(running, newest.starts().get(field)).map(place -> new Latest(place, field)))
                    .filter(suspect -> {
                        subject.go(running);
                        suspect.place.set(subject, cells.value(older.starts().get(suspect.field)));
                        if (!subject.finish()) {
                            return false;
                        }
                        HeaderFormat.Header made =
                                format.read(cells, cells.pointer(suspect.place.in(subject.machine())), suspect.field);
                        return (made.name().equalsIgnoreCase(Workshop.NEW) && made.link() == newest.link())
                                || linksFromRegister(suspect, format, newest.link());
                    })
                    .findFirst();
        });
    }

    /** A register may be lent to the call that waits for input, so it is looked at while a word runs. */
    private boolean linksFromRegister(Latest suspect, HeaderFormat format, long older) {
        return suspect.place.register().isPresent()
                && shop.entries(Probes.LEAF).stream()
                        .map(at -> format.read(cells, cells.pointer(suspect.place.in(at)), suspect.field))
                        .anyMatch(made -> made.name().equalsIgnoreCase(Workshop.NEW) && made.link() == older);
    }

    /** Giving STATE the value that it has in a definition must make the next word be compiled. */
    public Optional<State> state() {
        List<Moment> compiling = Stream.of(1, 2)
                .flatMap(call -> whileCompiling(shop, call).stream())
                .toList();
        List<Moment> running = Stream.of(Probes.ROW, "QZ QZ")
                .flatMap(line -> shop.during(line).stream())
                .toList();
        if (compiling.size() < 2 || running.size() < 2) {
            return Optional.empty();
        }
        Moment interpreting = running.get(1);
        long here = cells.pointer(shop.probes().here().in(shop.probes().prompt()));
        Stream<Place> bytes = LongStream.of(Subject.changes(cells, interpreting, compiling.get(0)))
                .filter(address -> !isOnStack(address, interpreting) && (address < here || address > here + 4 * SHIFT))
                .mapToObj(address -> Place.at(address, 1));
        return Stream.concat(bytes, subject.registers().stream().map(Place::of))
                .filter(place -> place.in(compiling.get(0)) == place.in(compiling.get(1))
                        && place.in(running.get(0)) == place.in(interpreting)
                        && ((place.in(interpreting) ^ place.in(compiling.get(0))) & 0xff) != 0)
                .limit(MOST_SUSPECTS)
                .filter(place -> Stream.of(
                                place, place.register().isEmpty() ? Place.at(place.address(), cells.size()) : place)
                        .distinct()
                        .anyMatch(whole -> {
                            subject.go(interpreting);
                            whole.set(subject, whole.in(compiling.get(0)));
                            return shop.countEntries() == 0
                                    && !shop.engine()
                                            .callsIn(here, here + SHIFT, shop.leaf())
                                            .isEmpty();
                        }))
                .map(place ->
                        new State(place, (int) place.in(interpreting) & 0xff, (int) place.in(compiling.get(0)) & 0xff))
                .findFirst();
    }

    /** The cells off the stacks, and then the registers, that point at an address. */
    Stream<Place> holders(Moment moment, long address) {
        subject.go(moment);
        Stream<Place> inMemory = subject.pointersTo(cells, address).stream()
                .filter(cell -> !isOnStack(cell, moment))
                .map(cell -> Place.at(cell, cells.size()));
        return Stream.concat(
                inMemory,
                subject.registers().stream()
                        .filter(register -> cells.pointer(moment.register(register)) == address)
                        .map(Place::of))
                .limit(MOST_SUSPECTS)
                .toList()
                .stream();
    }

    boolean isOnStack(long address, Moment moment) {
        Register own = subject.machine().architecture().stackPointer();
        boolean onOwn = stacks.stream().noneMatch(stack -> stack.pointer().equals(own))
                && Math.abs(address - cells.pointer(moment.register(own))) < 4L * cells.size();
        return onOwn
                || stacks.stream()
                        .anyMatch(stack -> stack.holds(address, cells.pointer(moment.register(stack.pointer()))));
    }
}
