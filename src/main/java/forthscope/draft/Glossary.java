package forthscope.draft;

import forthscope.draft.inner.Engine;
import forthscope.draft.inner.Roles;
import forthscope.draft.sheet.Sheet;
import forthscope.forth.code.CodeMap;
import forthscope.forth.code.Kernel;
import forthscope.forth.code.Operation;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Dictionary;
import forthscope.forth.model.Word;
import forthscope.forth.profile.BytePattern;
import forthscope.forth.profile.Profile;
import forthscope.forth.profile.Profile.Role;
import forthscope.forth.profile.SystemAddress;
import forthscope.forth.record.Definitions;
import forthscope.forth.record.Scout;
import forthscope.forth.record.Survey;
import forthscope.forth.view.ForthView;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives the guest's words their roles, and names to those that have no header. */
final class Glossary {
    /** The words that take operands are defined early. */
    private static final int MOST_TRIED = 1200;

    private static final int MOST_HEADERLESS = 512;

    private final Findings findings;
    private final Scout scout;
    private final Engine engine;
    private final Set<Long> tried = new HashSet<>();

    Glossary(Findings findings, Scout scout) {
        this.findings = findings;
        this.scout = scout;
        this.engine = findings.engine;
    }

    /** Runs each word that has not been run yet. As in a profile, only the first word of a name counts. */
    void assignRoles(Roles roles, List<Word> words) {
        Set<String> names = new HashSet<>();
        for (Word word : words.subList(0, Math.min(words.size(), MOST_TRIED))) {
            if (names.add(word.name())
                    && !word.name().isEmpty()
                    && word.name().chars().allMatch(c -> c > ' ' && c < 0x7f)
                    && tried.add(word.xt())) {
                roleOf(word, roles).ifPresent(found -> findings.roles.put(word.name(), found));
            }
        }
    }

    /** An address is given only to a word whose name suggests that it takes one. */
    private static Optional<Roles.Found> roleOf(Word word, Roles roles) {
        String name = word.name().toLowerCase(Locale.ROOT);
        if (name.startsWith("exec") && roles.executes(word.xt())) {
            return Optional.of(new Roles.Found(Role.EXECUTE, Optional.empty()));
        }
        return name.endsWith("sp!") && roles.setsStack(word.xt())
                ? Optional.of(new Roles.Found(Role.SET_STACK, Optional.empty()))
                : roles.of(word.xt());
    }

    /** Names those of some execution tokens that are no word's. */
    void nameHeaderless(Optional<Roles> roles, Collection<Long> xts, List<Word> words) {
        Set<Long> known = words.stream().map(Word::xt).collect(Collectors.toCollection(HashSet::new));
        known.addAll(findings.headerless.values());
        Set<String> taken = words.stream().map(Word::name).collect(Collectors.toSet());
        for (long xt : xts) {
            if (known.add(xt) && findings.headerless.size() < MOST_HEADERLESS) {
                Optional<Roles.Found> found = roles.flatMap(it -> it.of(xt));
                String name = Stream.of(scout.symbols().labelAt(xt), found.map(it -> customary(it.role())))
                        .flatMap(Optional::stream)
                        .filter(label -> !taken.contains(label) && !findings.headerless.containsKey(label))
                        .findFirst()
                        .orElse("(nameless %04x)"
                                .formatted(
                                        findings.headerless.containsKey("(nameless %04x)".formatted(xt & 0xffff))
                                                ? xt
                                                : xt & 0xffff));
                findings.headerless.put(name, xt);
                found.ifPresent(it -> findings.roles.put(name, it));
            }
        }
    }

    private static String customary(Role role) {
        return switch (role) {
            case LITERAL -> "(lit)";
            case CONDITIONAL_BRANCH -> "(0branch)";
            default -> "(" + Sheet.spelling(role) + ")";
        };
    }

    /** What the threads of some words call that the dictionary does not hold, but that is built as a word is. */
    List<Long> unlisted(ForthView view, Predicate<Word> wanted) {
        Cells cells = engine.cells();
        Set<Long> codes = view.dictionary().words().stream()
                .map(word -> cells.pointerAt(word.xt() + engine.format().codeField()))
                .collect(Collectors.toSet());
        return view.dictionary().words().stream()
                .filter(word -> engine.isThreaded() && wanted.test(word))
                .flatMap(word -> view.decompile(word).stream())
                .filter(line -> line.kind() == Operation.Kind.DATA)
                .map(line -> engine.calledAt(line.address()))
                .filter(xt -> cells.isPointer(xt) && isWord(xt, codes))
                .distinct()
                .toList();
    }

    private boolean isWord(long xt, Set<Long> codes) {
        Cells cells = engine.cells();
        if (engine.model() == Profile.Model.DIRECT) {
            return scout.symbols().labelAt(xt).isPresent()
                    || (!engine.prologue().isEmpty() && new BytePattern(engine.prologue()).isAt(cells, xt));
        }
        long field = xt + engine.format().codeField();
        long code = cells.pointerAt(field);
        return cells.isPointer(code)
                && (codes.contains(code)
                        || code == field + cells.size()
                        || (scout.symbols().labelAt(xt).isPresent()
                                && scout.symbols().labelAt(code).isPresent()));
    }

    /** The present state of the scout, read through what is known so far. */
    ForthView view(List<Word> headed) {
        Profile profile = findings.profile();
        Kernel kernel = new Kernel(profile, scout.machine(), scout.symbols());
        Map<SystemAddress, Long> addresses = Survey.given(kernel, scout);
        long first = addresses.getOrDefault(SystemAddress.FIRST_HERE, Long.MAX_VALUE);
        long here = kernel.holder(SystemAddress.HERE)
                .map(register -> engine.cells().pointer(scout.machine().register(register)))
                .orElseGet(() -> engine.cells().pointerAt(addresses.getOrDefault(SystemAddress.HERE, 0L)));
        Definitions definitions = new Definitions(kernel.cells(), profile.header());
        headed.forEach(word -> definitions.add(new Word(
                word.address(),
                word.name(),
                word.xt(),
                word.form(),
                word.address() >= first && word.address() < here ? 1 : 0,
                word.header())));
        findings.headerless.forEach((name, xt) -> definitions.add(new Word(xt, name, xt, Word.Form.HEADERLESS, 0)));
        addresses.put(SystemAddress.HERE_VALUE, here);
        Survey.bound(kernel, definitions.all(), addresses);
        Map<Long, Word> standing = new LinkedHashMap<>();
        definitions.all().forEach(word -> standing.put(word.address(), word));
        return new ForthView(
                new CodeMap(
                        kernel, scout.machine().memory(), new Dictionary(List.copyOf(standing.values())), addresses),
                kernel.pointers());
    }

    /** Says which roles have a word, and which have none. */
    void tell() {
        Set<Role> filled =
                findings.roles.values().stream().map(Roles.Found::role).collect(Collectors.toSet());
        long taking = findings.roles.values().stream()
                .filter(found -> found.operand().isPresent())
                .count();
        findings.tell(
                "operands",
                Optional.of("Words were run on a made-up thread. %d of them step over data in it%s."
                        .formatted(
                                taking,
                                findings.idioms.isEmpty()
                                        ? ""
                                        : "; and " + findings.idioms.size()
                                                + " things are laid in line, as compiling them showed")),
                "");
        if (engine.isThreaded() && !filled.contains(Role.EXIT)) {
            findings.tell("exit", Optional.empty(), "No word was seen to return, so next and finish may run too far.");
        }
    }
}
