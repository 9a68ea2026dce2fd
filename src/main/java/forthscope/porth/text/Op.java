package forthscope.porth.text;

import forthscope.porth.Program;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a token does, with the number of cells that it takes from the stack and leaves there. New ones go last: the
 * ordinals are in the simulator's memory, and so in the digests of saved sessions.
 */
public enum Op {
    NUMBER("", 0, 1),
    DUP("dup", 1, 2),
    TWO_DUP("2dup", 2, 4),
    SWAP("swap", 2, 2),
    DROP("drop", 1, 0),
    DUMP("dump", 1, 0),
    EQUAL("=", 2, 1),
    GREATER(">", 2, 1),
    LESS("<", 2, 1),
    PLUS("+", 2, 1),
    MINUS("-", 2, 1),
    SHR("shr", 2, 1),
    SHL("shl", 2, 1),
    BOR("bor", 2, 1),
    BAND("band", 2, 1),
    IF("if", 1, 0),
    ELSE("else", 0, 0),
    WHILE("while", 0, 0),
    DO("do", 1, 0),
    END("end", 0, 0),
    MEM("mem", 0, 1),
    STORE(".", 2, 0),
    LOAD(",", 1, 1),
    SYSCALL1("syscall1", 2, 0),
    SYSCALL2("syscall2", 3, 0),
    SYSCALL3("syscall3", 4, 0),
    SYSCALL4("syscall4", 5, 0),
    SYSCALL5("syscall5", 6, 0),
    SYSCALL6("syscall6", 7, 0),
    /** Follows a program's last token. */
    EXIT("", 0, 0),
    /** A token that is not Porth. No {@link Program} has one. */
    UNKNOWN("", 0, 0),
    STRING("", 0, 2),
    STORE_CELL(".64", 2, 0),
    LOAD_CELL(",64", 1, 1),
    CALL3("call3", 4, 1),
    /** A macro's name where it is used. In a program, the macro's tokens and its {@code end} follow. */
    USE("", 0, 0),
    /** No program has this or the next: a definition is not run. */
    MACRO("macro", 0, 0),
    /** A macro's name where it is defined. */
    NAME("", 0, 0);

    /** Those that are written as a word, in the order above. */
    public static final Map<String, Op> WORDS = words();

    public final String spelling;
    public final int takes;
    public final int leaves;

    Op(String spelling, int takes, int leaves) {
        this.spelling = spelling;
        this.takes = takes;
        this.leaves = leaves;
    }

    private static Map<String, Op> words() {
        Map<String, Op> words = new LinkedHashMap<>();
        for (Op op : values()) {
            words.put(op.spelling, op);
        }
        words.remove("");
        return Collections.unmodifiableMap(words);
    }

    public boolean isSystemCall() {
        return this == CALL3 || (compareTo(SYSCALL1) >= 0 && compareTo(SYSCALL6) <= 0);
    }

    /** The complaint when the stack holds only so many cells. */
    public String underflow(long depth) {
        return "stack underflow: '%s' takes %s, and the stack %s"
                .formatted(spelling, cells(takes), depth <= 0 ? "is empty" : "has only " + depth);
    }

    /** Such as {@code 2 cells}. */
    public static String cells(int count) {
        return count + (count == 1 ? " cell" : " cells");
    }
}
