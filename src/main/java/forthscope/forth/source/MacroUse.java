package forthscope.forth.source;

import forthscope.machine.Symbols;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * A token of a compiled program that became the code of other tokens. Its line among the {@link Symbols} reaches over
 * theirs, and the last of them is the macro's {@code end}.
 */
public record MacroUse(Symbols.Line line) {
    /** The use that is about to run at an address, if that is what is there. */
    public static Optional<MacroUse> at(Symbols symbols, long address) {
        return symbols.lineAt(address)
                .map(MacroUse::new)
                .filter(use -> symbols.lineAt(use.end() - 1)
                        .filter(last -> !last.equals(use.line))
                        .isPresent());
    }

    /** The uses whose macros hold the token at an address, innermost first. */
    public static List<MacroUse> around(Symbols symbols, long address) {
        long token = symbols.lineAt(address).map(Symbols.Line::address).orElse(address);
        Deque<MacroUse> uses = new ArrayDeque<>();
        symbols.lines().stream()
                .takeWhile(line -> line.address() < token)
                .map(MacroUse::new)
                .filter(use -> use.end() > token)
                .forEach(uses::push);
        return List.copyOf(uses);
    }

    public long start() {
        return line.address();
    }

    /** The address of what follows the macro's code. */
    public long end() {
        return line.address() + line.length();
    }
}
