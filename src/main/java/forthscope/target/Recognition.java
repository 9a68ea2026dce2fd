package forthscope.target;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.draft.Drafter;
import forthscope.forth.Forth;
import forthscope.forth.profile.Evidence;
import forthscope.forth.profile.Locator;
import forthscope.forth.profile.Profile;
import forthscope.forth.profile.SystemAddress;
import forthscope.forth.record.Misfit;
import forthscope.forth.record.Scout;
import forthscope.machine.FileLookup;
import forthscope.machine.InputTape;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Source;
import forthscope.machine.Symbols;
import forthscope.machine.UnusableFileException;
import forthscope.target.files.Resources;
import forthscope.target.files.UserFiles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A profile that fits an image.
 *
 * @param reader reads a machine at tick 0 through the profile
 */
record Recognition(Profile profile, Function<Machine, Forth> reader) {
    /** The bundled profiles, in the order in which they are tried. */
    private static final List<String> BUNDLED = List.of(
            "planck",
            "planck-early",
            "planck-vm",
            "sector",
            "scouarn-forth",
            "sforth",
            "jonesforth",
            "milliforth",
            "porth",
            "porth-compiled");

    /**
     * The profile that the launch asks for; or the first bundled one that recognises the image; or one that is worked
     * out.
     *
     * @param input the guest's files
     * @param progress hears which part of a profile is being worked out
     */
    static Optional<Recognition> of(Launch launch, Image image, List<Source> input, Consumer<String> progress)
            throws UnusableFileException {
        Optional<String> asked = launch.options().profile();
        if (asked.isPresent()) {
            return Optional.of(through(asked.get(), UserFiles.readText(asked.get()), launch, image, Optional.empty()));
        }
        Scout scout = scout(launch, image, Optional.of(Map.of()));
        Optional<Recognition> known = Optional.empty();
        // Reading a profile takes a while, so a bundled system's own is tried first.
        for (String name : Stream.concat(BUNDLED.stream().filter(launch.target()::equals), BUNDLED.stream())
                .toList()) {
            known = tried(Profile.parse(name, bundled(name).orElseThrow(), Recognition::bundled), scout);
            if (known.isPresent()) {
                break;
            }
        }
        if (known.filter(found -> found.hasAllSymbols(scout.symbols()) && !scout.hasEndedEarly())
                        .isPresent()
                || !isX86(scout)) {
            return known;
        }
        // A relative of a known Forth, or a stripped copy, is better served by what it is seen to do.
        Optional<Recognition> drafted = drafted(launch, image, input, progress);
        return known.isEmpty()
                        || drafted.filter(found -> !found.profile.evidence().lacks(Evidence.DICTIONARY)
                                        && !found.profile.evidence().lacks(Evidence.TOKENS))
                                .isPresent()
                ? drafted
                : known;
    }

    private static boolean isX86(Scout scout) {
        return List.of("i8086", "i386", "x86-64")
                .contains(scout.machine().architecture().name());
    }

    private boolean hasAllSymbols(Symbols symbols) {
        return profile.addresses().values().stream()
                .allMatch(locator -> !(locator instanceof Locator.Symbol symbol)
                        || symbols.address(symbol.name()).isPresent());
    }

    /** The last of several files is the program that is being worked on, so an edit of that keeps the profile. */
    private static Optional<Recognition> drafted(
            Launch launch, Image image, List<Source> input, Consumer<String> progress) throws UnusableFileException {
        Scout scout = scout(launch, image, Optional.empty());
        List<Source> studied = input.size() > 1 ? input.subList(0, input.size() - 1) : input;
        Drafter drafter = new Drafter(launch.target(), scout);
        Optional<String> key = drafter.startingPoint()
                .map(state -> ProfileCache.key(Stream.concat(
                        Stream.of(
                                image.bytes(),
                                (launch.target()
                                                + state
                                                + new TreeSet<>(scout.symbols().names()))
                                        .getBytes(UTF_8)),
                        studied.stream().map(file -> file.bytes(0, file.length())))));
        ProfileCache cache = ProfileCache.ofThisUser();
        Optional<Recognition> kept = key.flatMap(cache::read).flatMap(toml -> tried(toml, scout));
        if (kept.isPresent()) {
            return kept;
        }
        Optional<String> toml = drafter.draft(studied, progress);
        toml.ifPresent(text -> key.ifPresent(name -> cache.write(name, text)));
        return toml.flatMap(text -> tried(text, scout));
    }

    /**
     * The profile with this text, which must fit.
     *
     * @param files the only files that the guest has, if it comes from a saved session
     */
    static Recognition through(
            String file, String toml, Launch launch, Image image, Optional<Map<String, FileLookup>> files)
            throws UnusableFileException {
        Profile profile = Profile.parse(file, toml, Recognition::bundled);
        // Unless a profile says where the kernel ends, words that the guest loads as it starts would be taken for the
        // kernel's.
        boolean blind = !profile.addresses().containsKey(SystemAddress.FIRST_HERE)
                && profile.evidence().isEmpty();
        Optional<Recognition> found =
                blind ? tried(profile, scout(launch, image, Optional.of(Map.of()))) : Optional.empty();
        try {
            return found.isPresent()
                    ? found.get()
                    : new Recognition(profile, Forth.recognise(profile, scout(launch, image, files)));
        } catch (Misfit misfit) {
            throw new UnusableFileException(file, "does not fit " + launch.target() + ": " + misfit.getMessage());
        }
    }

    private static Optional<String> bundled(String name) {
        return Resources.read("bootstrap/" + name + "/profile.toml")
                .or(() -> Resources.read("bootstrap/others/" + name + ".toml"))
                .map(bytes -> new String(bytes, UTF_8));
    }

    /**
     * A twin of the guest that has no input. It sees the given files, or else those of the host, and can change none.
     */
    static Scout scout(Launch launch, Image image, Optional<Map<String, FileLookup>> files)
            throws UnusableFileException {
        Journal journal = new Journal(new InputTape(List.of(), false), image.behaviour());
        files.ifPresent(journal::seal);
        Machine machine = launch.boot(image, journal, false);
        return new Scout(machine, image.symbols(launch, machine));
    }

    private static Optional<Recognition> tried(String toml, Scout scout) {
        try {
            return tried(Profile.parse("the draft", toml, Recognition::bundled), scout);
        } catch (UnusableFileException damaged) {
            return Optional.empty();
        }
    }

    private static Optional<Recognition> tried(Profile profile, Scout scout) {
        try {
            return Optional.of(new Recognition(profile, Forth.recognise(profile, scout)));
        } catch (Misfit misfit) {
            return Optional.empty();
        }
    }
}
