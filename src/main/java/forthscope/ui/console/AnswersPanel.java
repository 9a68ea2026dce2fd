package forthscope.ui.console;

import forthscope.debug.command.Answer;
import forthscope.debug.command.Commands;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import javafx.scene.Node;
import org.fxmisc.flowless.VirtualizedScrollPane;
import org.fxmisc.richtext.CodeArea;

/** The commands given so far and their answers. A long answer brings it forward; a short one fits the status bar. */
public final class AnswersPanel extends Panel {
    private static final int MOST_CHARACTERS = 200_000;

    private final CodeArea area = LogArea.create("Answers to commands");
    private final Node content = new VirtualizedScrollPane<>(area);

    public AnswersPanel(Session session) {
        super("answers", "Answers", session);
        area.setPlaceholder(Styles.label("The command bar answers here. Try help.", "placeholder"));
        session.driver().onAnswer(this::add);
    }

    @Override
    public Node content() {
        return content;
    }

    @Override
    public String text() {
        return area.getText();
    }

    @Override
    protected void draw(Snapshot now) {
        // Answers tell of the moment when they were asked for.
    }

    private void add(String line, Answer answer) {
        area.deleteText(0, Math.max(0, area.getLength() - MOST_CHARACTERS));
        int first = area.getParagraphs().size() - 1;
        area.append("❯ " + line + "\n", ConsoleText.TYPED);
        if (!answer.text().isEmpty()) {
            area.append(answer.text() + "\n", answer.failed() ? "ansi-1" : "plain");
        }
        area.showParagraphAtTop(first);
        // Where a move ended is plain from the rest of the window.
        boolean moved = answer.json().has("stop") && !Commands.nameIn(line).equals("state");
        if (moved || answer.failed()) {
            return;
        }
        if (answer.text().contains("\n")) {
            reveal();
        } else {
            session.tell(answer.text());
        }
    }
}
