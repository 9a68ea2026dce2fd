package forthscope.forth.code;

import forthscope.forth.model.Word;
import forthscope.forth.profile.BytePattern;
import forthscope.forth.profile.Profile;
import forthscope.forth.profile.SystemAddress;
import java.util.Optional;

/** A thread holds the addresses of machine code, and a colon definition starts with code that leads to DOCOL. */
final class DirectThreading extends CellThreading {
    private final Optional<BytePattern> prologue;
    private final long namedDocol;
    private final boolean hasW;
    private final long[] exits;

    DirectThreading(CodeMap codeMap) {
        super(codeMap);
        Profile profile = codeMap.profile();
        this.prologue = profile.prologue();
        this.namedDocol = profile.addresses().containsKey(SystemAddress.DOCOL) ? codeMap.docol() : -1;
        this.hasW = profile.registers().containsKey(Profile.Pointer.W);
        this.exits = exits();
    }

    @Override
    public long body(Word word) {
        return word.xt()
                + (word.form() == Word.Form.OUTER_LOOP || isPrimitive(word)
                        ? 0
                        : prologue.map(BytePattern::length).orElse(0));
    }

    @Override
    public boolean isPrimitive(Word word) {
        return word.form() != Word.Form.OUTER_LOOP && !isColon(word.xt()) && word.xt() < codeMap.end(word);
    }

    @Override
    public long entering(ForthRegisters now) {
        long xt = now.pc();
        return (xt == now.w() || !hasW) && codeMap.dictionary().hasXt(xt) && !isActionOf(xtAt(position(now)), xt)
                ? xt
                : NO_XT;
    }

    /** Whether a word starts by going to another's code, as a constant does to its action. That is no second step. */
    private boolean isActionOf(long called, long xt) {
        return called != xt
                && !hasW
                && codeMap.dictionary().hasXt(called)
                && NativeCall.at(cells, called)
                        .filter(call -> call.target() == xt)
                        .isPresent();
    }

    @Override
    boolean nests(ForthRegisters now, long xt) {
        return isColon(xt);
    }

    @Override
    public boolean isReturning(ForthRegisters now) {
        return isAmong(now.pc(), exits);
    }

    /** A variable may start with the same instruction, and go elsewhere. */
    private boolean isColon(long xt) {
        BytePattern code = prologue.orElse(null);
        return code != null
                && code.isAt(cells, xt)
                && (namedDocol < 0 || !code.hasTarget() || code.operand(cells, xt) == namedDocol);
    }
}
