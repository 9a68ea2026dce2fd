package forthscope.ui;

import forthscope.debug.trace.Level;
import forthscope.forth.source.SourcePosition;
import forthscope.lesson.LessonPage;
import forthscope.lesson.Place;
import forthscope.ui.code.CallsPanel;
import forthscope.ui.code.MachineCodePanel;
import forthscope.ui.code.ThreadPanel;
import forthscope.ui.console.AnswersPanel;
import forthscope.ui.console.CommandBar;
import forthscope.ui.console.ConsolePanel;
import forthscope.ui.diagram.DiagramPanel;
import forthscope.ui.history.BreakpointsPanel;
import forthscope.ui.history.ProfilePanel;
import forthscope.ui.history.TimelinePanel;
import forthscope.ui.history.TracePanel;
import forthscope.ui.history.WhyPanel;
import forthscope.ui.kit.Dialogs;
import forthscope.ui.kit.Focus;
import forthscope.ui.kit.ListingPanel;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.StackMotion;
import forthscope.ui.kit.Styles;
import forthscope.ui.kit.Subjects;
import forthscope.ui.layout.Arrangement;
import forthscope.ui.layout.Layout;
import forthscope.ui.lesson.Course;
import forthscope.ui.lesson.LessonPanel;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import forthscope.ui.source.SourcePanel;
import forthscope.ui.source.SourceSheet;
import forthscope.ui.state.DictionaryPanel;
import forthscope.ui.state.DraftPanel;
import forthscope.ui.state.MemoryPanel;
import forthscope.ui.state.SheetPanel;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;

/** Every pane, and where it goes. */
final class Workbench {
    /** The size of a step, which the toolbar, the keys and the trace share. */
    final ObjectProperty<Level> level = new SimpleObjectProperty<>(Level.TOKEN);

    /** How fast steps follow one another in a play, and so how long their cells take to slide. */
    final ObjectProperty<Speed> speed = new SimpleObjectProperty<>(Speed.USUAL);

    private static final PseudoClass LARGE = PseudoClass.getPseudoClass("large");
    private static final PseudoClass IN_LESSON = PseudoClass.getPseudoClass("in-lesson");
    private static final PseudoClass ON_PAGE = PseudoClass.getPseudoClass("on-page");

    final SourcePanel source;
    final ConsolePanel console;
    final MemoryPanel memory;
    final DictionaryPanel dictionary;
    final BreakpointsPanel breakpoints;
    final WhyPanel why;
    final DraftPanel draft;
    final CommandBar commandBar;
    final NotesPanel notes;
    final LessonPanel lesson;
    final Arrangement arrangement;

    private final Session session;
    private final Course course;
    private final BorderPane node = Styles.styled(new BorderPane(), "workbench");
    private Panel lastFocused;
    private boolean wasWaiting;

    Workbench(Session session, Dialogs dialogs, Course course, Runnable rerun, Consumer<String> useProfile) {
        this.course = course;
        this.session = session;
        Subjects subjects = new Subjects(session, dialogs);
        source = new SourcePanel(session, dialogs, rerun);
        console = new ConsolePanel(subjects);
        memory = new MemoryPanel(subjects);
        dictionary = new DictionaryPanel(subjects);
        breakpoints = new BreakpointsPanel(session);
        why = new WhyPanel(subjects, this::showSource);
        notes = new NotesPanel(session);
        draft = new DraftPanel(session, dialogs, useProfile);
        lesson = new LessonPanel(session, course);
        Panel timeline = new TimelinePanel(session);
        commandBar = new CommandBar(session);
        lastFocused = source;
        Panel data = SheetPanel.dataStack(subjects, this::showsProgram);
        Panel code = new MachineCodePanel(subjects);
        arrangement = new Arrangement(
                List.of(
                        source,
                        DiagramPanel.innerInterpreter(session),
                        new ProfilePanel(subjects),
                        console,
                        new TracePanel(subjects, level),
                        breakpoints,
                        why,
                        draft,
                        notes,
                        new AnswersPanel(session),
                        new CallsPanel(subjects),
                        SheetPanel.variables(subjects),
                        new ThreadPanel(subjects),
                        SheetPanel.building(subjects),
                        code,
                        memory,
                        data,
                        SheetPanel.returnStack(subjects),
                        SheetPanel.registers(subjects),
                        dictionary,
                        DiagramPanel.links(session)),
                lesson,
                timeline);
        arrangement.layout().addListener((value, old, next) -> adapt(next, data));
        level.addListener((value, old, next) -> {
            if (next == Level.INSTRUCTION && arrangement.has(code)) {
                code.toFront();
            }
        });

        node.setTop(new VBox(source.reloadOffer(), new FaultBanner(session).node()));
        node.setCenter(arrangement.node());
        node.setBottom(new VBox(timeline.content(), new StatusBar(session, commandBar.node()).node()));
        arrangement.everyPanel().forEach(panel -> {
            Focus.watch(panel.content(), within -> lastFocused = within ? panel : lastFocused);
            panel.content().addEventFilter(MouseEvent.MOUSE_PRESSED, event -> lastFocused = panel);
        });
        followCourse();
        StackMotion motion = new StackMotion(
                session,
                arrangement.named("data").orElseThrow(),
                arrangement.named("return").orElseThrow());
        node.getChildren().add(motion.node());
        session.watch(() -> {
            redraw();
            motion.follow(speed.get().slide());
        });
    }

    private void followCourse() {
        course.place().addListener((value, old, place) -> {
            place.filter(Place::usesMachine).ifPresent(at -> open(Layout.of(at)));
            arrangement.turnTo(place.map(Place::current));
            node.pseudoClassStateChanged(IN_LESSON, place.isPresent());

            place.ifPresent(unused -> why.clear());
            Styles.showIf(place.filter(at -> !at.usesMachine()).isEmpty(), node.getBottom());
        });
        course.standing()
                .addListener((value, old, standing) ->
                        node.pseudoClassStateChanged(ON_PAGE, standing != Course.Standing.AWAY));
        arrangement.wholeLayout().bindBidirectional(lesson.allPanes());
        course.onExamine(this::point);
        course.onAnswer(why::show, why::show);
    }

    Node node() {
        return node;
    }

    Stream<Panel> panels() {
        return arrangement.everyPanel().filter(panel -> !panel.equals(lesson));
    }

    /** The pane that has the keyboard or had it last; if that is out of sight, the first that is not. */
    Panel focused() {
        return lastFocused.isShowing()
                ? lastFocused
                : arrangement.inSight().stream().findFirst().orElse(lastFocused);
    }

    /** Hands the keyboard on by some panes, backward if that is negative. */
    void focusNext(int panes) {
        List<Panel> inSight = arrangement.inSight();
        if (!inSight.isEmpty()) {
            inSight.get(Math.floorMod(inSight.indexOf(focused()) + panes, inSight.size()))
                    .takeKeyboard();
        }
    }

    void command(String line) {
        session.driver().command(line);
    }

    void toggleBreakpoint() {
        if (!lastFocused.toggleBreakpoint()) {
            session.tell("Click a line of source, of a thread or of machine code first.");
        }
    }

    /** Turns to a layout, with its own size of step. */
    void open(Layout layout) {
        arrangement.layout().set(layout);
        level.set(layout.step());
    }

    /** The same at the user's wish, who then wants to see it, even in a lesson. */
    void choose(Layout layout) {
        open(layout);
        arrangement.wholeLayout().set(course.isOpen());
    }

    private void adapt(Layout layout, Panel data) {
        level.set(layout.step());
        Stream.of(data, source).forEach(panel -> panel.content().pseudoClassStateChanged(LARGE, showsProgram()));
        source.follow(layout.step());
        data.redraw();
    }

    private boolean showsProgram() {
        return arrangement.layout().get() == Layout.PROGRAM;
    }

    /** Marks what a lesson's page names: bytes of memory, rows of listings, and words of the source. */
    private void point(Optional<Subject.Bytes> bytes) {
        memory.mark(bytes);
        List<LessonPage.Pointer> marks = course.place()
                .get()
                .filter(unused -> course.isArriving() || course.standing().get() == Course.Standing.THERE)
                .map(Place::marks)
                .orElse(List.of());
        Function<Panel, List<String>> texts = panel -> marks.stream()
                .filter(mark -> arrangement.named(mark.pane()).equals(Optional.of(panel)))
                .map(LessonPage.Pointer::text)
                .toList();
        panels().forEach(panel -> {
            if (panel instanceof ListingPanel listing) {
                listing.pointAt(texts.apply(panel));
            }
        });
        texts.apply(source).stream()
                .flatMap(words -> session.now().flatMap(now -> SourceSheet.find(now, level.get(), words)).stream())
                .findFirst()
                .ifPresent(at -> session.pick(new Subject.InSource(at)));
    }

    private void showSource(SourcePosition position) {
        source.reveal();
        source.show(position);
    }

    private void redraw() {
        if (course.isArriving() && session.isRunning()) {
            return; // What the machine passes on its way to a page would only confuse.
        }
        session.now().ifPresent(arrangement::fitTo);
        panels().forEach(Panel::keepUp);
        arrangement.refit();
        boolean waiting = session.now().filter(Snapshot::isWaitingForInput).isPresent();
        if (waiting && !wasWaiting && course.standing().get() == Course.Standing.AWAY) {
            console.reveal();
            if (!commandBar.node().isFocusWithin() && !source.content().isFocusWithin()) {
                console.focus();
            }
        }
        wasWaiting = waiting;
    }
}
