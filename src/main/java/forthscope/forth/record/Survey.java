package forthscope.forth.record;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import forthscope.forth.code.Kernel;
import forthscope.forth.model.Cells;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Locator;
import forthscope.forth.profile.Profile;
import forthscope.forth.profile.SystemAddress;
import forthscope.machine.Machine;
import forthscope.machine.Memory;
import forthscope.machine.Region;
import forthscope.machine.Symbols;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a kernel holds before it has read anything: its words and its addresses.
 *
 * <p>They are found by structure alone. LATEST is the address pushed by a word of the right name, from which links
 * lead back to that word. No address is assumed, so an edited kernel is recognised too. The survey is made on a scout,
 * a twin of the machine that has been run until it waits for input, because only then is a kernel set up to run words.
 */
public record Survey(List<Word> words, Map<SystemAddress, Long> addresses) {
    /** How far into each region a kernel's headers are looked for. */
    private static final int SEARCHED_BYTES = 128 << 10;

    /** Empty if the profile does not recognise the scout. */
    public static Optional<Survey> of(Profile profile, Machine scout, Symbols symbols) {
        if (!profile.hasWords()) {
            return symbols.source()
                    .filter(source -> source.name()
                            .toLowerCase(Locale.ROOT)
                            .endsWith(profile.syntax().suffix()))
                    .map(source -> new Survey(List.of(), new EnumMap<>(SystemAddress.class)));
        }
        Kernel kernel = new Kernel(profile, scout, symbols);
        Map<SystemAddress, Long> addresses = new EnumMap<>(SystemAddress.class);
        profile.addresses().forEach((which, locator) -> {
            if (locator instanceof Locator.Fixed fixed) {
                addresses.put(which, kernel.cells().pointer(fixed.address()));
            } else if (locator instanceof Locator.Symbol symbol) {
                symbols.address(symbol.name()).ifPresent(address -> addresses.put(which, address));
            }
        });
        if (profile.addresses().get(SystemAddress.LATEST) instanceof Locator.PushedBy pushed) {
            findLatest(kernel, pushed.words()).ifPresent(cell -> addresses.put(SystemAddress.LATEST, cell));
        }
        return Optional.ofNullable(addresses.get(SystemAddress.LATEST))
                .map(cell -> new Survey(chain(kernel, cell), addresses))
                .filter(survey -> survey.hasAll(profile.recognise()))
                .filter(survey -> survey.complete(kernel));
    }

    private boolean hasAll(List<String> names) {
        return !words.isEmpty() && words.stream().map(Word::name).toList().containsAll(names);
    }

    /** Runs the words that push the other addresses, and tells whether HERE is among them. */
    private boolean complete(Kernel kernel) {
        kernel.profile().addresses().forEach((which, locator) -> {
            if (locator instanceof Locator.PushedBy pushed) {
                words.stream()
                        .filter(word -> pushed.words().contains(word.name()))
                        .flatMapToLong(word -> kernel.pushedBy(word).stream())
                        .findFirst()
                        .ifPresent(address -> addresses.putIfAbsent(which, address));
            }
        });
        Long here = addresses.get(SystemAddress.HERE);
        if (here == null) {
            return false;
        }
        long first = words.stream().mapToLong(Word::address).min().orElseThrow();
        addresses.put(SystemAddress.KERNEL_START, Math.min(first, kernel.pc()) & -Memory.PAGE_SIZE);
        addresses.put(
                SystemAddress.KERNEL_END,
                firstSaved(kernel.profile()).orElse(kernel.cells().pointerAt(here)));
        return true;
    }

    /** Where the words start that a saved system has beyond its kernel. */
    private Optional<Long> firstSaved(Profile profile) {
        List<String> last = profile.roles().getOrDefault(Profile.Role.KERNEL_LAST, List.of());
        return words.stream()
                .dropWhile(word -> !last.contains(word.name()))
                .skip(1)
                .map(Word::address)
                .findFirst();
    }

    private static OptionalLong findLatest(Kernel kernel, List<String> names) {
        return kernel.cells().memory().regions().stream()
                .flatMap(region -> names.stream().flatMap(name -> headersNamed(kernel, name, region)))
                .flatMapToLong(word -> kernel.pushedBy(word).stream()
                        .filter(cell -> chain(kernel, cell).contains(word)))
                .findFirst();
    }

    private static Stream<Word> headersNamed(Kernel kernel, String name, Region region) {
        Cells cells = kernel.cells();
        HeaderFormat format = kernel.profile().header();
        long nameOffset =
                format.read(cells, region.start()).starts().get(format.parts().indexOf(HeaderFormat.Part.NAME))
                        - region.start();
        int length = (int) Math.min(region.end() - region.start(), SEARCHED_BYTES);
        String bytes = new String(cells.memory().peekBytes(region.start() + nameOffset, length), ISO_8859_1);
        String first = name.isEmpty() ? "" : name.substring(0, 1);
        return IntStream.iterate(bytes.indexOf(first), at -> at >= 0 && at < length, at -> bytes.indexOf(first, at + 1))
                .mapToObj(at -> format.wordAt(cells, region.start() + at, 0))
                .filter(word -> word.name().equals(name));
    }

    private static List<Word> chain(Kernel kernel, long latestCell) {
        return kernel.profile()
                .header()
                .wordsFrom(kernel.cells(), kernel.cells().pointerAt(latestCell), entry -> false, 0);
    }
}
