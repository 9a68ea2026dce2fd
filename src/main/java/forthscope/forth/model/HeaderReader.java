package forthscope.forth.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.forth.model.HeaderFormat.Header;
import forthscope.forth.model.HeaderFormat.Part;
import forthscope.forth.model.HeaderFormat.Slot;
import java.util.List;

/** Reads one header, outward in both directions from the field whose address is known. */
final class HeaderReader {
    private static final int LONGEST_NAME = 255;
    private static final int LONGEST_SEARCHED = 32;
    private static final int MARK = 0x80;

    private final HeaderFormat format;
    private final List<Slot> slots;
    private final Cells cells;
    private final Long[] starts;
    private int length = -1;

    HeaderReader(HeaderFormat format, Cells cells) {
        this.format = format;
        this.slots = format.slots();
        this.cells = cells;
        this.starts = new Long[slots.size() + 1];
    }

    Header read(long address, int index) {
        int name = format.indexOf(Part::isName);
        if (index > name
                && slots.get(name).size() == 0
                && slots.get(name).part() != Part.NAME_POINTER
                && format.indexOf(Part::isLength) < name) {
            return searched(address, index);
        }
        starts[index] = address;
        // The side without the name comes first, since it may hold the length.
        if (name < index) {
            forward(index);
            backward(index);
        } else {
            backward(index);
            forward(index);
        }
        return contents();
    }

    /**
     * Where the length is on the far side of the name, the header is the longest that fits and has a visible name.
     * A letter may pass for a length, but a length does not pass for a letter.
     */
    private Header searched(long address, int index) {
        int fixed = slots.subList(0, index).stream().mapToInt(Slot::size).sum();
        int padding = format.indexOf(Part.ALIGN::equals);
        long multiple = padding < 0 ? 1 : slots.get(padding).size();
        // Code before the header may pass for its start, but seldom at a place that is aligned as the header's end is.
        for (long step : new long[] {multiple, 1}) {
            for (long start = (address - fixed - LONGEST_SEARCHED) & -step; start < address; start += step) {
                length = -1;
                starts[0] = start;
                forward(0);
                if (starts[index] == address
                        && length > 0
                        && contents().name().chars().allMatch(c -> c > ' ' && c <= '~')) {
                    return contents();
                }
            }
        }
        length = 0;
        starts[index] = address;
        backward(index);
        forward(index);
        return contents();
    }

    private void forward(int from) {
        for (int i = from; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            long at = starts[i];
            noteLength(slot, at);
            starts[i + 1] = slot.part() == Part.ALIGN ? (at + slot.size() - 1) & -slot.size() : at + room(slot, at);
        }
    }

    private void backward(int from) {
        for (int i = from - 1; i >= 0; i--) {
            Slot slot = slots.get(i);
            long end = starts[i + 1];
            starts[i] = slot.part() == Part.ALIGN ? beforePadding(i, end) : end - room(slot, end);
            noteLength(slot, starts[i]);
        }
    }

    /** Padding that is met from behind is taken to follow fields which began at a multiple too. */
    private long beforePadding(int index, long end) {
        long before = 0;
        for (int i = 0; i < index; i++) {
            before += slots.get(i).part() == Part.ALIGN ? 0 : room(slots.get(i), end);
        }
        return ((end - before) & -slots.get(index).size()) + before;
    }

    private void noteLength(Slot slot, long at) {
        if (slot.part().isLength()) {
            length = slot.part() == Part.SIGNED_LENGTH
                    ? Math.abs((byte) cells.byteAt(at))
                    : cells.byteAt(at) & format.lengthMask();
        }
    }

    private int room(Slot slot, long at) {
        if (slot.part() == Part.NAME_POINTER) {
            return cells.size();
        }
        return slot.part().isName() && slot.size() == 0 ? nameLength(slot.part(), at, LONGEST_NAME) : slot.size();
    }

    private int nameLength(Part part, long at, int most) {
        if (length >= 0) {
            return Math.min(length, most);
        }
        int count = 0;
        while (count < most && cells.byteAt(at + count) > (most < LONGEST_NAME ? ' ' : 0)) {
            if (cells.byteAt(at + count++) >= MARK && part == Part.MARKED_NAME) {
                break;
            }
        }
        return count;
    }

    private Header contents() {
        long link = cells.base();
        int flags = 0;
        String name = "";
        long nameAt = starts[0];
        long xt = starts[slots.size()];
        for (int i = 0; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            long at = starts[i];
            switch (slot.part()) {
                case LINK -> link = link(at, slot.size());
                case FLAGS, SIGNED_LENGTH, LENGTH_AND_FLAGS -> flags = cells.byteAt(at);
                case NAME, MARKED_NAME -> {
                    nameAt = at;
                    name = text(slot.part(), at, slot.size() == 0 ? LONGEST_NAME : slot.size());
                }
                case NAME_POINTER -> {
                    long count = cells.pointerAt(at);
                    if (cells.isPointer(count)) {
                        length = slot.size() > 0 ? cells.byteAt(count) & format.lengthMask() : length;
                        nameAt = count + slot.size();
                        name = text(Part.NAME, nameAt, LONGEST_NAME);
                    }
                }
                case XT -> xt = at;
                case XT_POINTER -> xt = cells.pointer(cells.memory().peek(at, slot.size()));
                case TOKEN -> xt = format.threads().xtOf(cells, cells.memory().peek(at, slot.size()));
                case LENGTH, NUL, ALIGN, SKIP -> {}
            }
        }
        return new Header(link, flags, name, xt, List.of(starts), nameAt);
    }

    private String text(Part part, long at, int most) {
        byte[] bytes = cells.memory().peekBytes(at, nameLength(part, at, most));
        if (part == Part.MARKED_NAME && bytes.length > 0) {
            bytes[bytes.length - 1] &= MARK - 1;
        }
        return new String(bytes, UTF_8);
    }

    private long link(long at, int size) {
        HeaderFormat.Links links = format.links();
        long raw = cells.memory().peek(at, size);
        if (raw == 0 || raw == links.last()) {
            return cells.pointer(raw == 0 ? 0 : links.last());
        }
        // A distance backward is counted up from 0, and may use its top bit.
        long distance = links.sign() > 0 ? new Cells(cells.memory(), size, 0).signed(raw) : -raw;
        return cells.pointer((links.sign() == 0 ? raw : cells.value(at) + distance) + links.bias());
    }
}
