package forthscope.pc;

import forthscope.machine.Memory;
import forthscope.machine.Screen;
import forthscope.pc.device.Board;
import forthscope.pc.keys.CodePage;
import forthscope.pc.memory.DataArea;
import forthscope.pc.memory.FarAddress;
import java.util.Set;

/** Interrupt 10h, in the text modes. */
public final class Video {
    static final int COLOUR_TEXT = 3;

    private static final int GREY_TEXT = 2;
    private static final int TAB_COLUMNS = 8;
    private static final int COLOUR_VGA = 8;
    private static final Set<Integer> TEXT_MODES = Set.of(0, 1, GREY_TEXT, COLOUR_TEXT, 7);
    private static final Set<Integer> PALETTE_SETTERS = Set.of(0x00, 0x01, 0x02, 0x10, 0x12, 0x13, 0x1b);

    // The bits of AL when writing a string.
    private static final int MOVES_CURSOR = 1;
    private static final int HOLDS_ATTRIBUTES = 2;

    private final Memory memory;
    private final BiosRegisters registers;
    private final Display display;
    private final Board board;

    /** Whether it has the modes and services of the second behaviour. */
    private final boolean whole;

    Video(Memory memory, BiosRegisters registers, Display display, Board board, boolean whole) {
        this.memory = memory;
        this.registers = registers;
        this.display = display;
        this.board = board;
        this.whole = whole;
    }

    Call call() {
        int al = registers.al.get();
        return switch (registers.ah.get()) {
            case 0x00 -> modeCall(al);
            case 0x01 -> Call.of("set the cursor's shape", () -> display.setCursorShape(registers.cx.get()));
            case 0x02 -> Call.of(() -> "move the cursor to " + where(), () -> display.moveCursor(namedPlace()));
            case 0x03 -> Call.of("find the cursor", this::findCursor);
            case 0x05 -> Call.of(() -> "show page " + al, () -> showPage(al));
            case 0x06 -> scroll("up", al);
            case 0x07 -> scroll("down", -al);
            case 0x08 ->
                Call.of(
                        "read the cell at the cursor",
                        () -> registers.ax.set(memory.read16(display.address(cursor(), 0))));
            case 0x09 ->
                Call.of(() -> writing() + " with attribute %02Xh".formatted(registers.bl.get()), () -> repeat(true));
            case 0x0a -> Call.of(this::writing, () -> repeat(false));
            case 0x0e -> Call.of(() -> "teletype " + CodePage.quote(al), () -> teletype(al));
            case 0x0f -> Call.of("get the video mode", this::getMode);
            case 0x13 ->
                Call.of(() -> "write a string of length " + registers.cx.get() + " at " + where(), this::writeString);
            default -> laterCall(whole ? registers.ah.get() : -1, al);
        };
    }

    private Call laterCall(int function, int al) {
        if (function == 0x0b) {
            return Call.of("set the border's colour", () -> memory.write8(DataArea.BORDER, registers.bl.get()));
        }
        if (function == 0x10 && al == 0x03) {
            return Call.of("choose between blinking and bright backgrounds", () -> {});
        }
        if (function == 0x10 && PALETTE_SETTERS.contains(al)) {
            return Call.of("set the palette", () -> board.note(Board.FIXED_COLOURS));
        }
        if (function == 0x1a && al == 0) {
            return Call.of("ask for the kind of display", () -> {
                registers.al.set(function);
                registers.bx.set(COLOUR_VGA);
            });
        }
        return Call.unsupported("this video service");
    }

    private Call modeCall(int request) {
        int mode = request & ~Display.KEEP_MEMORY;
        return (whole ? TEXT_MODES.contains(mode) : mode == GREY_TEXT || mode == COLOUR_TEXT)
                ? Call.of(
                        () -> "set video mode %d, %dx25 text".formatted(mode, mode < GREY_TEXT ? 40 : 80),
                        () -> setMode(request))
                : Call.unsupported("video mode %02Xh".formatted(mode));
    }

    void setMode(int request) {
        display.setMode(request);
        if (whole) {
            memory.write16(DataArea.VIDEO_PORT, display.isMonochrome() ? 0x3b4 : 0x3d4);
        }
    }

    private void getMode() {
        registers.al.set(display.mode());
        registers.ah.set(memory.read8(DataArea.COLUMNS));
        registers.bh.set(display.activePage());
    }

    private void showPage(int page) {
        if (page < Display.PAGES) {
            display.show(page);
        }
    }

    private void findCursor() {
        Display.Place cursor = cursor();
        registers.dh.set(cursor.row());
        registers.dl.set(cursor.column());
        registers.cx.set(memory.read16(DataArea.CURSOR_SHAPE));
    }

    /** A count of 0 blanks the whole window. */
    private Call scroll(String direction, int rows) {
        Display.Window window =
                new Display.Window(registers.ch.get(), registers.cl.get(), registers.dh.get(), registers.dl.get());
        return Call.of(
                () -> rows == 0 ? "clear a window" : "scroll a window " + direction + " by " + Math.abs(rows),
                () -> display.scroll(display.activePage(), window, rows == 0 ? Screen.ROWS : rows, registers.bh.get()));
    }

    /** Control codes are shown like any other, and the cursor stays. */
    private void repeat(boolean withAttribute) {
        Display.Place cursor = cursor();
        for (int i = 0; i < registers.cx.get(); i++) {
            memory.write8(display.address(cursor, i), registers.al.get());
            if (withAttribute) {
                memory.write8(display.address(cursor, i) + 1, registers.bl.get());
            }
        }
    }

    /** The page in BH is ignored, since many guests never set it. */
    public void teletype(int code) {
        display.moveCursor(display.type(display.cursor(display.activePage()), code));
        board.printing().character(code);
    }

    /** Prints a tab, which the screen shows as blanks up to the next multiple of eight columns. */
    public void tab() {
        Display.Place place = display.cursor(display.activePage());
        do {
            place = display.type(place, ' ');
        } while (place.column() % TAB_COLUMNS != 0);
        display.moveCursor(place);
        board.printing().character('\t');
    }

    private void writeString() {
        boolean holdsAttributes = (registers.al.get() & HOLDS_ATTRIBUTES) != 0;
        FarAddress next = BiosRegisters.pointer(registers.es, registers.bp);
        Display.Place place = namedPlace();
        for (int i = 0; i < registers.cx.get(); i++) {
            int code = memory.read8(next.linear());
            int attribute = holdsAttributes ? memory.read8(next.plus(1).linear()) : registers.bl.get();
            if (!Display.isControl(code)) {
                memory.write8(display.address(place, 0) + 1, attribute);
            }
            place = display.type(place, code);
            board.printing().character(code);
            next = next.plus(holdsAttributes ? 2 : 1);
        }
        if ((registers.al.get() & MOVES_CURSOR) != 0) {
            display.moveCursor(place);
        }
    }

    private Display.Place cursor() {
        return display.cursor(registers.bh.get() % Display.PAGES);
    }

    private Display.Place namedPlace() {
        return cursor().at(registers.dh.get(), registers.dl.get());
    }

    private String where() {
        return "row " + registers.dh.get() + ", column " + registers.dl.get();
    }

    private String writing() {
        int count = registers.cx.get();
        return "write " + CodePage.quote(registers.al.get()) + (count == 1 ? "" : " " + count + " times");
    }
}
