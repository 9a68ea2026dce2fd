package forthscope.debug.kernel;

import forthscope.debug.finding.Finding;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.finding.Findings;
import forthscope.debug.walk.Examiner;
import forthscope.forth.Forth;
import forthscope.forth.model.Cells;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.HeaderFormat.Header;
import forthscope.forth.model.HeaderFormat.Part;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Locator;
import forthscope.machine.Area;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Stop;
import forthscope.machine.Symbols;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Reads the kernel's headers when it takes its first token, for a broken link or a length that is not its name's. */
final class Headers implements Examiner {
    /** A length is taken to be wrong by no more than this. */
    private static final int SLIP = 8;

    private final Forth forth;
    private final Machine machine;
    private final Findings findings;
    private final HeaderFormat format;
    private final Cells cells;
    private final Symbols symbols;

    Headers(Forth forth, Findings findings) {
        this.forth = forth;
        this.machine = forth.kernel().machine();
        this.findings = findings;
        this.format = forth.profile().header();
        this.cells = forth.kernel().cells();
        this.symbols = forth.kernel().symbols();
    }

    @Override
    public Area nextStretch(long from) {
        long first = firstRead();
        return from < first ? new Area("", first - 1, first) : NOTHING;
    }

    @Override
    public Sensor sensor() {
        return events -> {
            if (machine.tick() == firstRead()) {
                examine();
            }
            return false;
        };
    }

    @Override
    public void ended(Stop stop) {}

    private long firstRead() {
        return forth.reading().nextRead(-1, token -> true);
    }

    private void examine() {
        List<Word> words = forth.definitions().at(0).words().stream()
                .filter(word -> word.form() == Word.Form.HEADED)
                .toList();
        boolean labelled =
                holdsForMost(words, word -> symbols.labelAt(word.xt()).isPresent());
        boolean zeroPadded = holdsForMost(words, word -> padding(word) == 0);
        for (Word word : words) {
            trueName(word, labelled, zeroPadded)
                    .ifPresent(name -> report(
                            word,
                            name,
                            "The header of %s gives its length as %d, so it is known as %s. It should be %d."
                                    .formatted(
                                            Finding.quote(name),
                                            word.name().length(),
                                            Finding.quote(word.name()),
                                            name.length())));
        }
        if (!forth.profile().machinery().severalLists()) {
            followLinks(words);
        }
        forth.profile().addresses().forEach((which, locator) -> {
            if (locator instanceof Locator.PushedBy pushed
                    && forth.glance().address(which).isEmpty()) {
                words.stream()
                        .filter(word -> pushed.words().contains(word.name())
                                && forth.glance().isPrimitive(word))
                        .forEach(this::reportNoAddress);
            }
        });
    }

    /** What a word was meant to be called, if the assembler's labels or the padding show that its length is wrong. */
    private Optional<String> trueName(Word word, boolean labelled, boolean zeroPadded) {
        Header header = format.read(cells, word.header());
        int length = word.name().length();
        long nameEnd = header.nameAt() + length;
        int visible = (int) LongStream.range(header.nameAt(), nameEnd + SLIP)
                .takeWhile(at -> isVisible(cells.byteAt(at)))
                .count();
        int meant = length;
        if (labelled && nameEnd == word.xt() && symbols.labelAt(word.xt()).isEmpty()) {
            meant = IntStream.rangeClosed(1, visible)
                    .filter(n -> symbols.labelAt(header.nameAt() + n).isPresent())
                    .findFirst()
                    .orElse(length);
        } else if (zeroPadded && isVisible(padding(word))) {
            meant = (int) Math.min(visible, header.end() - header.nameAt());
        } else if (visible > 0 && visible < length && cells.byteAt(header.nameAt() + visible) < ' ') {
            meant = visible;
        }
        return meant == length || format.indexOf(Part::isLength) < 0
                ? Optional.empty()
                : Optional.of(cells.text(header.nameAt(), meant));
    }

    /** The first byte of the padding after a name, or 0 if there is none. */
    private int padding(Word word) {
        int after = format.indexOf(Part.NAME::equals) + 1;
        List<Long> starts = format.read(cells, word.header()).starts();
        boolean padded = after > 0
                && after < format.slots().size()
                && format.parts().get(after) == Part.ALIGN
                && starts.get(after + 1) > starts.get(after);
        return padded ? cells.byteAt(starts.get(after)) : 0;
    }

    /** Words that the links do not lead to were found by their shape, and lie before the break. */
    private void followLinks(List<Word> words) {
        Map<Long, Word> byHeader =
                words.stream().collect(Collectors.toMap(Word::header, word -> word, (one, other) -> one));
        Set<Long> chain = format.chain(cells, forth.glance().latest(), entry -> false);
        Word last = chain.stream()
                .dropWhile(entry -> !byHeader.containsKey(entry))
                .takeWhile(byHeader::containsKey)
                .reduce((newer, older) -> older)
                .map(byHeader::get)
                .orElse(null);
        List<Word> lost = words.stream()
                .filter(word -> last != null && word.address() < last.address() && !chain.contains(word.header()))
                .toList();
        if (last == null || lost.isEmpty()) {
            return;
        }
        Word before = lost.get(lost.size() - 1);
        report(
                last,
                last.label(),
                "The link of %s is 0x%x, but the header before it, that of %s, is at 0x%x. %d words are lost."
                        .formatted(
                                Finding.quote(last.label()),
                                cells.value(format.read(cells, last.header()).link()),
                                Finding.quote(before.label()),
                                cells.value(before.header()),
                                lost.size()));
    }

    private void reportNoAddress(Word word) {
        findings.add(KernelRules.at(
                word.xt(),
                forth,
                FindingKind.KERNEL,
                machine.tick(),
                word.label(),
                Finding.quote(word.label()) + " should push one address and go on with NEXT, and does not."));
    }

    private void report(Word word, String name, String message) {
        findings.add(KernelRules.at(word.header(), forth, FindingKind.HEADER, machine.tick(), name, message));
    }

    private static boolean holdsForMost(List<Word> words, Predicate<Word> test) {
        return words.stream().filter(test).count() * 4 >= words.size() * 3L;
    }

    private static boolean isVisible(int character) {
        return character > ' ' && character <= '~';
    }
}
