package forthscope.forth.code;

import forthscope.forth.model.Stack;
import forthscope.forth.model.StackFormat;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile;
import forthscope.machine.Area;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What indirect and direct threading share: a colon definition is a row of execution tokens, and IP walks along it. */
abstract sealed class CellThreading extends Threading permits IndirectThreading, DirectThreading {
    private final StackFormat returns;

    CellThreading(CodeMap codeMap) {
        super(codeMap);
        this.returns = codeMap.profile().machinery().returns();
    }

    /** The code of the first word that returns, and of those later ones that are machine code too. */
    final long[] exits() {
        List<Word> words = codeMap.wordsWith(Profile.Role.EXIT);
        return words.stream()
                .filter(word -> word.equals(words.get(0)) || isKernelCode(word))
                .mapToLong(this::code)
                .distinct()
                .toArray();
    }

    private boolean isKernelCode(Word word) {
        return word.definedAt() == 0 && isPrimitive(word);
    }

    static boolean isAmong(long address, long[] addresses) {
        for (long each : addresses) {
            if (each == address) {
                return true;
            }
        }
        return false;
    }

    /** Whether the word that is being entered is a colon definition. */
    abstract boolean nests(ForthRegisters now, long xt);

    @Override
    public final List<Operation> decompile(Word word, long position) {
        return new ThreadDecompiler(codeMap, word).operations(position);
    }

    @Override
    final long offset(Word word, long address) {
        return (address - body(word)) / format.unit();
    }

    @Override
    public final long position(ForthRegisters now) {
        return callBefore(now.ip());
    }

    @Override
    public final List<Frame> callers(ForthRegisters now, Stack returnStack, Stack data, int most) {
        return new Backtrace(codeMap, returnStack, data).callersOf(position(now), most);
    }

    @Override
    public final long returnAddress(Frame frame) {
        return frame.position() + format.advance();
    }

    @Override
    public final @Nullable Call calling(ForthRegisters now, long xt, long tick, Call caller) {
        return nests(now, xt) ? new Call(xt, now.ip(), returns.rank(now.rp()) - cells.size(), tick, caller) : null;
    }

    @Override
    public final long starting(ForthRegisters now) {
        long cell = position(now);
        long xt = entering(now);
        return xt != NO_XT && xtAt(cell) == xt ? cell : NO_XT;
    }

    /** NEXT reads the cell. Ranges that nearly touch share a watch. */
    @Override
    public final Traps startTraps(List<Area> ranges) {
        List<Watch> watches = new ArrayList<>();
        for (Area range : ranges) {
            Watch last = watches.isEmpty() ? null : watches.get(watches.size() - 1);
            long gap = last == null ? -1 : range.start() - last.address() - last.length();
            if (last != null && gap >= 0 && gap <= cells.size()) {
                watches.set(watches.size() - 1, Watch.reads(last.address(), last.length() + gap + format.unit()));
            } else {
                watches.add(Watch.reads(range.start(), format.unit()));
            }
        }
        return Traps.watching(watches);
    }
}
