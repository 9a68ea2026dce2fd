package forthscope.forth.code;

import forthscope.forth.model.Stack;
import forthscope.forth.model.Word;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What indirect and direct threading share: a colon definition is a row of execution tokens, and IP walks along it. */
abstract sealed class CellThreading extends Threading permits IndirectThreading, DirectThreading {
    CellThreading(CodeMap codeMap) {
        super(codeMap);
    }

    /** Whether a colon definition is being entered. */
    abstract boolean nests(ForthRegisters now);

    @Override
    public final List<Operation> decompile(Word word, long position) {
        return new ThreadDecompiler(codeMap, word).operations(position);
    }

    @Override
    final long offset(Word word, long address) {
        return (address - body(word)) / cells.size();
    }

    @Override
    public final long position(ForthRegisters now) {
        return now.ip() - cells.size();
    }

    @Override
    public final List<Frame> callers(ForthRegisters now, Stack returns, Stack data) {
        return new Backtrace(codeMap, returns, data).callersOf(position(now));
    }

    @Override
    public final long returnAddress(Frame frame) {
        return frame.position() + cells.size();
    }

    @Override
    public final @Nullable Call calling(ForthRegisters now, long tick, Call caller) {
        return nests(now) ? new Call(entering(now), now.ip(), now.rp() - cells.size(), tick, caller) : null;
    }
}
