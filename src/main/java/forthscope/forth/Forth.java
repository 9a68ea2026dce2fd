package forthscope.forth;

import forthscope.forth.code.Kernel;
import forthscope.forth.model.Quoting;
import forthscope.forth.model.Stack;
import forthscope.forth.profile.Locator;
import forthscope.forth.profile.Profile;
import forthscope.forth.record.Definitions;
import forthscope.forth.record.LiveView;
import forthscope.forth.record.Misfit;
import forthscope.forth.record.Recorder;
import forthscope.forth.record.Scout;
import forthscope.forth.record.Survey;
import forthscope.forth.record.SystemAddresses;
import forthscope.forth.source.Ownership;
import forthscope.forth.source.Reading;
import forthscope.forth.source.SourceMap;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.source.SourceText;
import forthscope.forth.source.TokenMap;
import forthscope.forth.source.TokenRead;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import forthscope.machine.Architecture;
import forthscope.machine.Edit;
import forthscope.machine.Event;
import forthscope.machine.Machine;
import forthscope.machine.MemoryView;
import forthscope.machine.Source;
import forthscope.machine.Symbols;
import forthscope.machine.Traps;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A machine read as a Forth, over a whole run.
 *
 * <p>Whoever drives the machine arms {@link #traps()} and calls {@link #record} whenever it stops on a tick that has
 * never been reached before. What is learnt is kept by tick, so going back and replaying need nothing from here.
 */
public final class Forth {

    private final Kernel kernel;
    private final Machine machine;
    private final SystemAddresses addresses;
    private final Definitions definitions;
    private final Reading reading;
    private final Recorder recorder;
    private final Optional<TokenMap> tokens;
    private final LiveView live;
    private final SourceMap sourceMap = new SourceMap();
    private Ownership ownership = Ownership.NONE;

    /** The tick at which a step has been made into the word that is being entered there, or -1. */
    private long enteredAt = -1;

    private Forth(Kernel kernel, Survey survey) {
        this.kernel = kernel;
        this.machine = kernel.machine();
        this.addresses = new SystemAddresses(kernel, survey.addresses());
        this.definitions = new Definitions(kernel.cells(), kernel.profile().header());
        this.reading = new Reading(kernel.profile().syntax());
        survey.words().forEach(definitions::add);
        this.tokens = kernel.symbols()
                .source()
                .filter(source -> !profile().hasWords())
                .map(source -> new TokenMap(kernel.symbols(), reading.text(source)));
        this.live = new LiveView(kernel, definitions, addresses);
        this.recorder = new Recorder(kernel, live, addresses, definitions, reading, sourceMap, survey);
    }

    /** Why a profile cannot apply to a machine at all, if that is so. */
    private static Optional<String> mismatch(Profile profile, Machine machine) {
        Architecture architecture = machine.architecture();
        if (!architecture.name().equals(profile.architecture())) {
            return Optional.of("it is for " + profile.architecture() + ", and the guest is " + architecture.name());
        }
        Stream<String> held = profile.addresses().values().stream()
                .flatMap(locator -> locator instanceof Locator.InRegister in ? Stream.of(in.name()) : Stream.empty());
        return Stream.concat(profile.registers().values().stream(), held)
                .filter(name -> architecture.register(name).isEmpty())
                .map(name -> architecture.name() + " has no register " + name)
                .findFirst();
    }

    /** Finds a Forth in a scout. The function given reads a twin of that machine, at tick 0, as that Forth. */
    public static Function<Machine, Forth> recognise(Profile profile, Scout scout) throws Misfit {
        Optional<String> mismatch = mismatch(profile, scout.machine());
        if (mismatch.isPresent()) {
            throw new Misfit("", mismatch.get());
        }
        Survey survey = Survey.of(profile, scout);
        Symbols symbols = scout.symbols();
        return machine -> new Forth(new Kernel(profile, machine, symbols), survey);
    }

    public Profile profile() {
        return kernel.profile();
    }

    public Definitions definitions() {
        return definitions;
    }

    public Reading reading() {
        return reading;
    }

    /** The token being consumed or executed now, and how far the source has been read. */
    public Optional<Reading.Progress> progress() {
        return tokens.map(map -> map.at(machine.pc())).orElseGet(() -> reading.progressAt(machine.tick()));
    }

    /** The token being consumed or executed now. */
    public Optional<SourcePosition> position() {
        return progress().map(Reading.Progress::token);
    }

    /** The same in words, such as {@code reading 'dup' at fib.fs:2:4}. */
    public Optional<String> whereabouts() {
        return position().map(at -> verb() + " " + Quoting.quote(at.token(), '\'') + " at " + at);
    }

    /**
     * Whether tokens are read as the machine runs, at recorded ticks. Otherwise they were compiled before it started.
     */
    public boolean readsTokens() {
        return tokens.isEmpty();
    }

    /** What the machine does to the token in hand. */
    private String verb() {
        return readsTokens() ? "reading" : "running";
    }

    /** The source of a program that was compiled before it started. */
    public Optional<TokenMap> tokens() {
        return tokens;
    }

    /** The present, read from live memory: good until the machine runs again. */
    public ForthView view() {
        return view(machine.memory());
    }

    /**
     * The same for those who ask at every step: what it works out is kept for as long as the dictionary is the same.
     */
    public ForthView glance() {
        return live.view();
    }

    /** The present, read from the given memory. Over a snapshot it stays good, and may be handed to another thread. */
    public ForthView view(MemoryView memory) {
        return new ForthView(live.over(memory), hasEntered() ? kernel.pointers().entered() : kernel.pointers());
    }

    /** A view as the program's author sees it; {@code atCall} says that the user has stopped on the way into a word. */
    public ProgramView program(ForthView view, boolean atCall) {
        Map<Source, SourceText> texts =
                reading.sources().stream().collect(Collectors.toUnmodifiableMap(source -> source, reading::text));
        Set<Source> own = Stream.concat(texts.keySet().stream(), ownership.given().keySet().stream())
                .filter(this::isOwn)
                .collect(Collectors.toUnmodifiableSet());
        return new ProgramView(
                view,
                new ProgramView.Sources(
                        sourceMap, machine.tick(), texts, own, reading.lastRead(machine.tick()), atCall));
    }

    public Ownership ownership() {
        return ownership;
    }

    public void setOwnership(Ownership value) {
        ownership = value;
    }

    /** Whether a source is the person's own. A program that was compiled before it ran always is. */
    public boolean isOwn(Source source) {
        return !readsTokens() || ownership.owns(source, reading);
    }

    /** The steps of a program, token by token as they run. */
    public TokenSteps steps() {
        return new TokenSteps(this, kernel, live, sourceMap);
    }

    /** Whether an interpreter is fetching its next token. */
    public boolean isReadingAToken() {
        return recorder.isReadingAToken();
    }

    /** Whether two steps fall on this tick: a word is entered, and the inlined code that it starts with runs. */
    public boolean hasTwoSteps() {
        return live.threading().startsOnEntry(kernel);
    }

    /** Whether the first of {@linkplain #hasTwoSteps two steps} has been made. */
    public boolean hasEntered() {
        return enteredAt == machine.tick();
    }

    public void setEntered(boolean value) {
        enteredAt = value ? machine.tick() : -1;
    }

    /** The present as the first of those steps finds it, even if that has been made. */
    public ForthView entry() {
        return new ForthView(live.codeMap(), kernel.pointers());
    }

    /** The present as the second of those steps finds it. */
    public ForthView entered() {
        return new ForthView(live.codeMap(), kernel.pointers().entered());
    }

    /** The token that had laid down a byte by now. */
    public Optional<TokenRead> tokenAt(long address) {
        return sourceMap.tokenAt(address, machine.tick());
    }

    /** Its position. */
    public Optional<SourcePosition> sourceOf(long address) {
        return tokenAt(address)
                .map(TokenRead::token)
                .map(token -> reading.text(token.source()).position(token.start(), token.end()));
    }

    /**
     * The registers and memory under their Forth names. Changing them behind the debugger's back spoils the history.
     */
    public Kernel kernel() {
        return kernel;
    }

    /**
     * The data stack as the program knows it. On the tick that finishes a token, that is without the cells of the word
     * that is reading it; at other ticks it is the whole stack.
     */
    public Stack programStack(ForthView now) {
        Stack whole = now.dataStack();
        boolean character = profile().syntax().characterTokens()
                && reading.finishedAt(machine.tick()).isPresent()
                && live.isInOuterLoop();
        long depth = character
                ? whole.depth() - 1
                : reading.programDepthAt(machine.tick()).orElse(whole.depth());
        return depth < whole.depth() ? whole.without(whole.depth() - depth) : whole;
    }

    /** The edit that changes the cell {@code n} below the top of a stack. */
    public Edit edit(Stack stack, long n, long value) {
        return stack.isInRegister(n)
                ? new Edit.OfRegister(kernel.register(Profile.Pointer.TOS).orElseThrow(), value)
                : new Edit.OfMemory(stack.address(n), profile().cell(), value);
    }

    /** Whether a step of the Forth machine starts here: a word is about to be entered, or inlined code to run. */
    public boolean isBetweenWords() {
        return live.isBetweenWords();
    }

    /** The depth of the data stack now. This is cheaper than a view. */
    public long dataDepth() {
        return live.view().dataStack().depth();
    }

    /** The execution token about to be entered; negative if there is none. */
    public long entering() {
        return live.entering();
    }

    public ForthSensors sensors() {
        return new ForthSensors(this, kernel, live, addresses);
    }

    /** Starts following calls and returns from the present. */
    public CallStack callStack() {
        return new CallStack(live, kernel);
    }

    /** What must be armed while new ticks are run. The same object is returned until it changes. */
    public Traps traps() {
        return recorder.traps();
    }

    /** The tick at which {@link #record} wants to be called even if no trap fires. */
    public long deadline() {
        return recorder.deadline();
    }

    /** Learns from the tick that has just run for the first time. */
    public void record(List<Event> events) {
        recorder.record(events);
    }

    /** Drops what was learnt after the present, which is about to get a new future. */
    public void forgetFuture() {
        long tick = machine.tick();
        addresses.forgetAfter(tick);
        definitions.forgetAfter(tick);
        reading.forgetAfter(tick);
        recorder.forgetAfter(tick);
    }
}
