package forthscope.debug.expression;

import forthscope.debug.expression.Expression.Term;
import forthscope.debug.inferior.DebugException;
import forthscope.forth.model.Quoting;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses C's integer expressions, by precedence climbing, in 64 bits. */
final class ExpressionParser {
    /** Binary operators, loosest first. */
    private static final List<List<String>> PRECEDENCE = List.of(
            List.of("||"),
            List.of("&&"),
            List.of("|"),
            List.of("^"),
            List.of("&"),
            List.of("==", "!="),
            List.of("<", "<=", ">", ">="),
            List.of("<<", ">>"),
            List.of("+", "-"),
            List.of("*", "/", "%"));

    private static final Pattern TOKEN =
            Pattern.compile("\\s*([\\w.$]+|'(?:\\\\.|[^\\\\])'|\\|\\||&&|<<|>>|[=!<>]=|\\S|$)");

    private static final Pattern NAME = Pattern.compile("\\s*(\\([^()]+\\)|\\S+?)\\s*\\)");

    /** The name of a variable may hold any character but a blank or a bracket, as {@code line-count} does. */
    private static final Pattern FORTH_NAME = Pattern.compile("\\s*([^\\s()\\[\\]]*\\p{L}[^\\s()\\[\\]]*)");

    /** Parsing and evaluating both recurse, so an expression's length is what bounds the Java stack. */
    private static final int MOST_TOKENS = 200;

    private final String text;
    private final Vocabulary vocabulary;
    private final Matcher matcher;
    private String token = "";
    private int end;
    private int tokens;

    ExpressionParser(String text, Vocabulary vocabulary) {
        // Addresses are shown as 0050:7705, and may be written so.
        this.text = vocabulary.isSegmented()
                ? text.replaceAll("\\b(\\p{XDigit}{4}):(\\p{XDigit}{4})\\b", "0x$1:0x$2")
                : text;
        this.vocabulary = vocabulary;
        this.matcher = TOKEN.matcher(this.text);
        advance();
    }

    Term parse() {
        return enclosed("");
    }

    private Term conditional() {
        Term test = binary(0);
        if (!accept("?")) {
            return test;
        }
        Term yes = conditional();
        expect(":");
        Term no = conditional();
        return Term.of(() -> test.get() != 0 ? yes.get() : no.get());
    }

    private Term binary(int level) {
        if (level == PRECEDENCE.size()) {
            return unary();
        }
        Term left = binary(level + 1);
        while (PRECEDENCE.get(level).contains(token)) {
            String operator = advance();
            Term right = binary(level + 1);
            left = operator.matches("[=!<>]=|[<>]")
                    ? combine(operator, vocabulary.compared(left, right), vocabulary.compared(right, left))
                    : combine(operator, left, right);
        }
        return left;
    }

    private Term combine(String operator, Term left, Term right) {
        return Term.of(
                switch (operator) {
                    case "||" -> () -> flag(left.get() != 0 || right.get() != 0);
                    case "&&" -> () -> flag(left.get() != 0 && right.get() != 0);
                    case "|" -> () -> left.get() | right.get();
                    case "^" -> () -> left.get() ^ right.get();
                    case "&" -> () -> left.get() & right.get();
                    case "==" -> () -> flag(vocabulary.same(left.get(), right.get()));
                    case "!=" -> () -> flag(!vocabulary.same(left.get(), right.get()));
                    case "<" -> () -> flag(left.get() < right.get());
                    case "<=" -> () -> flag(left.get() <= right.get());
                    case ">" -> () -> flag(left.get() > right.get());
                    case ">=" -> () -> flag(left.get() >= right.get());
                    case "<<" -> () -> left.get() << right.get();
                    case ">>" -> () -> left.get() >> right.get();
                    case "+" -> () -> left.get() + right.get();
                    case "-" -> () -> left.get() - right.get();
                    case "*" -> () -> left.get() * right.get();
                    case "/" -> () -> left.get() / divisor(right);
                    default -> () -> left.get() % divisor(right);
                });
    }

    private Term unary() {
        if (!List.of("-", "+", "~", "!").contains(token)) {
            return primary();
        }
        String operator = advance();
        Term operand = unary();
        if (operand.literal() && operator.equals("-")) {
            return Term.literal(-operand.get());
        }
        return Term.of(
                switch (operator) {
                    case "-" -> () -> -operand.get();
                    case "~" -> () -> ~operand.get();
                    case "!" -> () -> flag(operand.get() == 0);
                    default -> operand::get;
                });
    }

    private Term primary() {
        if (accept("(")) {
            return enclosed(")");
        }
        if (accept("[")) {
            return vocabulary.cellAt(enclosed("]"));
        }
        if (token.matches("(?s)\\d.*|'.+'") && !(token.matches(".*[g-wyzG-WYZ-].*") && vocabulary.isVariable(token))) {
            return Term.literal(literal(advance()));
        }
        if (!token.matches("[\\w.$]+") && !vocabulary.isVariable(token)) {
            throw expected("a value");
        }
        String name = advance();
        if (name.equals("xt") && token.equals("(")) {
            return vocabulary.xt(wordName());
        }
        return accept("(") ? vocabulary.call(name, enclosed(")")) : vocabulary.name(name);
    }

    private Term enclosed(String closing) {
        Term term = conditional();
        if (accept(":")) {
            term = vocabulary.segmented(term, conditional());
        }
        expect(closing);
        return term;
    }

    /** A Forth name may hold any character: it is a whole parenthesis, as {@code (do)} is, or runs to the next one. */
    private String wordName() {
        Matcher name = NAME.matcher(text).region(end, text.length());
        if (!name.lookingAt()) {
            throw new DebugException("xt( needs a name and a closing )");
        }
        end = name.end();
        advance();
        return name.group(1);
    }

    private static long literal(String literal) {
        if (literal.startsWith("'")) {
            return Quoting.unquote(literal).codePointAt(0);
        }
        String digits = literal.replace("_", "").toLowerCase(Locale.ROOT);
        try {
            if (digits.endsWith("h")) {
                return Long.parseUnsignedLong(digits.substring(0, digits.length() - 1), 16);
            }
            int radix = digits.startsWith("0x") ? 16 : digits.startsWith("0b") ? 2 : 10;
            return Long.parseUnsignedLong(radix == 10 ? digits : digits.substring(2), radix);
        } catch (NumberFormatException e) {
            throw new DebugException(literal + " is not a number of at most 64 bits; write hexadecimal as 0x1f");
        }
    }

    private static long divisor(Term term) {
        long value = term.get();
        if (value == 0) {
            throw new DebugException("division by zero");
        }
        return value;
    }

    private static long flag(boolean condition) {
        return condition ? 1 : 0;
    }

    private boolean accept(String wanted) {
        boolean found = token.equals(wanted);
        if (found) {
            advance();
        }
        return found;
    }

    private void expect(String wanted) {
        if (!accept(wanted)) {
            throw expected(wanted.isEmpty() ? "an operator" : wanted);
        }
    }

    private DebugException expected(String what) {
        String place = token.isEmpty() ? "at the end" : "before " + token;
        return new DebugException("expected " + what + " " + place + " in " + Quoting.quote(text.strip(), '"'));
    }

    /** Moves to the next token, and returns the one before. */
    private String advance() {
        if (++tokens > MOST_TOKENS) {
            throw new DebugException("an expression may have at most " + MOST_TOKENS + " parts");
        }
        String previous = token;
        Matcher name = FORTH_NAME.matcher(text).region(end, text.length());
        if (name.lookingAt() && !name.group(1).matches("[\\w.$]+") && vocabulary.isVariable(name.group(1))) {
            token = name.group(1);
            end = name.end();
            return previous;
        }
        token = matcher.region(end, text.length()).lookingAt() ? matcher.group(1) : "";
        end = token.isEmpty() ? text.length() : matcher.end();
        return previous;
    }
}
