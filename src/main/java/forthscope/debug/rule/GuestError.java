package forthscope.debug.rule;

import forthscope.debug.finding.Finding;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.walk.Rule;
import forthscope.debug.walk.Step;
import forthscope.debug.walk.Walk;
import forthscope.forth.model.Word;
import forthscope.forth.source.TokenRead;
import forthscope.machine.Signal;
import forthscope.machine.Stop;
import java.util.Optional;

/**
 * The guest gives up on a token, for a reason that no other rule knows. A message alone may be a mere remark, so the
 * guest must also leave a word in mid-run, or exit with a failure.
 */
final class GuestError implements Rule {
    private final Walk walk;

    /** The report for a complaint, in case that the guest exits over it. */
    private Optional<Runnable> last = Optional.empty();

    GuestError(Walk walk) {
        this.walk = walk;
    }

    @Override
    public void read(TokenRead token) {
        last = Optional.empty();
    }

    @Override
    public void faulted(Step step, Stop.Fault fault) {
        if (fault.signal() == Signal.SIGFPE) {
            walk.report(
                    FindingKind.ERROR,
                    step,
                    "%s divided by zero, or got a quotient too large for a cell."
                            .formatted(step.site().describe()));
        }
    }

    @Override
    public void finished(TokenRead token, Optional<String> complaint) {
        if (complaint.isEmpty() || walk.hasReportedSince(token.tick())) {
            return;
        }
        Optional<Step> abandoned = walk.previous()
                .filter(step -> step.call() != null && !step.site().isExit());
        String said = "The guest gave up at %s, saying \"%s\".";
        abandoned.ifPresent(step ->
                walk.report(FindingKind.ERROR, step, said.formatted(step.site().describe(), complaint.get())));
        Optional<String> within =
                token.isInDefinition() ? walk.view().owner(walk.view().latest()).map(Word::label) : Optional.empty();
        if (abandoned.isEmpty()) {
            last = Optional.of(() -> walk.report(new Finding(
                    FindingKind.ERROR,
                    token.tick(),
                    within,
                    Optional.of(walk.positionOf(token)),
                    said.formatted(Finding.quote(token.token().text()), complaint.get()))));
        }
    }

    @Override
    public void ended() {
        if (walk.forth().kernel().machine().exitStatus().orElse(0) != 0) {
            last.ifPresent(Runnable::run);
        }
    }
}
