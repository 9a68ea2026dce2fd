package forthscope.ui.source;

import forthscope.forth.model.Word;
import forthscope.forth.profile.Profile;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.source.SourceText;
import forthscope.forth.view.NameLookup;
import forthscope.forth.view.ProgramView;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Tooltip;
import javafx.scene.input.MouseEvent;
import org.fxmisc.richtext.CharacterHit;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.richtext.event.MouseOverTextEvent;
import org.fxmisc.richtext.model.TwoDimensional;
import org.fxmisc.richtext.model.TwoDimensional.Bias;

/** What the mouse does on a word in an editor: rests for its comments, follows it with a click, or opens a menu. */
final class WordPointer {
    private static final Duration REST = Duration.ofMillis(350);

    private final CodeArea area;
    private final String file;
    private final Session session;
    private final Tooltip tip = new Tooltip();

    /** Takes what to do for "run to here" on a line, counted from 1. */
    WordPointer(CodeArea area, String file, Session session, IntConsumer runTo) {
        this.area = area;
        this.file = file;
        this.session = session;
        area.setMouseOverTextDelay(REST);
        area.addEventHandler(
                MouseOverTextEvent.MOUSE_OVER_TEXT_BEGIN,
                event -> wordAt(event.getCharacterIndex()).ifPresent(word -> {
                    tip.setText(explain(word));
                    tip.show(
                            area,
                            event.getScreenPosition().getX(),
                            event.getScreenPosition().getY() + tip.getFont().getSize());
                }));
        area.addEventHandler(MouseOverTextEvent.MOUSE_OVER_TEXT_END, event -> tip.hide());
        area.addEventHandler(MouseEvent.MOUSE_CLICKED, event -> {
            tip.hide();
            if (event.isShortcutDown()) {
                wordAt(area.hit(event.getX(), event.getY()).getCharacterIndex().orElse(-1))
                        .ifPresent(this::follow);
            }
        });
        ContextMenu menu = new ContextMenu();
        area.setOnContextMenuRequested(event -> {
            CharacterHit hit = area.hit(event.getX(), event.getY());
            int line =
                    area.offsetToPosition(hit.getInsertionIndex(), Bias.Forward).getMajor() + 1;
            tip.hide();
            menu.getItems().setAll(Styles.item("Run to here", () -> runTo.accept(line)));
            wordAt(hit.getCharacterIndex().orElse(-1))
                    .ifPresent(word -> menu.getItems()
                            .add(Styles.item("Go to the definition of " + word.label(), () -> follow(word))));
            menu.show(area.getScene().getWindow(), event.getScreenX(), event.getScreenY());
        });
    }

    /**
     * The word that the text at a column means there: of its namesakes, the last that was defined before that line.
     * Where each character is a word, one that is part of no longer name counts alone.
     */
    static Optional<Word> wordIn(Snapshot now, String file, int line, String text, int column) {
        int start = text.lastIndexOf(' ', column) + 1;
        int end = text.indexOf(' ', column);
        return now.programView()
                .filter(program -> column < text.length() && text.charAt(column) != ' ')
                .flatMap(program -> {
                    List<String> files =
                            now.sources().texts().stream().map(SourceText::name).toList();
                    Predicate<SourcePosition> later = at -> at.file().equals(file)
                            ? at.line() > line
                            : files.indexOf(at.file()) > files.indexOf(file) && !program.isOwn(file);
                    Profile profile = program.forth().profile();
                    return Stream.of(
                                    text.substring(start, end < 0 ? text.length() : end),
                                    profile.syntax().characterTokens() && !program.isOwn(file)
                                            ? text.substring(column, column + 1)
                                            : "")
                            .flatMap(name ->
                                    NameLookup.all(name, program.forth().dictionary(), profile.header()).stream()
                                            .filter(word -> !name.isEmpty()
                                                    && program.definitionOf(word)
                                                            .filter(later)
                                                            .isEmpty())
                                            .reduce((older, newer) -> newer)
                                            .stream())
                            .findFirst();
                });
    }

    private Optional<Word> wordAt(int index) {
        if (index < 0
                || index >= area.getLength()
                || area.getStyleOfChar(index).stream().anyMatch(List.of("comment", "string")::contains)) {
            return Optional.empty();
        }
        TwoDimensional.Position at = area.offsetToPosition(index, Bias.Forward);
        return session.now()
                .flatMap(now -> wordIn(
                        now,
                        file,
                        at.getMajor() + 1,
                        area.getText(at.getMajor()).replace('\t', ' '),
                        at.getMinor()));
    }

    private String explain(Word word) {
        ProgramView program = session.now().flatMap(Snapshot::programView).orElseThrow();
        return (word.label() + "  " + program.describe(word)).strip()
                + program.variable(word)
                        .map(variable -> "\nholds " + program.contents(variable))
                        .orElse("")
                + program.definitionOf(word)
                        .map(at -> "\n" + Program.shortName(at.file()) + ":" + at.line()
                                + Styles.shortcuts("; Ctrl+click goes there"))
                        .orElse("\na word of the kernel");
    }

    private void follow(Word word) {
        session.pick(new Subject.Definition(word));
    }
}
