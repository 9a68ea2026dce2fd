package forthscope.forth.record;

import forthscope.forth.code.CodeMap;
import forthscope.forth.code.Kernel;
import forthscope.forth.code.Threading;
import forthscope.forth.model.Stack;
import forthscope.forth.model.Word;
import forthscope.forth.profile.SystemAddress;
import forthscope.forth.source.InputReader;
import forthscope.forth.view.ForthView;
import forthscope.machine.Machine;
import forthscope.machine.MemoryView;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** The running machine as a Forth, for those who ask at every stop. What it works out is kept as long as it holds. */
public final class LiveView implements InputReader {
    /** A word that reads text does so within this many cells of the return stack. */
    private static final int PARSING_DEPTH = 32;

    private final Kernel kernel;
    private final Machine machine;
    private final Definitions definitions;
    private final SystemAddresses addresses;
    private CodeMap kept;

    /** The ticks for which that is known to hold, while the histories have had so many changes. */
    private long keptFrom;

    private long keptUntil;
    private int keptFor;

    private @Nullable LongPredicate landmarks;
    private int landmarksFor;

    public LiveView(Kernel kernel, Definitions definitions, SystemAddresses addresses) {
        this.kernel = kernel;
        this.machine = kernel.machine();
        this.definitions = definitions;
        this.addresses = addresses;
        this.kept = over(machine.memory());
    }

    /** The dictionary of this tick over some memory, worked out afresh. */
    public CodeMap over(MemoryView memory) {
        long tick = machine.tick();
        return new CodeMap(kernel, memory, definitions.at(tick), addresses.at(tick));
    }

    /** The dictionary of this tick over live memory. */
    public CodeMap codeMap() {
        long tick = machine.tick();
        if (tick < keptFrom || tick >= keptUntil || keptFor != definitions.changes() + addresses.changes()) {
            renew(tick);
        }
        return kept;
    }

    @SuppressWarnings("ReferenceEquality") // Both histories hand out the same object until it changes.
    private void renew(long tick) {
        if (kept.dictionary() != definitions.at(tick) || kept.addresses() != addresses.at(tick)) {
            kept = over(machine.memory());
        }
        keptFrom = tick;
        keptUntil = Math.min(definitions.nextChange(tick), addresses.nextChange(tick));
        keptFor = definitions.changes() + addresses.changes();
    }

    /** Where a word may be entered or left, other than by a computed jump. The same, until a word is defined. */
    public LongPredicate landmarks() {
        if (landmarks == null || landmarksFor != definitions.changes()) {
            landmarksFor = definitions.changes();
            landmarks = threading().landmarks(definitions::hasHad);
        }
        return landmarks;
    }

    public Threading threading() {
        return codeMap().threading();
    }

    /** A view that is cheap to make, and good until the machine runs again. */
    public ForthView view() {
        return new ForthView(codeMap(), kernel.pointers());
    }

    /** Whether a step of the Forth machine starts here: a word is about to be entered, or inlined code to run. */
    public boolean isBetweenWords() {
        return threading().isBoundary(kernel);
    }

    /** The execution token about to be entered; negative if there is none. */
    public long entering() {
        return threading().entering(kernel);
    }

    @Override
    public boolean isInOuterLoop() {
        return codeMap()
                .threadAt(threading().position(kernel))
                .filter(word -> word.form() == Word.Form.OUTER_LOOP)
                .isPresent();
    }

    @Override
    public boolean isRunning(String name) {
        CodeMap code = codeMap();
        LongPredicate isInside = address ->
                code.owner(address).filter(word -> word.name().equals(name)).isPresent();
        // A native caller is on the return stack, and finding its position would disassemble the kernel anew.
        if (isInside.test(kernel.pc())
                || (!threading().usesCallInstructions()
                        && isInside.test(threading().position(kernel)))) {
            return true;
        }
        Stack returns = view().returnStack();
        for (int n = 0; n < Math.min(returns.size(), PARSING_DEPTH); n++) {
            if (isInside.test(kernel.cells().pointerAt(returns.address(n)) - 1)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean isDefined(String name) {
        return codeMap().dictionary().first(name).isPresent();
    }

    /** The return stack pointer when that stack is empty, or the present one while that is not known. */
    long returnBase() {
        return codeMap().addresses().getOrDefault(SystemAddress.RETURN_BASE, kernel.rp());
    }
}
