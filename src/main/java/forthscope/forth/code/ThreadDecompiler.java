package forthscope.forth.code;

import forthscope.forth.code.Operation.Kind;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Operand;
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

    private final CodeMap codeMap;
    private final Cells cells;
    private final Threading threading;
    private final int unit;
    private final long body;
    private final long end;

    ThreadDecompiler(CodeMap codeMap, Word word) {
        this.codeMap = codeMap;
        this.cells = codeMap.cells();
        this.threading = codeMap.threading();
        this.unit = threading.format.unit();
        this.body = threading.body(word);
        this.end = codeMap.end(word);
    }

    /** The thread ends at the first exit or backward jump that no branch, and not IP either, lies beyond. */
    List<Operation> operations(long position) {
        List<Operation> operations = new ArrayList<>();
        long reach = position < end ? position : body;
        long at = body;
        while (at + unit <= end && operations.size() < LONGEST_THREAD) {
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
                        && codeMap.hasRole(threading.xtAt(operation.address()), Role.BRANCH));
    }

    /** Adds the first cells past the thread if a literal points there, as one in a variable does. */
    private void addData(List<Operation> operations, long start) {
        if (operations.stream().anyMatch(op -> op.kind() == Kind.LITERAL && cells.pointer(op.value()) == start)) {
            long count = Math.min(DATA_CELLS_SHOWN, (end - start) / cells.size());
            LongStream.range(0, count).forEach(i -> operations.add(data(start + i * cells.size(), cells.size())));
        }
    }

    private Operation decode(long at) {
        long xt = threading.xtAt(at);
        if (codeMap.dictionary().withXt(xt).isEmpty()) {
            return data(at, unit);
        }
        Inline inline = Inline.after(codeMap, xt, at, at + unit, end).orElse(null);
        if (inline == null) {
            return line(at, unit, codeMap.hasRole(xt, Role.EXIT) ? Kind.EXIT : Kind.CALL, "", xt);
        }
        String text = inline.kind() == Kind.BRANCH ? "-> " + place(inline.value(), at) : inline.text();
        return line(at, inline.end() - at, inline.kind(), text, inline.value());
    }

    private String place(long target, long branch) {
        return target >= body && target <= end && target != branch + unit ? "+" + offset(target) : "?";
    }

    private Operation data(long at, int size) {
        long value = Operand.of(size).value(cells, at);
        return new Operation(at, size, offset(at), Kind.DATA, Optional.empty(), codeMap.format(value), value);
    }

    private Operation line(long at, long length, Kind kind, String operand, long value) {
        Optional<Word> called = codeMap.dictionary().withXt(threading.xtAt(at));
        return new Operation(at, (int) length, offset(at), kind, called, operand, value);
    }

    private long offset(long at) {
        return (at - body) / unit;
    }
}
