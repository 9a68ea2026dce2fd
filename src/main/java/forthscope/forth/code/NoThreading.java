package forthscope.forth.code;

import forthscope.forth.model.Stack;
import forthscope.machine.Symbols;
import forthscope.machine.Traps;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A language with a stack and no words: its program is a row of tokens, each of which has become some code. */
final class NoThreading extends Threading {
    NoThreading(CodeMap codeMap) {
        super(codeMap);
    }

    @Override
    public boolean isBoundary(ForthRegisters now) {
        return codeMap.symbols().startsLine(now.pc());
    }

    @Override
    public long position(ForthRegisters now) {
        return now.pc();
    }

    @Override
    public long entering(ForthRegisters now) {
        return NO_XT;
    }

    @Override
    public List<Frame> callers(ForthRegisters now, Stack returns, Stack data) {
        return List.of();
    }

    @Override
    public Optional<Traps> linkageTraps() {
        return Optional.of(Traps.NONE);
    }

    @Override
    @Nullable
    public Call calling(ForthRegisters now, long tick, Call caller) {
        return null;
    }

    @Override
    public boolean isReturning(ForthRegisters now) {
        return false;
    }

    @Override
    public Optional<String> tokenAt(long address) {
        return codeMap.symbols().lineAt(address).map(Symbols.Line::text);
    }
}
