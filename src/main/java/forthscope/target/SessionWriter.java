package forthscope.target;

import forthscope.debug.Debuggee;
import forthscope.debug.Notebook;
import forthscope.machine.Edit;
import forthscope.machine.FileLookup;
import forthscope.machine.InputTape;
import forthscope.machine.Journal;
import forthscope.machine.Source;
import forthscope.machine.Symbols;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Gathers what a run is a function of into a {@link SessionFile}. */
final class SessionWriter {
    private static final byte[] NOTHING = {};

    private SessionWriter() {}

    static SessionFile of(Launch launch, Image image, Debuggee debuggee, Notebook notebook) {
        Journal journal = debuggee.machine().journal();
        InputTape tape = journal.input();
        return new SessionFile(
                SessionFile.FORMAT,
                SessionFile.VERSION,
                journal.behaviour().number(),
                new SessionFile.ImageFile(launch.target(), image.format().kind(), image.bytes()),
                symbols(debuggee.symbols()),
                debuggee.forth().map(forth -> forth.profile().toml()).orElse(""),
                launch.arguments(),
                launch.options().terminal(),
                tape.preloaded().stream().map(SessionWriter::contents).toList(),
                tape.typing().stream()
                        .map(piece -> new SessionFile.Typed(
                                piece.tick(),
                                tape.console().bytes(piece.start(), piece.end()),
                                omitted(tape.console(), piece.start(), piece.end())))
                        .toList(),
                tape.endedAt().orElse(-1),
                journal.files().entrySet().stream()
                        .map(file -> lookup(file.getKey(), file.getValue()))
                        .toList(),
                journal.edits().entrySet().stream()
                        .flatMap(at -> at.getValue().stream().map(edit -> change(at.getKey(), edit)))
                        .toList(),
                new SessionFile.Marks(
                        notebook.tick(),
                        notebook.frontier(),
                        notebook.digest(),
                        notebook.breakpoints().stream()
                                .map(stop -> new SessionFile.Stop(stop.command(), stop.enabled()))
                                .toList(),
                        notebook.bookmarks(),
                        notebook.notes(),
                        notebook.own(),
                        notebook.lesson()));
    }

    private static SessionFile.SymbolTable symbols(Symbols symbols) {
        Map<String, Long> labels = new LinkedHashMap<>();
        symbols.names().forEach(name -> labels.put(name, symbols.address(name).orElseThrow()));
        return new SessionFile.SymbolTable(
                labels,
                lines(symbols.lines()),
                symbols.sources().stream().map(SessionWriter::contents).toList(),
                lines(symbols.linesInMacros()),
                symbols.sections().stream()
                        .map(area -> new SessionFile.Section(area.name(), area.start(), area.end()))
                        .toList(),
                symbols.overlays());
    }

    private static List<SessionFile.Line> lines(Collection<Symbols.Line> lines) {
        return lines.stream()
                .map(line -> new SessionFile.Line(
                        line.address(),
                        line.length(),
                        line.file(),
                        line.number(),
                        line.column(),
                        line.text(),
                        line.remarks()))
                .toList();
    }

    private static SessionFile.Contents contents(Source source) {
        return new SessionFile.Contents(
                source.name(), source.bytes(0, source.length()), omitted(source, 0, source.length()));
    }

    private static byte[] omitted(Source source, int from, int to) {
        BitSet bits = new BitSet();
        IntStream.range(from, to).filter(source::isOmitted).forEach(offset -> bits.set(offset - from));
        return bits.toByteArray();
    }

    private static SessionFile.Lookup lookup(String path, FileLookup lookup) {
        return lookup instanceof FileLookup.Found found
                ? new SessionFile.Lookup(
                        path,
                        "found",
                        found.contents().bytes(0, found.contents().length()))
                : new SessionFile.Lookup(path, lookup.toString().toLowerCase(Locale.ROOT), NOTHING);
    }

    private static SessionFile.Change change(long tick, Edit edit) {
        if (edit instanceof Edit.OfMemory memory) {
            return new SessionFile.Change(tick, "memory", memory.address(), memory.size(), memory.value());
        }
        return edit instanceof Edit.OfRegister register
                ? new SessionFile.Change(tick, register.register().name(), 0, 0, register.value())
                : new SessionFile.Change(tick, "interrupt", 0, 0, 0);
    }
}
