package forthscope.ui.source;

import static java.util.Objects.requireNonNull;

import forthscope.debug.Halt;
import forthscope.debug.trace.Level;
import forthscope.forth.model.Quoting;
import forthscope.forth.source.Reading;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.source.SourceText;
import forthscope.machine.UnusableFileException;
import forthscope.ui.kit.Action;
import forthscope.ui.kit.Dialogs;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Styles;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TabPane;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.materialdesign2.MaterialDesignR;

/** A tab for each text that the guest reads. It turns to the one being read, and lets the user edit the program. */
public final class SourcePanel extends Panel {
    private final Dialogs dialogs;
    private final TabPane tabs = Styles.styled(new TabPane(), "sources");
    private final StackPane content =
            new StackPane(Styles.label("The guest has been given no source.", "placeholder"), tabs);
    private final Map<String, SourceTab> pages = new LinkedHashMap<>();
    private final Button rerun;
    private final Runnable rerunProgram;
    private final ReloadOffer reloadOffer;
    private final BooleanProperty folding = new SimpleBooleanProperty();
    private Optional<Program> program = Optional.empty();
    private Optional<SourcePosition> followed = Optional.empty();
    private Optional<MendingPage> mending = Optional.empty();
    private Optional<Subject> shownPick = Optional.empty();
    private Level step = Level.TOKEN;
    private long followedVersion;

    /** Whether the user has taken hold of the pane in mid-run, as to set a breakpoint. */
    private boolean held;

    public SourcePanel(Session session, Dialogs dialogs, Runnable rerunProgram) {
        super("source", "Source", session);
        this.dialogs = dialogs;
        this.rerunProgram = rerunProgram;
        this.reloadOffer = new ReloadOffer(session, () -> program, rerunProgram);
        rerun = Styles.styled(
                Action.button(
                        "Start again with the edited text  (Ctrl+R)", "Rerun", MaterialDesignR.REFRESH, rerunProgram),
                "urgent");
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        tabs.setAccessibleText("Sources");
        tabs.addEventFilter(MouseEvent.MOUSE_PRESSED, event -> held = session.isRunning());
        tabs.addEventFilter(ScrollEvent.SCROLL, event -> held = session.isRunning());
    }

    /** Drops the tabs of the program before. */
    public void turnTo(Optional<Program> next) {
        program = next;
        mending = Optional.empty();
        followed = Optional.empty();
        pages.clear();
        tabs.getTabs().clear();
    }

    /** Whether a line that is too long is folded, and not scrolled. */
    public BooleanProperty folding() {
        return folding;
    }

    /** The bar that appears when a file of the program has changed on the disk. */
    public Node reloadOffer() {
        return reloadOffer.node();
    }

    /** A page on which to mend a program that failed before it ever ran. */
    public Node mend(UnusableFileException failure) {
        Program broken = program.orElseThrow();
        MendingPage page = new MendingPage(
                broken, failure.file(), broken.textAtFault(failure).orElse(""), rerunProgram, this::saveAll);
        mending = Optional.of(page);
        Platform.runLater(() -> page.fileEditor.setMistakes(failure.mistakes()));
        return page.node();
    }

    /** Marks the lines that a failure names. Says whether it names any that are here. */
    public boolean showMistakes(UnusableFileException failure) {
        Optional<SourceTab> page = Optional.ofNullable(pages.get(failure.file()));
        Optional<FileEditor> fileEditor = page.map(found -> found.fileEditor)
                .or(() -> mending.filter(unused -> session.now().isEmpty()).map(found -> found.fileEditor));
        Optional<String> text = program.flatMap(known -> known.textAtFault(failure));
        if (fileEditor.isEmpty() || text.isEmpty()) {
            return false;
        }
        page.ifPresent(found -> {
            reveal();
            tabs.getSelectionModel().select(found.tab);
        });
        fileEditor.get().load(text.get());
        fileEditor.get().setMistakes(failure.mistakes());
        redraw();
        return true;
    }

    /** Puts the keyboard in the user's own file. */
    public void editProgram() {
        reveal();
        program.map(Program::ownFile).map(pages::get).ifPresent(page -> {
            tabs.getSelectionModel().select(page.tab);
            Platform.runLater(page.fileEditor.editor::focus);
        });
    }

    /** Puts a text in a file's editor, as if the user had typed it. */
    public void edit(String file, String text) {
        session.now().ifPresent(this::draw);
        Optional.ofNullable(pages.get(file)).ifPresent(page -> {
            tabs.getSelectionModel().select(page.tab);
            page.fileEditor.editor.area().replaceText(text);
            page.fileEditor.editor.goTo(new SourcePosition(file, 1, 1, ""));
        });
    }

    /** Says what the user steps by, and so which place the pane follows: own tokens, those read, or instructions. */
    public void follow(Level level) {
        step = level;
        followedVersion = -1;
        redraw();
    }

    public void runToCaret() {
        front().ifPresent(page -> page.runTo(page.fileEditor.editor.caretLine()));
    }

    /** Turns to a position without moving the machine. */
    public void show(SourcePosition position) {
        SourceTab page = pages.get(position.file());
        if (page != null && !page.isEdited()) {
            tabs.getSelectionModel().select(page.tab);
            page.fileEditor.editor.goTo(position);
        }
    }

    /** Saves the file in front, asking where if told to or if it has no place on the disk. */
    public void save(boolean askWhere) {
        front().ifPresent(page -> save(page.name(), page.fileEditor.text(), askWhere));
    }

    /** Saves every edited file, and says whether all were. */
    public boolean saveAll() {
        return program.stream()
                .allMatch(known -> known.unsaved().stream()
                        .allMatch(file -> save(file, known.draft(file).orElseThrow(), false)));
    }

    @Override
    public Node content() {
        return content;
    }

    @Override
    public List<Node> controls() {
        return List.of(rerun);
    }

    @Override
    public String text() {
        return front().map(page -> page.fileEditor.text()).orElse("");
    }

    @Override
    public boolean toggleBreakpoint() {
        front().ifPresent(page -> page.toggle(page.fileEditor.editor.caretLine()));
        return front().isPresent();
    }

    @Override
    public boolean appliesTo(Snapshot now) {
        return now.forth().isPresent() || !now.sources().texts().isEmpty();
    }

    @Override
    protected void draw(Snapshot now) {
        Optional<SourcePosition> running = running(now);
        Optional<Reading.Progress> progress = now.sources()
                .progress()
                .filter(read -> !now.runsTokens() && !(step == Level.OWN && isOutOfTheProgram(read, now)));
        List<SourceText> texts = now.sources().texts();
        if (pages.keySet().retainAll(texts.stream().map(SourceText::name).toList())) {
            tabs.getTabs()
                    .retainAll(pages.values().stream().map(page -> page.tab).toList());
        }
        for (SourceText text : texts) {
            pages.computeIfAbsent(text.name(), name -> open(text, now))
                    .draw(text, now, progress.filter(at -> at.text().name().equals(text.name())), running);
        }
        tabs.setVisible(!pages.isEmpty());
        content.getChildren().get(0).setVisible(pages.isEmpty());
        boolean edited = pages.values().stream().anyMatch(SourceTab::isEdited);
        Styles.showIf(edited, rerun);
        Optional<SourcePosition> token = progress.map(Reading.Progress::token);
        boolean pursued = running.isPresent()
                && (step == Level.OWN
                        || now.runsTokens()
                        || now.program().orElseThrow().pursued())
                && !(step == Level.INSTRUCTION && !now.runsTokens());
        Optional<SourcePosition> place =
                pursued ? running : followsCode(now, token) ? codeLine(now) : token.or(this::startOfProgram);
        subtitle()
                .set(
                        edited
                                ? "edited; the machine still has the old text"
                                : place.map(at -> caption(pursued ? "running " : "reading ", at))
                                        .orElse(""));
        held &= now.running();
        if (!held && (!token.equals(followed) || (followedVersion != session.version() && !edited))) {
            place.ifPresent(this::show);
        }
        if (!session.picked().equals(shownPick)) {
            session.picked()
                    .flatMap(picked -> picked.source(now))
                    .or(() -> place.filter(at -> session.picked().isEmpty()))
                    .ifPresent(this::show);
        }
        shownPick = session.picked();
        followed = token;
        followedVersion = session.version();
    }

    /** In the program's layout only its own tokens are lit, however deep in the system the machine is. */
    private Optional<SourcePosition> running(Snapshot now) {
        return now.program()
                .flatMap(state -> state.running()
                        .flatMap(token -> step == Level.OWN
                                        && !now.runsTokens()
                                        && !state.view().isOwn(token.file())
                                        && !state.pursued()
                                ? state.view().ownRunning()
                                : Optional.of(token)))
                .filter(token -> step == Level.OWN
                        || now.runsTokens()
                        || now.program().orElseThrow().pursued()
                        || !now.sources()
                                .progress()
                                .map(Reading.Progress::token)
                                .equals(Optional.of(token)));
    }

    /** While the bootstrap is read, or once all has been, the program's layout has no token in hand. */
    private static boolean isOutOfTheProgram(Reading.Progress read, Snapshot now) {
        return (now.running()
                        && now.programView()
                                .filter(program -> !program.isOwn(read.text().name()))
                                .isPresent())
                || now.isWaitingForInput()
                || now.hasStoppedFor(Halt.Kind.EXITED);
    }

    private Optional<SourcePosition> startOfProgram() {
        return program.map(Program::ownFile)
                .filter(file -> step == Level.OWN
                        && followedVersion != session.version()
                        && session.now()
                                .filter(now -> now.tick() == 0 || now.running())
                                .isPresent())
                .map(file -> new SourcePosition(file, 1, 1, ""));
    }

    private static Optional<SourcePosition> codeLine(Snapshot now) {
        return now.nextLine().map(line -> new SourcePosition(line.file(), line.number(), 1, ""));
    }

    /**
     * Whether to show where the next instruction came from and not the token: before any token is read, and while the
     * user looks at the code and no longer move has reached another token. A run opens on its first input, though.
     */
    private boolean followsCode(Snapshot now, Optional<SourcePosition> token) {
        if (now.runsTokens() || step != Level.TOKEN) {
            return step == Level.INSTRUCTION && now.nextLine().isPresent();
        }
        boolean inFront = front().filter(page -> page.isCode(now)).isPresent();
        return token.isEmpty()
                ? inFront || now.tick() > 0
                : inFront && (token.equals(followed) || Math.abs(now.tick() - now.cameFrom()) <= 1);
    }

    private SourceTab open(SourceText text, Snapshot now) {
        SourceTab page = new SourceTab(text, now, program.orElseThrow(), session, this::redraw);
        page.fileEditor.editor.area().wrapTextProperty().bind(folding);
        tabs.getTabs().add(page.tab);
        return page;
    }

    private static String caption(String verb, SourcePosition at) {
        String deed = at.token().isEmpty() ? "" : verb + "'" + Quoting.visible(at.token()) + "' ";
        return deed + "at " + Program.shortName(at.file()) + ":" + at.line();
    }

    private boolean save(String file, String text, boolean askWhere) {
        Program known = program.orElseThrow();
        Optional<String> path = known.home(file)
                .filter(home -> !askWhere)
                .or(() -> dialogs.fileToSave(Program.shortName(file)).map(File::getPath));
        try {
            if (path.isPresent()) {
                known.save(file, text, path.get());
                session.tell("Saved " + path.get());
                redraw();
            }
            return path.isPresent();
        } catch (UnusableFileException e) {
            dialogs.report("Not saved", requireNonNull(e.getMessage()));
            return false;
        }
    }

    private Optional<SourceTab> front() {
        return pages.values().stream().filter(page -> page.tab.isSelected()).findFirst();
    }
}
