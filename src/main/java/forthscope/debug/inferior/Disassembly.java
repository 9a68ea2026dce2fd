package forthscope.debug.inferior;

import forthscope.forth.code.Routine;
import forthscope.machine.Instruction;
import forthscope.machine.Machine;
import forthscope.machine.Service;
import forthscope.machine.Symbols;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists machine code, with its author's lines and the names of the addresses in it. */
public final class Disassembly {
    private final Machine machine;
    private final Naming naming;

    public Disassembly(Inferior inferior) {
        this.machine = inferior.machine();
        this.naming = inferior.naming();
    }

    /** Up to this many instructions, one after another. */
    public List<Instruction> from(long address, int count) {
        return Stream.iterate(
                        machine.disassemble(address),
                        Optional::isPresent,
                        last -> machine.disassemble(last.orElseThrow().next()))
                .limit(count)
                .map(Optional::orElseThrow)
                .toList();
    }

    /** A routine's instructions. */
    public List<Instruction> of(Routine routine) {
        return routine.code();
    }

    /** The service that the next instruction asks for, or what the addresses in an instruction are; may be empty. */
    public String note(Instruction instruction) {
        return machine.pendingService()
                .filter(service -> instruction.address() == machine.pc())
                .map(Service::description)
                .orElseGet(() -> instruction.references().stream()
                        .map(naming::ofAddress)
                        .filter(name -> !name.isEmpty())
                        .collect(Collectors.joining(", ")));
    }

    /** The line of source that starts with an instruction. */
    public Optional<Symbols.Line> source(Instruction instruction) {
        return naming.symbols().lineAt(instruction.address()).filter(line -> line.address() == instruction.address());
    }

    /** An instruction's bytes in hexadecimal. */
    public String bytes(Instruction instruction) {
        return HexFormat.ofDelimiter(" ")
                .formatHex(machine.memory().peekBytes(instruction.address(), instruction.length()));
    }

    /** An instruction in a listing, under its label if it has one; the next instruction is marked. */
    public String line(Instruction instruction) {
        String label = naming.symbols()
                .labelAt(instruction.address())
                .map(name -> name + ":\n")
                .orElse("");
        String remark = Stream.of(
                        note(instruction),
                        source(instruction)
                                .map(line -> line.file() + ":" + line.number() + "  " + line.text())
                                .orElse(""))
                .filter(part -> !part.isEmpty())
                .map(part -> "  ; " + part)
                .collect(Collectors.joining());
        return "%s%s %s %-20s %-24s%s"
                .formatted(
                        label,
                        machine.formatAddress(instruction.address()),
                        instruction.address() == machine.pc() ? ">" : " ",
                        bytes(instruction),
                        instruction.text(),
                        remark);
    }
}
