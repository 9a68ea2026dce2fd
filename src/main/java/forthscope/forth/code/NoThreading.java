package forthscope.forth.code;

import forthscope.forth.model.Stack;
import forthscope.forth.model.Word;
import forthscope.forth.source.MacroUse;
import forthscope.machine.Symbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A language with a stack and no words: its program is a row of tokens, each of which has become some code. */
final class NoThreading extends Threading {
    /** The frame under the macros that are running. */
    private static final Word PROGRAM = new Word(-1, "(program)", NO_XT, Word.Form.HEADERLESS, 0);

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
    public List<Frame> callers(ForthRegisters now, Stack returns, Stack data, int most) {
        List<Frame> frames = new ArrayList<>();
        long position = now.pc();
        for (MacroUse use : MacroUse.around(codeMap.symbols(), position)) {
            frames.add(frame(new Word(use.start(), use.line().text(), use.start(), Word.Form.HEADERLESS, 0), position));
            position = use.start();
        }
        if (!frames.isEmpty()) {
            frames.add(frame(PROGRAM, position));
        }
        return frames;
    }

    private Frame frame(Word word, long position) {
        String line = codeMap.symbols()
                .lineAt(position)
                .map(token -> ", line " + token.number())
                .orElse("");
        return new Frame(word, position, 0, word.label() + line);
    }

    @Override
    @Nullable
    public Call calling(ForthRegisters now, long xt, long tick, Call caller) {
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
