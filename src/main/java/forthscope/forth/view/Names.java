package forthscope.forth.view;

import forthscope.forth.code.CodeMap;
import forthscope.forth.code.Frame;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Quoting;
import forthscope.forth.model.Stack;
import forthscope.forth.model.Word;
import forthscope.forth.profile.SystemAddress;
import forthscope.machine.Memory;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Says what a number is. */
final class Names {
    private static final int SHORTEST_STRING = 2;
    private static final int LONGEST_STRING = 24;

    private final ForthView view;
    private final CodeMap codeMap;
    private final Cells cells;

    Names(ForthView view, CodeMap codeMap) {
        this.view = view;
        this.codeMap = codeMap;
        this.cells = view.cells();
    }

    String ofValue(long value) {
        long address = cells.pointer(value);
        boolean isAddress = cells.unsigned(value) >= CodeMap.SMALLEST_ADDRESS && cells.isPointer(address);
        return isAddress ? ofAddress(address) : Quoting.character(value);
    }

    /** A return address by where it leads, and any other cell by what the word that keeps it there does with it. */
    String ofReturnCell(long n) {
        Stack stack = view.returnStack();
        long slot = stack.address(n);
        Frame keeper = null;
        long floor = stack.base();
        for (Frame frame : view.backtrace()) {
            if (frame.slot() == slot && codeMap.threading().returnAddress(frame) == cells.pointerAt(slot)) {
                return "return to " + codeMap.label(frame.word(), cells.pointerAt(slot));
            }
            if (frame.slot() != 0
                    && stack.format().rank(frame.slot()) > stack.format().rank(slot)) {
                floor = frame.slot();
                break;
            }
            keeper = frame;
        }
        List<String> kept = keeper == null || view.isPrimitive(keeper.word())
                ? List.of()
                : codeMap.threading().keptBy(keeper.word(), keeper.position());
        long index = (floor - slot) / stack.step() - 1;
        return index >= 0 && index < kept.size() ? kept.get((int) index) : view.describe(stack.get(n), false);
    }

    String ofAddress(long address) {
        return which(address)
                .or(() -> view.dictionary().withXt(address).map(word -> "xt of " + word.label()))
                .or(() -> view.fieldAt(address).map(field -> inField(field, address)))
                .or(() -> view.routineAt(address).map(routine -> offset(routine.label(), address - routine.start())))
                .or(() -> inStack("data", view.dataStack(), address))
                .or(() -> inStack("return", view.returnStack(), address))
                .or(() -> codeMap.symbols().labelAt(address))
                .or(() -> view.withWords().isPresent()
                        ? string(address)
                        : cells.memory()
                                .regionAt(address)
                                .flatMap(region -> codeMap.symbols().nearest(address, region)))
                .or(() -> pastHere(address))
                .orElse("");
    }

    private Optional<String> which(long address) {
        if ((view.address(SystemAddress.HERE).isPresent()
                        || view.address(SystemAddress.HERE_VALUE).isPresent())
                && address == view.here()) {
            return Optional.of("HERE");
        }
        return Stream.of(SystemAddress.values())
                .filter(which -> which.compareTo(SystemAddress.RETURN_BASE) <= 0)
                .filter(which -> view.address(which).equals(OptionalLong.of(address)))
                .map(which -> switch (which) {
                    case LATEST, HERE, STATE, CURSOR, INPUT -> "address of " + which.title();
                    case LINE, DOCOL, DATA_BASE, RETURN_BASE, FIRST_HERE, KERNEL_START, KERNEL_END, HERE_VALUE ->
                        which.title();
                })
                .findFirst();
    }

    private String inField(Field field, long address) {
        Word word = field.word();
        return switch (field.kind()) {
            case LINK -> offset("entry of " + word.label(), address - word.address());
            case MACHINE_CODE -> offset("code of " + word.label(), address - field.start());
            case THREAD ->
                codeMap.threading().startsOperation(address) ? codeMap.label(word, address) : inData(word, address);
            case LENGTH, NAME, PADDING, CODE_FIELD -> offset(field.description(), address - field.start());
        };
    }

    private String inData(Word word, long address) {
        return string(address).orElseGet(() -> codeMap.label(word, address));
    }

    private Optional<String> inStack(String name, Stack stack, long address) {
        long n = Math.floorDiv(address - stack.address(0), stack.step());
        return n >= 0 && n < stack.size() ? Optional.of(name + " stack [" + n + "]") : Optional.empty();
    }

    private Optional<String> pastHere(long address) {
        long distance = address - view.here();
        return distance > 0 && distance < Memory.PAGE_SIZE ? Optional.of(offset("HERE", distance)) : Optional.empty();
    }

    private Optional<String> string(long address) {
        int length = 0;
        while (length < LONGEST_STRING && isText(cells.byteAt(address + length))) {
            length++;
        }
        boolean cut = length == LONGEST_STRING;
        return length >= SHORTEST_STRING && (cut || cells.byteAt(address + length) == 0)
                ? Optional.of(Quoting.quote(cells.text(address, length) + (cut ? "..." : ""), '"'))
                : Optional.empty();
    }

    private static boolean isText(int c) {
        return c == '\n' || (c >= ' ' && c <= '~');
    }

    private static String offset(String name, long bytes) {
        return bytes == 0 ? name : name + " +" + bytes;
    }
}
