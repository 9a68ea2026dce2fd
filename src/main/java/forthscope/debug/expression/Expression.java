package forthscope.debug.expression;

import forthscope.debug.inferior.DebugException;
import forthscope.debug.inferior.Inferior;
import forthscope.forth.view.Variable;
import forthscope.machine.Edit;
import forthscope.machine.Watch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;

/** A parsed expression of the command language, bound to an inferior and worked out afresh each time. */
public final class Expression {
    private final String text;
    private final Term term;
    private final Vocabulary vocabulary;

    /** A value, if there is one, and watches for the writes to the memory that it was worked out from. */
    public record Sample(OptionalLong value, List<Watch> memory) {}

    private Expression(String text, Vocabulary vocabulary, Term term) {
        this.text = text.strip();
        this.vocabulary = vocabulary;
        this.term = term;
    }

    /** Parses an expression; the exception says what is wrong with it and where. */
    public static Expression parse(String text, Inferior inferior) {
        Vocabulary vocabulary = new Vocabulary(inferior);
        return new Expression(text, vocabulary, new ExpressionParser(text, vocabulary).parse());
    }

    /** A condition whose names may not be defined yet. It has no value until they are. */
    public static Expression parsedLater(String text, Inferior inferior) {
        Vocabulary vocabulary = new Vocabulary(inferior);
        Map<String, Term> parsed = new HashMap<>();
        return new Expression(
                text,
                vocabulary,
                Term.of(() -> parsed.computeIfAbsent(text, same -> new ExpressionParser(text, vocabulary).parse())
                        .get()));
    }

    public String text() {
        return text;
    }

    /** Its value now. */
    public long value() {
        return term.value().getAsLong();
    }

    /** Its value now, with what that depends on. */
    public Sample sample() {
        List<Watch> memory = new ArrayList<>();
        try {
            return new Sample(OptionalLong.of(vocabulary.noting(memory, term)), memory);
        } catch (DebugException noValue) {
            return new Sample(OptionalLong.empty(), memory);
        }
    }

    /** Whether only a change of memory can change its value. */
    public boolean readsOnlyMemory() {
        return vocabulary.readsOnlyMemory();
    }

    /**
     * Its value as a place in memory. The name of a value or a constant then means its cell, as a variable's always
     * does.
     */
    public long address() {
        return term.variable().map(Variable::address).orElseGet(this::value);
    }

    /** The variable, value or constant, if it is just the name of one. */
    public Optional<Variable> variable() {
        return term.variable();
    }

    /** The edit that gives it a new value, if it names a register, a stack cell or a cell of memory. */
    public Edit assign(long value) {
        return term.place()
                .orElseThrow(() -> new DebugException("cannot set " + text
                        + "; a place is a register, [address], byte(address), tos, stack(n), here or latest"))
                .apply(value);
    }

    /** Whether it is non-zero. One that has no value now, such as {@code tos} of an empty stack, does not hold. */
    public boolean holds() {
        try {
            return value() != 0;
        } catch (DebugException noValue) {
            return false;
        }
    }

    /** A part of an expression; {@code place} makes the edit that assigns to it. */
    record Term(LongSupplier value, Optional<LongFunction<Edit>> place, Optional<Variable> variable, boolean literal) {
        Term(LongSupplier value, Optional<LongFunction<Edit>> place) {
            this(value, place, Optional.empty(), false);
        }

        static Term literal(long value) {
            return new Term(() -> value, Optional.empty(), Optional.empty(), true);
        }

        static Term of(LongSupplier value) {
            return new Term(value, Optional.empty());
        }

        long get() {
            return value.getAsLong();
        }
    }
}
