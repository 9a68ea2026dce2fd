package forthscope.target;

import forthscope.debug.Debuggee;
import forthscope.debug.Notebook;
import forthscope.forth.Forth;
import forthscope.forth.profile.Profile;
import forthscope.forth.source.Ownership;
import forthscope.machine.Checkpoint;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Source;
import forthscope.machine.Symbols;
import forthscope.machine.UnusableFileException;
import forthscope.target.files.UserFiles;
import java.util.List;
import java.util.Optional;

/** A loaded target with its input. */
public final class Guest {
    private final Launch launch;
    private final Image image;
    private final Recogniser recogniser;
    private final Optional<Notebook> saved;
    private final Machine machine;
    private final Checkpoint start;

    /** Gives the profile that fits, when it is first needed. */
    @FunctionalInterface
    interface Recogniser {
        Optional<Recognition> recognise() throws UnusableFileException;
    }

    Guest(Launch launch, Image image, Recogniser recogniser, Journal journal, Optional<Notebook> saved) {
        this.launch = launch;
        this.image = image;
        this.recogniser = recogniser;
        this.saved = saved;
        this.machine = launch.boot(image, journal, launch.options().allowWrite());
        this.start = machine.checkpoint();
    }

    /** The machine, to be run as it is, with no debugger. */
    public Machine machine() {
        return machine;
    }

    /** The executable, boot sector or disk image. */
    public byte[] image() throws UnusableFileException {
        if (image.format() instanceof Format.Primitives) {
            throw new UnusableFileException(
                    image.name(), "is interpreted, so there is no executable; planck has the same words as one");
        }
        return image.format() instanceof Format.Porth porth
                ? porth.program().compile().executable()
                : image.bytes().clone();
    }

    /** The image as a 1.44 MB floppy. */
    public byte[] floppy() throws UnusableFileException {
        if (image.format() instanceof Format.BootDisk boot) {
            return boot.disk().floppyImage();
        }
        throw new UnusableFileException(image.name(), "is not a boot sector, so it cannot go on a floppy");
    }

    /** Takes the machine back to tick 0, and readies it for a debugger. */
    public Debuggee debuggee() throws UnusableFileException {
        machine.restore(start);
        Optional<Recognition> recognition = recogniser.recognise();
        recognition.ifPresent(found -> pace(found.profile()));
        Optional<Forth> forth = recognition.map(found -> found.reader().apply(machine));
        forth.ifPresent(known ->
                known.setOwnership(Ownership.of(machine.journal().input(), startsWithBootstrap(), launch.arguments())));
        Symbols symbols = image.symbols(launch, machine);
        return new Debuggee(
                launch.target(), machine, forth, symbols, launch.options().maxTicks(), saved, this::save);
    }

    /** Gives the guest its input a line at a time, if its profile says that it needs that. */
    void pace(Profile profile) {
        machine.journal().input().setReadsByLine(profile.machinery().input().byLine());
    }

    /** A bundled system brings its own. Any other takes its first file for one, if something else follows that. */
    private boolean startsWithBootstrap() {
        List<Source> files = machine.journal().input().preloaded();
        Optional<BundledSystem> system = BundledSystem.named(launch.target());
        if (system.isPresent()) {
            return system.get().bootstrap().isPresent() && !launch.options().bare();
        }
        boolean savedBundled = saved.isPresent()
                && files.stream().limit(1).anyMatch(file -> file.name().equals(BundledSystem.BOOTSTRAP_NAME));
        return savedBundled || files.size() > 1 || !launch.arguments().isEmpty();
    }

    private void save(Debuggee debuggee, Notebook notebook, String file) throws UnusableFileException {
        // By its suffix a session is told from an image; and no program is then overwritten by a slip.
        if (!UserFiles.hasSuffix(file, "fscope")) {
            throw new UnusableFileException(file, "a session's name must end in .fscope");
        }
        UserFiles.write(file, SessionCodec.encode(file, SessionWriter.of(launch, image, debuggee, notebook)));
    }
}
