package forthscope.debug.breakpoint;

import forthscope.debug.expression.Expression;
import java.util.Optional;

/** A numbered breakpoint or watchpoint. Immutable: switching it off makes another with the same number. */
public record Breakpoint(int number, Trigger trigger, Optional<Expression> condition, boolean enabled) {
    /** The command that sets it. */
    public String command() {
        return trigger.command() + condition.map(test -> " if " + test.text()).orElse("");
    }

    /** The same without the word {@code break}. */
    public String description() {
        return command().replaceFirst("^break ", "");
    }
}
