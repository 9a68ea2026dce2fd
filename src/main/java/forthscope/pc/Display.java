package forthscope.pc;

import static forthscope.machine.Screen.CELL_BYTES;
import static forthscope.machine.Screen.COLUMNS;
import static forthscope.machine.Screen.ROWS;

import forthscope.machine.Area;
import forthscope.machine.Memory;
import forthscope.machine.Screen;
import forthscope.pc.device.VideoPorts;
import forthscope.pc.keys.CodePage;
import forthscope.pc.memory.DataArea;
import forthscope.pc.memory.MemoryMap;
import java.util.ArrayList;
import java.util.List;

/** The eight pages of text, and their cursors. All of it but the layout is in the guest's memory. */
final class Display {
    static final int PAGES = 8;

    /** Added to a mode's number, this sets the mode without clearing the screen. */
    static final int KEEP_MEMORY = 0x80;

    private static final int VIDEO_BYTES = 0x8000;
    private static final int MONOCHROME_MODE = 7;
    private static final int LAST_NARROW_MODE = 1;
    private static final int GREY_ON_BLACK = 0x07;
    private static final int UNDERLINE = 0x0607;

    // The cursor's shape: a bit that hides it, and the bits of a scan line's number.
    private static final int CURSOR_OFF = 0x2000;
    private static final int SCAN_LINE = 0x1f;

    /** Where a mode has its text, and how wide that is. */
    private record Layout(Area area, int columns) {
        static Layout of(int mode) {
            return new Layout(
                    mode == MONOCHROME_MODE ? MemoryMap.MONOCHROME : MemoryMap.SCREEN,
                    mode <= LAST_NARROW_MODE ? COLUMNS / 2 : COLUMNS);
        }

        int pageBytes() {
            return VIDEO_BYTES / PAGES * columns / COLUMNS;
        }

        /** The address of a cell, wrapping at the end of video memory. */
        long address(long cell) {
            return area.start() + (cell * CELL_BYTES) % VIDEO_BYTES;
        }
    }

    /** A cell of a page. A guest may name one beyond the edges. */
    record Place(int page, int row, int column) {
        Place at(int newRow, int newColumn) {
            return new Place(page, newRow, newColumn);
        }
    }

    /** A rectangle of cells, its edges included. */
    record Window(int top, int left, int bottom, int right) {
        static final Window WHOLE = new Window(0, 0, ROWS - 1, COLUMNS - 1);

        Window {
            bottom = Math.min(bottom, ROWS - 1);
            right = Math.min(right, COLUMNS - 1);
        }
    }

    private final Memory memory;

    private final VideoPorts ports;
    private Layout layout = Layout.of(Video.COLOUR_TEXT);

    Display(Memory memory, VideoPorts ports) {
        this.memory = memory;
        this.ports = ports;
    }

    Area area() {
        return layout.area;
    }

    boolean isMonochrome() {
        return layout.area.equals(MemoryMap.MONOCHROME);
    }

    /** The address of the cell so many further on than a place. */
    long address(Place place, int further) {
        return layout.address(cell(place) + further);
    }

    private int cell(Place place) {
        return place.page * layout.pageBytes() / CELL_BYTES + place.row * layout.columns + place.column;
    }

    /** What the BIOS has put into a pair of the CRT controller's registers. */
    int registers(int pair) {
        Place cursor = cursor(activePage());
        return pair == VideoPorts.CURSOR_SHAPE
                ? (int) memory.peek(DataArea.CURSOR_SHAPE, Short.BYTES)
                : cell(pair == VideoPorts.START ? cursor.at(0, 0) : cursor);
    }

    void setCursorShape(int shape) {
        memory.write16(DataArea.CURSOR_SHAPE, shape);
        ports.release(VideoPorts.CURSOR_SHAPE);
    }

    int mode() {
        return memory.read8(DataArea.VIDEO_MODE) | (memory.read8(DataArea.VIDEO_OPTIONS) & KEEP_MEMORY);
    }

    void setMode(int mode) {
        layout = Layout.of(mode & ~KEEP_MEMORY);
        memory.write8(DataArea.VIDEO_MODE, mode & ~KEEP_MEMORY);
        memory.write8(DataArea.VIDEO_OPTIONS, mode & KEEP_MEMORY);
        memory.write16(DataArea.COLUMNS, layout.columns);
        memory.write8(DataArea.LAST_ROW, ROWS - 1);
        memory.write16(DataArea.PAGE_BYTES, layout.pageBytes());
        setCursorShape(UNDERLINE);
        memory.write(DataArea.CURSORS, new byte[PAGES * Short.BYTES]);
        show(0);
        if ((mode & KEEP_MEMORY) == 0) {
            memory.write(layout.area.start(), blanks(VIDEO_BYTES / CELL_BYTES, GREY_ON_BLACK));
        }
    }

    int activePage() {
        return memory.peek(DataArea.ACTIVE_PAGE) % PAGES;
    }

    void show(int page) {
        memory.write8(DataArea.ACTIVE_PAGE, page);
        memory.write16(DataArea.PAGE_START, page * layout.pageBytes());
        ports.release(VideoPorts.START);
        ports.release(VideoPorts.CURSOR);
    }

    Place cursor(int page) {
        return new Place(page, memory.peek(cursorVariable(page) + 1), memory.peek(cursorVariable(page)));
    }

    void moveCursor(Place place) {
        memory.write16(cursorVariable(place.page), place.row << Byte.SIZE | place.column);
        if (place.page == activePage()) {
            ports.release(VideoPorts.CURSOR);
        }
    }

    /** Prints a character as a teletype would, keeping the cell's colours, and returns the place of the next. */
    Place type(Place place, int code) {
        return switch (code) {
            case 0x07 -> place;
            case '\b' -> place.at(place.row, Math.max(0, place.column - 1));
            case '\r' -> place.at(place.row, 0);
            case '\n' -> below(place);
            default -> {
                memory.write8(address(place, 0), code);
                yield place.column + 1 < layout.columns
                        ? place.at(place.row, place.column + 1)
                        : below(place.at(place.row, 0));
            }
        };
    }

    /** Whether {@link #type} acts on a code instead of showing it. */
    static boolean isControl(int code) {
        return code == 0x07 || code == '\b' || code == '\r' || code == '\n';
    }

    private Place below(Place place) {
        if (place.row + 1 < ROWS) {
            return place.at(place.row + 1, place.column);
        }
        scroll(place.page, Window.WHOLE, 1, GREY_ON_BLACK);
        return place.at(ROWS - 1, place.column);
    }

    /** Moves a window's text up, or down for a negative count, and blanks the rows that it leaves. */
    void scroll(int page, Window window, int rows, int attribute) {
        int width = Math.min(window.right, layout.columns - 1) - window.left + 1;
        for (int i = 0; width > 0 && i <= window.bottom - window.top; i++) {
            int row = rows > 0 ? window.top + i : window.bottom - i;
            int from = row + rows;
            byte[] cells = from >= window.top && from <= window.bottom
                    ? memory.read(address(new Place(page, from, window.left), 0), width * CELL_BYTES)
                    : blanks(width, attribute);
            memory.write(address(new Place(page, row, window.left), 0), cells);
        }
    }

    Screen screen() {
        int first = ports.pair(VideoPorts.START);
        List<Screen.Cell> cells = new ArrayList<>(ROWS * COLUMNS);
        for (int i = 0; i < ROWS * COLUMNS; i++) {
            long at = layout.address(first + (long) (i / COLUMNS) * layout.columns + i % COLUMNS);
            cells.add(
                    i % COLUMNS < layout.columns
                            ? new Screen.Cell(CodePage.glyph(memory.peek(at)), colours(memory.peek(at + 1)))
                            : new Screen.Cell(' ', 0));
        }
        Place cursor = cursor(activePage());
        int shown = ports.pair(VideoPorts.CURSOR) - first;
        if (shown != cell(cursor) - cell(cursor.at(0, 0))) {
            cursor = cursor.at(shown < 0 ? ROWS : shown / layout.columns, Math.floorMod(shown, layout.columns));
        }
        int shape = ports.pair(VideoPorts.CURSOR_SHAPE);
        boolean drawn = (shape & CURSOR_OFF) == 0 && (shape >> Byte.SIZE & SCAN_LINE) <= (shape & SCAN_LINE);
        boolean visible = drawn && cursor.row < ROWS && cursor.column < layout.columns;
        return new Screen(
                layout.address(first), cells, new Screen.Cursor(cursor.row, cursor.column, visible), layout.columns);
    }

    /** Without colours, text is hidden, reversed, or else plain and perhaps bright. */
    private int colours(int attribute) {
        int both = attribute & 0x77;
        return !isMonochrome() ? attribute : both == 0 || both == 0x70 ? both : GREY_ON_BLACK | (attribute & 0x08);
    }

    Runnable save() {
        Layout saved = layout;
        return () -> layout = saved;
    }

    private static long cursorVariable(int page) {
        return DataArea.CURSORS + (long) page * Short.BYTES;
    }

    private static byte[] blanks(int count, int attribute) {
        byte[] cells = new byte[count * CELL_BYTES];
        for (int i = 0; i < cells.length; i += CELL_BYTES) {
            cells[i] = ' ';
            cells[i + 1] = (byte) attribute;
        }
        return cells;
    }
}
