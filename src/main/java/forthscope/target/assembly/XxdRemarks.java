package forthscope.target.assembly;

import forthscope.machine.Symbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads an annotated {@code .xxd} listing as source: each line's remark belongs to its bytes. */
public final class XxdRemarks {
    /** As xxd has it, the bytes end at two blanks or at anything else that is no digit. */
    private static final Pattern LINE = Pattern.compile("(\\p{XDigit}{1,8}):((?: ?\\p{XDigit}{2}){0,8})\\s*#? ?(.*)");

    private static final int MOST_REMARKS = 6;

    private XxdRemarks() {}

    public static Symbols read(String file, String text, Placement placement) {
        List<Symbols.Line> lines = new ArrayList<>();
        List<String> remarks = new ArrayList<>();
        int number = 0;
        for (String line : text.lines().toList()) {
            number++;
            Matcher parts = LINE.matcher(line);
            int length = parts.matches() ? parts.group(2).replace(" ", "").length() / 2 : 0;
            OptionalLong address =
                    length > 0 ? placement.ofOffset().apply(Long.parseLong(parts.group(1), 16)) : OptionalLong.empty();
            if (address.isPresent()) {
                List<String> above = remarks.stream()
                        .skip(Math.max(0, remarks.size() - MOST_REMARKS))
                        .toList();
                lines.add(new Symbols.Line(
                        address.getAsLong(),
                        length,
                        file,
                        number,
                        1,
                        parts.group(3).strip(),
                        above));
            }
            if (length == 0 && parts.matches()) {
                remarks.add(parts.group(3));
            } else {
                remarks.clear();
            }
        }
        return new Symbols(Map.of(), lines);
    }
}
