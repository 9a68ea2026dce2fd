package forthscope.ui.kit;

import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.Node;

/** One of the window's panes. It is drawn only while it can be seen. */
public abstract class Panel {

    /** What a Forth pane says of a guest that is no Forth. */
    public static final String NO_FORTH =
            "No profile recognises this guest as a Forth, and it does not behave as one. Give one with --profile.";

    /** Styling, layout and painting come later, and cost some times as much as the drawing that can be timed here. */
    private static final int REST_PER_WORK = 40;

    private static final long LONGEST_REST_NANOS = TimeUnit.MILLISECONDS.toNanos(700);

    protected final Session session;

    private final String id;
    private final String name;
    private final StringProperty subtitle = new SimpleStringProperty("");
    private final BooleanProperty open = new SimpleBooleanProperty(true);
    private Runnable bringForward = () -> {};
    private Runnable makeRoom = () -> {};
    private boolean showing;
    private boolean spotlit;
    private long restUntil = System.nanoTime();

    protected Panel(String id, String name, Session session) {
        this.id = id;
        this.name = name;
        this.session = session;
    }

    /** Why a pane that shows some part of a Forth, such as its {@code dictionary}, is empty for this guest. */
    public static String lacking(String part, Snapshot now) {
        return now.forth()
                .map(view -> view.profile().name() + " has no " + part + ": a program defines no words.")
                .orElse(NO_FORTH);
    }

    /** What its tab and the View menu call it. */
    public final String name() {
        return name;
    }

    /** What settings, lessons and styles know it by, such as {@code data-stack}. Once released, an id never changes. */
    public final String id() {
        return id;
    }

    /** What it shows just now, for its header. */
    public final StringProperty subtitle() {
        return subtitle;
    }

    /** Whether the user wants it in the window. It may still be behind another. */
    public final BooleanProperty open() {
        return open;
    }

    public abstract Node content();

    /** What goes at the right of its header. */
    public List<Node> controls() {
        return List.of();
    }

    /** Its contents, for the clipboard. */
    public abstract String text();

    /** Whether it has anything to show for this guest. If not, it takes no room. */
    public boolean appliesTo(Snapshot now) {
        return true;
    }

    /** Sets or clears a breakpoint where its cursor is. Says whether it has such places. */
    public boolean toggleBreakpoint() {
        return false;
    }

    /** Opens it and puts it in front. */
    public final void reveal() {
        open.set(true);
        makeRoom.run();
        bringForward.run();
    }

    /** Whether a lesson is pointing at it. */
    public final boolean isSpotlit() {
        return spotlit;
    }

    /** Points at it or stops doing so, from the next time that it is laid out. */
    public final void setSpotlit(boolean value) {
        spotlit = value;
    }

    /** Puts it in front of any others in its dock. */
    public final void toFront() {
        bringForward.run();
    }

    public final boolean isShowing() {
        return showing;
    }

    /** Gives it the keyboard. */
    public final void takeKeyboard() {
        content().lookupAll("*").stream()
                .filter(node -> node.isFocusTraversable() && !node.isDisabled())
                .filter(node -> Stream.<Node>iterate(node, Objects::nonNull, Node::getParent)
                        .allMatch(Node::isVisible))
                .findFirst()
                .orElse(content())
                .requestFocus();
    }

    public final void redraw() {
        if (showing) {
            session.now().ifPresent(this::draw);
        }
    }

    /**
     * Redraws it for a new snapshot. In mid-run a pane that is slow to draw sits out some frames, so that it holds up
     * neither the others nor the pause button.
     */
    public final void keepUp() {
        long start = System.nanoTime();
        if (!session.isRunning() || start - restUntil >= 0) {
            redraw();
            long end = System.nanoTime();
            restUntil = end + Math.min(LONGEST_REST_NANOS, REST_PER_WORK * (end - start));
        }
    }

    protected abstract void draw(Snapshot now);

    /** Called when it goes out of sight. */
    protected void hidden() {}

    /** Told by whatever lays it out how to bring it into sight. */
    public final void dockIn(Runnable toFront) {
        bringForward = toFront;
    }

    /** Told by whatever lays it out how to give it a place where it has none. */
    public final void whenRevealed(Runnable action) {
        makeRoom = action;
    }

    /** Told by whatever lays it out. */
    public final void setShowing(boolean value) {
        if (showing != value) {
            showing = value;
            if (showing) {
                redraw();
            } else {
                hidden();
            }
        }
    }
}
