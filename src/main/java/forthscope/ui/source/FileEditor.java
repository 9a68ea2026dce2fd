package forthscope.ui.source;

import forthscope.debug.breakpoint.Breakpoint;
import forthscope.forth.profile.Profile;
import forthscope.forth.source.Reading;
import forthscope.forth.source.SourcePosition;
import forthscope.machine.UnusableFileException;
import forthscope.target.SourceAnalysis;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.ProgramState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;

/** One file's editor, with its problems and its stack depths beneath. It tells the program of each edit. */
final class FileEditor {
    private static final int MOST_LISTED = 3;

    /**
     * Where the machine is in a text.
     *
     * @param progress how far the guest has read it, if it is reading it
     * @param codeLine the line that the next instruction came from, or 0
     * @param running the token that is running, and {@code effect} the stack before and after it
     * @param picked a token that another pane points at
     */
    record Position(
            Optional<Reading.Progress> progress,
            int codeLine,
            Optional<SourcePosition> running,
            String effect,
            Optional<SourcePosition> picked,
            List<ProgramState.Problem> problems) {
        static final Position ELSEWHERE =
                new Position(Optional.empty(), 0, Optional.empty(), "", Optional.empty(), List.of());
    }

    final Editor editor;

    private final String file;
    private final LongConsumer goToTick;
    private final VBox problems = Styles.styled(new VBox(), "problems");
    private final Label depths = Styles.label("", "footer", "code", "depths");
    private final BorderPane node;
    private List<UnusableFileException.Mistake> mistakes = List.of();
    private Map<Integer, Breakpoint> breakpoints = Map.of();
    private Position position = Position.ELSEWHERE;
    private Review review;

    /** The text before any edit. */
    private String loaded;

    private String text;
    private boolean loading;

    FileEditor(
            String file,
            String text,
            Optional<Profile.Syntax> forth,
            IntConsumer toggleBreakpoint,
            LongConsumer goToTick) {
        this.goToTick = goToTick;
        this.file = file;
        this.loaded = text;
        this.text = text;
        this.editor = new Editor(file, text, Highlighter.of(file, forth), toggleBreakpoint);
        this.review = new Review(file, text, mistakes);
        this.node = new BorderPane(editor.node(), null, null, new VBox(problems, depths), null);
        depths.setMaxWidth(Double.MAX_VALUE);
        depths.setWrapText(true);
        Styles.named(depths, "The depth of the stack after each token of the caret's line");
        editor.onCaretLine(() -> Platform.runLater(this::showDepths));
        showReview();
    }

    Node node() {
        return node;
    }

    String text() {
        return text;
    }

    /** Makes it editable, and calls back after each edit. */
    void allowEdits(Program program, Runnable edited) {
        editor.allowEdits(() -> {
            if (!loading) {
                text = editor.text();
                program.edit(file, text, loaded);
                Platform.runLater(() -> {
                    reviewAgain();
                    edited.run();
                });
            }
        });
    }

    /** Shows a text that does not come from the user's typing. */
    void load(String next) {
        if (!next.equals(text)) {
            loaded = next;
            text = next;
            loading = true;
            editor.load(next);
            loading = false;
            reviewAgain();
        }
    }

    /** Marks the lines that a build found fault with, and goes to the first. */
    void setMistakes(List<UnusableFileException.Mistake> found) {
        mistakes = found;
        reviewAgain();
        found.stream().findFirst().ifPresent(first -> goTo(first.line(), 1));
    }

    void show(Map<Integer, Breakpoint> byLine, Position at) {
        boolean changed = !at.problems.equals(position.problems);
        breakpoints = byLine;
        position = at;
        if (changed) {
            reviewAgain();
            return;
        }
        Optional<SourcePosition> token = at.running.or(() -> at.progress.map(Reading.Progress::token));
        editor.gutter().show(byLine, token.map(SourcePosition::line).orElse(at.codeLine), review);
        editor.mark(
                line -> at.progress
                        .map(read -> Highlighter.Marks.of(read, line))
                        .orElse(Highlighter.Marks.UNREAD),
                line -> {
                    List<Highlighter.Accent> accents = new ArrayList<>(
                            token.isEmpty() && line == at.codeLine
                                    ? List.of(new Highlighter.Accent(0, Integer.MAX_VALUE, "next"))
                                    : review.accents(line, token));
                    accent(at.picked, line, "match").ifPresent(accents::add);
                    accent(at.running, line, "running").ifPresent(accents::add);
                    return accents;
                });
        editor.setAside(at.running.map(SourcePosition::line).orElse(0), at.effect);
    }

    private static Optional<Highlighter.Accent> accent(Optional<SourcePosition> token, int line, String style) {
        return token.filter(at -> at.line() == line)
                .map(at -> new Highlighter.Accent(
                        at.column() - 1, at.column() - 1 + at.token().length(), style));
    }

    private void reviewAgain() {
        review = new Review(file, text, mistakes).with(position.problems);
        showReview();
    }

    private void showReview() {
        List<SourceAnalysis.Finding> all = review.problems();
        problems.getChildren()
                .setAll(all.stream().limit(MOST_LISTED).map(this::link).toList());
        if (all.size() > MOST_LISTED) {
            problems.getChildren().add(Styles.label("and " + (all.size() - MOST_LISTED) + " more", "muted"));
        }
        Styles.showIf(!all.isEmpty(), problems);
        showDepths();
        show(breakpoints, position);
    }

    private void showDepths() {
        Styles.showIf(review.hasTokens(), depths);
        depths.setText("Depth  " + review.depthsOn(editor.caretLine()));
    }

    private Node link(SourceAnalysis.Finding problem) {
        String sentence = "Line " + problem.line() + ": " + Styles.prose(problem.message());
        return Styles.named(
                Styles.link(sentence, () -> {
                    goTo(problem.line(), problem.column());
                    position.problems.stream()
                            .filter(met -> met.source().line() == problem.line()
                                    && met.message().equals(problem.message()))
                            .findFirst()
                            .ifPresent(met -> goToTick.accept(met.tick()));
                }),
                sentence);
    }

    private void goTo(int line, int column) {
        editor.goTo(new SourcePosition(file, line, column, ""));
        editor.focus();
    }
}
