package forthscope.forth.code;

import forthscope.machine.Instruction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Lists the machine code that control can reach from a start, going forward: so no padding, and no data jumped over.
 */
final class Sweep {
    /** A word that a runaway compiler filled is cut off here. */
    private static final int LONGEST = 8192;

    private Sweep() {}

    /**
     * The instructions in order of address.
     *
     * @param starts where control is known to arrive
     * @param successors where control may go after an instruction
     */
    static List<Instruction> from(
            CodeMap codeMap, Collection<Long> starts, long limit, Function<Instruction, List<Long>> successors) {
        List<Instruction> code = new ArrayList<>();
        NavigableSet<Long> arrivals = new TreeSet<>(starts);
        Long at = arrivals.first();
        while (at != null && at < limit && code.size() < LONGEST) {
            Instruction instruction = codeMap.instructionAt(at)
                    .filter(found -> found.next() <= limit)
                    .orElse(null);
            if (instruction == null) {
                break;
            }
            code.add(instruction);
            arrivals.addAll(successors.apply(instruction));
            at = arrivals.ceiling(instruction.next());
        }
        return code;
    }

    /** Where control may go after an instruction, a call being one that returns. */
    static List<Long> successors(Instruction instruction) {
        boolean jumps = instruction.flow() == Instruction.Flow.BRANCH || instruction.flow() == Instruction.Flow.JUMP;
        List<Long> places = new ArrayList<>(jumps ? instruction.references() : List.of());
        if (fallsThrough(instruction)) {
            places.add(instruction.next());
        }
        return places;
    }

    private static boolean fallsThrough(Instruction instruction) {
        return switch (instruction.flow()) {
            case NEXT, BRANCH, CALL -> true;
            case JUMP, RETURN, INVALID -> false;
        };
    }
}
