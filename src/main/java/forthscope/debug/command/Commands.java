package forthscope.debug.command;

import static java.util.Objects.requireNonNull;

import forthscope.debug.Debugger;
import forthscope.debug.inferior.DebugException;
import java.util.List;
import java.util.Map;

/** Carries out lines of the command language on a debugger. */
public final class Commands {
    private final Debugger debugger;

    public Commands(Debugger debugger) {
        this.debugger = debugger;
    }

    /** Each command's name, with how it is written and what it does, in the order of the help. */
    public Map<String, String> synopses() {
        return CommandTable.synopses();
    }

    /** The name of the command on a line. */
    public static String nameIn(String line) {
        return line.strip().split("\\s", 2)[0];
    }

    /** Whether a line edits the machine or types to it, which in the past discards the future. */
    public static boolean changesTheRun(String line) {
        Command.Effect effect = CommandTable.effectOf(line);
        return effect == Command.Effect.TYPES || effect == Command.Effect.EDITS;
    }

    /** If the machine comes from a saved session, takes it to where that was saved. Gives what did not come back. */
    public List<String> resume() {
        return debugger.debuggee()
                .saved()
                .map(saved -> new SessionCommands(debugger).resume(saved, this))
                .orElse(List.of());
    }

    /** Carries out one line. A mistake is an answer like any other. */
    public Answer run(String line) {
        String name = nameIn(line);
        try {
            Command command = CommandTable.find(name);
            return command.action()
                    .apply(new Arguments(line.strip().substring(name.length()), command.usage(), debugger));
        } catch (DebugException e) {
            return Answer.failure(requireNonNull(e.getMessage()));
        }
    }
}
