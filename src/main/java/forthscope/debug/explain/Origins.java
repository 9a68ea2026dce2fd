package forthscope.debug.explain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.debug.Debugger;
import forthscope.debug.inferior.DebugException;
import forthscope.debug.origin.Chain;
import forthscope.debug.origin.OriginSearch;
import forthscope.debug.time.Past;
import forthscope.forth.Forth;
import forthscope.forth.code.Frame;
import forthscope.forth.code.Operation;
import forthscope.forth.model.Quoting;
import forthscope.forth.model.Stack;
import forthscope.forth.model.Word;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.view.ForthView;
import forthscope.machine.Edit;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Transcript;
import forthscope.machine.Watch;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Answers "why is this here?" with the moment that put it there. */
public final class Origins {
    /**
     * A moment of the run, and what the Forth was doing.
     *
     * @param word the colon definition that was running, or the primitive if none was
     * @param backtrace the labels of the running words, innermost first
     * @param note why the backtrace may be wrong or short
     */
    public record Origin(
            Cause cause,
            long tick,
            Optional<Word> word,
            List<String> backtrace,
            Optional<String> note,
            Optional<SourcePosition> source) {
        private static final int CALLERS_TOLD = 4;

        /** A sentence that starts with the deed, such as "written". */
        public String tell(String deed) {
            String by = backtrace.stream().limit(CALLERS_TOLD).collect(Collectors.joining(" from "));
            String reading = source.map(at -> ", on " + Quoting.quote(at.token(), '\'') + " at " + at)
                    .orElse("");
            return switch (cause) {
                case IMAGE -> "not " + deed + " during the run: it has been there since the start";
                case EDIT -> "set by you at tick " + tick;
                case GUEST -> deed + " at tick " + tick + (by.isEmpty() ? "" : " by " + by) + reading;
            };
        }
    }

    /** Who brought it about. */
    public enum Cause {
        GUEST,
        /** The user, by an edit. */
        EDIT,
        /** Nobody: it has been so since the start. */
        IMAGE
    }

    /** A word's place among the others; each list is oldest first. */
    public record Lineage(Word word, Origin origin, List<Word> uses, List<Word> usedBy, List<Word> olderNamesakes) {}

    private final Debugger debugger;
    private final Machine machine;

    public Origins(Debugger debugger) {
        this.debugger = debugger;
        this.machine = debugger.machine();
    }

    /** The last write to any of these bytes. Its tick is the first at which they hold what they hold now. */
    public Origin ofBytes(long address, long length) {
        if (!machine.memory().isMapped(address)) {
            throw new DebugException("0x%x is not mapped".formatted(address));
        }
        Watch watch = Watch.writes(address, length);
        long edited = lastEdit(watch);
        long written = debugger.past().lastWrite(Math.max(0, edited), machine.tick(), watch);
        if (written != Past.NEVER) {
            return at(Cause.GUEST, written);
        }
        return edited == Past.NEVER ? at(Cause.IMAGE, 0) : at(Cause.EDIT, edited);
    }

    /** The move that left the cell {@code n} below the top of a stack where it is. */
    public Origin ofCell(Stack stack, long n) {
        OriginSearch search = new OriginSearch(debugger);
        Chain.Link move = search.lastMove(search.cell(stack, n));
        return switch (move.how()) {
            case IMAGE -> at(Cause.IMAGE, 0);
            case EDIT -> at(Cause.EDIT, move.tick());
            case UNKNOWN -> throw new DebugException("who pushed it is " + move.sentence());
            default -> at(Cause.GUEST, move.tick());
        };
    }

    /** The write that put the byte at an offset of the transcript on the console. */
    public Origin ofOutput(long offset) {
        return at(Cause.GUEST, machine.journal().output().tickOf(kept(offset)).orElseThrow());
    }

    /** An offset of the transcript, if its byte has been printed by now and is still kept. */
    public long kept(long offset) {
        Transcript output = machine.journal().output();
        long printed = output.lengthAt(machine.tick());
        if (offset >= 0 && offset < output.start()) {
            throw new DebugException(letGo(output));
        }
        if (offset < 0 || offset >= printed) {
            throw new DebugException(
                    printed == output.start()
                            ? (printed == 0 ? "nothing has been printed" : letGo(output))
                            : "the console holds bytes %d to %d".formatted(output.start(), printed - 1));
        }
        return offset;
    }

    /** Where in the transcript a text last began, by now. */
    public long offsetOf(String text) {
        Transcript output = machine.journal().output();
        int found = new String(output.bytes(output.start(), output.lengthAt(machine.tick())), ISO_8859_1)
                .lastIndexOf(new String(text.getBytes(UTF_8), ISO_8859_1));
        if (found < 0) {
            throw new DebugException(Quoting.quote(text, '"')
                    + (output.start() == 0
                            ? " has not been printed"
                            : " is not in the output that is kept; " + letGo(output)));
        }
        return output.start() + found;
    }

    private static String letGo(Transcript output) {
        return "the first %d bytes of the output have been let go".formatted(output.start());
    }

    public Lineage ofWord(Word word) {
        ForthView view = debugger.requireForth().view();
        List<Word> usedBy = view.dictionary().words().stream()
                .filter(other -> uses(view, other).anyMatch(word::equals))
                .toList();
        List<Word> older = view.dictionary().named(word.name()).stream()
                .takeWhile(other -> !other.equals(word) && !word.name().isEmpty())
                .toList();
        Origin origin = at(word.definedAt() == 0 ? Cause.IMAGE : Cause.GUEST, word.definedAt());
        return new Lineage(word, origin, uses(view, word).distinct().toList(), usedBy, older);
    }

    /** The words that a thread calls, and those whose execution tokens it holds as literals. */
    private static Stream<Word> uses(ForthView view, Word word) {
        return view.decompile(word).stream().flatMap(operation -> {
            Optional<Word> quoted = operation.kind() == Operation.Kind.LITERAL
                    ? view.dictionary().withXt(view.cells().pointer(operation.value()))
                    : Optional.empty();
            return Stream.concat(operation.word().stream(), quoted.stream());
        });
    }

    private long lastEdit(Watch watch) {
        Journal journal = machine.journal();
        return LongStream.iterate(0, tick -> tick <= machine.tick(), journal::nextEditAfter)
                .filter(tick -> journal.editsAt(tick).stream()
                        .anyMatch(edit -> edit instanceof Edit.OfMemory memory && watch.matches(memory.access())))
                .max()
                .orElse(Past.NEVER);
    }

    private Origin at(Cause cause, long tick) {
        Optional<Forth> forth = debugger.forth().filter(known -> cause != Cause.IMAGE);
        if (forth.isEmpty()) {
            return new Origin(cause, tick, Optional.empty(), List.of(), Optional.empty(), Optional.empty());
        }
        // The instruction itself is looked at before it runs: it may be the one that leaves its word.
        return debugger.past().at(cause == Cause.GUEST ? tick - 1 : tick, () -> {
            ForthView view = forth.get().view();
            Optional<Word> word = view.thread()
                    .filter(thread -> thread.form() != Word.Form.OUTER_LOOP)
                    .or(view::word);
            List<String> backtrace = view.backtrace().stream().map(Frame::label).toList();
            return new Origin(
                    cause, tick, word, backtrace, view.doubt(), forth.get().position());
        });
    }
}
