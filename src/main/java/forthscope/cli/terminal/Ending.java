package forthscope.cli.terminal;

import forthscope.debug.Debugger;
import forthscope.debug.Halt;
import forthscope.machine.Machine;
import forthscope.machine.Stop;
import forthscope.machine.UnusableFileException;
import forthscope.target.Guest;

/** Reports how a run without a debugger ended. */
public final class Ending {
    private Ending() {}

    /** Says why a guest stopped, unless it simply exited, and gives the exit status. */
    public static int report(Terminal terminal, Guest guest, Stop stop) throws UnusableFileException {
        Machine machine = guest.machine();
        terminal.reportNotes(machine);
        if (stop instanceof Stop.Exited exited) {
            return exited.status();
        }
        if (terminal.isInterrupted()) {
            return terminal.reportInterrupt(machine);
        }
        long end = machine.tick();
        Halt halt = stop instanceof Stop.Fault ? new Debugger(guest.debuggee()).goTo(end + 1) : Halt.limit(end);
        terminal.complain(halt.message());
        return halt.status();
    }
}
