package forthscope.forth.code;

import forthscope.forth.model.Word;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.List;
import java.util.function.LongPredicate;

/** A thread holds the addresses of code fields, and NEXT jumps to where the code field points. */
final class IndirectThreading extends CellThreading {
    private final long docol;
    private final long[] exits;

    IndirectThreading(CodeMap codeMap) {
        super(codeMap);
        this.docol = codeMap.docol();
        this.exits = exits();
    }

    @Override
    public long code(Word word) {
        return cells.pointerAt(word.xt() + format.codeField());
    }

    @Override
    public long body(Word word) {
        return word.form() == Word.Form.OUTER_LOOP ? word.xt() : word.xt() + format.body();
    }

    @Override
    public boolean isPrimitive(Word word) {
        return word.form() != Word.Form.OUTER_LOOP && code(word) != docol && word.xt() < codeMap.end(word);
    }

    @Override
    public long entering(ForthRegisters now) {
        long xt = now.w();
        return cells.pointerAt(xt + format.codeField()) == now.pc() ? xt : NO_XT;
    }

    /** NEXT's jump reads the code field, so a watch there fires on entry and costs other words nothing. */
    @Override
    public Traps entryTraps(List<Long> xts) {
        return Traps.watching(xts.stream()
                .map(xt -> Watch.reads(xt + format.codeField(), cells.size()))
                .toList());
    }

    @Override
    public LongPredicate landmarks(LongPredicate isXt) {
        long[] kernel = codeMap.dictionary().words().stream()
                .takeWhile(word -> word.definedAt() == 0)
                .mapToLong(this::code)
                .toArray();
        return address -> address == docol || isAmong(address, exits) || isAmong(address, kernel);
    }

    @Override
    boolean nests(ForthRegisters now, long xt) {
        return now.pc() == docol;
    }

    @Override
    public boolean isReturning(ForthRegisters now) {
        return isAmong(now.pc(), exits);
    }

    @Override
    public boolean hasThreadedOuterLoop() {
        return true;
    }
}
