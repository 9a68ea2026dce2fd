package forthscope.porth.text;

/** Quotes source in messages and comments: briefly, and with nothing in it that a terminal would obey. */
public final class Excerpts {
    /** How much of a long line is shown on each side of the caret. */
    private static final int REACH = 80;

    private static final String INDENT = "    ";

    private Excerpts() {}

    /** The line, and under it a caret at the start of the diagnostic's stretch. Tabs are kept, so the two align. */
    public static String marked(String line, Diagnostic diagnostic) {
        int at = diagnostic.column() - 1;
        String before = (at > REACH ? "..." : "") + printable(line.substring(Math.max(0, at - REACH), at));
        String caret = before.replaceAll("[^\t]", " ") + "^" + "~".repeat(Math.min(REACH, diagnostic.length()) - 1);
        return INDENT + before + brief(line.substring(at)) + "\n" + INDENT + caret;
    }

    public static String brief(String text) {
        return printable(text.length() > REACH ? text.substring(0, REACH) + "..." : text);
    }

    private static String printable(String text) {
        return text.replaceAll("[\\p{C}&&[^\t]]", "?");
    }
}
