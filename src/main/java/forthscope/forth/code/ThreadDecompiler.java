package forthscope.forth.code;

import forthscope.forth.code.Operation.Kind;
import forthscope.forth.model.Cells;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.Quoting;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** Reads a thread back as words with their literals, strings and branch targets. */
final class ThreadDecompiler {
    /** A thread that a runaway compiler filled is cut off here. */
    private static final int LONGEST_THREAD = 4096;

    private static final int DATA_CELLS_SHOWN = 8;
    private static final int LONGEST_STRING_SHOWN = 200;

    private final CodeMap codeMap;
    private final Cells cells;
    private final long body;
    private final long end;

    ThreadDecompiler(CodeMap codeMap, Word word) {
        this.codeMap = codeMap;
        this.cells = codeMap.cells();
        this.body = codeMap.threading().body(word);
        this.end = codeMap.end(word);
    }

    /** The thread ends at the first exit or backward jump that no branch, and not IP either, lies beyond. */
    List<Operation> operations(long position) {
        List<Operation> operations = new ArrayList<>();
        long reach = position < end ? position : body;
        long at = body;
        while (at + cells.size() <= end && operations.size() < LONGEST_THREAD) {
            Operation operation = decode(at);
            operations.add(operation);
            at += operation.length();
            if (operation.kind() == Kind.BRANCH && operation.value() < end) {
                reach = Math.max(reach, operation.value());
            }
            if (at > reach && isLast(operation)) {
                break;
            }
        }
        addData(operations, at);
        return List.copyOf(operations);
    }

    private boolean isLast(Operation operation) {
        return operation.kind() == Kind.EXIT
                || (operation.kind() == Kind.BRANCH
                        && codeMap.hasRole(cells.pointerAt(operation.address()), Role.BRANCH));
    }

    /** Adds the first cells past the thread if a literal points there, as one in a variable does. */
    private void addData(List<Operation> operations, long start) {
        if (operations.stream().anyMatch(op -> op.kind() == Kind.LITERAL && cells.pointer(op.value()) == start)) {
            long count = Math.min(DATA_CELLS_SHOWN, (end - start) / cells.size());
            LongStream.range(0, count).forEach(i -> operations.add(data(start + i * cells.size())));
        }
    }

    private Operation decode(long at) {
        long xt = cells.pointerAt(at);
        if (codeMap.dictionary().withXt(xt).isEmpty()) {
            return data(at);
        }
        long operandAt = at + cells.size();
        long operand = cells.signed(cells.at(operandAt));
        // While a word is being compiled, its last cell may still be waiting for its operand.
        if (operandAt < end) {
            if (codeMap.hasRole(xt, Role.LITERAL)) {
                return line(at, 2L * cells.size(), Kind.LITERAL, codeMap.format(operand), operand);
            }
            if (codeMap.hasRole(xt, Role.BRANCH) || codeMap.hasRole(xt, Role.CONDITIONAL_BRANCH)) {
                return branch(at, operandAt + operand);
            }
            if (codeMap.hasRole(xt, Role.STRING)) {
                return string(at, operand);
            }
        }
        Kind kind = codeMap.hasRole(xt, Role.EXIT) ? Kind.EXIT : Kind.CALL;
        return line(at, cells.size(), kind, "", xt);
    }

    private Operation branch(long at, long target) {
        boolean inside = target >= body && target <= end && target != at + cells.size();
        String where = inside ? "+" + (target - body) / cells.size() : "?";
        return line(at, 2L * cells.size(), Kind.BRANCH, "-> " + where, target);
    }

    private Operation string(long at, long count) {
        long start = at + 2L * cells.size();
        boolean padded = codeMap.profile().header().parts().contains(HeaderFormat.Part.ALIGN);
        long length = count >= 0 && count <= end - start ? count : end - start;
        String text = cells.text(start, (int) Math.min(length, LONGEST_STRING_SHOWN));
        int nul = text.indexOf(0);
        return line(
                at,
                (padded ? cells.align(start + length) : start + length) - at,
                Kind.STRING,
                Quoting.quote(nul < 0 ? text : text.substring(0, nul), '"'),
                start);
    }

    private Operation data(long at) {
        long value = cells.signed(cells.at(at));
        return new Operation(at, cells.size(), offset(at), Kind.DATA, Optional.empty(), codeMap.format(value), value);
    }

    private Operation line(long at, long length, Kind kind, String operand, long value) {
        Optional<Word> called = codeMap.dictionary().withXt(cells.pointerAt(at));
        return new Operation(at, (int) length, offset(at), kind, called, operand, value);
    }

    private long offset(long at) {
        return (at - body) / cells.size();
    }
}
