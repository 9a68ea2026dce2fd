package forthscope.forth.view;

import static java.util.Objects.requireNonNull;

import forthscope.forth.code.Frame;
import forthscope.forth.code.Operation;
import forthscope.forth.model.Cells;
import forthscope.forth.model.Word;
import forthscope.forth.source.Documentation;
import forthscope.forth.source.SourceMap;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.source.SourceText;
import forthscope.forth.source.Token;
import forthscope.forth.source.TokenRead;
import forthscope.machine.Source;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * One tick as the author of the source sees it: which token is running, in which calls, and what the words are for.
 * Like the view beneath it, it may be handed to another thread if that is of a snapshot.
 */
public final class ProgramView {
    /**
     * What is known of the source at one tick.
     *
     * @param inHand the last token that has been read
     * @param atCall whether the user has stopped on the way into a word, so that its first token is still to come
     */
    public record Sources(
            SourceMap map,
            long tick,
            Map<Source, SourceText> texts,
            Set<Source> own,
            Optional<TokenRead> inHand,
            boolean atCall) {}

    /**
     * A running word.
     *
     * @param source the token that compiled the cell which it is running; empty too for a word that is being entered
     */
    public record Activation(Frame frame, Optional<SourcePosition> source, boolean own) {}

    private static final int CELLS_SHOWN = 8;

    private final ForthView view;
    private final Sources sources;
    private final Variables variables;

    public ProgramView(ForthView view, Sources sources) {
        this.view = view;
        this.sources = sources;
        this.variables = new Variables(view, this::tokenAt);
    }

    public ForthView forth() {
        return view;
    }

    /** The token that laid down a byte. */
    public Optional<SourcePosition> sourceOf(long address) {
        return tokenAt(address).flatMap(this::position);
    }

    /** The token that began a word's definition. */
    public Optional<SourcePosition> definitionOf(Word word) {
        return sourceOf(word.address());
    }

    /** Whether a thread has a cell that a line laid down. */
    public boolean hasCodeOn(String file, int line) {
        return view.dictionary().words().stream()
                .filter(word -> definitionOf(word)
                                .filter(at -> at.file().equals(file) && at.line() <= line)
                                .isPresent()
                        && variables.definerOf(word).isEmpty())
                .reduce((older, newer) -> newer)
                .stream()
                .flatMap(word -> view.decompile(word).stream())
                .flatMap(cell -> sourceOf(cell.address()).stream())
                .anyMatch(at -> at.line() == line);
    }

    /** Whether own source defined a word. */
    public boolean isOwn(Word word) {
        return tokenAt(word.address()).filter(this::isOwn).isPresent();
    }

    /** Whether the file of this name is own. */
    public boolean isOwn(String file) {
        return sources.own.stream().anyMatch(source -> source.name().equals(file));
    }

    /** The running words, innermost first. */
    public List<Activation> activations() {
        return activationsLazily().toList();
    }

    /**
     * The token that compiled the cell being run, in the innermost definition that has source. An own token that is
     * interpreted counts too, as it is about to run and as the word that it names is entered.
     */
    public Optional<SourcePosition> running() {
        Optional<Activation> innermost =
                activationsLazily().filter(call -> call.source.isPresent()).findFirst();
        return interpreted()
                .filter(token -> token.tick() == sources.tick
                        || (isBeingEntered(token)
                                && innermost.filter(Activation::own).isEmpty()))
                .flatMap(this::position)
                .or(() -> innermost.flatMap(Activation::source));
    }

    /** The innermost own token that is under way, however deep in the system the machine is. */
    public Optional<SourcePosition> ownRunning() {
        return interpreted()
                .filter(token -> token.tick() == sources.tick)
                .flatMap(this::position)
                .or(() -> activationsLazily()
                        .filter(call -> call.own
                                && variables.definerOf(call.frame.word()).isEmpty())
                        .flatMap(call -> call.source.stream())
                        .findFirst())
                .or(this::interpreting);
    }

    /** The own token that an interpreter is acting on: the bottom of the program's calls. */
    public Optional<SourcePosition> interpreting() {
        return sources.inHand.map(TokenRead::head).filter(this::isOwn).flatMap(this::position);
    }

    /** Whether the word that the interpreter's token names is running, or about to be entered by it. */
    public boolean isActingOnToken() {
        return sources.inHand
                .map(TokenRead::head)
                .filter(token -> token.tick() < sources.tick)
                .filter(token -> isBeingEntered(token)
                        || view.backtrace().stream()
                                .skip(view.entering().isPresent() ? 1 : 0)
                                .anyMatch(frame -> (frame.slot() == 0
                                                || view.returnStack().format().rank(frame.slot()) < token.level())
                                        && names(token, frame.word())))
                .isPresent();
    }

    /** The word that is being laid down at HERE, by a colon or by hand. */
    public Optional<Word> building() {
        Optional<Word> newest =
                view.owner(view.here() - 1).filter(word -> word.definedAt() > 0 && word.form() != Word.Form.OUTER_LOOP);
        boolean compiling = view.compiling().orElse(false)
                || sources.inHand
                        .map(TokenRead::head)
                        .filter(token ->
                                token.isInDefinition() && !token.token().text().equals(";"))
                        .isPresent();
        return view.draft()
                .filter(draft -> tokenAt(draft.address()).isPresent() && draft.address() < view.here())
                .filter(draft -> !compiling || draft.header() == view.latest())
                .or(() -> newest.filter(word -> compiling || isOpen(word)));
    }

    /** Whether a branch of the word being built has no target yet. */
    public boolean isHole(Word word, Operation line) {
        return line.kind() == Operation.Kind.BRANCH
                && (line.value() < word.xt()
                        || line.value() > view.here()
                        || (line.value() >= line.address() && line.value() <= line.address() + line.length()));
    }

    public Documentation documentation(Word word) {
        return tokenAt(word.address())
                .flatMap(token -> position(token).map(start -> {
                    int previous = view.owner(word.address() - 1)
                            .flatMap(this::definitionOf)
                            .filter(before -> before.file().equals(start.file()) && before.line() <= start.line())
                            .map(SourcePosition::line)
                            .orElse(0);
                    return Documentation.at(
                            requireNonNull(sources.texts.get(token.token().source())), start, word.name(), previous);
                }))
                .orElse(Documentation.NONE);
    }

    /** The same, or else what the profile says of one of the kernel's words. May be empty. */
    public String describe(Word word) {
        String gloss = view.gloss(word);
        return gloss.isEmpty() ? documentation(word).text() : gloss;
    }

    /** A word's label, numbered among its namesakes if one of the program's own has taken its name. */
    public String label(Word word) {
        return view.dictionary().named(word.name()).stream().anyMatch(this::isOwn)
                ? view.dictionary().distinctLabel(word)
                : word.label();
    }

    /** An operation as it is shown, with such a label. */
    public String text(Operation line) {
        return line.word()
                .map(word -> (label(word) + " " + line.operand()).stripTrailing())
                .orElseGet(line::text);
    }

    /** The own words that hold data, oldest first. */
    public List<Variable> variables() {
        return view.dictionary().words().stream()
                .filter(word -> isOwn(word) && !view.codeMap().isForgotten(word))
                .flatMap(word -> variable(word).stream())
                .toList();
    }

    /** A word as the data that it holds, if it is such a word. */
    public Optional<Variable> variable(Word word) {
        return variables.of(word);
    }

    /** An address in an own variable or buffer by that name, such as {@code total} or {@code buf +8}. */
    public Optional<String> dataAt(long value) {
        long address = view.cells().pointer(value);
        // Some Forths allot a variable's cell first, and then lay its header.
        return Stream.of(view.owner(address), view.dictionary().above(address))
                .flatMap(Optional::stream)
                .filter(this::isOwn)
                .flatMap(word -> variable(word).stream())
                .filter(data -> data.pushesAddress()
                        && address >= data.address()
                        && address < data.address() + Math.max(1, data.size()))
                .map(data -> label(data.word()) + (address == data.address() ? "" : " +" + (address - data.address())))
                .findFirst();
    }

    /** What a variable holds, as people read it: a number, the word that it defers to, or its first cells. */
    public String contents(Variable variable) {
        Cells cells = view.cells();
        if (variable.size() == 0) {
            return "(no data)";
        }
        // A table that was laid down by c, changes its token within the first cell.
        boolean inBytes = variable.size() < cells.size()
                || !tokenAt(variable.address()).equals(tokenAt(variable.address() + cells.size() - 1));
        int step = inBytes ? 1 : cells.size();
        long count = variable.size() / step;
        if (count == 1 && !inBytes) {
            long value = variable.value().orElseThrow();
            return view.dictionary()
                    .withXt(cells.pointer(value))
                    .map(word -> (variable.isDeferred() ? "runs " : "xt of ")
                            + view.dictionary().distinctLabel(word))
                    .orElseGet(() -> view.format(value));
        }
        String unit = inBytes ? "bytes" : "cells";
        return LongStream.range(0, Math.min(count, CELLS_SHOWN))
                        .map(n -> variable.address() + n * step)
                        .mapToObj(at ->
                                inBytes ? String.valueOf(cells.byteAt(at)) : view.format(cells.signed(cells.at(at))))
                        .collect(Collectors.joining(" "))
                + (count > CELLS_SHOWN ? " … (" + count + " " + unit + ")" : inBytes ? " (bytes)" : "");
    }

    private Stream<Activation> activationsLazily() {
        List<Frame> frames = view.backtrace();
        return IntStream.range(0, frames.size()).mapToObj(i -> activation(frames.get(i), i == 0));
    }

    private Activation activation(Frame frame, boolean innermost) {
        boolean entering = innermost && view.entering().isPresent();
        boolean started = entering
                && !sources.atCall
                && view.codeMap().threading().starting(view.pointers()) == frame.position()
                && variables.definerOf(frame.word()).isEmpty()
                && (isOwn(frame.word()) || !view.isPrimitive(frame.word()));
        return new Activation(
                frame, entering && !started ? Optional.empty() : sourceOf(frame.position()), isOwn(frame.word()));
    }

    /** The own token in hand, if it is a step of the program. */
    private Optional<TokenRead> interpreted() {
        return sources.inHand.filter(token -> token.isStep() && isOwn(token));
    }

    /** The interpreter's own threads may call the same word, but only it does so through an execution token. */
    private boolean isBeingEntered(TokenRead token) {
        return view.entering()
                .filter(word -> names(token, word)
                        && view.operation()
                                .flatMap(Operation::word)
                                .filter(word::equals)
                                .isEmpty())
                .isPresent();
    }

    private boolean names(TokenRead token, Word word) {
        return view.profile().header().matchesLoosely(word.name(), token.token().text());
    }

    /** A thread that has been begun by hand is open until it ends in an exit or a jump back, and has no holes. */
    private boolean isOpen(Word word) {
        if (view.isPrimitive(word) || variables.definerOf(word).isPresent()) {
            return false;
        }
        List<Operation> thread = view.decompile(word);
        return thread.stream().anyMatch(line -> isHole(word, line) && line.value() != line.address() + line.length())
                || thread.stream()
                        .filter(line -> line.kind() != Operation.Kind.DATA)
                        .reduce((earlier, later) -> later)
                        .filter(last -> last.kind() == Operation.Kind.EXIT
                                || (last.kind() == Operation.Kind.BRANCH
                                        && last.value() < last.address()
                                        && word.header() == view.latest()))
                        .isEmpty();
    }

    private Optional<TokenRead> tokenAt(long address) {
        return sources.map.tokenAt(address, sources.tick);
    }

    private boolean isOwn(TokenRead token) {
        return sources.own.contains(token.token().source());
    }

    private Optional<SourcePosition> position(TokenRead read) {
        Token token = read.token();
        return Optional.ofNullable(sources.texts.get(token.source()))
                .map(text -> text.position(token.start(), token.end()));
    }
}
