package forthscope.debug.inferior;

import forthscope.machine.Machine;
import forthscope.machine.Stop;
import forthscope.machine.Symbols;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names the places of a fault as the program's author would: by label, section and line. */
public final class FaultPlaces {
    private static final Pattern REFUSED = Pattern.compile("(?:read of|write to) 0x(\\p{XDigit}{1,15}),");

    private FaultPlaces() {}

    /** A line for the instruction, and one for the address that it was refused, as far as either is known. */
    public static List<String> of(Stop.Fault fault, Machine machine, Symbols symbols) {
        List<String> lines = new ArrayList<>();
        String code = symbols.locate(machine.pc());
        if (!code.isEmpty()) {
            lines.add("which is " + code);
        }
        Matcher refused = REFUSED.matcher(fault.detail());
        String data = refused.find() ? symbols.locate(Long.parseLong(refused.group(1), 16)) : "";
        if (!data.isEmpty()) {
            lines.add("0x" + refused.group(1) + " is " + data);
        }
        return lines;
    }
}
