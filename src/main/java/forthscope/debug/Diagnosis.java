package forthscope.debug;

import forthscope.debug.finding.Finding;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.finding.Findings;
import forthscope.debug.program.Complaint;
import forthscope.debug.walk.Lexicon;
import forthscope.forth.Forth;
import forthscope.forth.source.TokenRead;
import forthscope.forth.view.ForthView;
import forthscope.machine.Machine;
import forthscope.machine.Transcript;
import java.util.List;
import java.util.Optional;

/** Tells which mistakes bear on the place where the machine has stopped. */
public final class Diagnosis {
    /** Unasked, a program is examined from its start for at most so many ticks, and so many of its tokens. */
    private static final long MOST_TICKS = 1 << 26;

    private static final long MOST_STOPS = 50_000;

    /** Of a longer one, up to this many ticks are examined at its end too. */
    private static final long PART = 1 << 20;

    /** A run that shows no sign of trouble gets a look at this many ticks of its last token. */
    private static final long GLANCE = 1 << 18;

    /**
     * The mistake from which the trouble came.
     *
     * @param partial whether some of the run was left unexamined, so that there may be an earlier one
     */
    public record Cause(Finding finding, boolean partial) {
        /** In a line. */
        public String describe() {
            return (partial ? "cause: " : "first cause: ")
                    + finding.describe()
                    + (partial
                            ? " (The run is long, and only its start and end were examined; explain examines it all.)"
                            : "");
        }
    }

    private final Debugger debugger;
    private final Machine machine;

    public Diagnosis(Debugger debugger) {
        this.debugger = debugger;
        this.machine = debugger.machine();
    }

    /** The findings up to now that bear on this stop, the first cause first. */
    public List<Finding> explain() {
        return bearing(debugger.audit().upTo(machine.tick()));
    }

    /** The findings that are known, after a look at so much more of the program as takes no time to speak of. */
    public List<Finding> atAGlance() {
        Audit audit = debugger.audit();
        long unexamined = audit.unexamined();
        if (unexamined < machine.tick() && machine.tick() - unexamined <= PART) {
            debugger.past().briefly(() -> audit.ofProgram(machine.tick()));
        }
        return audit.known(Long.MAX_VALUE);
    }

    /** The first cause, if the last move ended in a fault, ran wild, or made the guest report an error. */
    Optional<Cause> cause() {
        Forth forth = debugger.forth().orElse(null);
        boolean faulted = debugger.halt().kind() == Halt.Kind.FAULT;
        if (forth == null
                || !(faulted || (forth.readsTokens() && debugger.cameFrom() < machine.tick() && isInTrouble(forth)))) {
            return Optional.empty();
        }
        long now = machine.tick();
        long reached = debugger.audit()
                .toward(Math.min(now, Math.min(now, debugger.audit().unexamined()) + MOST_TICKS), MOST_STOPS);
        boolean partial = reached < now;
        // A short stretch is tried first, since a recursion has a token at almost every tick.
        for (long part = PART / 16;
                partial
                        && part <= PART
                        && debugger.audit().known(now).stream().noneMatch(finding -> finding.tick() > reached);
                part *= 16) {
            from(now - part, debugger.inferior().findings()).upTo(now);
        }
        List<Finding> found = debugger.audit().known(now);
        List<Finding> bearing = bearing(found).stream()
                .filter(finding -> finding.kind() != FindingKind.PORTABILITY)
                .toList();
        // An error of an earlier move has been told already.
        long since = faulted ? 0 : forth.reading().previousRead(debugger.cameFrom() + 1, TokenRead::isInterpreted);
        return bearing.stream()
                .filter(finding -> finding.kind().lasts() || finding.tick() >= since)
                .findFirst()
                .map(finding -> new Cause(finding, finding.tick() > reached));
    }

    private boolean isInTrouble(Forth forth) {
        Transcript output = machine.journal().output();
        if (output.lengthAt(machine.tick()) > output.lengthAt(debugger.cameFrom())
                && Complaint.upToNow(forth, machine).stream()
                        .anyMatch(complaint -> complaint.tick() > debugger.cameFrom())) {
            return true;
        }
        if (!List.of(Halt.Kind.EXITED, Halt.Kind.INPUT, Halt.Kind.LIMIT)
                .contains(debugger.halt().kind())) {
            return false;
        }
        ForthView view = forth.view();
        Optional<TokenRead> last = forth.reading().lastRead(machine.tick()).map(TokenRead::head);
        return view.dataStack().problem().or(view.returnStack()::problem).isPresent()
                || view.isAstray()
                || last.filter(token -> forth.isOwn(token.token().source()))
                        .filter(this::wentWrong)
                        .isPresent();
    }

    private boolean wentWrong(TokenRead token) {
        if (token.isInDefinition()) {
            return !token.token().text().equals(";");
        }
        // Most programs end in a word of the system, which need not be replayed.
        Lexicon lexicon = new Lexicon(debugger.requireForth());
        return lexicon.find(token).filter(word -> !lexicon.isOwn(word)).isEmpty()
                && !from(token.tick() - 1, new Findings())
                        .ofProgram(Math.min(machine.tick(), token.tick() + GLANCE))
                        .isEmpty();
    }

    private Audit from(long tick, Findings into) {
        return new Audit(debugger.inferior(), debugger.timeline(), debugger.past(), into, tick);
    }

    /** At a fault, a mistake that the guest reported and recovered from is no cause, unless its harm lasts. */
    private List<Finding> bearing(List<Finding> all) {
        Forth forth = debugger.forth().filter(Forth::readsTokens).orElse(null);
        if (forth == null || debugger.halt().kind() != Halt.Kind.FAULT) {
            return all;
        }
        long inHand = forth.reading().previousRead(machine.tick() + 1, TokenRead::isInterpreted);
        long recovered = Complaint.upToNow(forth, machine).stream()
                .mapToLong(Complaint::tick)
                .filter(tick -> tick < inHand)
                .max()
                .orElse(-1);
        return all.stream()
                .filter(finding -> finding.kind().lasts() || finding.tick() > recovered)
                .toList();
    }
}
