package forthscope.draft;

import static java.util.Objects.requireNonNull;

import forthscope.draft.inner.Bench;
import forthscope.draft.inner.DataStack;
import forthscope.draft.inner.Idioms;
import forthscope.draft.inner.Roles;
import forthscope.draft.inner.StackShape;
import forthscope.draft.inner.Threads;
import forthscope.draft.inner.Workshop;
import forthscope.draft.outer.Beginnings;
import forthscope.draft.outer.Chain;
import forthscope.draft.outer.Definers;
import forthscope.draft.outer.Habits;
import forthscope.draft.outer.Headers;
import forthscope.draft.outer.OtherLists;
import forthscope.draft.outer.Parser;
import forthscope.draft.outer.Variables;
import forthscope.draft.probe.Moment;
import forthscope.draft.probe.Place;
import forthscope.draft.probe.Probes;
import forthscope.draft.probe.Subject;
import forthscope.draft.probe.Trace;
import forthscope.forth.code.Operation;
import forthscope.forth.model.Cells;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.Word;
import forthscope.forth.profile.Evidence;
import forthscope.forth.profile.Profile;
import forthscope.forth.profile.Profile.Role;
import forthscope.forth.profile.SystemAddress;
import forthscope.forth.record.Scout;
import forthscope.forth.view.ForthView;
import forthscope.machine.Instruction;
import forthscope.machine.Memory;
import forthscope.machine.Register;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Works out the profile of a guest that takes definitions, part by part, and then checks the parts together. */
final class Examination {
    /** A guest has set its return stack up within so many ticks. */
    private static final int BOOT_TICKS = 3000;

    private static final List<String> VOCABULARY_WORDS =
            List.of("vocabulary", "wordlist", "definitions", "namespace", "current");

    private final Workshop shop;
    private final Subject subject;
    private final Cells cells;
    private final Moment prompt;
    private final Findings findings;
    private final Glossary glossary;
    private final Consumer<String> progress;
    private Optional<DataStack> data = Optional.empty();
    private List<Word> others = List.of();

    /** Takes the moment before the probes were typed. */
    Examination(String name, Scout scout, Workshop shop, Moment prompt, Consumer<String> progress) {
        this.shop = shop;
        this.subject = shop.subject();
        this.cells = shop.engine().cells();
        this.prompt = prompt;
        this.findings = new Findings(name, scout, shop.engine());
        this.glossary = new Glossary(findings, scout);
        this.progress = progress;
    }

    /**
     * Takes a way to feed the guest its files as a profile has them typed, which gives the prompt after them if they
     * defined anything.
     */
    Findings run(Function<Profile, Optional<Probes>> afterFiles) {
        progress.accept("the stacks");
        data = DataStack.byNumbers(shop);
        returnStack();
        progress.accept("the dictionary");
        Variables variables = new Variables(
                shop,
                Stream.of(findings.returns, data.map(DataStack::shape))
                        .flatMap(Optional::stream)
                        .toList());
        findings.parser = Parser.of(shop, variables);
        dictionary(variables);
        findings.state = variables.state();
        findings.tell(
                "state",
                findings.state.map(
                        state -> "Giving %s the value that it has in a definition made the next word be compiled."
                                .formatted(where(state.place()))),
                "Nothing that changes in a definition made the guest compile.");
        dataStack();
        progress.accept("the words");
        source(shop);
        words(shop);
        progress.accept("what its source adds");
        afterFiles.apply(findings.profile()).flatMap(shop::again).ifPresent(later -> {
            Parser.of(
                            later,
                            new Variables(
                                    later,
                                    Stream.of(findings.returns, findings.data)
                                            .flatMap(Optional::stream)
                                            .toList()))
                    .ifPresent(it -> findings.parser = Optional.of(it));
            findings.header = findings.header.map(format -> later.ignoresCase() ? format.ignoringCase() : format);
            source(later);
            words(later);
        });
        glossary.tell();
        check();
        return findings;
    }

    private void returnStack() {
        Register pointer = shop.engine().returns().orElseThrow().pointer();
        subject.go(subject.start());
        List<Trace.Tick> boot = Trace.of(subject, BOOT_TICKS, () -> false);
        // Machine code may lend the register to another use, so it counts only as a word is entered.
        LongStream early = shop.engine().isThreaded()
                ? Threads.of(subject, boot, subject.cells())
                        .map(threads -> threads.values(pointer))
                        .orElse(LongStream.empty())
                : boot.stream()
                        .filter(tick -> tick.flow() == Instruction.Flow.CALL)
                        .mapToLong(tick -> cells.pointer(tick.register(pointer)));
        StackShape shape = shop.returnStack(early);
        findings.returns = Optional.of(shape);
        findings.tell(
                Evidence.RETURN_STACK,
                Optional.of("It grows %s through %s, where calls were seen to save the way back."
                        .formatted(shape.push() < 0 ? "down" : "up", pointer.name())),
                "");
    }

    private void dataStack() {
        // Where numbers were pushed and not found again, weaker evidence would only give a wrong stack.
        if (data.isEmpty() && !DataStack.takesNumbers(shop)) {
            shop.reset();
            List<Long> xts = headed().stream().map(Word::xt).toList();
            data = shop.during(Probes.ROW)
                    .flatMap(empty -> Bench.of(shop, Optional.empty())
                            .flatMap(bench ->
                                    DataStack.byEffects(subject, shop.engine(), bench.effects(xts), empty::register)));
        }
        findings.data = data.map(DataStack::shape);
        findings.tell(
                Evidence.DATA_STACK,
                data.map(DataStack::evidence),
                "Numbers could not be found on any stack that a profile can describe.");
    }

    private void dictionary(Variables variables) {
        Optional<Place> here = variables
                .here()
                .filter(place -> place.register().stream()
                        .allMatch(register -> findings.parser
                                .filter(it -> it.keeps(shop, register))
                                .isPresent()));
        Optional<Headers> headers = Headers.of(shop);
        Optional<Variables.Latest> latest = headers.flatMap(variables::latest);
        here.ifPresent(place -> findings.variables.put(SystemAddress.HERE, place));
        findings.tell(
                Evidence.HERE,
                here.map(place -> "Adding to %s moved the next definition as far.".formatted(where(place))),
                "Nothing that points past the last definition moved the next one, so code has no source.");
        if (latest.isEmpty()) {
            findings.tell(
                    Evidence.DICTIONARY,
                    Optional.empty(),
                    headers.isEmpty()
                            ? "No layout of name, link and execution token fitted the words that were defined."
                            : "Headers were made out, but nothing that points at the newest one gave the next"
                                    + " its link.");
        } else {
            HeaderFormat format =
                    headers.orElseThrow().withLatestAt(latest.get().field()).format();
            findings.header = Optional.of(format);
            findings.variables.put(SystemAddress.LATEST, latest.get().place());
            lists(format, headers.get());
        }
        shop.reset();
        List<Word> words = headed();
        long atPrompt = shop.probes().leaf().start();
        long first = here.map(place -> Beginnings.firstHere(subject, cells, place, prompt, words, atPrompt))
                .orElse(atPrompt);
        findings.variables.put(SystemAddress.FIRST_HERE, Place.at(first, 1));
        findings.embedded = Beginnings.embedded(
                subject,
                cells,
                words.stream()
                        .filter(word -> word.address() >= first && word.address() < atPrompt)
                        .toList());
    }

    private void lists(HeaderFormat format, Headers headers) {
        shop.reset();
        Chain chain = Chain.from(format, cells, headers.newest());
        List<Long> heads = OtherLists.find(subject, shop.engine(), format, chain);
        others = heads.stream()
                .flatMap(cell -> format.wordsFrom(cells, cells.pointerAt(cell), entry -> false, 0).stream())
                .toList();
        boolean several = !heads.isEmpty()
                || chain.names().stream().anyMatch(name -> VOCABULARY_WORDS.contains(name.toLowerCase(Locale.ROOT)));
        findings.lists = Optional.of(heads).filter(unused -> several);
        findings.tell(
                Evidence.DICTIONARY,
                Optional.of(("%d words were defined, with names of as many lengths, and each field was found in all."
                                + " Read so, links lead through %d older names%s. Changing %s changed the next link.")
                        .formatted(
                                headers.samples(),
                                chain.names().size() - 4,
                                heads.isEmpty() ? "" : ", and there are other lists",
                                where(requireNonNull(findings.variables.get(SystemAddress.LATEST))))),
                "");
        if (format.immediate() == 0) {
            findings.tell(
                    "immediate",
                    Optional.empty(),
                    "No bit of a header made a word run while compiling, so none is shown as immediate.");
        }
    }

    /** The words that have headers now, oldest first. */
    private List<Word> headed() {
        Place latest = findings.variables.get(SystemAddress.LATEST);
        if (latest == null || findings.header.isEmpty()) {
            return List.of();
        }
        HeaderFormat format = findings.header.get();
        List<Word> listed = format.wordsFrom(
                cells, format.newest(cells, cells.pointer(latest.in(subject.machine()))), entry -> false, 0);
        return Stream.concat(others.stream(), listed.stream()).distinct().toList();
    }

    private void source(Workshop at) {
        at.during(Probes.LEAF);
        Habits habits = Habits.of(
                at,
                findings.parser,
                findings.data,
                headed().stream().map(Word::name).toList());
        findings.omitsComments |= findings.habits.isEmpty() && habits.comments().isEmpty();
        findings.habits = Optional.of(habits);
        findings.tell(
                Evidence.TOKENS,
                findings.parser.map(parser -> parser.cursor()
                                .map(cursor -> "%s kept pace with the tokens of a line, and moving it on skipped some."
                                        .formatted(capital(where(cursor))))
                                .orElse("The guest had read just as far as each token when that ran.")
                        + (habits.needsLines() ? " It needs one line a read." : "")),
                "The guest reads ahead, and no variable kept pace with the tokens of a line.");
    }

    private void words(Workshop at) {
        at.during(Probes.LEAF);
        List<Word> words = headed();
        Optional<Roles> roles = Bench.of(at, findings.data).map(bench -> new Roles(List.of(bench)));
        List<Word> older = words.stream()
                .filter(word -> word.address() < at.probes().leaf().start()
                        || word.address() >= at.probes().top().end())
                .toList();
        roles.ifPresent(it -> glossary.assignRoles(it, older));
        UnaryOperator<String> spelled = name -> older.stream()
                .map(Word::name)
                .filter(name::equalsIgnoreCase)
                .reduce((earlier, later) -> later)
                .orElse("");
        List<Long> seen = new ArrayList<>(at.seen());
        samples(spelled).forEach(source -> seen.addAll(at.calledBy(source)));
        long first =
                requireNonNull(findings.variables.get(SystemAddress.FIRST_HERE)).address();
        Predicate<Long> isKernels = xt -> xt < first || xt > at.probes().top().end() + Memory.PAGE_SIZE;
        glossary.nameHeaderless(roles, seen.stream().filter(isKernels).toList(), words);
        for (int known = -1; known < findings.headerless.size(); ) {
            known = findings.headerless.size();
            at.reset();
            glossary.nameHeaderless(
                    roles,
                    glossary.unlisted(glossary.view(words), word -> true).stream()
                            .filter(isKernels)
                            .toList(),
                    words);
        }
        data.ifPresent(stack -> findings.definers.putAll(Definers.find(at, stack, spelled)));
        at.executor()
                .flatMap(xt -> older.stream().filter(word -> word.xt() == xt).findFirst())
                .ifPresent(word ->
                        findings.roles.putIfAbsent(word.name(), new Roles.Found(Role.EXECUTE, Optional.empty())));
        if (!at.engine().isThreaded()) {
            Set<Long> taking = new HashSet<>();
            findings.roles.forEach((name, found) -> found.operand().ifPresent(operand -> {
                words.stream().filter(word -> word.name().equals(name)).forEach(word -> taking.add(word.xt()));
                Optional.ofNullable(findings.headerless.get(name)).ifPresent(taking::add);
            }));
            new Idioms(at, spelled, taking::contains, findings.idioms).find(data);
        }
    }

    /** Source that makes the compiler use its run-time words, which may have no headers. */
    private List<String> samples(UnaryOperator<String> spelled) {
        List<String> sources = new ArrayList<>(List.of("QZ QZ"));
        data.filter(stack -> stack.spelling().isPresent())
                .ifPresent(stack -> Stream.of(
                                "17 4386 287454020",
                                "0 if QZ then",
                                "1 if QZ else QZ then",
                                "2 0 do QZ loop",
                                "begin QZ 1 until",
                                "2 0 ?do QZ 1 +loop",
                                "s\" QZ\"",
                                ".\" QZ\"")
                        .map(text -> Stream.of(text.split(" ", -1))
                                .map(token -> token.matches("\\d+")
                                        ? stack.number(Long.parseLong(token))
                                        : token.startsWith("QZ") ? token : spelled.apply(token))
                                .toList())
                        .filter(tokens -> !tokens.contains(""))
                        .forEach(tokens -> sources.add("QZ " + String.join(" ", tokens) + " QZ")));
        return sources;
    }

    /** Reads a probe that has not been used so far through the whole profile, as the debugger will. */
    private void check() {
        Optional<String> numbers = data.filter(stack -> stack.spelling().isPresent())
                .map(stack -> stack.number(7) + " " + stack.number(42) + " ");
        if (findings.header.isEmpty()
                || shop.define(numbers.orElse("") + "QC QZ").isEmpty()) {
            return;
        }
        subject.type(Workshop.NEW);
        if (!shop.runToLeaf()) {
            return;
        }
        ForthView view = glossary.view(headed());
        List<String> calls = view.backtrace().stream()
                .limit(4)
                .map(frame -> frame.word().name().toUpperCase(Locale.ROOT))
                .toList();
        if (!calls.equals(List.of(Probes.LEAF, Probes.ROW, Probes.TOP, Workshop.NEW))) {
            findings.returns = Optional.empty();
            findings.tell(
                    Evidence.RETURN_STACK,
                    Optional.empty(),
                    "Read as it seemed to be built, it did not show the calls of a probe.");
        }
        if (numbers.isPresent() && !view.dataStack().top(3).equals(List.of(7L, 42L))) {
            findings.data = Optional.empty();
            findings.tell(
                    Evidence.DATA_STACK,
                    Optional.empty(),
                    "Read as it seemed to be built, it did not show the numbers of a probe.");
        }
        List<Long> literals = view.find(Workshop.NEW).or(() -> view.find("qn")).stream()
                .flatMap(word -> view.decompile(word).stream())
                .filter(line -> line.kind() == Operation.Kind.LITERAL)
                .map(Operation::value)
                .toList();
        if (numbers.isPresent() && !literals.equals(List.of(7L, 42L))) {
            findings.tell(
                    "literals",
                    Optional.empty(),
                    "The numbers of a probe were not found in its code, so they are shown as data or as machine code.");
        }
    }

    private String where(Place place) {
        return place.register()
                .map(Register::name)
                .orElseGet(() -> "the cell at 0x%x".formatted(cells.value(place.address())));
    }

    private static String capital(String text) {
        return Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }
}
