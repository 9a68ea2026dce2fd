package forthscope.target;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.forth.record.Scout;
import forthscope.linux.files.Confinement;
import forthscope.machine.InputTape;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Source;
import forthscope.machine.UnusableFileException;
import forthscope.porth.Program;
import forthscope.target.files.Resources;
import forthscope.target.files.Text;
import forthscope.target.files.UserFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What to run, as on the command line. Immutable; each {@link #start} gives a fresh machine.
 *
 * @param target a bundled system's name, or the path of an image
 * @param files the guest's input after the bootstrap
 * @param arguments the guest's arguments after its own name
 * @param edited texts to use in place of the files of these names: input files, or the target's source
 */
public record Launch(
        String target, List<String> files, List<String> arguments, Map<String, String> edited, Options options) {
    public Launch {
        // A Porth program is a whole guest, so "porth FILE" means "FILE".
        if (target.equals(BundledSystem.PORTH) && !files.isEmpty()) {
            target = files.get(0);
            files = files.subList(1, files.size());
        }
        files = List.copyOf(files);
        arguments = List.copyOf(arguments);
        edited = Map.copyOf(edited);
    }

    /**
     * The flags that go with a target.
     *
     * @param bare whether to leave out a bundled system's bootstrap
     * @param raw whether to pass files byte for byte instead of as mended text
     * @param listing a NASM listing of the target, if it is not the one beside it
     * @param root the only folder whose files the guest may open
     * @param terminal whether a person is at the console
     * @param compiled whether to run a Porth program's executable on the emulator, and not the simulator
     * @param hints what the user knows of the target that its file does not say
     */
    public record Options(
            boolean bare,
            boolean raw,
            Optional<String> profile,
            Optional<String> listing,
            Path root,
            boolean allowWrite,
            long maxTicks,
            boolean terminal,
            boolean compiled,
            Hints hints) {
        /** Options that know nothing more of the target. */
        public Options(
                boolean bare,
                boolean raw,
                Optional<String> profile,
                Optional<String> listing,
                Path root,
                boolean allowWrite,
                long maxTicks,
                boolean terminal,
                boolean compiled) {
            this(bare, raw, profile, listing, root, allowWrite, maxTicks, terminal, compiled, Hints.NONE);
        }

        public Options withHints(Hints value) {
            return new Options(bare, raw, profile, listing, root, allowWrite, maxTicks, terminal, compiled, value);
        }

        public static final Options DEFAULT = new Options(
                false, false, Optional.empty(), Optional.empty(), Path.of(""), false, Long.MAX_VALUE, false, false);

        public Options withBare(boolean value) {
            return new Options(value, raw, profile, listing, root, allowWrite, maxTicks, terminal, compiled, hints);
        }

        public Options withProfile(String file) {
            return new Options(
                    bare, raw, Optional.of(file), listing, root, allowWrite, maxTicks, terminal, compiled, hints);
        }

        public Options withCompiled(boolean value) {
            return new Options(bare, raw, profile, listing, root, allowWrite, maxTicks, terminal, value, hints);
        }

        public Options withMaxTicks(long value) {
            return new Options(bare, raw, profile, listing, root, allowWrite, value, terminal, compiled, hints);
        }

        public Options withRoot(Path value) {
            return new Options(bare, raw, profile, listing, value, allowWrite, maxTicks, terminal, compiled, hints);
        }

        public Options withTerminal(boolean value) {
            return new Options(bare, raw, profile, listing, root, allowWrite, maxTicks, value, compiled, hints);
        }
    }

    /** A target and its input files, with the default options. */
    public static Launch of(String target, String... files) {
        return new Launch(target, List.of(files), List.of(), Map.of(), Options.DEFAULT);
    }

    public Launch withFiles(List<String> value) {
        return new Launch(target, value, arguments, edited, options);
    }

    public Launch withOptions(Options value) {
        return new Launch(target, files, arguments, edited, value);
    }

    /** The same launch with a text in place of an input file, which then need not exist. */
    public Launch withText(String file, String text) {
        Map<String, String> texts = new HashMap<>(edited);
        texts.put(file, text);
        return new Launch(target, files, arguments, texts, options);
    }

    /** Loads the target and its input. */
    public Guest start() throws UnusableFileException {
        return start(part -> {});
    }

    /** The same. If a profile has to be worked out, {@code progress} hears of each part as it is begun. */
    public Guest start(Consumer<String> progress) throws UnusableFileException {
        return UserFiles.hasSuffix(target, "fscope") ? SessionReader.open(this) : start(Image.of(this), progress);
    }

    /** A twin of the guest that has no input and can change no file, for working out a profile. */
    public Scout scout() throws UnusableFileException {
        Image image = Image.of(this);
        admit(image);
        return Recognition.scout(this, image, Optional.empty());
    }

    /** Loads a Porth program that has been read already, in place of the target. */
    public Guest start(Program program) throws UnusableFileException {
        return start(Image.of(target, program, options.compiled()), part -> {});
    }

    private Guest start(Image image, Consumer<String> progress) throws UnusableFileException {
        if (!Files.isDirectory(options.root())) {
            throw new UnusableFileException(options.root().toString(), "no such folder");
        }

        admit(image);
        List<Source> input = input();
        if (input.isEmpty() && options.profile().isEmpty()) {
            return guest(image, () -> Recognition.of(this, image, input, progress), input);
        }
        Optional<Recognition> recognition = Recognition.of(this, image, input, progress);
        boolean mend = recognition.isPresent() && !options.raw();
        Guest guest = guest(
                image, () -> recognition, mend ? new Typist(recognition.get().profile()).prepare(input) : input);
        recognition.ifPresent(found -> guest.pace(found.profile()));
        return guest;
    }

    /** What the guest is to read: a bundled system's bootstrap, and then the files. */
    public List<Source> input() throws UnusableFileException {
        List<Source> input = new ArrayList<>();
        Optional<String> bootstrap =
                BundledSystem.named(target).filter(system -> !options.bare()).flatMap(BundledSystem::bootstrap);
        if (bootstrap.isPresent()) {
            input.add(source(
                    BundledSystem.BOOTSTRAP_NAME,
                    () -> Resources.read(bootstrap.get()).orElseThrow()));
        }
        for (String file : files) {
            input.add(source(file, () -> UserFiles.read(file)));
        }
        return input;
    }

    private Guest guest(Image image, Guest.Recogniser recogniser, List<Source> input) {
        return new Guest(
                this, image, recogniser, new Journal(new InputTape(input, options.terminal())), Optional.empty());
    }

    /** Refuses an image that could not be started as this launch asks. */
    void admit(Image image) throws UnusableFileException {
        image.format().admit(target, arguments, options.hints().cpu().oldest());
    }

    Machine boot(Image image, Journal journal, boolean allowWrite) {
        List<String> argv = Stream.concat(Stream.of(target), arguments.stream()).toList();
        return image.format()
                .boot(
                        argv,
                        journal,
                        new Confinement(options.root(), allowWrite),
                        options.hints().cpu().oldest());
    }

    private interface Contents {
        byte[] read() throws UnusableFileException;
    }

    private Source source(String name, Contents contents) throws UnusableFileException {
        String text = edited.get(name);
        byte[] bytes = text != null ? text.getBytes(UTF_8) : contents.read();
        return new Source(name, options.raw() ? bytes : Text.decode(name, bytes).getBytes(UTF_8));
    }
}
