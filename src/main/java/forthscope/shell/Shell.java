package forthscope.shell;

import forthscope.debug.Debugger;
import forthscope.debug.Move;
import forthscope.debug.command.Answer;
import forthscope.debug.command.Command;
import forthscope.debug.command.CommandTable;
import forthscope.debug.command.Commands;
import forthscope.debug.engine.ErrorLog;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Reads commands, carries them out, and shows where each move has ended. */
public final class Shell {
    /** The commands that only the shell has. */
    static final List<String> OWN_COMMANDS = List.of("list", "quit");

    private static final String OWN_HELP =
            "In the shell, list shows the source around this stop, and quit or Ctrl-D leaves.\n"
                    + "Tab completes, Enter repeats a move, and Ctrl-C pauses a run.";

    /** Where commands come from. */
    public interface Input {
        /** Waits for a line; empty at the end. */
        Optional<String> next();

        /** Whether a person types the lines, so that an empty one repeats a move. */
        boolean isTyped();
    }

    /** Where answers go. */
    public interface Output {
        /** Writes whole lines, below whatever the guest has printed. */
        void answer(String text);

        void complain(String message);
    }

    private final Debugger debugger;
    private final Commands commands;
    private final Output output;
    private final BooleanSupplier abandoned;
    private Optional<Move> lastMove = Optional.empty();
    private String repeatable = "";
    private boolean failed;

    /** Takes the way to know that Ctrl-C has ended a script. */
    public Shell(Debugger debugger, Output output, BooleanSupplier abandoned) {
        this.abandoned = abandoned;
        this.debugger = debugger;
        this.commands = new Commands(debugger);
        this.output = output;
    }

    /** Carries out some first commands, then the input's. Says whether they all succeeded. */
    public boolean run(List<String> first, Input input) {
        Iterator<String> given = first.iterator();
        while (input.isTyped() || !abandoned.getAsBoolean()) {
            String line = (given.hasNext() ? given.next() : input.next().orElse("quit")).strip();
            if (line.equals("quit") || line.equals("exit") || line.equals("q")) {
                break;
            }
            String meant = line.isEmpty() && input.isTyped() ? repeatable : line;
            if (!meant.isEmpty() && !meant.startsWith("#")) {
                carryOut(meant);
            }
        }
        return !failed;
    }

    /** Even a fault in Forthscope leaves the session standing, so that it can be saved. */
    private void carryOut(String line) {
        if (line.equals("list")) {
            output.answer(new StopReport(debugger, lastMove).listing());
            return;
        }
        Answer answer;
        try {
            answer = commands.run(line);
        } catch (RuntimeException e) {
            fail(ErrorLog.report(e));
            return;
        }
        if (answer.failed()) {
            fail(line + ": " + answer.error());
        } else {
            show(line, answer);
        }
    }

    private void show(String line, Answer answer) {
        Command.Effect effect = CommandTable.effectOf(line);
        if (effect != Command.Effect.ADVANCES && effect != Command.Effect.GOES_BACK) {
            if (!answer.text().isEmpty()) {
                output.answer(answer.text() + (line.equals("help") ? "\n\n" + OWN_HELP : ""));
            }
            return;
        }
        lastMove = Stream.of(Move.values())
                .filter(move ->
                        Stream.of(Move.Direction.values()).map(move::command).anyMatch(Commands.nameIn(line)::equals))
                .findFirst();
        repeatable = lastMove.isPresent() ? line : "";
        output.answer(new StopReport(debugger, lastMove).under(answer.text()));
    }

    private void fail(String message) {
        failed = true;
        output.complain(message);
    }
}
