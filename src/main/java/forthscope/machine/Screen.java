package forthscope.machine;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A text screen at one moment. Immutable, so any thread may read it. Rows and columns count from 0.
 *
 * @param start the address in memory of the first cell
 * @param cells row after row, always {@link #COLUMNS} to a row
 * @param columns how many of those the video mode has. The rest are blank, and have no address
 */
public record Screen(long start, List<Cell> cells, Cursor cursor, int columns) {
    public static final int COLUMNS = 80;
    public static final int ROWS = 25;

    /** A cell takes two bytes of memory: the character, then the attribute. */
    public static final int CELL_BYTES = 2;

    /**
     * One place on the screen.
     *
     * @param character the glyph of code page 437, as Unicode
     * @param attribute two colours of the PC's sixteen, the background in the high four bits
     */
    public record Cell(char character, int attribute) {
        public int foreground() {
            return attribute & 0xf;
        }

        public int background() {
            return attribute >> 4;
        }
    }

    /** Where the next character goes. A cursor that the guest has moved off the screen is not visible. */
    public record Cursor(int row, int column, boolean visible) {}

    public Screen {
        if (cells.size() != ROWS * COLUMNS) {
            throw new IllegalArgumentException("a screen has " + ROWS * COLUMNS + " cells, not " + cells.size());
        }
        cells = List.copyOf(cells);
    }

    public Screen(long start, List<Cell> cells, Cursor cursor) {
        this(start, cells, cursor, COLUMNS);
    }

    public Cell cell(int row, int column) {
        return cells.get(index(row, column));
    }

    /** The address in memory of a cell's character. */
    public long address(int row, int column) {
        return start + (index(row, column) - (long) row * (COLUMNS - columns)) * CELL_BYTES;
    }

    /** The rows, with a newline between them, and without trailing blanks or trailing empty rows. */
    public String text() {
        return IntStream.range(0, ROWS)
                .mapToObj(this::line)
                .collect(Collectors.joining("\n"))
                .stripTrailing();
    }

    private String line(int row) {
        StringBuilder line = new StringBuilder(COLUMNS);
        cells.subList(row * COLUMNS, (row + 1) * COLUMNS).forEach(cell -> line.append(cell.character()));
        return line.toString().stripTrailing();
    }

    private static int index(int row, int column) {
        return Objects.checkIndex(row, ROWS) * COLUMNS + Objects.checkIndex(column, COLUMNS);
    }
}
