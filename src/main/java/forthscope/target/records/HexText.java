package forthscope.target.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import forthscope.machine.UnusableFileException;
import forthscope.target.files.UserFiles;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A program written in hexadecimal: an {@code xxd} dump with offsets, or bare bytes with comments. Each line's remark
 * belongs to its bytes.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
public record HexText(byte[] image, Records records) {
    /** The width of a listing with remarks, which may themselves look like bytes. */
    private static final int ANNOTATED_COLUMNS = 8;

    private static final int WIDEST = 256;
    private static final int LONGEST_SHOWN = 20;
    private static final Pattern OFFSET = Pattern.compile("(?m)^\\s*\\p{XDigit}{1,16}:");
    private static final Pattern DUMP = Pattern.compile("0{7,8}: \\p{XDigit}{2}");
    private static final Pattern COMMENT = Pattern.compile("[#;\\\\]|//");

    /** Whether a file starts as {@code xxd} starts its dumps, whatever its name. */
    public static boolean isDump(byte[] contents) {
        return DUMP.matcher(new String(contents, 0, Math.min(contents.length, LONGEST_SHOWN), ISO_8859_1))
                .lookingAt();
    }

    /** Takes the text as {@link forthscope.target.files.Text} decodes it. */
    public static HexText read(String name, String text) throws UnusableFileException {
        // xxd itself takes any character after an offset, so a listing need not have colons.
        boolean listing =
                OFFSET.matcher(text).find() || (UserFiles.hasSuffix(name, "xxd") && text.matches("(?s)\\s*0{3,}\\s.*"));
        return listing ? dump(name, text) : bare(name, text);
    }

    private static HexText dump(String name, String text) throws UnusableFileException {
        int columns = width(text);
        byte[] image = XxdListing.parse(name, text, columns);
        Pattern form = row(columns);
        SourceFile file = SourceFile.of(name, text);
        List<Records.Row> rows = new ArrayList<>();
        int number = 0;
        for (String line : text.lines().toList()) {
            Matcher parts = form.matcher(line);
            file.quote(++number, parts.matches() ? parts.group(3) : "");
            if (parts.matches() && length(parts) > 0) {
                rows.add(row(Long.parseLong(parts.group(1), 16), length(parts), file, number));
            }
        }
        return new HexText(image, Records.of(List.of(), List.of(), rows).withMain(file));
    }

    /** As xxd has it, the bytes end at two blanks or at anything else that is no digit. */
    private static Pattern row(int columns) {
        return Pattern.compile("(?s)(\\p{XDigit}{1,8}):((?: ?\\p{XDigit}{2}){0," + columns + "})\\s*#? ?(.*)");
    }

    private static int length(Matcher row) {
        return row.group(2).replace(" ", "").length() / 2;
    }

    /** A dump is wider than eight bytes if its first line is, and the next one starts where that ends. */
    private static int width(String text) {
        List<Matcher> first = text.lines()
                .map(row(WIDEST)::matcher)
                .filter(row -> row.matches() && length(row) > 0)
                .limit(2)
                .toList();
        if (first.isEmpty()) {
            return ANNOTATED_COLUMNS;
        }
        int length = length(first.get(0));
        boolean confirmed = first.size() == 1
                || Long.parseLong(first.get(1).group(1), 16)
                                - Long.parseLong(first.get(0).group(1), 16)
                        >= length;
        return confirmed ? Math.max(length, ANNOTATED_COLUMNS) : ANNOTATED_COLUMNS;
    }

    private static HexText bare(String name, String text) throws UnusableFileException {
        ByteArrayOutputStream image = new ByteArrayOutputStream();
        SourceFile file = SourceFile.of(name, text);
        List<Records.Row> rows = new ArrayList<>();
        int number = 0;
        for (String line : text.lines().toList()) {
            String[] parts = COMMENT.split(line, 2);
            file.quote(++number, parts.length > 1 ? parts[1] : "");
            int start = image.size();
            for (String word : parts[0].split("[\\s,\\h]+", -1)) {
                image.writeBytes(bytes(word, name, number));
            }
            if (image.size() > start) {
                rows.add(row(start, image.size() - start, file, number));
            }
        }
        if (image.size() == 0) {
            throw new UnusableFileException(name, "no bytes in the listing; a line reads like 7f 45 4c 46 # a remark");
        }
        return new HexText(
                image.toByteArray(), Records.of(List.of(), List.of(), rows).withMain(file));
    }

    private static byte[] bytes(String word, String name, int line) throws UnusableFileException {
        try {
            return HexFormat.of().parseHex(word.replaceFirst("^0[xX](?=..$)", ""));
        } catch (IllegalArgumentException e) {
            String cause = word.startsWith(":")
                    ? "this is Intel HEX; turn it into a binary with objcopy"
                    : "'%s' is not pairs of hex digits; a remark starts with # or ;"
                            .formatted(word.substring(0, Math.min(word.length(), LONGEST_SHOWN)));
            throw new UnusableFileException(
                    name, "line " + line + ": " + cause, List.of(new UnusableFileException.Mistake(line, cause)));
        }
    }

    private static Records.Row row(long offset, int length, SourceFile file, int number) {
        return new Records.Row(new Spot(offset, offset), length, new Records.Line(file, number), Optional.empty());
    }
}
