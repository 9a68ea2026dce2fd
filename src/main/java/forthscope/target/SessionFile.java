package forthscope.target;

import forthscope.machine.Overlay;
import java.util.List;
import java.util.Map;

/**
 * A saved session as it stands in its file, in version 2 of the format; {@code docs/sessions.md} describes it. These
 * records are the format, and share nothing with the program's own, so that those stay free to change.
 */
@SuppressWarnings("ArrayRecordComponent") // Only read and written.
record SessionFile(
        String format,
        int version,
        int behaviour,
        ImageFile image,
        SymbolTable symbols,
        String profile,
        List<String> arguments,
        boolean terminal,
        List<Contents> input,
        List<Typed> typed,
        long ended,
        List<Lookup> files,
        List<Change> edits,
        Marks notebook) {
    static final String FORMAT = "forthscope session";
    static final int VERSION = 2;

    record ImageFile(String name, String kind, byte[] bytes) {}

    record SymbolTable(
            Map<String, Long> labels,
            List<Line> lines,
            List<Contents> source,
            List<Line> inMacros,
            List<Section> sections,
            List<Overlay> overlays) {}

    record Section(String name, long start, long end) {}

    record Line(long address, int length, String file, int number, int column, String text, List<String> remarks) {}

    /** {@code omitted} has a bit for each byte, lowest first. */
    record Contents(String name, byte[] bytes, byte[] omitted) {}

    record Typed(long tick, byte[] bytes, byte[] omitted) {}

    /** {@code outcome} is {@code found}, or why not. */
    record Lookup(String path, String outcome, byte[] bytes) {}

    /** {@code place} is {@code memory}, {@code interrupt} or a register's name. */
    record Change(long tick, String place, long address, int size, long value) {}

    record Marks(
            long tick,
            long frontier,
            String digest,
            List<Stop> breakpoints,
            Map<String, Long> bookmarks,
            String notes,
            Map<String, Boolean> own,
            String lesson) {}

    record Stop(String command, boolean enabled) {}
}
