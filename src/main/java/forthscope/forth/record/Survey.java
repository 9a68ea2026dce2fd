package forthscope.forth.record;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import forthscope.forth.code.Kernel;
import forthscope.forth.model.Cells;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.HeaderFormat.Part;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Locator;
import forthscope.forth.profile.Machinery;
import forthscope.forth.profile.Profile;
import forthscope.forth.profile.SystemAddress;
import forthscope.machine.Memory;
import forthscope.machine.Region;
import forthscope.machine.Register;
import forthscope.machine.Source;
import forthscope.machine.Symbols;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * What a kernel holds before it has compiled anything: its words and its addresses.
 *
 * <p>Where a profile names words, they are found by structure alone. LATEST is the address pushed by a word of the
 * right name, from which links lead back to that word. No address is assumed, so an edited kernel is recognised too.
 * The survey is made on a {@link Scout}, because a kernel must have been set up before it can run words.
 *
 * @param readyAt the tick up to which the kernel is being set up, so that writes to its variables define nothing
 * @param embedded source that lies in the image
 */
public record Survey(List<Word> words, Map<SystemAddress, Long> addresses, long readyAt, Optional<Source> embedded) {
    /** How far into each region a kernel's headers are looked for. */
    private static final int SEARCHED_BYTES = 128 << 10;

    /** A kernel has its variables set up by this tick. */
    private static final long SETTING_UP = 50_000_000;

    /** A dictionary that begins within so many bytes of the kernel's last word follows on from it. */
    private static final int ADJOINING = 4096;

    /** Surveys a guest through a profile. */
    public static Survey of(Profile profile, Scout scout) throws Misfit {
        Symbols symbols = scout.symbols();
        Map<SystemAddress, Long> addresses = new EnumMap<>(SystemAddress.class);
        if (!profile.hasWords()) {
            String suffix = profile.syntax().suffix();
            if (symbols.source()
                    .filter(source -> source.name().toLowerCase(Locale.ROOT).endsWith(suffix))
                    .isEmpty()) {
                throw new Misfit("source.suffix", "the guest has no source whose name ends in \"" + suffix + "\"");
            }
            return new Survey(List.of(), addresses, 0, Optional.empty());
        }
        Kernel kernel = new Kernel(profile, scout.machine(), symbols);
        addresses.putAll(given(kernel, scout));
        boolean early = addresses.containsKey(SystemAddress.FIRST_HERE)
                && !(profile.addresses().get(SystemAddress.LATEST) instanceof Locator.PushedBy);
        long readyAt = early ? runUntilItCompiles(kernel, scout, addresses) : 0;
        if (!early) {
            scout.settle();
        }
        List<Word> words = new ArrayList<>(listed(kernel, addresses));
        complete(kernel, words, addresses);
        profile.machinery()
                .headerless()
                .forEach((name, xt) -> words.add(new Word(xt, name, xt, Word.Form.HEADERLESS, 0)));
        bound(kernel, words, addresses);
        Optional<Source> embedded = profile.machinery()
                .input()
                .embedded()
                .map(text -> new Source(
                        "image", kernel.cells().memory().peekBytes(text.start(), (int) (text.end() - text.start()))));
        return new Survey(List.copyOf(words), addresses, readyAt, embedded);
    }

    /** The addresses that a profile gives without a word's being run. */
    public static Map<SystemAddress, Long> given(Kernel kernel, Scout scout) {
        Map<SystemAddress, Long> addresses = new EnumMap<>(SystemAddress.class);
        kernel.profile().addresses().forEach((which, locator) -> {
            if (locator instanceof Locator.Fixed fixed) {
                put(kernel, addresses, which, kernel.cells().pointer(fixed.address()));
            } else if (locator instanceof Locator.FromStart near) {
                put(kernel, addresses, which, kernel.cells().pointer(scout.firstStackPointer() + near.offset()));
            } else if (locator instanceof Locator.Symbol symbol) {
                scout.symbols().address(symbol.name()).ifPresent(address -> put(kernel, addresses, which, address));
            }
        });
        return addresses;
    }

    /** A profile gives a stack's base as its pointer has it, which need not be where its top cell is. */
    private static void put(Kernel kernel, Map<SystemAddress, Long> addresses, SystemAddress which, long address) {
        Machinery machinery = kernel.profile().machinery();
        int top = which == SystemAddress.DATA_BASE
                ? machinery.data().top()
                : which == SystemAddress.RETURN_BASE ? machinery.returns().top() : 0;
        // A 16-bit stack that starts at 0 starts at the end of its segment.
        boolean wraps = which == SystemAddress.RETURN_BASE
                && address == kernel.cells().base()
                && kernel.cells().size() == Short.BYTES
                && kernel.returnStep() > 0;
        addresses.putIfAbsent(which, address + top + (wraps ? 1 << Short.SIZE : 0));
    }

    /** Leaves the scout just before it first writes to the dictionary's new part, or else where it stops. */
    private static long runUntilItCompiles(Kernel kernel, Scout scout, Map<SystemAddress, Long> addresses) {
        long first = requireNonNull(addresses.get(SystemAddress.FIRST_HERE));
        List<Long> variables = Stream.of(SystemAddress.HERE, SystemAddress.LATEST)
                .map(addresses::get)
                .filter(Objects::nonNull)
                .toList();
        List<Watch> watches = new ArrayList<>(variables.stream()
                .map(cell -> Watch.writes(cell, kernel.cells().size()))
                .toList());
        Optional<Register> here = kernel.holder(SystemAddress.HERE);
        here.ifPresent(register -> watches.add(HereRegister.watch(first)));
        LongPredicate isNew = address -> address > first && address < first + ADJOINING;
        return scout.runUntilJustBefore(
                SETTING_UP,
                Traps.watching(watches),
                () -> variables.stream().map(kernel.cells()::pointerAt).anyMatch(isNew::test)
                        || Optional.ofNullable(addresses.get(SystemAddress.LATEST))
                                .filter(cell -> kernel.cells().pointerAt(cell) == first)
                                .isPresent()
                        || here.map(register ->
                                        kernel.cells().pointer(kernel.machine().register(register)))
                                .filter(value -> value == first || isNew.test(value))
                                .isPresent());
    }

    /** The words in the kernel's lists, oldest first. */
    private static List<Word> listed(Kernel kernel, Map<SystemAddress, Long> addresses) throws Misfit {
        Profile profile = kernel.profile();
        if (profile.header().slots().isEmpty()) {
            return List.of();
        }
        if (profile.addresses().get(SystemAddress.LATEST) instanceof Locator.PushedBy pushed) {
            addresses.put(SystemAddress.LATEST, findLatest(kernel, pushed.words()));
        }
        Cells cells = kernel.cells();
        long latest = kernel.holder(SystemAddress.LATEST).isPresent()
                ? cells.pointer(kernel.machine()
                        .register(kernel.holder(SystemAddress.LATEST).orElseThrow()))
                : cells.pointerAt(known(kernel, addresses, SystemAddress.LATEST));
        List<Word> words = chain(kernel, latest);
        boolean compilesAll = addresses.containsKey(SystemAddress.FIRST_HERE) && latest == cells.base();
        if (words.isEmpty() && !compilesAll) {
            throw new Misfit(
                    "addresses.latest", "it holds 0x%x, where there is no header".formatted(cells.value(latest)));
        }
        Optional<String> missing = missing(kernel, words);
        if (missing.isPresent()) {
            throw new Misfit(
                    "recognise",
                    "none of the %d words linked from 0x%x is called %s"
                            .formatted(words.size(), cells.value(latest), missing.get()));
        }
        Set<Word> all = new LinkedHashSet<>();
        profile.machinery().lists().forEach(list -> all.addAll(chain(kernel, cells.pointerAt(list))));
        words.forEach(all::remove);
        all.addAll(words);
        return List.copyOf(all);
    }

    private static long known(Kernel kernel, Map<SystemAddress, Long> addresses, SystemAddress which) throws Misfit {
        Long address = addresses.get(which);
        String key = "addresses." + which.name().toLowerCase(Locale.ROOT);
        Locator locator = kernel.profile().addresses().get(which);
        if (address == null) {
            throw new Misfit(
                    key,
                    locator instanceof Locator.PushedBy pushed
                            ? "the kernel has no word called " + String.join(" or ", pushed.words())
                                    + " that pushes an address"
                            : locator instanceof Locator.Symbol symbol
                                    ? "the guest has no symbol " + symbol.name()
                                    : "it was not found");
        }
        if (!kernel.cells().memory().isMapped(address)) {
            throw new Misfit(key, "0x%x is not mapped".formatted(address));
        }
        return address;
    }

    /** Runs the words that push the other addresses. */
    private static void complete(Kernel kernel, List<Word> words, Map<SystemAddress, Long> addresses) throws Misfit {
        Profile profile = kernel.profile();
        profile.addresses().forEach((which, locator) -> {
            if (locator instanceof Locator.PushedBy pushed) {
                words.stream()
                        .filter(word -> pushed.words().contains(word.name()))
                        .flatMapToLong(word -> kernel.pushedBy(word).stream())
                        .findFirst()
                        .ifPresent(address -> put(kernel, addresses, which, address));
            }
        });
        if (profile.addresses().containsKey(SystemAddress.HERE)
                && kernel.holder(SystemAddress.HERE).isEmpty()) {
            long here = kernel.cells().pointerAt(known(kernel, addresses, SystemAddress.HERE));
            if (!addresses.containsKey(SystemAddress.FIRST_HERE)) {
                long end = firstSaved(profile, words).orElse(here);
                addresses.put(SystemAddress.FIRST_HERE, end);
                addresses.put(SystemAddress.KERNEL_END, end);
            }
        }
    }

    /** Finds where the kernel starts and ends. The dictionary may follow it, or lie anywhere else. */
    public static void bound(Kernel kernel, List<Word> words, Map<SystemAddress, Long> addresses) {
        LongSummaryStatistics entries = words.stream()
                .filter(word -> word.definedAt() == 0)
                .mapToLong(Word::address)
                .summaryStatistics();
        long last = entries.getCount() == 0 ? kernel.pc() : entries.getMax();
        long start = Math.min(entries.getMin(), kernel.pc()) & -Memory.PAGE_SIZE;
        long first = addresses.getOrDefault(SystemAddress.FIRST_HERE, Long.MAX_VALUE);
        addresses.put(
                SystemAddress.KERNEL_START,
                first > start && first < Math.min(entries.getMin(), kernel.pc())
                        ? Math.min(entries.getMin(), kernel.pc())
                        : start);
        long beyond = Math.max(last, Math.abs(kernel.pc() - last) < SEARCHED_BYTES ? kernel.pc() : 0) + ADJOINING;
        addresses.putIfAbsent(SystemAddress.KERNEL_END, first > last ? Math.min(first, beyond) : beyond);
        if (kernel.holder(SystemAddress.HERE).isPresent() && first != Long.MAX_VALUE) {
            addresses.putIfAbsent(SystemAddress.HERE_VALUE, first);
        }
    }

    /** Where the words start that a saved system has beyond its kernel. */
    private static Optional<Long> firstSaved(Profile profile, List<Word> words) {
        List<String> last = profile.roles().getOrDefault(Profile.Role.KERNEL_LAST, List.of());
        return words.stream()
                .dropWhile(word -> !last.contains(word.name()))
                .skip(1)
                .map(Word::address)
                .findFirst();
    }

    private static long findLatest(Kernel kernel, List<String> names) throws Misfit {
        Iterator<Word> headers = kernel.cells().memory().regions().stream()
                .flatMap(region -> names.stream().flatMap(name -> headersNamed(kernel, name, region)))
                .iterator();
        String problem = "no header, read by header.fields, has the name " + String.join(" or ", names);
        while (headers.hasNext()) {
            Word word = headers.next();
            OptionalLong cell = kernel.pushedBy(word);
            if (cell.isPresent()
                    && chain(kernel, kernel.cells().pointerAt(cell.getAsLong())).contains(word)) {
                return cell.getAsLong();
            }
            problem = "%s, whose header is at 0x%x, ".formatted(word.name(), word.address())
                    + (cell.isEmpty()
                            ? "pushed no address when run from 0x%x; check threading, registers and header.fields"
                                    .formatted(word.xt())
                            : "pushes 0x%x, but the links from there do not lead back to it"
                                    .formatted(cell.getAsLong()));
        }
        throw new Misfit("addresses.latest", problem);
    }

    private static Stream<Word> headersNamed(Kernel kernel, String name, Region region) {
        Cells cells = kernel.cells();
        HeaderFormat format = kernel.profile().header();
        int index = format.indexOf(Part::isName);
        int length = (int) Math.min(region.end() - region.start(), SEARCHED_BYTES);
        String bytes = new String(cells.memory().peekBytes(region.start(), length), ISO_8859_1);
        String first = name.isEmpty() ? "" : name.substring(0, 1);
        boolean direct = format.slots().get(index).part() == Part.NAME && format.isReadableFrom(index);
        LongStream entries = direct
                ? IntStream.iterate(
                                bytes.indexOf(first), at -> at >= 0 && at < length, at -> bytes.indexOf(first, at + 1))
                        .mapToLong(at -> format.read(cells, region.start() + at, index)
                                .starts()
                                .get(format.links().target()))
                : LongStream.range(region.start(), region.start() + length);
        return entries.mapToObj(entry -> format.wordAt(cells, entry, 0))
                .filter(word -> word.name().equals(name));
    }

    private static List<Word> chain(Kernel kernel, long latest) {
        HeaderFormat format = kernel.profile().header();
        long newest = format.newest(kernel.cells(), latest);
        List<Word> words = format.wordsFrom(kernel.cells(), newest, entry -> false, 0);
        if (missing(kernel, words).isEmpty()) {
            return words;
        }
        List<Word> mended = new DamagedChain(format, kernel.cells()).mended(newest);
        return missing(kernel, mended).isEmpty() ? mended : words;
    }

    /** A name that the profile is known by, and that no word has. One may have a wrong length. */
    private static Optional<String> missing(Kernel kernel, List<Word> words) {
        DamagedChain damage = new DamagedChain(kernel.profile().header(), kernel.cells());
        List<String> absent = kernel.profile().recognise().stream()
                .filter(name -> words.stream().noneMatch(word -> word.name().equals(name)))
                .toList();
        return absent.stream()
                .findFirst()
                .filter(name -> absent.size() > 1 || words.stream().noneMatch(word -> damage.isMisspelt(word, name)));
    }
}
