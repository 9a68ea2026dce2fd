package forthscope.forth.source;

import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Symbols;
import forthscope.machine.Traps;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** The source of a program that was compiled before it ran, so that its position follows from the program counter. */
public final class TokenMap {
    private final Symbols symbols;
    private final SourceText text;
    private final Set<Long> lineStarts = new HashSet<>();

    public TokenMap(Symbols symbols, SourceText text) {
        this.symbols = symbols;
        this.text = text;
        Set<Integer> seen = new HashSet<>();
        symbols.lines().stream()
                .filter(token -> seen.add(token.number()))
                .forEach(token -> lineStarts.add(token.address()));
    }

    /** The token whose code holds an address. Nothing counts as consumed, since a loop comes back to it. */
    public Optional<Reading.Progress> at(long pc) {
        return symbols.lineAt(pc)
                .map(token -> new SourcePosition(text.name(), token.number(), token.column(), token.text()))
                .map(token -> new Reading.Progress(text, token, text.position(0, 0)));
    }

    /** Fires before the first token of a line. */
    public Sensor lines(Machine machine) {
        return Sensor.of(Traps.at(lineStarts), events -> lineStarts.contains(machine.pc()));
    }
}
