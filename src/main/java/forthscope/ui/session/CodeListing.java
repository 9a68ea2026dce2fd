package forthscope.ui.session;

import forthscope.debug.Debugger;
import forthscope.debug.inferior.Disassembly;
import forthscope.forth.Forth;
import forthscope.forth.code.Routine;
import forthscope.machine.Instruction;
import forthscope.machine.Machine;
import forthscope.machine.Symbols;
import java.util.List;
import java.util.Optional;

/**
 * Some machine code, disassembled.
 *
 * @param title the routine's name; empty if the Forth does not know one
 */
public record CodeListing(String title, List<Line> lines) {
    private static final int INSTRUCTIONS = 64;

    /**
     * An instruction, its bytes in hexadecimal, and what it means here.
     *
     * @param service whether the note explains the BIOS or system call that is about to be made
     * @param source the author's line, if one starts with it
     */
    public record Line(
            Instruction instruction,
            String bytes,
            String note,
            boolean service,
            Optional<String> label,
            Optional<Symbols.Line> source) {}

    /**
     * The routine that holds an address, or else the instructions from there on, or from an earlier listing's start.
     */
    public static CodeListing of(Debugger debugger, long address, CodeListing earlier) {
        Machine machine = debugger.machine();
        Disassembly disassembly = new Disassembly(debugger.inferior());
        Optional<Routine> routine =
                debugger.forth().flatMap(forth -> forth.view().routineAt(address));
        List<Instruction> code = routine.map(disassembly::of).orElse(List.of());
        if (!holds(code, address) && !earlier.lines.isEmpty()) {
            code = upToData(disassembly.from(earlier.lines.get(0).instruction.address(), INSTRUCTIONS), debugger);
        }
        if (!holds(code, address)) {
            code = upToData(disassembly.from(address, INSTRUCTIONS), debugger);
        }

        return new CodeListing(
                routine.map(Routine::label).orElse(""),
                code.stream()
                        .map(each -> new Line(
                                each,
                                disassembly.bytes(each),
                                disassembly.note(each),
                                each.address() == machine.pc()
                                        && machine.pendingService().isPresent(),
                                debugger.symbols().labelAt(each.address()),
                                disassembly.source(each)))
                        .toList());
    }

    /** Cuts a listing where it runs into something that is not code. */
    private static List<Instruction> upToData(List<Instruction> code, Debugger debugger) {
        for (int i = 1; i < code.size(); i++) {
            if (code.get(i).flow() == Instruction.Flow.INVALID || precedesData(code.get(i - 1), debugger)) {
                return code.subList(0, i);
            }
        }
        return code;
    }

    /**
     * A Forth's kernel keeps headers between its routines, so what follows a jump is code only if it has a label. A
     * thread follows the jump that starts a colon definition.
     */
    private static boolean precedesData(Instruction last, Debugger debugger) {
        Symbols symbols = debugger.symbols();
        return (last.flow() == Instruction.Flow.JUMP || last.flow() == Instruction.Flow.RETURN)
                && debugger.forth()
                        .filter(Forth::readsTokens)
                        .filter(forth -> symbols.startsLine(last.next())
                                ? symbols.labelAt(last.next()).isEmpty()
                                : forth.view().threadAt(last.next()).isPresent())
                        .isPresent();
    }

    private static boolean holds(List<Instruction> code, long address) {
        return code.stream().anyMatch(instruction -> instruction.address() == address);
    }
}
