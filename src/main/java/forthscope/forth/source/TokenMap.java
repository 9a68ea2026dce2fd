package forthscope.forth.source;

import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Symbols;
import forthscope.machine.Traps;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The source of a program that was compiled before it ran, so that its position follows from the program counter. */
public final class TokenMap {
    private final Symbols symbols;
    private final SourceText text;
    private final Set<Long> lineStarts;

    public TokenMap(Symbols symbols, SourceText text) {
        this.symbols = symbols;
        this.text = text;
        Map<Integer, Integer> firstColumns = new HashMap<>();
        symbols.lines().forEach(token -> firstColumns.merge(token.number(), token.column(), Math::min));
        this.lineStarts = addresses(token -> Objects.equals(firstColumns.get(token.number()), token.column()));
    }

    /** The token whose code holds an address. Nothing counts as consumed, since a loop comes back to it. */
    public Optional<Reading.Progress> at(long pc) {
        return symbols.lineAt(pc)
                .map(token -> new SourcePosition(text.name(), token.number(), token.column(), token.text()))
                .map(token -> new Reading.Progress(text, token, text.position(0, 0)));
    }

    /** Fires before the first token of a line. */
    public Sensor lines(Machine machine) {
        return before(machine, lineStarts);
    }

    /** Fires before the token at an address and, if that is in a macro, before every other copy of it. */
    public Sensor copies(Machine machine, long address) {
        Symbols.Line wanted = symbols.lineAt(address).orElseThrow();
        return before(
                machine, addresses(token -> token.number() == wanted.number() && token.column() == wanted.column()));
    }

    /** Fires before each use of a word or a macro. */
    public Sensor uses(Machine machine, String name) {
        return before(machine, addresses(token -> token.text().equals(name)));
    }

    /** Whether the program uses a word or a macro. */
    public boolean has(String name) {
        return symbols.lines().stream().anyMatch(token -> token.text().equals(name));
    }

    private Set<Long> addresses(Predicate<Symbols.Line> wanted) {
        return symbols.lines().stream()
                .filter(wanted)
                .map(Symbols.Line::address)
                .collect(Collectors.toSet());
    }

    private static Sensor before(Machine machine, Set<Long> addresses) {
        return Sensor.of(Traps.at(addresses), events -> addresses.contains(machine.pc()));
    }
}
