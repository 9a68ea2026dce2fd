package forthscope.forth.view;

import forthscope.forth.code.CodeMap;
import forthscope.forth.code.Frame;
import forthscope.forth.code.Operation;
import forthscope.forth.code.Pointers;
import forthscope.forth.code.Routine;
import forthscope.forth.code.Threading;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Dictionary;
import forthscope.forth.model.Quoting;
import forthscope.forth.model.Stack;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile;
import forthscope.forth.profile.Profile.Role;
import forthscope.forth.profile.SystemAddress;
import forthscope.machine.Area;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The Forth machine at one tick. Everything is worked out on demand and some of it is kept, so a view costs little
 * until it is asked, and only one thread at a time may ask.
 */
public final class ForthView {
    /** Runaway recursion is shown to this depth. */
    public static final int MOST_FRAMES = 10_000;

    private final CodeMap codeMap;
    private final Threading threading;
    private final Cells cells;
    private final Pointers pointers;
    private @Nullable List<Word> draft;
    private @Nullable List<Frame> backtrace;

    public ForthView(CodeMap codeMap, Pointers pointers) {
        this.codeMap = codeMap;
        this.threading = codeMap.threading();
        this.cells = codeMap.cells();
        this.pointers = pointers.unswapped(codeMap);
    }

    public Profile profile() {
        return codeMap.profile();
    }

    /** This view, unless the language has no dictionary and no return stack. */
    public Optional<ForthView> withWords() {
        return Optional.of(this).filter(view -> profile().hasWords());
    }

    public Cells cells() {
        return cells;
    }

    public Dictionary dictionary() {
        return codeMap.dictionary();
    }

    public Pointers pointers() {
        return pointers;
    }

    /** A system address, once the guest has one. */
    public OptionalLong address(SystemAddress which) {
        Long address = codeMap.addresses().get(which);
        return address == null ? OptionalLong.empty() : OptionalLong.of(address);
    }

    /** The first free byte of the dictionary. */
    public long here() {
        return codeMap.here();
    }

    /** Whether the profile knows where HERE or LATEST is. */
    public boolean knows(SystemAddress which) {
        return profile().addresses().containsKey(which);
    }

    /** The newest entry. */
    public long latest() {
        return profile()
                .header()
                .newest(
                        cells,
                        cells.pointer(codeMap.valueOf(SystemAddress.LATEST).orElse(0)));
    }

    /** Whether the guest is compiling; empty until it has a STATE. */
    public Optional<Boolean> compiling() {
        OptionalLong state = codeMap.valueOf(SystemAddress.STATE);
        long first = state.orElse(0) & 0xff;
        OptionalInt interpreting = profile().machinery().interpreting();
        return state.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        interpreting.isPresent()
                                ? first != interpreting.getAsInt()
                                : (first == 0) == profile().compilesAtZero());
    }

    public Stack dataStack() {
        OptionalLong top = profile().registers().containsKey(Profile.Pointer.TOS)
                ? OptionalLong.of(pointers.tos())
                : OptionalLong.empty();
        return new Stack(
                cells,
                address(SystemAddress.DATA_BASE).orElse(pointers.sp()),
                pointers.sp(),
                top,
                profile().machinery().data());
    }

    public Stack returnStack() {
        return new Stack(
                cells,
                address(SystemAddress.RETURN_BASE).orElse(pointers.rp()),
                pointers.rp(),
                OptionalLong.empty(),
                profile().machinery().returns());
    }

    /** The stretches of memory that the Forth is using now. */
    public List<Area> areas() {
        long line = address(SystemAddress.LINE).orElse(0);
        return Stream.of(
                        new Area(
                                "input buffer",
                                line,
                                line == 0 ? 0 : line + profile().syntax().longestLine()),
                        dataStack().area("data stack"),
                        returnStack().area("return stack"),
                        new Area("dictionary", codeMap.firstHere(), here()))
                .filter(area -> area.start() < area.end())
                .toList();
    }

    /** The whole dictionary, newest first. */
    public List<Entry> entries() {
        return links().entries();
    }

    /** The entries that the links lead to, in the order in which a look-up meets them. */
    public List<Entry> chain() {
        return links().chain();
    }

    /** The word that a name or label means: the one that the guest would find, or else the newest. */
    public Optional<Word> find(String name) {
        return links().find(name);
    }

    private Links links() {
        return new Links(codeMap, latest());
    }

    /** The word about to be entered, if the machine stands between two words. */
    public Optional<Word> entering() {
        return dictionary().withXt(threading.entering(pointers));
    }

    /** The innermost word: the one being entered, or the one whose machine code is running. */
    public Optional<Word> word() {
        return entering().or(this::running).or(this::thread);
    }

    /** What the step that starts here is called: the word being entered, the operation in line, or the token. */
    public Optional<String> stepLabel() {
        return entering()
                .map(Word::label)
                .or(() -> operation().map(Operation::text))
                .or(() -> threading.tokenAt(pointers.pc()));
    }

    /** An address in the operation that {@link #thread()} is executing. */
    public long currentCell() {
        return threading.position(pointers);
    }

    /** The innermost colon definition. */
    public Optional<Word> thread() {
        return threadAt(currentCell());
    }

    /** The operation that {@link #thread()} is executing. */
    public Optional<Operation> operation() {
        long position = currentCell();
        return thread().stream()
                .flatMap(word -> decompile(word).stream())
                .filter(line -> line.contains(position))
                .findFirst();
    }

    /** The colon definition whose code field or body holds an address. */
    public Optional<Word> threadAt(long address) {
        return codeMap.threadAt(address);
    }

    /** The words that are running, innermost first. */
    public List<Frame> backtrace() {
        if (backtrace == null) {
            List<Frame> frames = new ArrayList<>();
            List<Frame> callers = isAstray() && !threading.usesCallInstructions() ? List.of() : callers(MOST_FRAMES);
            long position = currentCell();
            Optional<Word> thread = threadAt(position);
            word().filter(word -> entering().isPresent() || !thread.equals(Optional.of(word)))
                    .ifPresent(word -> frames.add(new Frame(word, pointers.pc(), 0, word.label())));
            // A native call has pushed its return address by the time that its word is entered.
            boolean pushed = threading.usesCallInstructions() && position != pointers.pc();
            thread.filter(word -> !pushed).ifPresent(word -> frames.add(codeMap.frame(word, position, 0)));
            frames.addAll(callers);
            backtrace = List.copyOf(frames);
        }
        return backtrace;
    }

    /** Why the backtrace may be wrong or short, if there is a reason. */
    public Optional<String> doubt() {
        return Doubt.about(this);
    }

    /** Whether control has left the Forth's code, so that what is on the return stack need not belong to any call. */
    public boolean isAstray() {
        long place = threading.usesCallInstructions() ? pointers.pc() : currentCell();
        boolean started = address(SystemAddress.RETURN_BASE).isPresent();
        return started
                && profile().hasWords()
                && !codeMap.isInKernel(place)
                && owner(place).isEmpty()
                && !threading.startsOperation(place)
                && !codeMap.isInKernel(pointers.pc());
    }

    /** The nearest of the words that are waiting for a return, innermost first. */
    public List<Frame> callers(int most) {
        return threading.callers(pointers, returnStack(), dataStack(), most);
    }

    /** The word whose entry holds an address. */
    public Optional<Word> owner(long address) {
        return codeMap.owner(address);
    }

    /** Whether a call in the kernel's machine code returns to an address. */
    public boolean isKernelReturn(long address) {
        return codeMap.isKernelReturn(address);
    }

    /** Whether words call each other with the processor's call and return. */
    public boolean usesCallInstructions() {
        return threading.usesCallInstructions();
    }

    /** A word with its flags and size. It need not be in the dictionary yet. */
    public Entry entry(Word word) {
        return Entry.of(codeMap, word, links().linked().test(word));
    }

    CodeMap codeMap() {
        return codeMap;
    }

    /** The address of a colon definition's first operation. */
    public long body(Word word) {
        return threading.body(word);
    }

    /** The address of the operation that is about to start; negative if none is. */
    public long starting() {
        return threading.starting(pointers);
    }

    /** Whether HERE has been set back below a word. */
    public boolean isForgotten(Word word) {
        return codeMap.isForgotten(word);
    }

    public boolean isPrimitive(Word word) {
        return threading.isPrimitive(word);
    }

    /** A colon definition's thread; empty for machine code. */
    public List<Operation> decompile(Word word) {
        return isPrimitive(word) || word.equals(Word.NATIVE_LOOP)
                ? List.of()
                : threading.decompile(word, currentCell());
    }

    /** What a line's operand, or else its terse word, means; may be empty. */
    public String note(Operation line) {
        boolean hasValue = line.kind() == Operation.Kind.LITERAL || line.kind() == Operation.Kind.DATA;
        String meaning = hasValue
                ? describe(
                        line.value(),
                        !Quoting.character(line.value()).isEmpty() && new Characters(this).isPrinted(line))
                : line.kind() == Operation.Kind.CODE ? "machine code" : "";
        return meaning.isEmpty() ? line.word().map(this::gloss).orElse("") : meaning;
    }

    /** The machine code that entering a word runs. */
    public Optional<Routine> routineOf(Word word) {
        return word.form() == Word.Form.OUTER_LOOP
                ? Optional.empty()
                : routineAt(threading.code(word)).or(() -> routineAt(codeMap.docol()));
    }

    /** The word's machine code, or DOCOL, that holds an address. */
    public Optional<Routine> routineAt(long address) {
        return codeMap.routines().at(address);
    }

    /** The field of a dictionary entry that holds an address. */
    public Optional<Field> fieldAt(long address) {
        Fields fields = new Fields(codeMap);
        return draft().filter(word -> address >= word.address() && address < Math.max(here(), word.xt()))
                .map(word -> fields.of(word, address))
                .orElseGet(() -> fields.at(address));
    }

    /** The entry that is being laid down at HERE and is not yet in the dictionary, known by its link. */
    public Optional<Word> draft() {
        if (draft == null) {
            draft = new Draft(this, codeMap).find();
        }
        return draft.stream().findFirst();
    }

    /** What a cell's value is, such as {@code xt of dup}, {@code fib +4} or {@code 'A'}; empty for a mere number. */
    public String describe(long value) {
        return new Names(this, codeMap).ofValue(value);
    }

    /** The same, but a number is shown as a character only if it is known to be used as one. */
    public String describe(long value, boolean asCharacter) {
        String meaning = describe(value);
        return asCharacter || !meaning.equals(Quoting.character(value)) ? meaning : "";
    }

    /**
     * Whether the cell {@code n} below the top of the data stack is being used as a character: it is about to be
     * printed or has just been read, or the kernel's loop is running, whose only numbers are characters.
     */
    public boolean isCharacter(long n) {
        return new Characters(this).isOnStack(n);
    }

    /** What is at an address in memory; empty if nothing that the Forth knows. */
    public String describeAddress(long address) {
        return new Names(this, codeMap).ofAddress(address);
    }

    /** What the cell {@code n} below the top of the return stack is there for; empty if that is not known. */
    public String describeReturn(long n) {
        return new Names(this, codeMap).ofReturnCell(n);
    }

    /** A cell as people read it: in hexadecimal if it is an address, otherwise in decimal, signed. */
    public String format(long value) {
        return codeMap.format(value);
    }

    /** What one of the kernel's terse words is for; may be empty. */
    public String gloss(Word word) {
        return word.definedAt() == 0 ? profile().glossary().getOrDefault(word.name(), "") : "";
    }

    /** The words that have a role, aliases apart. */
    public List<Word> wordsWith(Role role) {
        return codeMap.wordsWith(role);
    }

    /** The primitive whose code is running (of several aliases, the one that was called), or the word being nested. */
    private Optional<Word> running() {
        long pc = pointers.pc();
        if (routineAt(pc).filter(routine -> routine.start() == codeMap.docol()).isPresent()) {
            return codeMap.owner(pointers.w());
        }
        return codeMap.routines()
                .primitiveAt(pc)
                .map(oldest -> dictionary()
                        .withXt(threading.xtAt(currentCell()))
                        .filter(called -> threading.code(called) == threading.code(oldest))
                        .orElse(oldest));
    }
}
