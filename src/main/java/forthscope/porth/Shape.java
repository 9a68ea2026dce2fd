package forthscope.porth;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The stack as the static check knows it: the type of each cell, but not its value.
 *
 * @param cells as many from the top as are known
 * @param depth if not exact, it still tells by how much a block changes the depth
 * @param exact false once a finding has put the depth in doubt
 */
record Shape(Cells cells, int depth, boolean exact) {
    private static final int MOST_SHOWN = 8;

    enum CellType {
        NUMBER,
        POINTER,
        /** Of a cell from memory, from a call, or from beyond those that are known. It passes for either. */
        ANY
    }

    /** A list of types. Equal lists that grew from one root are one object, so comparing deep stacks costs nothing. */
    static final class Cells {
        private final CellType top;
        private final @Nullable Cells below;
        private final Map<CellType, Cells> above = new EnumMap<>(CellType.class);

        private Cells(CellType top, @Nullable Cells below) {
            this.top = top;
            this.below = below;
        }
    }

    static Shape empty() {
        return new Shape(new Cells(CellType.ANY, null), 0, true);
    }

    CellType top() {
        return cells.top;
    }

    Shape push(CellType type) {
        return new Shape(cells.above.computeIfAbsent(type, top -> new Cells(top, cells)), depth + 1, exact);
    }

    Shape pop() {
        return new Shape(Objects.requireNonNullElse(cells.below, cells), depth - 1, exact);
    }

    Shape inDoubt() {
        return new Shape(cells, depth, false);
    }

    /** Whether two stacks of one depth are exact, and yet a cell has one type here and another there. */
    boolean conflictsWith(Shape other) {
        if (!exact || !other.exact) {
            return false;
        }
        Shape there = other;
        for (Shape here = this; here.depth > 0 && !here.equals(there); here = here.pop()) {
            if (here.top() != there.top() && here.top() != CellType.ANY && there.top() != CellType.ANY) {
                return true;
            }
            there = there.pop();
        }
        return false;
    }

    /** Such as {@code [number pointer]}, with the top last. */
    @Override
    public String toString() {
        Deque<String> shown = new ArrayDeque<>();
        for (Shape rest = this; rest.depth > 0 && shown.size() < MOST_SHOWN; rest = rest.pop()) {
            shown.push(rest.top().name().toLowerCase(Locale.ROOT));
        }
        return "[" + (depth > MOST_SHOWN ? "... " : "") + String.join(" ", shown) + "]";
    }
}
