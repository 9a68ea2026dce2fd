package forthscope.pc;

import static forthscope.machine.Screen.CELL_BYTES;
import static forthscope.machine.Screen.COLUMNS;
import static forthscope.machine.Screen.ROWS;

import forthscope.machine.Memory;
import forthscope.machine.Screen;
import forthscope.pc.keys.CodePage;
import forthscope.pc.memory.DataArea;
import java.util.ArrayList;
import java.util.List;

/** The eight pages of text at B8000, and their cursors. All of it is the guest's memory: this class keeps nothing. */
final class Display {
    static final int PAGES = 8;

    /** Added to a mode's number, this sets the mode without clearing the screen. */
    static final int KEEP_MEMORY = 0x80;

    private static final int PAGE_BYTES = 0x1000;
    private static final int GREY_ON_BLACK = 0x07;
    private static final int UNDERLINE = 0x0607;

    // The cursor's shape: a bit that hides it, and the bits of a scan line's number.
    private static final int CURSOR_OFF = 0x2000;
    private static final int SCAN_LINE = 0x1f;

    /** A cell of a page. A guest may name one beyond the edges. */
    record Place(int page, int row, int column) {
        Place at(int newRow, int newColumn) {
            return new Place(page, newRow, newColumn);
        }

        /** The address of the cell so many further on, wrapping at the end of video memory. */
        long address(int further) {
            long offset = (long) page * PAGE_BYTES + ((long) row * COLUMNS + column + further) * CELL_BYTES;
            return MemoryMap.SCREEN.start() + offset % (PAGES * PAGE_BYTES);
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

    Display(Memory memory) {
        this.memory = memory;
    }

    int mode() {
        return memory.read8(DataArea.VIDEO_MODE) | (memory.read8(DataArea.VIDEO_OPTIONS) & KEEP_MEMORY);
    }

    void setMode(int mode) {
        memory.write8(DataArea.VIDEO_MODE, mode & ~KEEP_MEMORY);
        memory.write8(DataArea.VIDEO_OPTIONS, mode & KEEP_MEMORY);
        memory.write16(DataArea.COLUMNS, COLUMNS);
        memory.write8(DataArea.LAST_ROW, ROWS - 1);
        memory.write16(DataArea.PAGE_BYTES, PAGE_BYTES);
        memory.write16(DataArea.CURSOR_SHAPE, UNDERLINE);
        memory.write(DataArea.CURSORS, new byte[PAGES * Short.BYTES]);
        show(0);
        if ((mode & KEEP_MEMORY) == 0) {
            memory.write(MemoryMap.SCREEN.start(), blanks(PAGES * PAGE_BYTES / CELL_BYTES, GREY_ON_BLACK));
        }
    }

    int activePage() {
        return memory.peek(DataArea.ACTIVE_PAGE) % PAGES;
    }

    void show(int page) {
        memory.write8(DataArea.ACTIVE_PAGE, page);
        memory.write16(DataArea.PAGE_START, page * PAGE_BYTES);
    }

    Place cursor(int page) {
        return new Place(page, memory.peek(cursorVariable(page) + 1), memory.peek(cursorVariable(page)));
    }

    void moveCursor(Place place) {
        memory.write16(cursorVariable(place.page), place.row << Byte.SIZE | place.column);
    }

    /** Prints a character as a teletype would, keeping the cell's colours, and returns the place of the next. */
    Place type(Place place, int code) {
        return switch (code) {
            case 0x07 -> place;
            case '\b' -> place.at(place.row, Math.max(0, place.column - 1));
            case '\r' -> place.at(place.row, 0);
            case '\n' -> below(place);
            default -> {
                memory.write8(place.address(0), code);
                yield place.column + 1 < COLUMNS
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
        int width = window.right - window.left + 1;
        for (int i = 0; width > 0 && i <= window.bottom - window.top; i++) {
            int row = rows > 0 ? window.top + i : window.bottom - i;
            int from = row + rows;
            byte[] cells = from >= window.top && from <= window.bottom
                    ? memory.read(new Place(page, from, window.left).address(0), width * CELL_BYTES)
                    : blanks(width, attribute);
            memory.write(new Place(page, row, window.left).address(0), cells);
        }
    }

    Screen screen() {
        Place cursor = cursor(activePage());
        long start = cursor.at(0, 0).address(0);
        List<Screen.Cell> cells = new ArrayList<>(ROWS * COLUMNS);
        for (long at = start; cells.size() < ROWS * COLUMNS; at += CELL_BYTES) {
            cells.add(new Screen.Cell(CodePage.glyph(memory.peek(at)), memory.peek(at + 1)));
        }
        int shape = (int) memory.peek(DataArea.CURSOR_SHAPE, Short.BYTES);
        boolean drawn = (shape & CURSOR_OFF) == 0 && (shape >> Byte.SIZE & SCAN_LINE) <= (shape & SCAN_LINE);
        boolean visible = drawn && cursor.row < ROWS && cursor.column < COLUMNS;
        return new Screen(start, cells, new Screen.Cursor(cursor.row, cursor.column, visible));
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
