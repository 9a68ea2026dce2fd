package forthscope.ui;

import forthscope.debug.Halt;
import forthscope.debug.Move;
import forthscope.debug.trace.Level;
import forthscope.ui.kit.Action;
import forthscope.ui.session.Session;
import forthscope.ui.session.Snapshot;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.value.ObservableValue;

/** The actions that move the machine. Alt, with any of their keys, goes the other way. */
final class Moves {
    /** A move in both directions. */
    record Pair(Action forward, Action backward) {}

    final Pair run;
    final Pair step;
    final Pair over;
    final Pair out;
    final List<Pair> bySize;
    final Action play;
    final Playback playback;
    final Action pause;
    final Action restart;

    private final Session session;

    Moves(Session session, ObservableValue<Level> chosen, ObjectProperty<Speed> speed) {
        this.session = session;
        Supplier<Level> level = () -> isForth() ? chosen.getValue() : Level.INSTRUCTION;
        run = pair("Run", "Run backward", "F5", () -> Move.CONTINUE);
        step = pair("Step", "Step back", "F11", () -> level.get().move());
        over = pair(
                "Step over",
                "Step back over",
                "F10",
                () -> level.get() == Level.INSTRUCTION ? Move.NEXTI : level.get() == Level.OWN ? Move.OVER : Move.NEXT);
        out = pair(
                "Step out",
                "Step back to the call",
                "Shift+F11",
                () -> level.get() == Level.OWN ? Move.OUT : Move.FINISH);
        bySize = List.of(
                pair("Next line", "Previous line", "Shift+F8", () -> Move.LINE),
                pair("Next token", "Previous token", "F8", () -> Move.TOKEN),
                pair("Next word", "Previous word", "F7", () -> Move.STEP),
                pair("Next instruction", "Previous instruction", "Shift+F7", () -> Move.STEPI));
        playback = new Playback(session, () -> level.get().move(), speed);
        play = new Action(
                "Play or stop playing",
                "F4",
                () -> session.playing().get()
                        || session.now()
                                .filter(now -> !now.running() && canGoOn(now))
                                .isPresent(),
                playback::toggle);
        pause = new Action(
                "Pause",
                "F6",
                () -> session.isRunning()
                        || session.playing().get()
                        || session.progress().get().isPresent(),
                session.driver()::pause);
        restart = new Action(
                "Back to the start",
                "Shift+F5",
                () -> session.now().isPresent(),
                () -> session.driver().goTo(0));
    }

    Stream<Pair> pairs() {
        return Stream.concat(Stream.of(run, step, over, out), bySize.stream());
    }

    private Pair pair(String forward, String backward, String key, Supplier<Move> move) {
        return new Pair(
                action(forward, key, move, Move.Direction.FORWARD, Moves::canGoOn),
                action(backward, "Alt+" + key, move, Move.Direction.BACKWARD, now -> now.tick() > 0));
    }

    private Action action(
            String title, String key, Supplier<Move> move, Move.Direction direction, Predicate<Snapshot> possible) {
        return new Action(
                title,
                key,
                () -> session.now()
                        .filter(now -> !now.running() && possible.test(now))
                        .isPresent(),
                () -> session.driver().move(move.get(), direction));
    }

    private static boolean canGoOn(Snapshot now) {
        return now.halt().kind() != Halt.Kind.EXITED;
    }

    private boolean isForth() {
        return session.now().flatMap(Snapshot::forth).isPresent();
    }
}
