package forthscope.forth.code;

import forthscope.machine.Instruction;
import java.util.List;

/**
 * The machine code of a word, or of DOCOL, without padding or data.
 *
 * @param label the name of the oldest word that runs it, or {@code DOCOL}
 */
public record Routine(long start, List<Instruction> code, String label) {
    /** The address after its last instruction. */
    public long end() {
        return code.isEmpty() ? start : code.get(code.size() - 1).next();
    }
}
