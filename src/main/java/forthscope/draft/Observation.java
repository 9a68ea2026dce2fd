package forthscope.draft;

import forthscope.draft.inner.Bench;
import forthscope.draft.inner.DataStack;
import forthscope.draft.inner.Engine;
import forthscope.draft.inner.Roles;
import forthscope.draft.inner.Threads;
import forthscope.draft.outer.KernelHeaders;
import forthscope.draft.probe.Moment;
import forthscope.draft.probe.Place;
import forthscope.draft.probe.Subject;
import forthscope.draft.probe.Trace;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Evidence;
import forthscope.forth.profile.SystemAddress;
import forthscope.forth.record.Scout;
import forthscope.machine.Memory;
import forthscope.machine.Region;
import forthscope.machine.Traps;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Works out what it can of a guest that takes no definitions, such as a half-written kernel, from its first ticks
 * alone: the inner interpreter, the stacks, and the words that its threads name.
 */
final class Observation {
    private static final String NO_PROMPT = "The guest took no definition that was typed to it";

    private final Subject subject;

    private final Threads threads;
    private final Engine engine;
    private final Findings findings;
    private final Glossary glossary;
    private final Moment end;

    private Observation(String name, Scout scout, Subject subject, Threads threads, Engine engine) {
        this.subject = subject;

        this.threads = threads;
        this.engine = engine;
        this.findings = new Findings(name, scout, engine);
        this.glossary = new Glossary(findings, scout);
        this.end = subject.now();
    }

    /** Empty unless the guest runs a thread within so many ticks. */
    static Optional<Findings> of(String name, Scout scout, Subject subject, int ticks) {
        subject.go(subject.start());
        List<Trace.Tick> trace = Trace.of(subject, ticks, () -> false);
        return Threads.of(subject, trace, subject.cells())
                .filter(Threads::isSurelyForth)
                .flatMap(threads ->
                        threads.engine().map(engine -> new Observation(name, scout, subject, threads, engine).run()));
    }

    private Findings run() {
        Optional<DataStack> data = DataStack.byEffects(subject, engine, threads.effects(), threads.first()::register);
        findings.data = data.map(DataStack::shape);
        findings.returns = engine.returns();
        findings.tell(Evidence.DATA_STACK, data.map(DataStack::evidence), "No word was seen to push a cell.");
        findings.tell(
                Evidence.RETURN_STACK,
                engine.returns()
                        .map(shape -> "It grows %s through %s, where IP was seen to be saved."
                                .formatted(
                                        shape.push() < 0 ? "down" : "up",
                                        shape.pointer().name())),
                "No colon definition was seen to be entered.");
        findings.tell(Evidence.HERE, Optional.empty(), NO_PROMPT + ".");
        findings.tell("state", Optional.empty(), NO_PROMPT + ".");
        findings.tell(Evidence.TOKENS, Optional.empty(), NO_PROMPT + ".");
        List<Word> headed = dictionary();

        Optional<Roles> roles = roles();
        roles.ifPresent(it -> glossary.assignRoles(
                it,
                Stream.concat(
                                headed.stream(),
                                findings.headerless.entrySet().stream()
                                        .map(each -> new Word(
                                                each.getValue(),
                                                each.getKey(),
                                                each.getValue(),
                                                Word.Form.HEADERLESS,
                                                0)))
                        .toList()));
        glossary.nameHeaderless(roles, threads.xts(), headed);
        for (int known = -1; known < findings.headerless.size(); ) {
            known = findings.headerless.size();
            subject.go(end);
            glossary.nameHeaderless(roles, glossary.unlisted(glossary.view(headed), word -> true), headed);
        }
        glossary.tell();
        return findings;
    }

    private List<Word> dictionary() {
        Optional<KernelHeaders> headers = KernelHeaders.of(subject, engine, threads.xts());
        Optional<Long> latest = headers.flatMap(KernelHeaders::latest);
        findings.tell(
                Evidence.DICTIONARY,
                latest.map(cell ->
                        "Linked names stand just before the words that ran, and one cell points at the newest."),
                NO_PROMPT + ", so only the words that its threads name are shown.");
        if (latest.isEmpty()) {
            headers.ifPresent(
                    found -> found.words().forEach(word -> findings.headerless.putIfAbsent(word.name(), word.xt())));
            return List.of();
        }
        findings.header = headers.map(KernelHeaders::format);
        findings.variables.put(
                SystemAddress.LATEST, Place.at(latest.get(), engine.cells().size()));
        findings.tell("immediate", Optional.empty(), NO_PROMPT + ", so no word is shown as immediate.");
        return headers.orElseThrow().words();
    }

    /**
     * The bench's thread is laid in a page that the guest has not used. Each of two words marks places for the other.
     */
    private Optional<Roles> roles() {
        Set<Long> used = new HashSet<>(end.memory().writtenPages());
        Cells cells = engine.cells();
        subject.go(subject.start());
        subject.allow(threads.firstEntry());
        subject.runTo(Traps.NONE);
        Moment first = subject.now();
        return cells.memory().regions().stream()
                .filter(region -> (region.permissions() & Region.WRITE) != 0)
                .flatMapToLong(region -> LongStream.iterate(
                                region.start(), page -> page < region.end(), page -> page + Memory.PAGE_SIZE)
                        .limit(used.size() + 1L))
                .filter(page -> !used.contains(page)
                        && cells.pointer(cells.value(page)) == page
                        && cells.pointer(cells.value(page + Memory.PAGE_SIZE)) > page)
                .mapToObj(free -> new Roles(threads.xts().stream()
                        .limit(2)
                        .map(mark -> Bench.entering(subject, engine, mark, findings.data, first, free))
                        .toList()))
                .findFirst();
    }
}
