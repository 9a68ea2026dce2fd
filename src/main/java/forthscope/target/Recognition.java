package forthscope.target;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.forth.Forth;
import forthscope.forth.profile.Profile;
import forthscope.machine.Checkpoint;
import forthscope.machine.InputTape;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Stop;
import forthscope.machine.Symbols;
import forthscope.machine.Traps;
import forthscope.machine.UnusableFileException;
import forthscope.target.files.Resources;
import forthscope.target.files.UserFiles;
import forthscope.target.records.Patience;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    /** A kernel that has not asked for input by then is looked at as it stands. */
    private static final long SCOUTING_TICKS = 1_000_000;

    /** The profile that the launch asks for, or else the first bundled one that recognises the image. */
    static Optional<Recognition> of(Launch launch, Image image) throws UnusableFileException {
        Optional<String> asked = launch.options().profile();
        if (asked.isPresent()) {
            return Optional.of(through(asked.get(), UserFiles.readText(asked.get()), launch, image));
        }
        Scout scout = Scout.of(launch, image);
        // Reading a profile takes a while, so a bundled system's own is tried first.
        for (String name : Stream.concat(BUNDLED.stream().filter(launch.target()::equals), BUNDLED.stream())
                .toList()) {
            Optional<Recognition> found =
                    scout.tried(Profile.parse(name, bundled(name).orElseThrow(), Recognition::bundled));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** The profile with this text, which must fit. */
    static Recognition through(String file, String toml, Launch launch, Image image) throws UnusableFileException {
        Profile profile = Profile.parse(file, toml, Recognition::bundled);
        Scout scout = Scout.of(launch, image);
        String cause = Forth.mismatch(profile, scout.machine())
                .orElse("its headers and its LATEST and HERE were not found there");
        return scout.tried(profile)
                .orElseThrow(() -> new UnusableFileException(file, "does not fit " + launch.target() + ": " + cause));
    }

    private static Optional<String> bundled(String name) {
        return Resources.read("bootstrap/" + name + "/profile.toml")
                .or(() -> Resources.read("bootstrap/others/" + name + ".toml"))
                .map(bytes -> new String(bytes, UTF_8));
    }

    /** A twin of the guest that has run until it first wants input. It has none, and sees no file of the host. */
    private record Scout(Machine machine, Symbols symbols) {
        static Scout of(Launch launch, Image image) throws UnusableFileException {
            Journal journal = new Journal(new InputTape(List.of(), false), image.behaviour());
            journal.seal(Map.of());
            Machine machine = launch.boot(image, journal, false);
            Symbols symbols = image.symbols(launch, machine);
            Checkpoint start = machine.checkpoint();
            if (!(Patience.run(machine, SCOUTING_TICKS) instanceof Stop.Paused)) {
                // A Forth that was saved to run one word may be done already. By its first system call it was set up.
                machine.restore(start);
                machine.setTraps(Traps.SERVICES);
                machine.run(SCOUTING_TICKS);
                machine.setTraps(Traps.NONE);
            }
            return new Scout(machine, symbols);
        }

        Optional<Recognition> tried(Profile profile) {
            return Forth.recognise(profile, machine, symbols).map(reader -> new Recognition(profile, reader));
        }
    }
}
