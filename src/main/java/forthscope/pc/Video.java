package forthscope.pc;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.Event;
import forthscope.machine.Memory;
import forthscope.machine.Screen;
import forthscope.machine.Transcript;
import forthscope.pc.keys.CodePage;
import forthscope.pc.memory.DataArea;
import forthscope.pc.memory.FarAddress;
import forthscope.x86.cpu.Processor;

/** Interrupt 10h, in the two text modes of 80 columns. */
final class Video {
    static final int COLOUR_TEXT = 3;

    private static final int GREY_TEXT = 2;

    // The bits of AL when writing a string.
    private static final int MOVES_CURSOR = 1;
    private static final int HOLDS_ATTRIBUTES = 2;

    private final Processor cpu;
    private final Memory memory;
    private final BiosRegisters registers;
    private final Display display;
    private final Transcript transcript;

    Video(Processor cpu, BiosRegisters registers, Display display, Transcript transcript) {
        this.cpu = cpu;
        this.memory = cpu.memory();
        this.registers = registers;
        this.display = display;
        this.transcript = transcript;
    }

    Call call() {
        int al = registers.al.get();
        return switch (registers.ah.get()) {
            case 0x00 -> setMode(al);
            case 0x01 ->
                Call.of("set the cursor's shape", () -> memory.write16(DataArea.CURSOR_SHAPE, registers.cx.get()));
            case 0x02 -> Call.of(() -> "move the cursor to " + where(), () -> display.moveCursor(namedPlace()));
            case 0x03 -> Call.of("find the cursor", this::findCursor);
            case 0x05 -> Call.of(() -> "show page " + al, () -> showPage(al));
            case 0x06 -> scroll("up", al);
            case 0x07 -> scroll("down", -al);
            case 0x08 ->
                Call.of("read the cell at the cursor", () -> registers.ax.set(memory.read16(cursor().address(0))));
            case 0x09 ->
                Call.of(() -> writing() + " with attribute %02Xh".formatted(registers.bl.get()), () -> repeat(true));
            case 0x0a -> Call.of(this::writing, () -> repeat(false));
            case 0x0e -> Call.of(() -> "teletype " + CodePage.quote(al), () -> teletype(al));
            case 0x0f -> Call.of("get the video mode", this::getMode);
            case 0x13 ->
                Call.of(() -> "write a string of length " + registers.cx.get() + " at " + where(), this::writeString);
            default -> Call.unsupported("this video service");
        };
    }

    private Call setMode(int request) {
        int mode = request & ~Display.KEEP_MEMORY;
        return mode == GREY_TEXT || mode == COLOUR_TEXT
                ? Call.of(() -> "set video mode " + mode + ", 80x25 text", () -> display.setMode(request))
                : Call.unsupported("video mode %02Xh".formatted(mode));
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
            memory.write8(cursor.address(i), registers.al.get());
            if (withAttribute) {
                memory.write8(cursor.address(i) + 1, registers.bl.get());
            }
        }
    }

    /** The page in BH is ignored, since many guests never set it. */
    private void teletype(int code) {
        display.moveCursor(display.type(display.cursor(display.activePage()), code));
        print(String.valueOf(CodePage.character(code)));
    }

    private void writeString() {
        boolean holdsAttributes = (registers.al.get() & HOLDS_ATTRIBUTES) != 0;
        FarAddress next = BiosRegisters.pointer(registers.es, registers.bp);
        Display.Place place = namedPlace();
        StringBuilder text = new StringBuilder();
        while (text.length() < registers.cx.get()) {
            int code = memory.read8(next.linear());
            int attribute = holdsAttributes ? memory.read8(next.plus(1).linear()) : registers.bl.get();
            if (!Display.isControl(code)) {
                memory.write8(place.address(0) + 1, attribute);
            }
            place = display.type(place, code);
            text.append(CodePage.character(code));
            next = next.plus(holdsAttributes ? 2 : 1);
        }
        if ((registers.al.get() & MOVES_CURSOR) != 0) {
            display.moveCursor(place);
        }
        print(text.toString());
    }

    private void print(String text) {
        if (!text.isEmpty()) {
            byte[] bytes = text.getBytes(UTF_8);
            transcript.write(cpu.tick() + 1, Transcript.Channel.OUTPUT, bytes);
            cpu.raise(new Event.Output(bytes.length));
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
