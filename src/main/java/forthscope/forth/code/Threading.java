package forthscope.forth.code;

import forthscope.forth.model.Cells;
import forthscope.forth.model.Stack;
import forthscope.forth.model.ThreadFormat;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile;
import forthscope.machine.Area;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One way of making words out of other words. An instance reads the memory and dictionary of its {@link CodeMap}, and
 * is given the registers with each question, so it serves a frozen view and a running machine alike.
 */
public abstract sealed class Threading permits CellThreading, SubroutineThreading, NoThreading {
    /** Stands for "no word" where an execution token is expected on a path too hot for an Optional. */
    public static final long NO_XT = -1;

    /** How deep in either stack a return address can be while a word is juggling it. */
    public static final int JUGGLING_REACH = 8;

    /** After this many cells of the return stack with no return address that fits, a backtrace gives up. */
    public static final int WIDEST_FRAME = 1 << 10;

    public final CodeMap codeMap;
    final Cells cells;
    final ThreadFormat format;

    Threading(CodeMap codeMap) {
        this.codeMap = codeMap;
        this.cells = codeMap.cells();
        this.format = codeMap.profile().machinery().threads();
    }

    static Threading of(CodeMap codeMap) {
        return switch (codeMap.profile().threading()) {
            case INDIRECT -> new IndirectThreading(codeMap);
            case DIRECT -> new DirectThreading(codeMap);
            case SUBROUTINE -> new SubroutineThreading(codeMap);
            case NONE -> new NoThreading(codeMap);
        };
    }

    /** The address of the machine code that entering a word runs. */
    public long code(Word word) {
        return word.xt();
    }

    /** The execution token that a thread calls at an address. */
    public final long xtAt(long address) {
        return format.xtAt(cells, address);
    }

    /** The address of the call in a thread that a return address comes back from. */
    public final long callBefore(long returnAddress) {
        return returnAddress - format.advance();
    }

    /** The address of a colon definition's first operation. */
    public long body(Word word) {
        return word.xt();
    }

    /** Whether a word is machine code, rather than made of other words. */
    public boolean isPrimitive(Word word) {
        return true;
    }

    /** A colon definition's operations. They reach at least to {@code position}, if that is in the word. */
    public List<Operation> decompile(Word word, long position) {
        return List.of();
    }

    /** How many places along its body an address is: the number in {@code fib +3}. */
    long offset(Word word, long address) {
        return address - body(word);
    }

    /** The word whose code is about to run its first instruction, or {@link #NO_XT}. */
    public abstract long entering(ForthRegisters now);

    /** Whether a step of the Forth machine starts here. */
    public boolean isBoundary(ForthRegisters now) {
        return entering(now) != NO_XT;
    }

    /** An address in the operation that the innermost colon definition is executing. */
    public abstract long position(ForthRegisters now);

    /** The colon definitions that are waiting for a return, innermost first, up to so many. */
    public abstract List<Frame> callers(ForthRegisters now, Stack returns, Stack data, int most);

    /** Where one of those callers goes on. */
    public long returnAddress(Frame frame) {
        return cells.pointerAt(frame.slot());
    }

    /** Traps that fire at least whenever one of these words is entered. */
    public Traps entryTraps(List<Long> xts) {
        return Traps.at(xts);
    }

    /**
     * The places where a word may be entered or left, other than by a computed jump.
     *
     * @param isXt whether any word of the run, earlier or later, has an execution token
     */
    public LongPredicate landmarks(LongPredicate isXt) {
        return isXt;
    }

    /**
     * The activation that begins as a word is {@linkplain #entering entered} from {@code caller}; null if none does.
     */
    public abstract @Nullable Call calling(ForthRegisters now, long xt, long tick, Call caller);

    /** Whether what runs next goes to the address on top of the return stack. */
    public abstract boolean isReturning(ForthRegisters now);

    /**
     * What each cell that a word keeps on the return stack at a position is for, deepest first, where that is known.
     */
    public List<String> keptBy(Word word, long position) {
        return List.of();
    }

    /** Whether words call each other with the processor's call and return, so that every word is machine code. */
    public boolean usesCallInstructions() {
        return false;
    }

    /** Whether the kernel's own interpreter is a thread. Otherwise it is machine code. */
    public boolean hasThreadedOuterLoop() {
        return false;
    }

    /** Whether an operation starts at an address in a colon definition. A string, or data after the thread, is none. */
    public boolean startsOperation(long address) {
        return codeMap.dictionary().hasXt(xtAt(address));
    }

    /** In a language without words, the token whose code holds an address. */
    public Optional<String> tokenAt(long address) {
        return Optional.empty();
    }

    /** Sets the registers to enter a word so that it returns to an address, and gives the test for that return. */
    BooleanSupplier enter(Kernel kernel, Word word, long returnTo) {
        kernel.point(Profile.Pointer.IP, returnTo - format.unit() + format.advance());
        kernel.point(Profile.Pointer.W, word.xt());
        kernel.jump(code(word));
        // Some NEXTs fetch a call before they step over it.
        Watch fetch = Watch.reads(returnTo, 1);
        return () -> kernel.ip() == returnTo + format.advance()
                || (kernel.ip() - returnTo == format.advance() - format.unit()
                        && kernel.machine().events().stream().anyMatch(fetch::matches));
    }

    /**
     * The address of the operation that is about to start, with the stacks as it will find them; else {@link #NO_XT}.
     */
    public long starting(ForthRegisters now) {
        return now.pc();
    }

    /** Traps that fire as, or a few ticks before, an operation at the start of one of these ranges does. */
    public Traps startTraps(List<Area> ranges) {
        return Traps.at(ranges.stream().map(Area::start).toList());
    }

    /** Whether a word is being entered at the very tick at which its first operation starts. */
    public boolean startsOnEntry(ForthRegisters now) {
        return false;
    }

    /** Where the data of a word that a defining word made begins, if its code does not simply push that address. */
    public OptionalLong dataAfterCall(Word word) {
        return OptionalLong.empty();
    }
}
