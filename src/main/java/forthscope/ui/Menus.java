package forthscope.ui;

import forthscope.debug.trace.Level;
import forthscope.target.BundledSystem;
import forthscope.ui.kit.Action;
import forthscope.ui.kit.Styles;
import forthscope.ui.lesson.Course;
import forthscope.ui.lesson.Reference;
import forthscope.ui.session.Session;
import forthscope.ui.source.Program;
import java.util.function.BooleanSupplier;
import javafx.scene.Node;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.layout.Region;

/** The menu bar, which holds every action, and the keys for them. */
final class Menus {
    private final MainWindow window;
    private final Session session;
    private final Workbench bench;
    private final Keymap keys;
    private final MenuBar bar;

    Menus(MainWindow window, Moves moves, Keymap keys) {
        this.window = window;
        this.session = window.session();
        this.bench = window.workbench();
        this.keys = keys;
        this.bar = new MenuBar(file(), run(moves), back(moves), go(moves), new ViewMenu(window, keys).menu(), help());
        bar.setMinWidth(Region.USE_PREF_SIZE);
        bar.getMenus().forEach(menu -> menu.setOnShowing(event -> keys.refresh()));
        keys.refresh();
    }

    Node node() {
        return bar;
    }

    private Menu file() {
        Menu samples = new Menu("Open sample");
        for (BundledSystem system : BundledSystem.ALL) {
            system.samples().stream()
                    .map(system::launch)
                    .forEach(launch -> samples.getItems()
                            .add(Styles.item(new Program(launch).title(), () -> window.open(launch))));
        }
        Menu lessons = new Menu("Open lesson");
        for (Syllabus.Entry lesson : window.syllabus()) {
            MenuItem item = Styles.item(lesson.title(), () -> window.openFile(lesson.file()));
            window.course()
                    .progress()
                    .watch(() -> item.setText(lesson.caption(window.course().progress())));
            lessons.getItems().add(item);
        }
        Menu recent = new Menu("Open recent");
        window.recent().watch(files -> {
            recent.setDisable(files.isEmpty());
            recent.getItems()
                    .setAll(files.stream()
                            .map(file -> Styles.item(file.title(), () -> window.reopen(file)))
                            .toList());
        });
        return new Menu(
                "_File",
                null,
                keys.always("New program", "Shortcut+N", window::newProgram),
                keys.always("Open…", "Shortcut+O", window::chooseFile),
                samples,
                lessons,
                recent,
                new SeparatorMenuItem(),
                keys.loaded("Save", "Shortcut+S", () -> bench.source.save(false)),
                keys.loaded("Save as…", "Shortcut+Shift+S", () -> bench.source.save(true)),
                keys.loaded(
                        "Save session…", "Shortcut+K", () -> window.sessions().save(() -> {})),
                keys.loaded("Session notes", "Shortcut+Shift+N", bench.notes::edit),
                window.classroom().export(keys),
                keys.loaded("Rerun with edits", "Shortcut+R", window::rerun),
                new SeparatorMenuItem(),
                keys.item(new Action(
                        "Close",
                        "Shortcut+W",
                        () -> session.now().isPresent() || window.course().isOpen(),
                        window::showWelcome)),
                keys.always("Quit", "Shortcut+Q", window::quit));
    }

    private Menu run(Moves moves) {
        Menu menu = new Menu("_Run", null, keys.item(moves.pause), keys.item(moves.play));
        moves.pairs().forEach(pair -> menu.getItems().add(keys.item(pair.forward())));
        Menu size = new Menu("Size of a step");
        for (int i = 0; i < Toolbar.LEVELS.size(); i++) {
            Level level = Toolbar.LEVELS.get(i);
            size.getItems().add(keys.loaded(Toolbar.title(level), "Shortcut+" + (i + 1), () -> bench.level.set(level)));
        }
        menu.getItems()
                .addAll(
                        size,
                        keys.loaded("Play faster", "Shortcut+Period", () -> moves.playback.shift(1)),
                        keys.loaded("Play slower", "Shortcut+Comma", () -> moves.playback.shift(-1)),
                        new SeparatorMenuItem(),
                        keys.loaded("Run to the next mistake", "Shortcut+F8", () -> bench.command("until mistake")),
                        keys.loaded("List the mistakes so far", "Shortcut+Shift+F8", () -> bench.command("explain")),
                        keys.loaded("Run to the cursor's line", "Shortcut+F10", bench.source::runToCaret),
                        keys.loaded("Toggle breakpoint", "F9", bench::toggleBreakpoint),
                        keys.loaded("Add breakpoint…", "Shift+F9", bench.breakpoints::askForOne),
                        keys.loaded(
                                "Remove all breakpoints",
                                "Shortcut+Shift+F9",
                                () -> session.driver().command("delete")),
                        new SeparatorMenuItem(),
                        keys.loaded("End the guest's input", "", session.driver()::endInput));
        return menu;
    }

    private Menu back(Moves moves) {
        Menu menu = new Menu("_Back", null, keys.item(moves.restart));
        moves.pairs().forEach(pair -> menu.getItems().add(keys.item(pair.backward())));
        return menu;
    }

    private Menu go(Moves moves) {
        Course course = window.course();
        BooleanSupplier clicker = () -> course.isOpen()
                || (session.now().isPresent() && window.look().presenting.get());
        return new Menu(
                "_Go",
                null,
                keys.item(new Action(
                        "Next page or step",
                        "Page Down",
                        clicker,
                        () -> click(bench.lesson::advance, moves.step.forward()))),
                keys.item(new Action(
                        "Previous page or step", "Page Up", clicker, () -> click(course::back, moves.step.backward()))),
                keys.item(new Action("Back to the lesson's page", "Shortcut+P", course::isOpen, course::comeBack)),
                keys.item(new Action(
                        "Check the exercise", "Shortcut+Enter", bench.lesson::hasExercise, bench.lesson::check)),
                new SeparatorMenuItem(),
                keys.loaded(
                        "To the start of your program",
                        "Shortcut+F5",
                        () -> session.driver().command("start")),
                keys.loaded(
                        "To a tick or bookmark…",
                        "Shortcut+T",
                        () -> askFor("goto", "Go to", "A tick, or a bookmark's name")),
                keys.loaded(
                        "To the furthest tick",
                        "Shortcut+E",
                        () -> session.now()
                                .ifPresent(now ->
                                        session.driver().goTo(now.overview().frontier()))),
                keys.loaded(
                        "Bookmark this tick…",
                        "Shortcut+B",
                        () -> askFor("bookmark", "Bookmark this tick", "A name for it")),
                new SeparatorMenuItem(),
                keys.loaded("Command bar", "Shortcut+L", bench.commandBar::focus),
                keys.loaded("Console input", "Shortcut+I", bench.console::focus),
                keys.loaded("Find a word", "Shortcut+F", bench.dictionary::find),
                keys.loaded("Show an address", "Shortcut+G", bench.memory::askAddress),
                keys.item(new Action(
                        "Show what is running", "Esc", () -> session.picked().isPresent(), session::unpick)));
    }

    /** A presenter's clicker turns the pages of a lesson, and otherwise steps. */
    private void click(Runnable turnPage, Action step) {
        if (window.course().isOpen()) {
            turnPage.run();
        } else {
            step.run();
        }
    }

    private Menu help() {
        return new Menu(
                "_Help",
                null,
                window.classroom().reference(keys, "Glossary", "Shift+F1", Reference.GLOSSARY),
                window.classroom().reference(keys, "Word reference", "Shortcut+F1", Reference.WORDS),
                keys.loaded("Commands", "F1", () -> session.driver().command("help")));
    }

    private void askFor(String command, String question, String hint) {
        window.dialogs()
                .askText(
                        question,
                        hint,
                        "",
                        answer -> session.driver()
                                .command(command + " "
                                        + (answer.matches("[\\d,]+") ? answer.replace(",", "") : answer)));
    }
}
