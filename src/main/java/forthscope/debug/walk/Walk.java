package forthscope.debug.walk;

import forthscope.debug.finding.Finding;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.finding.Findings;
import forthscope.debug.program.Complaint;
import forthscope.debug.program.ProgramStack;
import forthscope.forth.Forth;
import forthscope.forth.TokenSteps;
import forthscope.forth.code.Operation;
import forthscope.forth.model.Word;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.source.TokenRead;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import forthscope.machine.Area;
import forthscope.machine.Event;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Shows the rules each own token as it is read and as it runs, and takes their reports. */
public final class Walk implements Examiner {
    private final Forth forth;
    private final Machine machine;
    private final Findings findings;
    private final Lexicon lexicon;
    private final Sites sites;
    private final Calls calls = new Calls();
    private final List<Rule> rules;
    private final IdentityHashMap<Word, Optional<StackComment>> comments = new IdentityHashMap<>();
    private final Set<String> blamed = new HashSet<>();

    /** The last step that was begun. */
    private @Nullable Step step;

    /** The last own token that an interpreter read, until it reads another. */
    private @Nullable TokenRead inHand;

    private boolean derailed;
    private boolean harmed;
    private boolean watchful;
    private boolean hasFaulted;
    private long seen = -1;
    private long reportedAt = -1;

    public Walk(Forth forth, Findings findings, Function<Walk, List<Rule>> rules) {
        this.forth = forth;
        this.machine = forth.kernel().machine();
        this.findings = findings;
        this.lexicon = new Lexicon(forth);
        this.sites = new Sites(forth, lexicon);
        this.rules = rules.apply(this);
    }

    public Forth forth() {
        return forth;
    }

    public Lexicon lexicon() {
        return lexicon;
    }

    /** The present. */
    public ForthView view() {
        return forth.glance();
    }

    public ProgramView program() {
        return forth.program(view(), false);
    }

    /** The step before the one that the rules are being shown. */
    public Optional<Step> previous() {
        return Optional.ofNullable(step);
    }

    /** Whether the guest has faulted over the token in hand. */
    public boolean hasFaulted() {
        return hasFaulted;
    }

    /** Whether a look-up may fail for an earlier mistake. */
    public boolean isDictionaryHarmed() {
        return harmed;
    }

    /**
     * A word's plain stack comment. That of an immediate word often tells what its code will do, and so is left out.
     */
    public Optional<StackComment> commentOf(Word word) {
        return comments.computeIfAbsent(
                word,
                same -> lexicon.isImmediate(word) || isDoesPart(word)
                        ? Optional.empty()
                        : StackComment.of(program().documentation(word).effect()));
    }

    /** Some Forths make a word of what follows {@code does>}, whose comment leaves out the address that it is given. */
    private boolean isDoesPart(Word word) {
        return forth.tokenAt(word.address())
                .filter(token -> token.token().text().equalsIgnoreCase("does>"))
                .isPresent();
    }

    public boolean hasReportedSince(long tick) {
        return reportedAt >= tick;
    }

    /** Whether a definition of this name has gone wrong. */
    public boolean hasBlamed(String name) {
        return blamed.contains(name.toLowerCase(Locale.ROOT));
    }

    /** Takes note that the token in hand, and any definition around it, fails only for an earlier mistake. */
    public void excuse(Optional<Word> within) {
        within.ifPresent(word -> blamed.add(word.name().toLowerCase(Locale.ROOT)));
        reportedAt = machine.tick();
    }

    public SourcePosition positionOf(TokenRead read) {
        return forth.reading()
                .text(read.token().source())
                .position(read.token().start(), read.token().end());
    }

    public void report(FindingKind kind, Step at, String message) {
        report(new Finding(
                kind,
                at.tick(),
                at.site().owner().map(Word::label),
                Optional.of(at.site().source()),
                message));
    }

    public void report(Finding finding) {
        findings.add(finding);
        reportedAt = machine.tick();
        finding.word().ifPresent(name -> blamed.add(name.toLowerCase(Locale.ROOT)));
        derailed |= finding.kind().derails();
        harmed |= finding.kind() == FindingKind.OVERWRITE;
    }

    @Override
    public Area nextStretch(long from) {
        TokenSteps steps = forth.steps();
        return new Area("", Math.max(from, forth.reading().nextRead(-1, steps::isOwn) - 1), Long.MAX_VALUE);
    }

    @Override
    public Sensor sensor() {
        TokenSteps steps = forth.steps();
        Sensor compiled = steps.compiled(steps::isOwn);
        Sensor read = forth.sensors().read(token -> true);
        Sensor both = Sensor.any(List.of(compiled, read, Sensor.of(Traps.FAULTS, events -> false)));
        return new Sensor() {
            @Override
            public boolean sense(List<Event> events) {
                boolean starts = compiled.sense(events);
                if (machine.tick() > seen) {
                    seen = machine.tick();
                    look(steps, starts, read.sense(events));
                }
                return false;
            }

            @Override
            public Traps traps() {
                return both.traps();
            }

            @Override
            public long deadline(long now) {
                return watchful ? now + 1 : both.deadline(now);
            }
        };
    }

    @Override
    public void ended(Stop stop) {
        if (stop instanceof Stop.Fault fault) {
            faulted(fault);
        }
        finishToken();
        if (!(stop instanceof Stop.Fault)) {
            rules.forEach(Rule::ended);
        }
    }

    private void look(TokenSteps steps, boolean starts, boolean hasRead) {
        if (hasRead) {
            read(forth.reading().readAt(machine.tick()).orElseThrow(), steps);
        }
        if (starts && !derailed) {
            run(steps.compiledNow().orElseThrow());
        }
        Step present = step;
        if (present == null || derailed) {
            watchful = false;
            return;
        }
        if (watchful) {
            rules.forEach(rule -> rule.look(present));
        }
        if (watchful || starts) {
            watchful = isWatchful();
        }
        machine.handledFault().ifPresent(fault -> faulted(fault.fault()));
    }

    private boolean isWatchful() {
        for (Rule rule : rules) {
            if (rule.isWatchful()) {
                return true;
            }
        }
        return false;
    }

    private void read(TokenRead token, TokenSteps steps) {
        if (token.isInterpreted()) {
            finishToken();
            calls.clear();
            derailed = false;
            hasFaulted = false;
            step = null;
        }
        if (!steps.isOwn(token)) {
            return;
        }
        rules.forEach(rule -> rule.read(token));
        if (token.isInterpreted()) {
            inHand = token;
        }
        if (token.isStep()) {
            show(new Step(sites.interpreted(token), machine.tick(), ProgramStack.depthAtMost(forth), null));
        }
    }

    private void finishToken() {
        TokenRead token = inHand;
        if (token != null && !derailed) {
            Optional<String> complaint = Complaint.about(token, forth, machine);
            rules.forEach(rule -> rule.finished(token, complaint));
        }
        inHand = null;
    }

    private void run(TokenRead token) {
        ForthView view = view();
        long address = view.starting();
        Site site = sites.compiled(token, address);
        if (!site.code().isEmpty() && site.code().get(0).kind() != Operation.Kind.CODE) {
            Activation call = calls.arrive(site, address, view);
            show(new Step(site, machine.tick(), view.dataStack().depth(), call));
            if (site.isExit()) {
                calls.leave(call);
            }
        }
    }

    private void show(Step next) {
        for (int i = 0; i < rules.size() && !derailed; i++) {
            rules.get(i).running(next);
        }
        step = next;
    }

    /** After a return, the step under way is the caller's again. */
    private void faulted(Stop.Fault fault) {
        hasFaulted = true;
        Activation call = calls.top();
        Step last = step;
        Step blamed = last == null || !last.site().isExit()
                ? last
                : call != null ? new Step(call.site(), machine.tick(), last.depth(), call) : null;
        for (int i = 0; i < rules.size() && blamed != null && !derailed; i++) {
            rules.get(i).faulted(blamed, fault);
        }
    }
}
