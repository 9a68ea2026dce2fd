package forthscope.porth.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Matches the keywords of each {@code if}, {@code while} and macro with each other, by token index. */
public final class Blocks {
    private final List<Token> tokens;
    private final Op macroOpener;
    private final List<List<Integer>> keywords;
    private final Deque<List<Integer>> open = new ArrayDeque<>();

    /** A macro's block is opened by {@link Op#MACRO} in the source, and by {@link Op#USE} in an {@link Expansion}. */
    public Blocks(List<Token> tokens, Op macroOpener, List<Diagnostic> errors) {
        this.tokens = tokens;
        this.macroOpener = macroOpener;
        this.keywords = new ArrayList<>(Collections.nCopies(tokens.size(), List.of()));
        for (int index = 0; index < tokens.size(); index++) {
            Token token = tokens.get(index);
            place(index).ifPresent(problem -> errors.add(token.complaint(problem)));
        }
        for (List<Integer> block : open) {
            Token opener = tokens.get(block.get(0));
            errors.add(opener.complaint("this '" + opener.text() + "' has no 'end'"));
        }
    }

    /** The keywords of the block that a token belongs to, itself included; empty if it is none, or is out of place. */
    public List<Integer> keywordsWith(int index) {
        return List.copyOf(keywords.get(index));
    }

    /** The {@code end} of the macro that opens at an index, or the number of tokens if it has none. */
    public int end(int opener) {
        List<Integer> block = keywords.get(opener);
        return block.size() < 2 ? tokens.size() : block.get(1);
    }

    /** Whether a token is a keyword that belongs to no block. */
    public boolean isStray(int index) {
        Op op = tokens.get(index).op();
        return (op == Op.ELSE || op == Op.DO || op == Op.END)
                && keywords.get(index).isEmpty();
    }

    /** Where a token of a sound program may jump to; for one that never does, the next. */
    public int target(int index) {
        List<Integer> block = keywords.get(index);
        return switch (tokens.get(index).op()) {
            case IF -> block.size() == 2 ? block.get(1) : block.get(1) + 1;
            case ELSE -> block.get(2);
            case DO -> block.get(2) + 1;
            case END -> tokens.get(block.get(0)).op() == Op.WHILE ? block.get(0) : index + 1;
            default -> index + 1;
        };
    }

    /** Puts a token in its block, or says why it fits none. */
    private Optional<String> place(int index) {
        return switch (tokens.get(index).op()) {
            case IF, WHILE -> begin(index);
            case MACRO, USE -> tokens.get(index).op() == macroOpener ? beginMacro(index) : Optional.empty();
            case ELSE -> divide(index, Op.IF);
            case DO -> divide(index, Op.WHILE);
            case END -> close(index);
            default -> Optional.empty();
        };
    }

    private Optional<String> begin(int index) {
        open.push(new ArrayList<>());
        return join(open.element(), index);
    }

    private Optional<String> beginMacro(int index) {
        Optional<String> problem = Optional.ofNullable(open.peek())
                .map(block -> "a macro cannot be defined inside a block: " + name(block.get(0)) + " is still open");
        begin(index);
        return problem;
    }

    private Optional<String> divide(int index, Op opener) {
        String lack = "this '%s' has no '%s'".formatted(tokens.get(index).text(), opener.spelling);
        if (open.isEmpty()) {
            return Optional.of(lack);
        }
        List<Integer> block = open.element();
        if (tokens.get(block.get(0)).op() != opener) {
            return Optional.of(lack + ": " + name(block.get(0)) + " is still open");
        }
        if (block.size() > 1) {
            return Optional.of(lack + ": " + name(block.get(0)) + " already has " + name(block.get(1)));
        }
        return join(block, index);
    }

    private Optional<String> close(int index) {
        if (open.isEmpty()) {
            return Optional.of("this 'end' has no 'if', 'while' or 'macro' to close");
        }
        List<Integer> block = open.pop();
        boolean lacksDo = tokens.get(block.get(0)).op() == Op.WHILE && block.size() == 1;
        return lacksDo ? Optional.of(name(block.get(0)) + " has no 'do' before this 'end'") : join(block, index);
    }

    private Optional<String> join(List<Integer> block, int index) {
        block.add(index);
        keywords.set(index, block);
        return Optional.empty();
    }

    private String name(int index) {
        return "the '%s' at %s"
                .formatted(tokens.get(index).text(), tokens.get(index).position());
    }
}
