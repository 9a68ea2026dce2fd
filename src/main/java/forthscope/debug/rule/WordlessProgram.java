package forthscope.debug.rule;

import forthscope.debug.finding.Finding;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.finding.Findings;
import forthscope.debug.walk.Examiner;
import forthscope.forth.Forth;
import forthscope.forth.model.Stack;
import forthscope.forth.source.Reading;
import forthscope.machine.Area;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Signal;
import forthscope.machine.Stop;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The mistakes of a language without words, such as Porth, whose tokens were compiled before it ran. */
final class WordlessProgram implements Examiner {
    private final Forth forth;
    private final Machine machine;
    private final Findings findings;

    WordlessProgram(Forth forth, Findings findings) {
        this.forth = forth;
        this.machine = forth.kernel().machine();
        this.findings = findings;
    }

    /** A simulator refuses a wrong step itself, so nothing need be replayed. */
    @Override
    public Area nextStretch(long from) {
        return new Area("", isSimulated() ? Long.MAX_VALUE : from, Long.MAX_VALUE);
    }

    /** Machine code takes whatever lies beyond the stack. */
    @Override
    public Sensor sensor() {
        return isSimulated()
                ? Sensor.NONE
                : forth.sensors().underflow().onlyIf(() -> {
                    long last = machine.pc() - 1;
                    report(FindingKind.UNDERFLOW, last, token -> token + " took more cells than the stack had.");
                    return false;
                });
    }

    @Override
    public void ended(Stop stop) {
        if (stop instanceof Stop.Fault fault && fault.signal() == Signal.SIGSEGV) {
            String detail = fault.detail();
            Stack stack = forth.view().dataStack();
            boolean full = detail.contains("overflow")
                    || (stack.depth() > 0 && !machine.memory().isMapped(stack.address(-1)));
            FindingKind kind = detail.contains("underflow")
                    ? FindingKind.UNDERFLOW
                    : full ? FindingKind.OVERFLOW : FindingKind.BAD_ADDRESS;
            report(kind, machine.pc(), token -> token + " faulted: " + detail + ".");
        }
    }

    private boolean isSimulated() {
        return machine.architecture().register("pc").isPresent();
    }

    private void report(FindingKind kind, long address, UnaryOperator<String> message) {
        forth.tokens()
                .flatMap(tokens -> tokens.at(address))
                .map(Reading.Progress::token)
                .ifPresent(token -> findings.add(new Finding(
                        kind,
                        machine.tick(),
                        forth.view().backtrace().stream()
                                .findFirst()
                                .map(frame -> frame.word().label()),
                        Optional.of(token),
                        message.apply(Finding.quote(token.token())))));
    }
}
