package forthscope.debug.command;

import forthscope.debug.Debugger;
import forthscope.debug.expression.Expression;
import forthscope.debug.inferior.DebugException;
import forthscope.forth.model.Quoting;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What follows a command's name. Each command reads it in its own way, since Forth names may hold any character. */
public final class Arguments {
    /** A last term with a blank before it and no operator before that: {@code here - 8 16} ends in a length. */
    private static final Pattern TRAILING_TERM = Pattern.compile("(.*[\\w)\\]'])\\s+([\\w(\\[].*)");

    private final String text;
    private final String usage;
    private final Debugger debugger;

    /** An address, and how many bytes or instructions from it. */
    record Range(long address, long length) {}

    Arguments(String text, String usage, Debugger debugger) {
        this.text = text.strip();
        this.usage = usage;
        this.debugger = debugger;
    }

    Debugger debugger() {
        return debugger;
    }

    boolean isEmpty() {
        return text.isEmpty();
    }

    /** The whole text, which may be empty. */
    String rest() {
        return text;
    }

    /** The whole text, which may not. */
    String text() {
        if (isEmpty()) {
            throw wrong();
        }
        return text;
    }

    /** The text, or what it spells if it is in double quotes. */
    String string() {
        return isQuoted() ? Quoting.unquote(text) : text();
    }

    boolean isQuoted() {
        return text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"");
    }

    void none() {
        if (!isEmpty()) {
            throw wrong();
        }
    }

    Expression expression() {
        return Expression.parse(text(), debugger.inferior());
    }

    long number() {
        return expression().value();
    }

    long count(long otherwise, long most) {
        long count = isEmpty() ? otherwise : number();
        if (count < 1 || count > most) {
            throw new DebugException(
                    count + (count < 1 ? " is too few; the least is 1" : " is too many; the most is " + most));
        }
        return count;
    }

    long address() {
        return debugger.inferior().address(expression().address());
    }

    /** {@code ADDRESS [LENGTH]}. */
    Range range(long otherwise, long most) {
        Matcher parts = TRAILING_TERM.matcher(text);
        return parts.matches()
                ? new Range(with(parts.group(1)).address(), with(parts.group(2)).count(otherwise, most))
                : new Range(address(), otherwise);
    }

    /** Part of the text, as the arguments of the same command. */
    Arguments with(String part) {
        return new Arguments(part, usage, debugger);
    }

    DebugException wrong() {
        return new DebugException("usage: " + usage);
    }
}
