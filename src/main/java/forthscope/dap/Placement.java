package forthscope.dap;

import forthscope.debug.breakpoint.Trigger;
import forthscope.debug.inferior.DebugException;
import forthscope.forth.source.SourcePosition;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What one of the editor's breakpoints comes to.
 *
 * @param triggers the debugger's breakpoints that it needs
 * @param position where it stands, if that is in a source
 */
record Placement(List<Trigger> triggers, Optional<SourcePosition> position) {
    /**
     * A breakpoint as it was asked for, which can be placed once there is a guest.
     *
     * @param place throws {@link DebugException} with the reason if it cannot be
     */
    record Wish(@Nullable String condition, Function<Session, Placement> place) {}

    static Placement of(Trigger... triggers) {
        return new Placement(List.of(triggers), Optional.empty());
    }
}
