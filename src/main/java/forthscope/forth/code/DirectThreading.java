package forthscope.forth.code;

import forthscope.forth.model.Word;
import forthscope.forth.profile.BytePattern;
import forthscope.forth.profile.Profile;

/** A thread holds the addresses of machine code, and a colon definition starts with a jump to DOCOL. */
final class DirectThreading extends CellThreading {
    private final BytePattern prologue;
    private final long exit;

    DirectThreading(CodeMap codeMap) {
        super(codeMap);
        this.prologue = codeMap.profile().prologue().orElseThrow();
        this.exit = codeMap.wordsWith(Profile.Role.EXIT).stream()
                .mapToLong(Word::xt)
                .findFirst()
                .orElse(-1);
    }

    @Override
    public long body(Word word) {
        return word.xt() + (isPrimitive(word) ? 0 : prologue.length());
    }

    @Override
    public boolean isPrimitive(Word word) {
        return word.form() != Word.Form.OUTER_LOOP && !prologue.isAt(cells, word.xt()) && word.xt() < codeMap.end(word);
    }

    @Override
    public long entering(ForthRegisters now) {
        long xt = now.pc();
        return xt == now.w() && codeMap.dictionary().hasXt(xt) ? xt : NO_XT;
    }

    @Override
    boolean nests(ForthRegisters now) {
        long xt = entering(now);
        return xt != NO_XT && prologue.isAt(cells, xt);
    }

    @Override
    public boolean isReturning(ForthRegisters now) {
        return now.pc() == exit;
    }
}
