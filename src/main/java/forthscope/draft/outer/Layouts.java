package forthscope.draft.outer;

import static java.util.Objects.requireNonNull;

import forthscope.draft.inner.Engine;
import forthscope.draft.probe.Subject;
import forthscope.forth.model.Cells;
import forthscope.forth.model.HeaderFormat.Part;
import forthscope.forth.model.HeaderFormat.Slot;
import forthscope.forth.model.Operand;
import forthscope.forth.model.ThreadFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the layouts of one {@link Shape} that some samples bear out: each field must be found in every one of them. */
final class Layouts {
    /** Flags may share a length's byte, and leave it no more than this. */
    private static final int SURE_LENGTH_BITS = 0x0f;

    private static final int LONGEST_LEAD = 32;

    private static final List<Integer> NUMBERS = IntStream.rangeClosed(Shape.FIRST, Shape.LAST)
            .boxed()
            .sorted(Comparator.comparingInt(Math::abs))
            .toList();

    private record Link(int number, int size, int target, int sign, long bias) {}

    private final Shape shape;
    private final List<Sample> samples;
    private final Cells cells;
    private final ThreadFormat threads;
    private final List<Long> zeros;
    private final int countBytes;

    private Layouts(Shape shape, List<Sample> samples, Engine engine, List<Long> zeros, int countBytes) {
        this.shape = shape;
        this.samples = samples;
        this.cells = engine.cells();
        this.threads = engine.format();
        this.zeros = zeros;
        this.countBytes = countBytes;
    }

    static Stream<Layout> of(Shape shape, List<Sample> samples, Subject subject, Engine engine) {
        if (shape.kind() != Shape.Kind.POINTED) {
            return new Layouts(
                            shape,
                            samples,
                            engine,
                            samples.stream().map(Sample::nameAt).toList(),
                            0)
                    .layouts();
        }
        Cells cells = engine.cells();
        return Stream.of(0, 1, 2, 4, 8).flatMap(count -> {
            List<Long> pointers = samples.stream()
                    .map(sample -> subject.pointersTo(cells, sample.nameAt() - count).stream()
                            .min(Comparator.comparingLong(cell -> Math.abs(cell - sample.xt()))))
                    .takeWhile(Optional::isPresent)
                    .flatMap(Optional::stream)
                    .toList();
            return pointers.size() < samples.size()
                    ? Stream.empty()
                    : new Layouts(shape, samples, engine, pointers, count).layouts();
        });
    }

    private Stream<Layout> layouts() {
        Optional<Integer> xt = numbers()
                .filter(number -> all(i -> at(i, number) == samples.get(i).xt()))
                .findFirst();
        Optional<Integer> length = countBytes > 0
                ? Optional.empty()
                : numbers()
                        .filter(number -> number != 0
                                && all(i -> ((cells.byteAt(at(i, number))
                                                        ^ samples.get(i).name().length())
                                                & SURE_LENGTH_BITS)
                                        == 0))
                        .findFirst()
                        .or(() -> numbers()
                                .filter(number -> all(i -> cells.byteAt(at(i, number))
                                        == samples.get(i).kept()))
                                .findFirst());
        List<Map<Integer, Slot>> ways = new ArrayList<>(xtFields());
        xt.ifPresent(number -> ways.add(Map.of()));
        return ways.isEmpty()
                ? Stream.empty()
                : links(xt, length)
                        .limit(3)
                        .flatMap(link -> ways.stream().flatMap(way -> {
                            NavigableMap<Integer, Slot> fields = new TreeMap<>(way);
                            fields.put(link.number, new Slot(Part.LINK, link.size));
                            length.ifPresent(number -> fields.put(number, new Slot(Part.LENGTH, 1)));
                            return layout(fields, way.isEmpty() ? xt : Optional.empty(), link, length.isPresent())
                                    .stream();
                        }));
    }

    private Optional<Layout> layout(
            NavigableMap<Integer, Slot> fields, Optional<Integer> xt, Link link, boolean counted) {
        Part name =
                all(i -> cells.byteAt(samples.get(i).nameAt() + samples.get(i).kept() - 1) > Byte.MAX_VALUE)
                        ? Part.MARKED_NAME
                        : Part.NAME;
        NavigableSet<Integer> edges = new TreeSet<>(fields.keySet());
        edges.addAll(List.of(link.target, xt.orElse(link.target)));
        int longest = samples.stream().mapToInt(Sample::kept).max().orElseThrow();
        boolean isCut = !all(i -> samples.get(i).kept() == samples.get(i).name().length());
        Integer following = edges.higher(0);
        if (shape.kind() == Shape.Kind.POINTED) {
            fields.put(0, new Slot(Part.NAME_POINTER, countBytes));
        } else if (shape.kind() == Shape.Kind.FIXED && (isCut || following != null)) {
            fields.put(0, new Slot(name, isCut ? longest : requireNonNull(following)));
        } else if (shape.kind() == Shape.Kind.FIXED && counted) {
            fields.put(0, new Slot(name, 0));
        } else if (shape.kind() == Shape.Kind.PACKED
                && !isCut
                && (shape.align() == 1 || edges.last() > shape.unpadded())) {
            fields.put(0, new Slot(name, 0));
            if (!counted && name == Part.NAME) {
                fields.putIfAbsent(1, new Slot(Part.NUL, 1));
            }
        } else {
            return Optional.empty();
        }
        int lowest = Math.min(0, edges.first());
        // A header may begin with bytes of no known use. Those that only align it are not part of it.
        int first = sizes().flatMap(align -> IntStream.rangeClosed(lowest - LONGEST_LEAD, lowest)
                        .boxed()
                        .filter(number ->
                                all(i -> at(i, number) == ((samples.get(i).start() + align - 1) & -align))))
                .findFirst()
                .orElse(lowest);
        return Optional.of(new Layout(shape, fields, first, xt, link.target, link.sign, link.bias));
    }

    /** The fields that hold a word's execution token, or its token. */
    private List<Map<Integer, Slot>> xtFields() {
        Stream<Map<Integer, Slot>> pointers = sizes().filter(size -> size >= Math.min(cells.size(), Integer.BYTES))
                .flatMap(size -> numbers()
                        .filter(number -> all(i -> cells.pointer(cells.memory().peek(at(i, number), size))
                                == samples.get(i).xt()))
                        .map(number -> Map.of(number, new Slot(Part.XT_POINTER, size))));
        Stream<Map<Integer, Slot>> tokens = numbers()
                .filter(number -> threads.unit() < cells.size()
                        && all(i -> threads.xtAt(cells, at(i, number))
                                == samples.get(i).xt()))
                .map(number -> Map.of(number, new Slot(Part.TOKEN, threads.unit())));
        return Stream.concat(pointers, tokens).limit(2).toList();
    }

    /** Links that are plain addresses come first, and wide ones before narrow. */
    private Stream<Link> links(Optional<Integer> xt, Optional<Integer> length) {
        Stream<Link> plain = sizes().flatMap(size -> numbers()
                .filter(number -> Math.abs(raw(1, number, size) - cells.value(zeros.get(0))) < 2 * Shape.LAST)
                .flatMap(number -> numbers().map(target -> new Link(number, size, target, 0, 0))));
        Stream<Link> biased = sizes().flatMap(size -> numbers()
                .flatMap(number -> Stream.of(1, -1, 0)
                        .flatMap(sign -> Stream.of(Optional.of(number), length, xt, Optional.of(0))
                                .flatMap(Optional::stream)
                                .map(target -> new Link(
                                        number,
                                        size,
                                        target,
                                        sign,
                                        at(0, target) - leadsTo(1, new Link(number, size, target, sign, 0)))))));
        return Stream.concat(
                plain.filter(this::holds).toList().stream(),
                Stream.of(biased)
                        .flatMap(links -> links.filter(this::holds)
                                .sorted(Comparator.comparingLong(link -> Math.abs(link.bias)))));
    }

    private boolean holds(Link link) {
        return link.number != 0
                && raw(1, link.number, link.size) != 0
                && IntStream.range(1, samples.size()).allMatch(i -> leadsTo(i, link) == at(i - 1, link.target))
                && IntStream.range(2, samples.size())
                        .anyMatch(i -> raw(i, link.number, link.size) != raw(1, link.number, link.size)
                                || shape.kind() != Shape.Kind.PACKED);
    }

    private long leadsTo(int i, Link link) {
        long raw = raw(i, link.number, link.size);
        long distance = link.sign > 0 ? Operand.of(link.size).value(cells, at(i, link.number)) : -raw;
        return cells.pointer((link.sign == 0 ? raw : cells.value(at(i, link.number)) + distance) + link.bias);
    }

    private long raw(int i, int number, int size) {
        return cells.memory().peek(at(i, number), size);
    }

    private Stream<Integer> sizes() {
        return Stream.of(8, 4, 2, 1).filter(size -> size <= cells.size());
    }

    /** The numbers of a sample's own bytes, nearest to the name first. */
    private Stream<Integer> numbers() {
        return NUMBERS.stream();
    }

    private long at(int i, int number) {
        return shape.address(zeros.get(i), samples.get(i).kept(), number);
    }

    private boolean all(IntPredicate test) {
        for (int i = 0; i < samples.size(); i++) {
            if (!test.test(i)) {
                return false;
            }
        }
        return true;
    }
}
