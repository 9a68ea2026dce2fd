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
        if (!(stop instanceof Stop.Fault)) {
            terminal.complain(Halt.limit(end).message());
            return Halt.limit(end).status();
        }
        Debugger debugger = new Debugger(guest.debuggee());
        Halt halt = debugger.goTo(end + 1);
        terminal.complain(halt.message()
                + debugger.cause().map(cause -> "\n  " + cause.describe()).orElse(""));
        return halt.status();
    }
}
