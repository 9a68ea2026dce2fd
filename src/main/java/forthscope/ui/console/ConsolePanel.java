package forthscope.ui.console;

import forthscope.machine.Screen;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Styles;
import forthscope.ui.kit.Subjects;
import forthscope.ui.session.Scrollback;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.fxmisc.flowless.VirtualizedScrollPane;
import org.fxmisc.richtext.CodeArea;
import org.fxmisc.richtext.model.StyleSpansBuilder;

/** What the guest has printed by now and a line in which to type to it, or else the PC's screen, which takes keys. */
public final class ConsolePanel extends Panel {
    private static final KeyCombination END_OF_INPUT = KeyCombination.valueOf("Ctrl+D");
    private static final KeyCombination INTERRUPT = KeyCombination.valueOf("Ctrl+C");
    private static final List<KeyCombination> PASTE =
            List.of(KeyCombination.valueOf("Shortcut+V"), KeyCombination.valueOf("Shift+Insert"));
    private static final PseudoClass WAITING = PseudoClass.getPseudoClass("waiting");
    private static final Scrollback NOTHING = new Scrollback(0, "", List.of(), false, List.of());

    private final CodeArea area = LogArea.create("Console output");
    private final TextField input = Styles.styled(new InputLine(), "code", "entry");
    private final Label notes = Styles.label("", "footer", "warning");
    private final Node log = new VirtualizedScrollPane<>(area);
    private final ScreenView screen = new ScreenView();
    private final BorderPane content = new BorderPane(log);
    private Scrollback drawn = NOTHING;
    private ConsoleText text = new ConsoleText(NOTHING);

    public ConsolePanel(Subjects subjects) {
        super("console", "Console", subjects.session());
        area.setWrapText(true);
        area.setOnContextMenuRequested(event -> {
            int index = event.isKeyboardTrigger()
                    ? area.getCaretPosition()
                    : area.hit(event.getX(), event.getY()).getCharacterIndex().orElse(text.length());
            text.offsetAt(index).ifPresent(offset -> subjects.showMenu(new Subject.Printed(offset), area, event));
        });
        area.setOnKeyTyped(event -> {
            if (!event.isShortcutDown() && event.getCharacter().matches("\\P{Cc}+")) {
                input.requestFocus();
                input.appendText(event.getCharacter());
            }
        });
        input.setId("console-input");
        input.setAccessibleText("Console input");
        LineHistory.attachTo(input, line -> session.driver().type(line + "\n"));
        input.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (END_OF_INPUT.match(event)) {
                event.consume();
                flushOrEnd();
            } else if (INTERRUPT.match(event) && input.getSelectedText().isEmpty()) {
                event.consume();
                input.clear();
                session.driver().interruptGuest();
            }
        });
        screen.setOnKeyPressed(this::strike);
        screen.setOnKeyTyped(this::strike);
        screen.setOnContextMenuRequested(event -> screen.addressFor(event)
                .ifPresent(address -> subjects.showMenu(new Subject.Bytes(address, 1), screen, event)));
        notes.setMaxWidth(Double.MAX_VALUE);
        content.setBottom(new VBox(notes, input));
    }

    /** Puts the keyboard in the input line, or on the screen. */
    public void focus() {
        reveal();
        (input.isVisible() ? input : screen).requestFocus();
    }

    @Override
    public Node content() {
        return content;
    }

    @Override
    public String text() {
        return session.now().flatMap(Snapshot::screen).map(Screen::text).orElseGet(area::getText);
    }

    @Override
    protected void draw(Snapshot now) {
        Scrollback console = now.console();
        input.pseudoClassStateChanged(WAITING, now.isWaitingForInput());
        input.setPromptText(prompt(now));
        notes.setText(console.notes().stream().reduce((older, newer) -> newer).orElse(""));
        Styles.showIf(!console.notes().isEmpty(), notes);
        Styles.showIf(now.screen().isEmpty(), input);
        content.setCenter(now.screen().isPresent() ? screen : log);
        screen.pseudoClassStateChanged(WAITING, now.isWaitingForInput());
        now.screen().ifPresent(screen::show);
        if (now.screen().isEmpty() && !console.equals(drawn)) {
            drawn = console;
            replace(new ConsoleText(console));
        }
    }

    private static String prompt(Snapshot now) {
        if (now.console().ended()) {
            return "The input has ended";
        }
        return now.isWaitingForInput() ? "Waiting: type a line" : "Type a line";
    }

    private void strike(KeyEvent event) {
        Optional<String> key = Keys.spell(event);
        if (PASTE.stream().anyMatch(keys -> keys.match(event))) {
            session.driver().paste(clipboard());
        } else if (END_OF_INPUT.match(event)) {
            session.driver().endInput();
        } else if (key.isPresent()) {
            session.driver().type(key.get());
        } else {
            return;
        }
        event.consume();
    }

    private static String clipboard() {
        return Objects.requireNonNullElse(Clipboard.getSystemClipboard().getString(), "")
                .replace("\r\n", "\n");
    }

    /** As on a terminal, Ctrl+D sends what has been typed, and ends the input only if that is nothing. */
    private void flushOrEnd() {
        if (input.getText().isEmpty()) {
            session.driver().endInput();
        } else {
            session.driver().type(input.getText());
            input.clear();
        }
    }

    private void replace(ConsoleText next) {
        int from = next.sharedWith(text);
        text = next;
        area.replaceText(from, area.getLength(), next.text(from));
        if (from < next.length()) {
            StyleSpansBuilder<Collection<String>> spans = new StyleSpansBuilder<>();
            IntStream.range(from, next.length()).forEach(i -> spans.add(List.of(next.styleAt(i)), 1));
            area.setStyleSpans(from, spans.create());
        }
        LogArea.showEnd(area);
    }

    /** A text field drops the line ends from what is pasted, so whole lines go straight to the guest. */
    private final class InputLine extends TextField {
        @Override
        public void paste() {
            String pasted = clipboard();
            int end = pasted.lastIndexOf('\n') + 1;
            if (end > 0) {
                session.driver().paste(getText() + pasted.substring(0, end));
                clear();
            }
            replaceSelection(pasted.substring(end));
        }
    }
}
