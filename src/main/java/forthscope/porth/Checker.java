package forthscope.porth;

import static forthscope.porth.Shape.CellType.ANY;
import static forthscope.porth.Shape.CellType.NUMBER;
import static forthscope.porth.Shape.CellType.POINTER;

import forthscope.porth.Shape.CellType;
import forthscope.porth.text.Diagnostic;
import forthscope.porth.text.Expansion;
import forthscope.porth.text.Op;
import forthscope.porth.text.Token;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The static check. As WebAssembly's validation does, it runs the program once from top to bottom on types in place of
 * values, and requires that paths which meet bring the same stack. It stops at the first token that it cannot read. A
 * macro is checked wherever it is used.
 */
final class Checker {
    private final Expansion code;
    private final List<Diagnostic> findings = new ArrayList<>();

    /** A mistake in a macro is reported once, however often the macro is used. */
    private final Set<Diagnostic> reported = new HashSet<>();

    private final BitSet known = new BitSet();
    private final int[] depths;

    /** The stack just after each keyword of the open blocks, the latest first. For an {@code else}, just before it. */
    private final Deque<Shape> saved = new ArrayDeque<>();

    private Shape stack = Shape.empty();
    private int index;

    Checker(Expansion code) {
        this.code = code;
        this.depths = new int[code.tokens.size()];
        for (; index < depths.length && token().op() != Op.UNKNOWN && !code.blocks.isStray(index); index++) {
            if (stack.exact() && stack.depth() < token().op().takes) {
                report(token().op().underflow(stack.depth()));
                stack = stack.inDoubt();
            }
            apply(token().op());
            depths[index] = stack.depth();
            known.set(index, stack.exact());
        }
    }

    List<Diagnostic> findings() {
        return findings;
    }

    OptionalInt depthAfter(int token) {
        return known.get(token) ? OptionalInt.of(depths[token]) : OptionalInt.empty();
    }

    private void apply(Op op) {
        switch (op) {
            case NUMBER -> push(NUMBER);
            case MEM -> push(POINTER);
            case STRING -> push(NUMBER, POINTER);
            case USE -> {}
            case DUP -> push(stack.top());
            case TWO_DUP -> push(stack.pop().top(), stack.top());
            case SWAP -> push(pop(), pop());
            case DROP, DUMP -> pop();
            case PLUS, MINUS, EQUAL, GREATER, LESS, SHR, SHL, BOR, BAND -> {
                CellType right = pop();
                push(combine(op, pop(), right));
            }
            case LOAD, LOAD_CELL -> {
                popAddress();
                push(op == Op.LOAD ? NUMBER : ANY);
            }
            case STORE_CELL -> {
                pop();
                popAddress();
            }
            case STORE -> {
                popNumber("the byte");
                popAddress();
            }
            case SYSCALL1, SYSCALL2, SYSCALL3, SYSCALL4, SYSCALL5, SYSCALL6, CALL3 -> {
                popNumber("the call's number");
                IntStream.range(1, op.takes).forEach(argument -> pop());
                if (op == Op.CALL3) {
                    push(ANY);
                }
            }
            case IF, DO -> {
                popNumber("the condition");
                saved.push(stack);
            }
            case WHILE -> saved.push(stack);
            case ELSE -> {
                Shape atIf = saved.pop();
                saved.push(stack);
                stack = atIf;
            }
            case END -> close(code.blocks.keywordsWith(index));
            case EXIT, UNKNOWN, MACRO, NAME -> throw new AssertionError(op);
        }
    }

    private CellType combine(Op op, CellType left, CellType right) {
        switch (op) {
            case PLUS -> {
                reportIf(left == POINTER && right == POINTER, "'+' cannot add two pointers");
                return left == NUMBER || right == POINTER ? right : left;
            }
            case MINUS -> {
                reportIf(left == NUMBER && right == POINTER, "'-' cannot take a pointer from a number");
                return right == NUMBER ? left : right == POINTER ? NUMBER : ANY;
            }
            case EQUAL, GREATER, LESS ->
                reportIf(
                        left != right && left != ANY && right != ANY,
                        "'" + op.spelling + "' cannot compare a pointer with a number");
            default -> reportIf(left == POINTER || right == POINTER, "'" + op.spelling + "' cannot work on a pointer");
        }
        return NUMBER;
    }

    private void close(List<Integer> keywords) {
        Token opener = code.tokens.get(keywords.get(0));
        if (opener.op() == Op.USE) {
            return;
        }
        if (opener.op() == Op.WHILE) {
            closeLoop(keywords.get(0), "each round of the 'while' at " + opener.position());
        } else if (keywords.size() == 2) {
            join(saved.pop(), stack, "the 'if' at " + opener.position() + " has no 'else', yet its branch");
        } else {
            joinBranches(saved.pop(), "the branches of the 'if' at " + opener.position() + " leave different stacks: ");
        }
    }

    private void closeLoop(int start, String subject) {
        Shape leaving = saved.pop();
        Shape entering = saved.pop();
        if (entering.depth() != stack.depth() || !stack.exact()) {
            known.clear(start, index);
        }
        join(entering, stack, subject);
        stack = stack.exact() ? leaving : leaving.inDoubt();
    }

    /** Ends a stretch that runs any number of times, and so must leave the stack as it found it. */
    private void join(Shape before, Shape after, String subject) {
        int growth = after.depth() - before.depth();
        if (growth != 0) {
            report(subject + (growth > 0 ? " grows" : " shrinks") + " the stack by " + Op.cells(Math.abs(growth)));
        } else if (before.conflictsWith(after)) {
            report(subject + " changes the stack from " + before + " to " + after);
        }
        stack = growth == 0 && after.exact() ? before : before.inDoubt();
    }

    private void joinBranches(Shape first, String complaint) {
        int excess = first.depth() - stack.depth();
        if (excess != 0) {
            report(complaint + "the first leaves " + Op.cells(Math.abs(excess)) + (excess > 0 ? " more" : " fewer"));
        } else if (first.conflictsWith(stack)) {
            report(complaint + first + " and " + stack);
        }
        stack = excess == 0 && stack.exact() ? first : first.inDoubt();
    }

    private void popNumber(String role) {
        if (pop() == POINTER) {
            report("'" + token().text() + "' needs a number as " + role + ", and gets a pointer");
        }
    }

    private void popAddress() {
        if (pop() == NUMBER) {
            report("'" + token().text() + "' needs a pointer as the address, and gets a number; add it to 'mem'");
        }
    }

    private CellType pop() {
        CellType top = stack.top();
        stack = stack.pop();
        return top;
    }

    private void push(CellType... types) {
        for (CellType type : types) {
            stack = stack.push(type);
        }
    }

    private Token token() {
        return code.tokens.get(index);
    }

    private void reportIf(boolean wrong, String message) {
        if (wrong) {
            report(message);
        }
    }

    private void report(String message) {
        if (reported.add(token().complaint(message))) {
            findings.add(code.complaint(index, message));
        }
    }
}
