package forthscope.draft.outer;

import static java.util.Objects.requireNonNull;

import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.HeaderFormat.Part;
import forthscope.forth.model.HeaderFormat.Slot;
import forthscope.forth.model.ThreadFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The fields that have been found in a header, by their numbers in a {@link Shape}.
 *
 * @param first the number of the header's first byte
 * @param xt the number of the execution token, if that is a place in the header
 * @param target the number of the byte that links point at
 */
record Layout(
        Shape shape,
        NavigableMap<Integer, Slot> fields,
        int first,
        Optional<Integer> xt,
        int target,
        int sign,
        long bias) {
    Layout with(int number, Part part) {
        NavigableMap<Integer, Slot> more = new TreeMap<>(fields);
        more.put(number, new Slot(part, 1));
        return new Layout(shape, more, Math.min(first, number), xt, target, sign, bias);
    }

    Optional<Integer> numberOf(Predicate<Part> wanted) {
        return fields.entrySet().stream()
                .filter(field -> wanted.test(field.getValue().part()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** The number after the header's last byte. */
    int end() {
        int last = fields.lastKey() + room(fields.lastEntry().getValue(), 0);
        return Math.max(
                Math.max(last, target), Math.max(xt.orElse(last), shape.align() > 1 ? shape.unpadded() + 1 : last));
    }

    /** Whether a byte is in none of the fields. */
    boolean isFree(int number, int cell) {
        Map.Entry<Integer, Slot> field = fields.floorEntry(number);
        return field == null || number >= field.getKey() + room(field.getValue(), cell);
    }

    /** The address of a numbered byte in a header. */
    long address(HeaderFormat format, HeaderFormat.Header header, int number) {
        return shape.address(
                header.starts().get(format.indexOf(Part::isName)), header.name().length(), number);
    }

    /** The same in a profile's terms, with the bytes between the fields skipped. Empty if fields overlap. */
    Optional<HeaderFormat> format(int lengthMask, ThreadFormat threads, int cell) {
        int end = Math.max(end(), fields.lastKey() + room(fields.lastEntry().getValue(), cell));
        int padding = shape.align() > 1 ? shape.unpadded() + 1 : end;
        NavigableSet<Integer> edges = new TreeSet<>(fields.keySet());
        edges.addAll(List.of(first, target, xt.orElse(end), padding, end));
        List<Slot> slots = new ArrayList<>();
        int targetIndex = -1;
        for (int at : edges) {
            if (at == padding && shape.align() > 1) {
                slots.add(new Slot(Part.ALIGN, shape.align()));
            }
            targetIndex = at == target ? slots.size() : targetIndex;
            if (at == end) {
                break;
            }
            if (xt.equals(Optional.of(at))) {
                slots.add(new Slot(Part.XT, 0));
            }
            Slot field = fields.get(at);
            int spare = requireNonNull(edges.higher(at)) - at - (field == null ? 0 : room(field, cell));
            if (spare < 0) {
                return Optional.empty();
            }
            Stream.of(field, spare > 0 ? new Slot(Part.SKIP, spare) : null)
                    .filter(Objects::nonNull)
                    .forEach(slots::add);
        }
        HeaderFormat.Links links = new HeaderFormat.Links(targetIndex, targetIndex, sign, bias, 0);
        return Optional.of(new HeaderFormat(List.copyOf(slots), lengthMask, 0, 0, links, false, threads))
                .filter(format -> format.isReadableFrom(links.target()));
    }

    private static int room(Slot slot, int cell) {
        return slot.part() == Part.NAME_POINTER ? cell : Math.max(1, slot.size());
    }
}
