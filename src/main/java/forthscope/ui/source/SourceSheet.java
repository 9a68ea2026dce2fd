package forthscope.ui.source;

import forthscope.debug.trace.Level;
import forthscope.forth.model.Quoting;
import forthscope.forth.source.Reading;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.source.SourceText;
import forthscope.ui.kit.Row;
import forthscope.ui.kit.Sheet;
import forthscope.ui.kit.Span;
import forthscope.ui.session.ProgramState;
import forthscope.ui.session.Snapshot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The source as plain rows, for figures and handouts. */
public final class SourceSheet {
    private SourceSheet() {}

    /** The text that a step of this size is in, with its token lit, and a token of it marked if one is given. */
    public static Sheet of(Snapshot now, Level step, Optional<SourcePosition> marked) {
        Optional<SourcePosition> lit = lit(now, step);
        Optional<SourcePosition> shown = marked.or(() -> lit);
        return texts(now, shown)
                .findFirst()
                .map(text -> {
                    Highlighter highlighter = Highlighter.of(
                            text.name(), now.forth().map(view -> view.profile().syntax()));
                    List<Row> rows = Sheet.lazily(text.lineCount(), i -> row(text, i + 1, highlighter, lit, marked));
                    return new Sheet(
                            Program.shortName(text.name()),
                            rows,
                            shown.map(at -> at.line() - 1).orElse(0),
                            "empty");
                })
                .orElse(Sheet.empty("The guest has been given no source."));
    }

    /** The first place that has some words: in the text that is run or read, or else in the last that has them. */
    public static Optional<SourcePosition> find(Snapshot now, Level step, String words) {
        return texts(now, lit(now, step))
                .flatMap(text -> IntStream.rangeClosed(1, text.lineCount())
                        .filter(line -> text.line(line).contains(words))
                        .mapToObj(line -> new SourcePosition(
                                text.name(), line, text.line(line).indexOf(words) + 1, words))
                        .limit(1))
                .findFirst();
    }

    private static Stream<SourceText> texts(Snapshot now, Optional<SourcePosition> first) {
        List<SourceText> texts = new ArrayList<>(now.sources().texts());
        Collections.reverse(texts);
        return texts.stream()
                .filter(text -> text.lineCount() > 0 || !text.name().equals("console"))
                .sorted(Comparator.comparing((SourceText text) -> first.filter(
                                        at -> at.file().equals(text.name()))
                                .isEmpty())
                        .thenComparing(text -> text.name().equals("console")));
    }

    private static Optional<SourcePosition> lit(Snapshot now, Level step) {
        Optional<SourcePosition> read =
                now.sources().progress().map(Reading.Progress::token).filter(unused -> !now.isWaitingForInput());
        Optional<SourcePosition> code =
                now.nextLine().map(line -> new SourcePosition(line.file(), line.number(), 1, ""));
        if (step == Level.INSTRUCTION && !now.runsTokens()) {
            return code.or(() -> read);
        }
        return now.program()
                .filter(state -> step != Level.TOKEN || state.pursued() || now.runsTokens())
                .flatMap(ProgramState::running)
                .or(() -> now.runsTokens() ? Optional.empty() : read);
    }

    private static Row row(
            SourceText text,
            int number,
            Highlighter highlighter,
            Optional<SourcePosition> lit,
            Optional<SourcePosition> marked) {
        Predicate<SourcePosition> here = at -> at.line() == number && at.file().equals(text.name());
        String line = text.line(number);
        List<Highlighter.Accent> accents = new ArrayList<>();
        marked.filter(here).ifPresent(at -> accents.add(accent(at, "match")));
        lit.filter(here).ifPresent(at -> accents.add(accent(at, "token")));
        List<Span> spans = new ArrayList<>(List.of(
                Span.of(("%" + String.valueOf(text.lineCount()).length() + "d ").formatted(number), "address")));
        int at = 0;
        for (Highlighter.Stretch stretch : highlighter.stretches(line, Highlighter.Marks.UNREAD, accents)) {
            List<String> styles = stretch.styles();
            spans.add(Span.of(
                    Quoting.visible(line.substring(at, at + stretch.length()).replace("\t", "    ")),
                    styles.contains("token") ? "token" : String.join(" ", styles)));
            at += stretch.length();
        }
        return Row.of(spans)
                .currentIf(lit.filter(here)
                        .filter(place -> place.token().isEmpty())
                        .isPresent());
    }

    private static Highlighter.Accent accent(SourcePosition at, String style) {
        return new Highlighter.Accent(
                at.column() - 1, at.column() - 1 + at.token().length(), style);
    }
}
