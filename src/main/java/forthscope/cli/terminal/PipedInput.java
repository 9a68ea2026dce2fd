package forthscope.cli.terminal;

import forthscope.debug.command.Commands;
import forthscope.machine.InputTape;
import forthscope.machine.Machine;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives a scripted guest standard input, and gives it again in a new future. A script that types is the guest's
 * keyboard, so for it the end of standard input is not the end of input.
 */
public final class PipedInput implements BooleanSupplier {
    private final Terminal terminal;
    private final Machine machine;
    private final boolean scriptTypes;
    private byte @Nullable [] piped;

    /** Where in the console standard input was put. */
    private int pipedAt = Integer.MAX_VALUE;

    public PipedInput(Terminal terminal, Machine machine, List<String> script) {
        this.terminal = terminal;
        this.machine = machine;
        this.scriptTypes =
                script.stream().anyMatch(line -> Commands.nameIn(line).equals("type"));
    }

    /** Says whether the guest can go on. */
    @Override
    public boolean getAsBoolean() {
        if (terminal.interactive()) {
            return false;
        }
        if (piped == null) {
            piped = terminal.readAll();
        }
        InputTape input = machine.journal().input();
        if (piped.length > 0 && input.console().length() <= pipedAt) {
            pipedAt = input.console().length();
            input.type(machine.tick(), piped);
            return true;
        }
        if (!scriptTypes) {
            input.end(machine.tick());
        }
        return input.hasEnded();
    }
}
