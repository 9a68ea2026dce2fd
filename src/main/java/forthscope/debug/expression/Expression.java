package forthscope.debug.expression;

import forthscope.debug.inferior.DebugException;
import forthscope.debug.inferior.Inferior;
import forthscope.forth.view.Variable;
import forthscope.machine.Edit;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;

/** A parsed expression of the command language, bound to an inferior and worked out afresh each time. */
public final class Expression {
    private final String text;
    private final Term term;

    Expression(String text, Term term) {
        this.text = text;
        this.term = term;
    }

    /** Parses an expression; the exception says what is wrong with it and where. */
    public static Expression parse(String text, Inferior inferior) {
        return new Expression(text.strip(), new ExpressionParser(text, new Vocabulary(inferior)).parse());
    }

    public String text() {
        return text;
    }

    /** Its value now. */
    public long value() {
        return term.value().getAsLong();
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
