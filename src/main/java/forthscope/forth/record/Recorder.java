package forthscope.forth.record;

import forthscope.forth.code.Kernel;
import forthscope.forth.code.Operation;
import forthscope.forth.model.Cells;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.History;
import forthscope.forth.model.Word;
import forthscope.forth.profile.BytePattern;
import forthscope.forth.profile.Profile;
import forthscope.forth.profile.SystemAddress;
import forthscope.forth.source.Reading;
import forthscope.forth.source.SourceMap;
import forthscope.forth.source.TokenRead;
import forthscope.forth.view.ForthView;
import forthscope.machine.Event;
import forthscope.machine.Machine;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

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
    private final Tokens tokens;
    private final Optional<HereRegister> hereRegister;
    private final long readyAt;

    /** Whether headers are also looked for by name, and read twice. */
    private final boolean wary;

    private final SourceMap sourceMap;
    private final Interpreters interpreters;
    private long bootedAt = Long.MAX_VALUE;
    private Traps traps = Traps.NONE;
    private List<Long> readers = List.of();
    private long here;

    /** HERE as each token was read. */
    private final History<Long> heres = new History<>();

    private boolean bracketed;

    public Recorder(
            Kernel kernel,
            LiveView live,
            SystemAddresses addresses,
            Definitions definitions,
            Reading reading,
            SourceMap sourceMap,
            Survey survey) {
        this.sourceMap = sourceMap;
        this.interpreters = new Interpreters(kernel, live);
        this.live = live;
        this.reading = reading;
        this.kernel = kernel;
        this.machine = kernel.machine();
        this.cells = kernel.cells();
        this.addresses = addresses;
        this.definitions = definitions;
        this.tokens = new Tokens(kernel, live, addresses, reading, survey.embedded());
        this.hereRegister = kernel.holder(SystemAddress.HERE).map(register -> new HereRegister(kernel, register));
        this.readyAt = survey.readyAt();
        this.wary = kernel.profile().addresses().containsKey(SystemAddress.FIRST_HERE)
                || !kernel.profile().evidence().isEmpty();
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
        return isBooting() ? machine.tick() + 1 : machine.tick() < readyAt ? readyAt : Long.MAX_VALUE;
    }

    public void record(List<Event> events) {
        if (isBooting() && live.isBetweenWords()) {
            boot();
        }
        // Tracers stop at every tick, but a reader is entered only at a trap.
        if ((!events.isEmpty() || !traps.breakpoints().isEmpty()) && readers.contains(live.entering())) {
            reading.readerEntered(machine.tick(), live.view().dataStack().depth());
        }
        if (machine.tick() == readyAt) {
            resume();
        }
        int known = definitions.all().size();
        for (Event event : events) {
            if (event instanceof Event.Access access && access.kind() == Watch.Kind.WRITE && machine.tick() > readyAt) {
                written(access);
            }
            tokens.take(machine.tick(), event);
        }
        reading.readAt(machine.tick()).ifPresent(this::classify);
        if (definitions.all().size() > known) {
            // A word is surely finished once the next is begun.
            Map<SystemAddress, Long> before = addresses.at(machine.tick());
            definitions
                    .all()
                    .subList(Math.max(0, known - 1), definitions.all().size() - 1)
                    .forEach(this::finished);
            if (!addresses.at(machine.tick()).equals(before)
                    || definitions.all().subList(known, definitions.all().size()).stream()
                            .anyMatch(this::isReader)) {
                resume();
            }
        }
    }

    public void forgetAfter(long tick) {
        tokens.forgetAfter(tick);
        heres.forgetAfter(tick);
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
        if (wary) {
            catchUp(read.tick());
        }

        Optional<TokenRead> before = reading.lastRead(read.tick() - 1);
        interpreters.classify(read, before);
        // Without a STATE, the colon and the semicolon are all that there is to go by.
        boolean afterColon = wary
                && before.map(TokenRead::head)
                        .filter(last -> last.isInDefinition()
                                ? !last.token().text().equals(";")
                                : last.token().text().equals(":"))
                        .isPresent();
        if (live.view().compiling().orElse(afterColon)
                || before.filter(last -> isInBrackets(last.head(), read)).isPresent()) {
            read.markInDefinition();
        }
    }

    /** Learns, as a token is read, what the one before it did without a trap. */
    private void catchUp(long tick) {
        long value = hereRegister
                .map(register -> register.sample(live.codeMap().firstHere(), here))
                .orElse(here);
        if (value != here) {
            moveHere(value, reading.lastRead(tick - 1));
        }
        followLatestRegister();
        definitions.review(tick, here);
        heres.set(tick, here);
    }

    private void followLatestRegister() {
        if (kernel.holder(SystemAddress.LATEST).isPresent() && machine.tick() > readyAt) {
            definitions.linked(machine.tick(), live.view().latest(), here);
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
        // A thread with no header may lie just after a word.
        if ((view.thread().isEmpty() || (wary && followsAnExit(view.currentCell())))
                && (wary
                        ? !view.usesCallInstructions()
                                && view.dictionary().hasXt(live.threading().xtAt(view.currentCell()))
                        : live.threading().hasThreadedOuterLoop())) {
            definitions.add(new Word(view.currentCell(), "", view.currentCell(), Word.Form.OUTER_LOOP, bootedAt));
        }
    }

    private boolean followsAnExit(long cell) {
        return live.codeMap()
                .hasRole(
                        live.threading()
                                .xtAt(cell
                                        - kernel.profile().machinery().threads().unit()),
                        Profile.Role.EXIT);
    }

    private void finished(Word word) {
        if (word.definedAt() > 0) {
            addresses.consider(word, definitions.at(machine.tick()));
        }
    }

    private void written(Event.Access access) {
        long value = hereRegister.map(register -> register.after(access, here)).orElse(here);
        if (isWriteTo(SystemAddress.HERE, access) || value != here) {
            moveHere(
                    hereRegister.isPresent() ? value : valueOf(SystemAddress.HERE),
                    reading.lastRead(machine.tick())
                            .filter(read -> wary || read.isInDefinition() || !isReadingAToken()));
        }
        if (hereRegister.isPresent()) {
            // The write may have been the last that a header was waiting for.
            definitions.allotted(machine.tick(), here, here);
        }
        HeaderFormat format = kernel.profile().header();
        for (long list : heads()) {
            if (Watch.writes(list, cells.size()).matches(access)) {
                definitions.linked(machine.tick(), format.newest(cells, cells.pointerAt(list)), here);
            }
        }
    }

    /** The cells that point at the newest entry of a list. */
    private List<Long> heads() {
        List<Long> heads = new ArrayList<>(kernel.profile().machinery().lists());
        addresses.get(SystemAddress.LATEST).ifPresent(heads::add);
        return heads;
    }

    private void moveHere(long value, Optional<TokenRead> inHand) {
        long tick = machine.tick();
        long before = here;
        here = value;
        if (hereRegister.isPresent()) {
            addresses.set(SystemAddress.HERE_VALUE, here);
            if (!HereRegister.watch(before).equals(HereRegister.watch(here))) {
                resume();
            }
        }
        definitions.allotted(
                tick, Math.max(before, addresses.get(SystemAddress.FIRST_HERE).orElse(0)), here);
        findDocol(before);
        if (here > before) {
            inHand.ifPresent(read -> sourceMap.laid(tick, before, here, read));
            // The link may have been laid before the name was read.
            inHand.filter(read -> wary && !read.isInDefinition())
                    .ifPresent(read -> definitions.lookFor(
                            tick, read.token().text(), heres.at(read.tick() - 1).orElse(before), here));
            followLatestRegister();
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
        here = live.codeMap().here();
        List<Watch> watches = new ArrayList<>(tokens.watch().stream().toList());
        heads().forEach(list -> watches.add(Watch.writes(list, cells.size())));
        addresses.get(SystemAddress.HERE).ifPresent(cell -> watches.add(Watch.writes(cell, cells.size())));
        hereRegister.ifPresent(register -> watches.add(HereRegister.watch(here)));
        readers =
                definitions.all().stream().filter(this::isReader).map(Word::xt).toList();
        Traps wanted = Traps.watching(watches)
                .and(live.threading().entryTraps(readers))
                .and(tokens.isFollowed() ? Traps.READS : Traps.NONE);
        if (!wanted.equals(traps)) {
            traps = wanted;
        }
    }
}
