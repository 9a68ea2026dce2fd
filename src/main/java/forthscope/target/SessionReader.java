package forthscope.target;

import forthscope.debug.Notebook;
import forthscope.machine.Architecture;
import forthscope.machine.Area;
import forthscope.machine.Behaviour;
import forthscope.machine.Edit;
import forthscope.machine.FileLookup;
import forthscope.machine.InputTape;
import forthscope.machine.Journal;
import forthscope.machine.Register;
import forthscope.machine.Source;
import forthscope.machine.Symbols;
import forthscope.machine.UnusableFileException;
import forthscope.target.files.UserFiles;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes a guest from a {@link SessionFile}, and from nothing else on the host. */
final class SessionReader {

    private final SessionFile saved;

    private SessionReader(SessionFile saved) {
        this.saved = saved;
    }

    static Guest open(Launch asked) throws UnusableFileException {
        String file = asked.target();
        if (!asked.files().isEmpty() || !asked.arguments().isEmpty()) {
            throw new UnusableFileException(
                    file, "is a whole session, with its own input and arguments; it takes no more");
        }
        SessionReader reader = new SessionReader(SessionCodec.decode(file, UserFiles.read(file)));
        try {
            return reader.guest(asked);
        } catch (UnusableFileException e) {
            throw new UnusableFileException(file, "is damaged: " + e.getMessage());
        }
    }

    private Guest guest(Launch asked) throws UnusableFileException {
        SessionFile.ImageFile stored = saved.image();
        Symbols symbols = symbols();
        Behaviour behaviour = Behaviour.numbered(saved.behaviour())
                .orElseThrow(() -> new UnusableFileException("behaviour", "there is none with that number"));
        Image image = new Image(
                stored.name(),
                stored.bytes(),
                Format.ofKind(stored.kind(), stored.name(), stored.bytes()),
                Optional.of(placer -> symbols),
                behaviour);
        Launch.Options options = Launch.Options.DEFAULT
                .withTerminal(saved.terminal())
                .withMaxTicks(asked.options().maxTicks())
                .withHints(Hints.NONE.withCpu(asked.options().hints().cpu()));
        Launch launch = new Launch(stored.name(), List.of(), saved.arguments(), Map.of(), options);
        launch.admit(image);
        Journal journal = journal(image);
        Optional<Recognition> recognition = saved.profile().isEmpty()
                ? Optional.empty()
                : Optional.of(Recognition.through(
                        "its profile", saved.profile(), launch, image, Optional.of(journal.files())));
        SessionFile.Marks marks = saved.notebook();
        check(marks.tick() >= 0 && marks.tick() <= marks.frontier(), "notebook", "its tick is not within the run");
        Notebook notebook = new Notebook(
                marks.tick(),
                marks.frontier(),
                marks.digest(),
                marks.breakpoints().stream()
                        .map(stop -> new Notebook.Stop(stop.command(), stop.enabled()))
                        .toList(),
                marks.bookmarks(),
                marks.notes(),
                marks.own(),
                marks.lesson());
        Guest guest = new Guest(launch, image, () -> recognition, journal, Optional.of(notebook));
        recognition.ifPresent(found -> guest.pace(found.profile()));
        for (SessionFile.Change change : saved.edits()) {
            guest.machine()
                    .journal()
                    .addEdit(change.tick(), edit(change, guest.machine().architecture()));
        }
        return guest;
    }

    private Symbols symbols() {
        SessionFile.SymbolTable table = saved.symbols();
        return new Symbols(table.labels(), lines(table.lines()))
                .with(
                        table.source().stream().map(SessionReader::source).toList(),
                        lines(table.inMacros()),
                        table.sections().stream()
                                .map(section -> new Area(section.name(), section.start(), section.end()))
                                .toList())
                .withOverlays(table.overlays());
    }

    private static List<Symbols.Line> lines(List<SessionFile.Line> lines) {
        return lines.stream()
                .map(line -> new Symbols.Line(
                        line.address(),
                        line.length(),
                        line.file(),
                        line.number(),
                        line.column(),
                        line.text(),
                        line.remarks()))
                .toList();
    }

    private Journal journal(Image image) throws UnusableFileException {
        InputTape tape =
                new InputTape(saved.input().stream().map(SessionReader::source).toList(), saved.terminal());
        saved.typed().forEach(piece -> tape.type(piece.tick(), piece.bytes(), omitted(piece.omitted(), piece.bytes())));
        if (saved.ended() >= 0) {
            tape.end(saved.ended());
        }
        Map<String, FileLookup> files = new HashMap<>();
        for (SessionFile.Lookup lookup : saved.files()) {
            Optional<FileLookup.Failure> failure = Stream.of(FileLookup.Failure.values())
                    .filter(known -> known.name().equalsIgnoreCase(lookup.outcome()))
                    .findFirst();
            check(
                    failure.isPresent() || lookup.outcome().equals("found"),
                    "files",
                    "there is no outcome " + lookup.outcome());
            files.put(
                    lookup.path(),
                    failure.isPresent()
                            ? failure.get()
                            : new FileLookup.Found(new Source(lookup.path(), lookup.bytes())));
        }
        Journal journal = new Journal(tape, image.behaviour());
        journal.seal(files);
        return journal;
    }

    private static Edit edit(SessionFile.Change change, Architecture architecture) throws UnusableFileException {
        if (change.place().equals("memory")) {
            check(change.size() >= 1 && change.size() <= Long.BYTES, "edits", "one has " + change.size() + " bytes");
            return new Edit.OfMemory(change.address(), change.size(), change.value());
        }
        Optional<Register> register = architecture.register(change.place());
        check(
                register.isPresent() || change.place().equals("interrupt"),
                "edits",
                "there is no register " + change.place());
        return register.isPresent() ? new Edit.OfRegister(register.get(), change.value()) : new Edit.Interrupt();
    }

    private static Source source(SessionFile.Contents contents) {
        return new Source(contents.name(), contents.bytes(), omitted(contents.omitted(), contents.bytes()));
    }

    private static BitSet omitted(byte[] bits, byte[] bytes) {
        return BitSet.valueOf(bits).get(0, bytes.length);
    }

    private static void check(boolean holds, String field, String otherwise) throws UnusableFileException {
        if (!holds) {
            throw new UnusableFileException(field, otherwise);
        }
    }
}
