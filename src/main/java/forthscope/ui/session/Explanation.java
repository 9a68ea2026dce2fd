package forthscope.ui.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.debug.Debugger;
import forthscope.debug.explain.Origins;
import forthscope.debug.origin.Chain;
import forthscope.debug.origin.OriginSearch;
import forthscope.forth.model.Quoting;
import forthscope.forth.view.ForthView;
import java.util.Optional;
import java.util.function.Function;

/**
 * The answer to "why is this here?".
 *
 * @param title what was asked about
 * @param deed what put it there, such as {@code pushed}
 * @param lineage for a word, its place among the others
 */
public record Explanation(String title, String deed, Origins.Origin origin, Optional<Origins.Lineage> lineage) {
    /** What puts a subject where it is; empty if history cannot tell. */
    public static Optional<String> deedFor(Subject subject) {
        if (subject instanceof Subject.Bytes || subject instanceof Subject.Code) {
            return Optional.of("written");
        }
        if (subject instanceof Subject.StackCell) {
            return Optional.of("pushed");
        }
        if (subject instanceof Subject.Definition) {
            return Optional.of("defined");
        }
        return subject instanceof Subject.Printed ? Optional.of("printed") : Optional.empty();
    }

    /** The search for where a subject came from, if it is a value. */
    public static Optional<Function<Debugger, Chain>> searchFor(Subject subject) {
        boolean value = subject instanceof Subject.StackCell
                || subject instanceof Subject.InRegister
                || subject instanceof Subject.Printed
                || (subject instanceof Subject.Bytes bytes && bytes.length() <= Long.BYTES);
        return Optional.<Function<Debugger, Chain>>of(debugger -> chainOf(subject, debugger))
                .filter(search -> value);
    }

    private static Chain chainOf(Subject subject, Debugger debugger) {
        OriginSearch search = new OriginSearch(debugger);
        if (subject instanceof Subject.StackCell cell) {
            ForthView view = debugger.requireForth().view();
            return search.follow(search.cell(cell.data() ? view.dataStack() : view.returnStack(), cell.n()));
        }
        if (subject instanceof Subject.Bytes bytes) {
            return search.follow(search.bytes(bytes.address(), bytes.length()));
        }
        return search.follow(
                subject instanceof Subject.Printed printed
                        ? search.printed(new Origins(debugger).kept(printed.offset()))
                        : search.register(((Subject.InRegister) subject).register()));
    }

    /** Searches the past, on the debugger's thread. */
    public static Explanation of(Subject subject, Debugger debugger) {
        String deed = deedFor(subject).orElseThrow();
        Origins origins = new Origins(debugger);
        if (subject instanceof Subject.Definition entry) {
            Origins.Lineage lineage = origins.ofWord(entry.word());
            return new Explanation("The word " + entry.word().label(), deed, lineage.origin(), Optional.of(lineage));
        }
        if (subject instanceof Subject.Printed printed) {
            Origins.Origin origin = origins.ofOutput(printed.offset());
            byte[] bytes = debugger.machine().journal().output().bytes(printed.offset(), printed.offset() + 1);
            String title = bytes[0] < 0 ? "That character" : "The " + Quoting.quote(new String(bytes, UTF_8), '\'');
            return new Explanation(title + " in the console", deed, origin, Optional.empty());
        }
        if (subject instanceof Subject.StackCell cell) {
            ForthView view = debugger.requireForth().view();
            Origins.Origin origin = origins.ofCell(cell.data() ? view.dataStack() : view.returnStack(), cell.n());
            return new Explanation(
                    "The " + view.format(cell.value()) + " on the stack", deed, origin, Optional.empty());
        }
        Subject.Bytes bytes = subject instanceof Subject.Code code ? code.bytes() : (Subject.Bytes) subject;
        String name = debugger.inferior().naming().ofAddress(bytes.address());
        String title = "The %s at %s%s"
                .formatted(
                        bytes.length() == 1 ? "byte" : bytes.length() + " bytes",
                        debugger.machine().formatAddress(bytes.address()),
                        name.isEmpty() ? "" : " (" + name + ")");

        return new Explanation(title, deed, origins.ofBytes(bytes.address(), bytes.length()), Optional.empty());
    }

    public String sentence() {
        return title + ": " + origin.tell(deed) + ".";
    }
}
