package forthscope.draft.outer;

import forthscope.draft.inner.Engine;
import forthscope.draft.inner.Workshop;
import forthscope.draft.probe.Moment;
import forthscope.draft.probe.Probes;
import forthscope.forth.model.Cells;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.HeaderFormat.Header;
import forthscope.forth.model.HeaderFormat.Part;
import forthscope.machine.Area;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The layout of headers.
 *
 * @param samples how many definitions it was read from
 * @param newest the entry of the newest of the {@link Probes}
 */
public record Headers(HeaderFormat format, int samples, long newest) {
    /** The bits that a length may have. Flags are more common than long names, so narrow ones come first. */
    private static final List<Integer> MASKS = List.of(0x1f, 0x3f, 0x7f, 0xff, 0x0f);

    private record Theory(Layout layout, HeaderFormat format, Chain chain) {}

    /** Of the layouts that fit some new words, takes the one whose links lead through the most of the old. */
    public static Optional<Headers> of(Workshop shop) {
        List<Sample> samples = Sample.take(shop);
        if (samples.isEmpty()) {
            return Optional.empty();
        }
        Engine engine = shop.engine();
        Optional<Theory> best = Shape.all().stream()
                .flatMap(shape -> Layouts.of(shape, samples, shop.subject(), engine))
                .flatMap(layout -> theories(layout, samples, engine))
                .max(Comparator.comparingInt(theory -> theory.chain.names().size()))
                .filter(theory -> theory.chain.names().contains(Probes.LEAF)
                        || theory.chain.names().contains(Probes.LEAF.toLowerCase(Locale.ROOT)));
        return best.map(theory -> {
            Cells cells = engine.cells();
            long newest = entry(theory, Probes.TOP, cells).orElseThrow();
            return new Headers(withFlags(theory, shop), samples.size(), newest);
        });
    }

    private static Stream<Theory> theories(Layout layout, List<Sample> samples, Engine engine) {
        Cells cells = engine.cells();
        Optional<Integer> length = layout.numberOf(Part::isLength);
        Stream<Map.Entry<Layout, Integer>> readings = length.isEmpty()
                ? Stream.of(Map.entry(layout, 0xff))
                : Stream.concat(
                        MASKS.stream().map(mask -> Map.entry(layout, mask)),
                        Stream.of(Map.entry(layout.with(length.get(), Part.SIGNED_LENGTH), 0xff)));
        return readings.flatMap(reading ->
                reading.getKey().format(reading.getValue(), engine.format(), cells.size()).stream()
                        .flatMap(format -> {
                            Sample last = samples.get(samples.size() - 1);
                            return LongStream.rangeClosed(Shape.FIRST, Shape.LAST + last.kept())
                                    .flatMap(offset -> LongStream.of(last.nameAt() + offset, last.xt() + offset))
                                    .filter(entry -> readsAs(format.read(cells, entry), last))
                                    .limit(1)
                                    .mapToObj(entry ->
                                            new Theory(reading.getKey(), format, Chain.from(format, cells, entry)))
                                    .filter(theory -> IntStream.range(0, samples.size())
                                            .allMatch(i ->
                                                    i < theory.chain.entries().size()
                                                            && readsAs(
                                                                    format.read(
                                                                            cells,
                                                                            theory.chain
                                                                                    .entries()
                                                                                    .get(i)),
                                                                    samples.get(samples.size() - 1 - i))));
                        }));
    }

    private static boolean readsAs(Header header, Sample sample) {
        return header.xt() == sample.xt()
                && header.nameAt() == sample.nameAt()
                && header.name().equalsIgnoreCase(sample.name().substring(0, sample.kept()));
    }

    private static Optional<Long> entry(Theory theory, String name, Cells cells) {
        return theory.chain.entries().stream()
                .filter(entry -> theory.format.read(cells, entry).name().equalsIgnoreCase(name))
                .findFirst();
    }

    /** A bit is the immediate flag if the semicolon has it, and if setting it makes the leaf run while compiling. */
    private static HeaderFormat withFlags(Theory theory, Workshop shop) {
        Cells cells = shop.engine().cells();
        Layout layout = theory.layout;
        Header leaf =
                theory.format.read(cells, entry(theory, Probes.LEAF, cells).orElseThrow());
        Optional<Header> semicolon = entry(theory, ";", cells).map(entry -> theory.format.read(cells, entry));
        Optional<Integer> length = layout.numberOf(Part::isLength);
        if (layout.numberOf(Part.SIGNED_LENGTH::equals).isPresent()) {
            return finished(theory, theory.format, 0, 0x80, shop);
        }
        for (int number = layout.first(); number < layout.end() + 2 * cells.size() && semicolon.isPresent(); number++) {
            boolean shared = length.equals(Optional.of(number));
            long address = layout.address(theory.format, leaf, number);
            shop.reset();
            int bits = cells.byteAt(layout.address(theory.format, semicolon.get(), number))
                    & ~cells.byteAt(address)
                    & (shared ? ~0x0f : 0xff);
            for (int bit = 1; bit <= bits && (shared || layout.isFree(number, cells.size())); bit <<= 1) {
                if ((bits & bit) != 0 && runsWhileCompiling(shop, address, bit)) {
                    int hidden = hiddenBit(theory, shop, number);
                    int below = Integer.lowestOneBit(bit | hidden) - 1;
                    int mask = shared ? theory.format.lengthMask() & (below == 0 ? 0xff : below) : 0xff;
                    Optional<HeaderFormat> format = layout.with(number, shared ? Part.LENGTH_AND_FLAGS : Part.FLAGS)
                            .format(
                                    shared || hasOtherFlags(theory, cells) ? mask & theory.format.lengthMask() : mask,
                                    shop.engine().format(),
                                    cells.size());
                    return finished(
                            theory,
                            format.orElse(theory.format),
                            format.isPresent() ? hidden : 0,
                            format.isPresent() ? bit : 0,
                            shop);
                }
            }
        }
        return finished(theory, theory.format, 0, 0, shop);
    }

    private static boolean hasOtherFlags(Theory theory, Cells cells) {
        return theory.layout
                .format(0xff, theory.format.threads(), cells.size())
                .filter(whole -> Chain.from(
                                whole, cells, entry(theory, Probes.TOP, cells).orElseThrow())
                        .equals(Chain.from(
                                theory.format,
                                cells,
                                entry(theory, Probes.TOP, cells).orElseThrow())))
                .isEmpty();
    }

    private static boolean runsWhileCompiling(Workshop shop, long address, int bit) {
        shop.reset();
        shop.subject().store(address, 1, shop.engine().cells().byteAt(address) | bit);
        shop.subject().type(": QN QZ ;");
        return shop.countEntries() == 1;
    }

    /** The bit of the flags that a new word has until its semicolon. */
    private static int hiddenBit(Theory theory, Workshop shop, int number) {
        Cells cells = shop.engine().cells();
        Optional<Moment> compiling = Variables.whileCompiling(shop, 2);
        Optional<Area> area = shop.define("QZ QZ QZ QZ");
        if (compiling.isEmpty() || area.isEmpty()) {
            return 0;
        }
        Optional<Long> address = LongStream.range(area.get().start(), area.get().end())
                .mapToObj(entry -> theory.format.read(cells, entry))
                .filter(header -> header.name().equalsIgnoreCase(Workshop.NEW)
                        && Optional.of(header.link()).equals(entry(theory, Probes.TOP, cells)))
                .map(header -> theory.layout.address(theory.format, header, number))
                .findFirst();
        int bits = address.map(at -> compiling.get().memory().peek(at) & ~cells.byteAt(at))
                .orElse(0);
        return Integer.bitCount(bits) == 1 ? bits : 0;
    }

    private static HeaderFormat finished(Theory theory, HeaderFormat format, int hidden, int immediate, Workshop shop) {
        HeaderFormat.Links links = format.links();
        boolean ignoresCase = shop.ignoresCase();
        long last = shop.engine().cells().value(theory.chain.end());
        return new HeaderFormat(
                format.slots(),
                format.lengthMask(),
                hidden,
                immediate,
                new HeaderFormat.Links(links.target(), links.target(), links.sign(), links.bias(), last),
                ignoresCase,
                format.threads());
    }

    /** The same, where LATEST points at the field of some index. */
    public Headers withLatestAt(int index) {
        HeaderFormat.Links links = format.links();
        return new Headers(
                new HeaderFormat(
                        format.slots(),
                        format.lengthMask(),
                        format.hidden(),
                        format.immediate(),
                        new HeaderFormat.Links(links.target(), index, links.sign(), links.bias(), links.last()),
                        format.ignoresCase(),
                        format.threads()),
                samples,
                newest);
    }
}
