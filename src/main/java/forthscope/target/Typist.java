package forthscope.target;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.forth.profile.Profile;
import forthscope.forth.source.CommentFilter;
import forthscope.forth.source.Typography;
import forthscope.machine.Source;
import forthscope.machine.UnusableFileException;
import java.util.ArrayList;
import java.util.List;

/** Makes a guest's input files fit what its profile says that it can read. */
final class Typist {
    private final Profile profile;

    Typist(Profile profile) {
        this.profile = profile;
    }

    List<Source> prepare(List<Source> files) throws UnusableFileException {
        CommentFilter comments = new CommentFilter(profile, name -> false);
        List<Source> prepared = new ArrayList<>();
        for (Source file : files) {
            byte[] bytes = Typography.mend(new String(file.bytes(0, file.length()), UTF_8), profile.syntax())
                    .getBytes(UTF_8);
            Source source = new Source(file.name(), bytes, comments.omissions(bytes));
            checkLines(source);
            prepared.add(source);
        }
        return prepared;
    }

    /** Tiny Forths cut a long line in two, or let it overrun their buffer, without a word. */
    private void checkLines(Source source) throws UnusableFileException {
        int longest = profile.syntax().longestLine();
        int line = 1;
        int length = 0;
        for (int offset = 0; offset < source.length() && longest > 0; offset++) {
            boolean newline = source.byteAt(offset) == '\n';
            if (!source.isOmitted(offset)) {
                length = newline ? 0 : length + 1;
            }
            if (length > longest) {
                throw new UnusableFileException(
                        source.name() + ":" + line,
                        "the line is longer than the " + longest + " characters that " + profile.name()
                                + " has room for (--raw passes it anyway)");
            }
            line += newline ? 1 : 0;
        }
    }
}
