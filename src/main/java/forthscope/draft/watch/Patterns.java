package forthscope.draft.watch;

import forthscope.draft.bench.Specimen.Span;
import forthscope.forth.model.Cells;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** Writes machine code as a profile's pattern, with a hole where a known operand is found in it. */
final class Patterns {
    private static final List<Integer> HOLE_SIZES = List.of(8, 4, 2, 1);

    @FunctionalInterface
    private interface Hole {
        /** Whether the bytes that end at an address are the operand, given their value as a signed number. */
        boolean holds(long end, long value);
    }

    private Patterns() {}

    static String plain(Cells cells, Span code) {
        return bytes(cells, code.start(), code.end());
    }

    /** Code that holds a value. */
    static Optional<String> holding(Cells cells, Span code, long operand) {
        return holed(cells, code, '#', (end, value) -> value == operand);
    }

    /** Code that jumps to an address, by its distance or through a cell. */
    static Optional<String> leadingTo(Cells cells, Span code, long target) {
        return holed(cells, code, '>', (end, value) -> cells.signed(end + value - target) == 0)
                .or(() -> holed(cells, code, '@', (end, value) -> cells.pointerAt(cells.pointer(value)) == target));
    }

    private static Optional<String> holed(Cells cells, Span code, char kind, Hole hole) {
        for (int size : HOLE_SIZES) {
            Cells operands = new Cells(cells.memory(), size, 0);
            for (long at = code.start() + 1; at + size <= code.end() && size <= cells.size(); at++) {
                if (hole.holds(at + size, operands.signed(operands.at(at)))) {
                    String before = bytes(cells, code.start(), at);
                    return Optional.of(
                            (before + " " + kind + size + " " + bytes(cells, at + size, code.end())).strip());
                }
            }
        }
        return Optional.empty();
    }

    private static String bytes(Cells cells, long start, long end) {
        return HexFormat.ofDelimiter(" ").formatHex(cells.memory().peekBytes(start, (int) (end - start)));
    }
}
