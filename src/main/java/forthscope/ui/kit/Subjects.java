package forthscope.ui.kit;

import forthscope.debug.breakpoint.Trigger;
import forthscope.debug.origin.Chain;
import forthscope.machine.Watch;
import forthscope.ui.session.Explanation;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.ContextMenuEvent;

/** What a click, a double click and the context menu do, which is the same for a subject in whatever pane. */
public final class Subjects {
    private final Session session;
    private final Dialogs dialogs;
    private final ContextMenu menu = new ContextMenu();
    private Consumer<Explanation> explained = explanation -> {};
    private Consumer<Chain> followed = chain -> {};

    public Subjects(Session session, Dialogs dialogs) {
        this.session = session;
        this.dialogs = dialogs;
    }

    public Session session() {
        return session;
    }

    public void onExplanation(Consumer<Explanation> listener) {
        explained = listener;
    }

    public void onChain(Consumer<Chain> listener) {
        followed = listener;
    }

    /** Shows it in every pane. */
    public void show(Subject subject) {
        if (subject instanceof Subject.Moment moment) {
            session.driver().goTo(moment.tick());
        } else {
            session.pick(subject);
        }
    }

    /** Follows a call to the word called, or edits a value. */
    public void open(Subject subject) {
        if (subject instanceof Subject.Code code && code.runs().isPresent()) {
            show(new Subject.Definition(code.runs().get()));
        } else {
            Place.of(subject, now()).ifPresentOrElse(this::edit, () -> show(subject));
        }
    }

    /** What the comments at its definition say of the word that it names; may be empty. */
    String describe(Subject subject) {
        Snapshot now = now();
        return subject.named(now)
                .flatMap(word -> now.programView()
                        .map(program -> program.describe(word))
                        .filter(said -> !said.isEmpty())
                        .map(said -> word.label() + "  " + said))
                .orElse("");
    }

    /** Finds out why it is there. */
    public void explain(Subject subject) {
        session.search(debugger -> Explanation.of(subject, debugger), explained);
    }

    public void showMenu(Subject subject, Node anchor, ContextMenuEvent event) {
        event.consume();
        menu.hide();
        menu.getItems().setAll(items(subject));
        // Owned by the window, not the node, so that a click on the same node closes it.
        menu.show(anchor.getScene().getWindow(), event.getScreenX(), event.getScreenY());
    }

    private List<MenuItem> items(Subject subject) {
        List<MenuItem> items = new ArrayList<>();
        Explanation.searchFor(subject)
                .ifPresent(search ->
                        items.add(Styles.item("Where did this come from?", () -> session.search(search, followed))));
        Explanation.deedFor(subject).ifPresent(deed -> {
            items.add(Styles.item("Why is this here?", () -> explain(subject)));
            items.add(Styles.item("Go to when it was " + deed, () -> goToOrigin(subject)));
            items.add(new SeparatorMenuItem());
        });
        if (subject instanceof Subject.Definition entry) {
            Trigger entering = new Trigger.Entering(entry.word().label());
            items.add(toggle("Break on entering " + entry.word().label(), entering));
        }
        if (subject instanceof Subject.Code code) {
            items.add(toggle("Break here", new Trigger.Address(code.bytes().address())));
            code.runs().ifPresent(word -> items.add(Styles.item("Show " + word.label(), () -> open(subject))));
        }
        Subject stored =
                subject instanceof Subject.StackCell cell && cell.slot().isPresent()
                        ? cell.slot().get()
                        : subject;
        if (stored instanceof Subject.Bytes bytes) {
            items.add(toggle("Break on write", new Trigger.Access(Watch.writes(bytes.address(), bytes.length()))));
            items.add(toggle("Break on read", new Trigger.Access(Watch.reads(bytes.address(), bytes.length()))));
        }
        if (subject instanceof Subject.Moment) {
            items.add(Styles.item("Go here", () -> show(subject)));
        }
        Place.of(subject, now()).ifPresent(place -> items.add(Styles.item("Change…", () -> edit(place))));
        if (!items.isEmpty() && items.get(items.size() - 1) instanceof SeparatorMenuItem) {
            items.remove(items.size() - 1);
        }
        return items;
    }

    private MenuItem toggle(String text, Trigger trigger) {
        CheckMenuItem item = new CheckMenuItem(text);
        item.setMnemonicParsing(false);
        item.setSelected(now().breakpoint(trigger::equals).isPresent());
        item.setOnAction(event -> session.driver().toggle(trigger));
        return item;
    }

    private void goToOrigin(Subject subject) {
        session.search(debugger -> Explanation.of(subject, debugger), explanation -> {
            explained.accept(explanation);
            session.driver().goTo(explanation.origin().tick());
        });
    }

    private void edit(Place place) {
        dialogs.askText(
                "Change " + place.name(),
                "A number or an expression, such as 42, 0x2a, 'A' or here + 4",
                place.value(),
                value -> session.driver().command("set " + place.expression() + " = " + value));
    }

    private Snapshot now() {
        return session.now().orElseThrow();
    }

    /** Something that can be assigned to: how people call it, how the command language does, and what it holds. */
    private record Place(String name, String expression, String value) {
        static Optional<Place> of(Subject subject, Snapshot now) {
            if (subject instanceof Subject.InRegister held) {
                String name = held.register().name();
                return Optional.of(new Place(name, name, "0x%x".formatted(held.value())));
            }
            if (subject instanceof Subject.StackCell cell) {
                String value = now.forth().orElseThrow().format(cell.value());
                return Optional.of(
                        new Place("this cell", (cell.data() ? "stack(" : "rstack(") + cell.n() + ")", value));
            }
            if (subject instanceof Subject.Bytes bytes) {
                String at = "0x%x".formatted(bytes.address());
                String value = "0x%02x".formatted(now.memory().peek(bytes.address()));
                return Optional.of(new Place("the byte at " + now.hex(bytes.address()), "byte(" + at + ")", value));
            }
            return Optional.empty();
        }
    }
}
