package forthscope.ui.source;

import forthscope.debug.breakpoint.Breakpoint;
import forthscope.debug.breakpoint.Trigger;
import forthscope.forth.source.Reading;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.source.SourceText;
import forthscope.machine.Symbols;
import forthscope.ui.session.ProgramState;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.application.Platform;
import javafx.scene.control.Tab;
import javafx.scene.control.Tooltip;

/** One tab of the source pane: a text as the guest has it, and an editor that may hold a newer one. */
final class SourceTab {
    final Tab tab = new Tab();
    final FileEditor fileEditor;

    private final Program program;
    private final Session session;
    private SourceText running;
    private String runningText;

    SourceTab(SourceText text, Snapshot now, Program program, Session session, Runnable edited) {
        this.program = program;
        this.session = session;
        this.running = text;
        this.runningText = text.text();
        this.fileEditor = new FileEditor(
                text.name(),
                runningText,
                now.forth().map(view -> view.profile().syntax()),
                this::toggle,
                tick -> session.driver().goTo(tick));
        new WordPointer(fileEditor.editor.area(), text.name(), session, this::runTo);
        boolean editable = program.isEditable(text.name());
        if (editable) {
            fileEditor.allowEdits(program, edited);
        }
        tab.setContent(fileEditor.node());
        tab.setTooltip(new Tooltip(text.name() + (editable ? "" : " (read only)")));
        tab.setOnSelectionChanged(event -> Platform.runLater(edited));
    }

    String name() {
        return running.name();
    }

    /** Whether the editor's text is not what the guest reads, so that positions in one mean nothing in the other. */
    boolean isEdited() {
        return !fileEditor.text().equals(runningText)
                && !fileEditor.text().stripTrailing().equals(runningText.stripTrailing());
    }

    /** Whether the machine's code was built from this text. */
    boolean isCode(Snapshot now) {
        return now.symbols().sources().stream().anyMatch(source -> source.name().equals(name()));
    }

    void toggle(int line) {
        Optional<Breakpoint> set = session.now().map(now -> breakpoints(now).get(line));
        session.driver().toggle(set.map(Breakpoint::trigger).orElseGet(() -> triggerAt(line)));
    }

    void runTo(int line) {
        session.driver().command("until " + triggerAt(line).command().replaceFirst("^break ", ""));
    }

    /** Inside a definition the user means each time that the line runs, and elsewhere the time that it is read. */
    private Trigger triggerAt(int line) {
        boolean compiled = session.now()
                .filter(now -> !isCode(now))
                .flatMap(Snapshot::programView)
                .filter(view -> running.isInColonDefinition(line) || view.hasCodeOn(name(), line))
                .isPresent();
        return compiled ? new Trigger.Run(name(), line, 1) : new Trigger.Line(name(), line);
    }

    void draw(SourceText text, Snapshot now, Optional<Reading.Progress> progress, Optional<SourcePosition> lit) {
        if (!text.equals(running)) {
            running = text;
            runningText = text.text();
            fileEditor.setMistakes(List.of());
            if (program.draft(name()).isEmpty()) {
                fileEditor.load(runningText);
            }
        }
        tab.setText(Program.shortName(name()) + (program.unsaved().contains(name()) ? " *" : ""));
        Optional<SourcePosition> here = lit.filter(this::holds);
        if (tab.isSelected() || progress.isPresent() || here.isPresent()) {
            int codeLine = now.nextLine()
                    .filter(line -> line.file().equals(name()))
                    .map(Symbols.Line::number)
                    .orElse(0);
            fileEditor.show(
                    breakpoints(now),
                    isEdited()
                            ? FileEditor.Position.ELSEWHERE
                            : new FileEditor.Position(
                                    progress,
                                    codeLine,
                                    here,
                                    now.program().map(ProgramState::effect).orElse(""),
                                    session.picked()
                                            .flatMap(picked -> picked.source(now))
                                            .filter(this::holds),
                                    now.program().stream()
                                            .flatMap(state -> state.problems().stream())
                                            .filter(problem -> holds(problem.source()))
                                            .toList()));
        }
    }

    private Map<Integer, Breakpoint> breakpoints(Snapshot now) {
        Map<Integer, Breakpoint> byLine = new HashMap<>();
        for (Breakpoint breakpoint : now.breakpoints()) {
            if (breakpoint.trigger() instanceof Trigger.Line line && line.isIn(name())) {
                byLine.put(line.line(), breakpoint);
            } else if (breakpoint.trigger() instanceof Trigger.Run run && run.isIn(name())) {
                byLine.put(run.line(), breakpoint);
            } else if (breakpoint.trigger() instanceof Trigger.Address place && isCode(now)) {
                now.symbols()
                        .lineAt(place.address())
                        .filter(line -> line.file().equals(name()))
                        .ifPresent(line -> byLine.put(line.number(), breakpoint));
            }
        }
        return byLine;
    }

    private boolean holds(SourcePosition token) {
        return token.file().equals(name());
    }
}
