package forthscope.forth.record;

import forthscope.forth.code.Kernel;
import forthscope.forth.code.Operation;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Word;
import forthscope.forth.profile.BytePattern;
import forthscope.forth.profile.Profile;
import forthscope.forth.profile.SystemAddress;
import forthscope.forth.source.Reading;
import forthscope.forth.source.SourceFollower;
import forthscope.forth.source.SourceMap;
import forthscope.forth.source.TokenRead;
import forthscope.forth.view.ForthView;
import forthscope.machine.Event;
import forthscope.machine.Machine;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * Learns a Forth's definitions, system addresses, source position and source map from the ticks that run for the first
 * time.
 */
public final class Recorder {
    /** A kernel that has not entered a word by now never will, and is no longer followed tick by tick. */
    private static final long BOOT_TICKS = 1_000_000;

    private final LiveView live;
    private final Reading reading;
    private final Kernel kernel;
    private final Machine machine;
    private final Cells cells;
    private final SystemAddresses addresses;
    private final Definitions definitions;
    private final SourceFollower follower;
    private final SourceMap sourceMap;
    private final Interpreters interpreters;
    private long bootedAt = Long.MAX_VALUE;
    private Traps traps = Traps.NONE;
    private List<Long> readers = List.of();
    private long here;
    private boolean bracketed;

    public Recorder(
            Kernel kernel,
            LiveView live,
            SystemAddresses addresses,
            Definitions definitions,
            Reading reading,
            SourceMap sourceMap) {
        this.sourceMap = sourceMap;
        this.interpreters = new Interpreters(kernel, live);
        this.live = live;
        this.reading = reading;
        this.kernel = kernel;
        this.machine = kernel.machine();
        this.cells = kernel.cells();
        this.addresses = addresses;
        this.definitions = definitions;
        this.follower = new SourceFollower(reading, kernel.profile().syntax(), live, cells);
        if (live.threading().usesCallInstructions()) {
            addresses.setIfUnknown(SystemAddress.RETURN_BASE, kernel.rp());
        }
        if (live.isBetweenWords()) {
            boot();
        }
        resume();
    }

    public Traps traps() {
        return traps;
    }

    public long deadline() {
        return isBooting() ? machine.tick() + 1 : Long.MAX_VALUE;
    }

    public void record(List<Event> events) {
        if (isBooting() && live.isBetweenWords()) {
            boot();
        }
        // Tracers stop at every tick, but a reader is entered only at a trap.
        if ((!events.isEmpty() || !traps.breakpoints().isEmpty()) && readers.contains(live.entering())) {
            reading.readerEntered(machine.tick(), live.view().dataStack().depth());
        }
        int known = definitions.all().size();
        for (Event event : events) {
            if (event instanceof Event.Read read) {
                follower.read(machine.tick(), read);
            } else if (event instanceof Event.Access access && access.kind() == Watch.Kind.WRITE) {
                written(access);
            }
        }
        reading.readAt(machine.tick()).ifPresent(this::classify);
        if (definitions.all().size() > known) {
            // A word is surely finished once the next is begun.
            Map<SystemAddress, Long> before = addresses.at(machine.tick());
            definitions.all().subList(known - 1, definitions.all().size() - 1).forEach(this::finished);
            if (!addresses.at(machine.tick()).equals(before)
                    || definitions.all().subList(known, definitions.all().size()).stream()
                            .anyMatch(this::isReader)) {
                resume();
            }
        }
    }

    public void forgetAfter(long tick) {
        follower.forgetAfter(tick);
        interpreters.forgetAfter(tick);
        sourceMap.forgetAfter(tick);
        if (bootedAt > tick) {
            bootedAt = Long.MAX_VALUE;
        }
        resume();
    }

    private boolean isBooting() {
        return machine.tick() < Math.min(BOOT_TICKS, bootedAt);
    }

    /** Whether an interpreter is fetching its next token. Some copy it to HERE, which defines nothing. */
    public boolean isReadingAToken() {
        return interpreters.readingLevel().isPresent();
    }

    private void classify(TokenRead read) {
        Optional<TokenRead> before = reading.lastRead(read.tick() - 1);
        interpreters.classify(read, before);
        if (live.view().compiling().orElse(false)
                || before.filter(last -> isInBrackets(last.head(), read)).isPresent()) {
            read.markInDefinition();
        }
    }

    /** Between {@code [} and {@code ]} the guest does not compile, yet the definition goes on. */
    private boolean isInBrackets(TokenRead last, TokenRead read) {
        if (!last.isInDefinition() || read.token().text().equals(":")) {
            return false;
        }
        String text = last.token().text();
        bracketed = text.equals("[") || (bracketed && !text.equals("]") && !text.equals(";"));
        return bracketed;
    }

    /** As the first word is entered both stacks are empty, and IP is in the kernel's own interpreter. */
    private void boot() {
        bootedAt = machine.tick();
        addresses.setIfUnknown(SystemAddress.DATA_BASE, kernel.sp());
        addresses.setIfUnknown(SystemAddress.RETURN_BASE, kernel.rp());
        ForthView view = live.view();
        if (view.thread().isEmpty() && live.threading().hasThreadedOuterLoop()) {
            definitions.add(new Word(view.currentCell(), "", view.currentCell(), Word.Form.OUTER_LOOP, bootedAt));
        }
    }

    private void finished(Word word) {
        if (word.definedAt() > 0) {
            addresses.consider(word, definitions.at(machine.tick()));
        }
    }

    private void written(Event.Access access) {
        long tick = machine.tick();
        if (isWriteTo(SystemAddress.HERE, access)) {
            long before = here;
            here = valueOf(SystemAddress.HERE);
            definitions.allotted(
                    tick,
                    Math.max(before, addresses.get(SystemAddress.KERNEL_END).orElse(0)),
                    here);
            findDocol(before);
            if (here > before && !isReadingAToken()) {
                reading.lastRead(tick).ifPresent(read -> sourceMap.laid(tick, before, here, read));
            }
        }
        if (isWriteTo(SystemAddress.LATEST, access)) {
            definitions.linked(tick, valueOf(SystemAddress.LATEST), here);
        }
        if (isWriteTo(SystemAddress.CURSOR, access)) {
            long cursor = cells.at(addresses.get(SystemAddress.CURSOR).orElseThrow());
            // While the input is a string, as in EVALUATE, the cursor is not in the line.
            OptionalLong buffer = addresses.get(SystemAddress.LINE);
            if (buffer.isPresent()
                    && (addresses.get(SystemAddress.INPUT).isEmpty()
                            || valueOf(SystemAddress.INPUT) == buffer.getAsLong())) {
                follower.moved(tick, buffer.getAsLong(), cursor);
            } else if (buffer.isPresent()) {
                follower.movedElsewhere(tick, valueOf(SystemAddress.INPUT), cursor);
            }
        }
    }

    /** Looks at what was laid down from an address on for DOCOL: in a prologue, or in a code field with no header. */
    private void findDocol(long laid) {
        Optional<BytePattern> prologue = kernel.profile().prologue().filter(BytePattern::hasTarget);
        if (prologue.isPresent()) {
            long xt = here - prologue.get().length();
            if (xt >= laid && prologue.get().isAt(cells, xt)) {
                addresses.setIfUnknown(SystemAddress.DOCOL, prologue.get().operand(cells, xt));
            }
        } else if (here == laid + cells.size()
                && addresses.get(SystemAddress.DOCOL).equals(OptionalLong.of(cells.pointerAt(laid)))
                && endsAWord(laid)) {
            definitions.add(new Word(laid, "", laid, Word.Form.HEADERLESS, machine.tick()));
        }
    }

    /** Whether a thread's last exit comes just before an address. */
    private boolean endsAWord(long address) {
        ForthView view = live.view();
        return view.threadAt(address - 1)
                .flatMap(word -> view.decompile(word).stream().reduce((earlier, later) -> later))
                .filter(last -> last.kind() == Operation.Kind.EXIT && last.address() + last.length() == address)
                .isPresent();
    }

    private boolean isWriteTo(SystemAddress which, Event event) {
        OptionalLong address = addresses.get(which);
        return address.isPresent()
                && Watch.writes(address.getAsLong(), cells.size()).matches(event);
    }

    private long valueOf(SystemAddress which) {
        return cells.pointerAt(addresses.get(which).orElse(0));
    }

    private boolean isReader(Word word) {
        return kernel.profile().namesFor(Profile.Role.READER).contains(word.name());
    }

    /** Takes up the watch from the present state. */
    private void resume() {
        here = valueOf(SystemAddress.HERE);
        List<Watch> watches = Stream.of(SystemAddress.LATEST, SystemAddress.HERE, SystemAddress.CURSOR)
                .flatMapToLong(which -> addresses.get(which).stream())
                .mapToObj(address -> Watch.writes(address, cells.size()))
                .toList();

        readers =
                definitions.all().stream().filter(this::isReader).map(Word::xt).toList();
        Traps wanted = Traps.watching(watches)
                .and(live.threading().entryTraps(readers))
                .and(watches.isEmpty() ? Traps.NONE : Traps.READS);
        if (!wanted.equals(traps)) {
            traps = wanted;
        }
    }
}
