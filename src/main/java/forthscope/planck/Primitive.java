package forthscope.planck;

import static forthscope.planck.VmLayout.CELL;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a code field can select: DOCOL, the kernel's 37 words in its order, and the words that reach the host. */
enum Primitive {
    DOCOL("DOCOL"),
    QUIT("Q"),
    KEY("k"),
    FIND("f"),
    EXECUTE("x"),
    TYPE("t"),
    DOCOL_ADDRESS("i"),
    EXIT("e"),
    JUMP("j"),
    JUMP_IF_ZERO("J"),
    LITERAL("L"),
    STRING("S"),
    CELL_SIZE("C"),
    HERE_ADDRESS("h"),
    LATEST_ADDRESS("l"),
    FETCH("@"),
    STORE("!"),
    FETCH_BYTE("?"),
    STORE_BYTE("$"),
    GET_SP("d"),
    SET_SP("D"),
    GET_RP("r"),
    SET_RP("R"),
    ADD("+"),
    SUBTRACT("-"),
    MULTIPLY("*"),
    DIVIDE("/"),
    AND("&"),
    OR("|"),
    XOR("^"),
    SHIFT_LEFT("("),
    SHIFT_RIGHT(")"),
    SHIFT_RIGHT_SIGNED("%"),
    EQUAL("="),
    LESS("<"),
    LESS_UNSIGNED("u"),
    ARGUMENTS("v"),
    VERSION("V"),
    OPEN("(open)"),
    CLOSE("(close)"),
    READ("(read)"),
    WRITE("(write)"),
    ALLOCATE("(allocate)"),
    FREE("(free)"),
    IS_TERMINAL("(terminal?)");

    static final List<Primitive> ALL = List.of(values());

    final String word;

    Primitive(String word) {
        this.word = word;
    }

    /** The primitive whose code is at an address, if there is one. */
    static @Nullable Primitive at(int code) {
        int offset = code - VmLayout.CODE;
        return offset >= 0 && offset < ALL.size() * CELL && offset % CELL == 0 ? ALL.get(offset / CELL) : null;
    }

    /** What a code field holds to select it. */
    @SuppressWarnings("EnumOrdinal") // The order is the layout.
    int code() {
        return VmLayout.CODE + ordinal() * CELL;
    }
}
