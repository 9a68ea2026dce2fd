package forthscope.ui.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.debug.Debugger;
import forthscope.debug.Halt;
import forthscope.debug.Move;
import forthscope.debug.breakpoint.Breakpoint;
import forthscope.debug.breakpoint.Breakpoints;
import forthscope.debug.breakpoint.Trigger;
import forthscope.debug.command.Answer;
import forthscope.debug.command.CommandTable;
import forthscope.debug.inferior.DebugException;
import forthscope.lesson.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Everything that the user does to a run. Buttons, keys and the command bar all end here. */
public final class Driver {

    /** A key that is held down must not pile up steps that go on after it is let go. */
    private static final int MOST_WAITING = 8;

    private final Session session;
    private final Consumer<Runnable> askToDiscardFuture;
    private final List<BiConsumer<String, Answer>> listeners = new ArrayList<>();
    private final AtomicLong destination = new AtomicLong();

    /** The last move, to be made again if it stopped for input that then comes. */
    private Consumer<Debugger> resume = Driver::runOn;

    Driver(Session session, Consumer<Runnable> askToDiscardFuture) {
        this.session = session;
        this.askToDiscardFuture = askToDiscardFuture;
    }

    /** Calls back with each line of the command language and its answer. */
    public void onAnswer(BiConsumer<String, Answer> listener) {
        listeners.add(listener);
    }

    public Map<String, String> synopses() {
        return session.run().commands().synopses();
    }

    public void move(Move move, Move.Direction direction) {
        if (session.run().unfinished() < MOST_WAITING) {
            session.tell("");
            resume = debugger -> debugger.move(move, direction, 1);
            session.paused().travel(resume);
        }
    }

    /** Makes a move as part of a play, in place of any that is under way, and calls back if the play can go on. */
    public void play(Move move, Runnable next) {
        Run run = session.run();
        if (session.isRunning()) {
            run.interrupt();
        }
        session.tell("");
        resume = debugger -> debugger.move(move, Move.Direction.FORWARD, 1);
        run.travel(debugger -> {
            Runnable after = () -> session.playing().set(false);
            try {
                Halt halt = debugger.move(move, Move.Direction.FORWARD, 1);
                if (halt.kind() == Halt.Kind.STEP) {
                    after = halt.isPause() ? () -> {} : next;
                }
            } finally {
                run.post(after);
            }
        });
    }

    /** Takes the machine to a place in a lesson when its turn comes, and gives what went wrong in its cues. */
    public void turnTo(Place place, Consumer<List<String>> failed) {
        Run run = session.run();
        session.tell("");
        resume = Driver::runOn;
        run.travel(debugger -> {
            List<String> failures = run.player().moveTo(place);
            run.post(() -> failed.accept(failures));
        });
    }

    /** Says, once nothing is left to do, whether the machine is just as a place in a lesson left it. */
    public void askIfAt(Place place, Consumer<Boolean> answer) {
        Run run = session.run();
        run.askWhenIdle(() -> true, debugger -> run.player().isAt(place), there -> answer.accept(there.orElse(false)));
    }

    /** If the guest is a saved session, replays it to where it was saved, and gives what did not come back. */
    public void reopen(Consumer<List<String>> done) {
        Run run = session.run();
        run.travelIf(debugger -> debugger.debuggee().saved().isPresent(), debugger -> {
            List<String> problems = run.commands().resume();
            run.post(() -> done.accept(problems));
        });
    }

    /** Goes to a tick. Of the calls that pile up while the scrubber is dragged, only the last is carried out. */
    public void goTo(long tick) {
        Run run = session.paused();
        session.tell("");
        destination.set(tick);
        run.travelIf(unused -> destination.get() == tick, debugger -> debugger.goTo(tick));
    }

    /** Pauses the run, or cancels a search. */
    public void pause() {
        session.playing().set(false);
        session.run().interrupt();
    }

    public void toggle(Trigger trigger) {
        changeBreakpoints(breakpoints -> breakpoints.toggle(trigger));
    }

    public void changeBreakpoints(Consumer<Breakpoints> change) {
        session.run().adjust(debugger -> change.accept(debugger.breakpoints()));
    }

    public void type(String text) {
        feed(debugger -> debugger.type(text.getBytes(UTF_8)));
    }

    /** Types whole lines, without their comments if the guest has none. */
    public void paste(String text) {
        feed(debugger -> debugger.paste(text));
    }

    public void endInput() {
        feed(Debugger::endInput);
    }

    /** Sends the guest SIGINT, and lets it go on if it was running or waiting for input. */
    public void interruptGuest() {
        boolean goesOn = session.now()
                .filter(now -> now.running() || now.isWaitingForInput())
                .isPresent();
        ifFutureMayGo(() -> {
            session.paused().travel(job("interrupt"));
            session.run().travelIf(unused -> goesOn, resume);
        });
    }

    /** Carries out a line of the command language now, pausing the run first if the command needs that. */
    public void command(String line) {

        Consumer<Debugger> job = job(line);
        session.tell("");
        switch (CommandTable.effectOf(line)) {
            case LOOKS -> session.run().adjust(job);
            case TYPES -> feed(job);
            case EDITS -> ifFutureMayGo(() -> session.paused().travel(job));
            case SEARCHES, GOES_BACK -> session.paused().travel(job);
            case ADVANCES -> {
                resume = job;
                session.paused().travel(job);
            }
        }
    }

    /** Carries out lines one after another, each when the one before has ended, and asks nothing. */
    public void script(List<String> lines) {
        resume = Driver::runOn;
        lines.forEach(line -> session.run().travel(job(line)));
    }

    /** Sets the breakpoints of an earlier launch again. */
    void restore(List<Breakpoint> old) {
        Run run = session.run();
        for (Breakpoint breakpoint : old) {
            run.adjust(debugger -> {
                Answer answer = run.commands().run(breakpoint.command());
                if (answer.failed()) {
                    throw new DebugException("dropped " + breakpoint.command() + ": " + reason(answer));
                }
                debugger.breakpoints().setEnabled(answer.json().path("number").asInt(), breakpoint.enabled());
            });
        }
    }

    private Consumer<Debugger> job(String line) {
        Run run = session.run();
        return debugger -> {
            Answer answer = run.commands().run(line);
            run.post(() -> {
                if (answer.failed()) {
                    session.complain(reason(answer));
                }
                listeners.forEach(listener -> listener.accept(line, answer));
            });
        };
    }

    private void feed(Consumer<Debugger> input) {
        ifFutureMayGo(() -> {
            Run run = session.run();
            run.adjust(input);
            run.travelIf(debugger -> debugger.halt().kind() == Halt.Kind.INPUT, resume);
        });
    }

    private void ifFutureMayGo(Runnable change) {
        session.look(debugger -> debugger.timeline().isInPast(), inPast -> {
            if (inPast) {
                askToDiscardFuture.accept(change);
            } else {
                change.run();
            }
        });
    }

    private static void runOn(Debugger debugger) {
        debugger.move(Move.CONTINUE, Move.Direction.FORWARD, 1);
    }

    private static String reason(Answer answer) {
        return answer.json().path("error").asText();
    }
}
