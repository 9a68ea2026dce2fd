package forthscope.dap;

import forthscope.debug.inferior.DebugException;
import forthscope.debug.inferior.Disassembly;
import forthscope.machine.Instruction;
import forthscope.machine.Machine;
import forthscope.machine.Symbols;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.lsp4j.debug.DisassembleArguments;
import org.eclipse.lsp4j.debug.DisassembleResponse;
import org.eclipse.lsp4j.debug.DisassembledInstruction;
import org.eclipse.lsp4j.debug.DisassembledInstructionPresentationHint;

/**
 * Disassembles for an editor, which wants exactly as many rows as it asks for, and may ask for those before an address.
 */
final class CodeListing {
    private static final int MOST_ROWS = 10_000;

    /** Decoding that starts this far back has nearly always found the true boundaries by the end. */
    private static final int RUN_UP = 48;

    private final Session session;
    private final Machine machine;
    private final Disassembly disassembly;

    CodeListing(Session session) {
        this.session = session;
        this.machine = session.debugger().machine();
        this.disassembly = new Disassembly(session.debugger().inferior());
    }

    DisassembleResponse of(DisassembleArguments request) {
        int offset = Objects.requireNonNullElse(request.getInstructionOffset(), 0);
        int count = Math.max(0, request.getInstructionCount());
        if (count > MOST_ROWS || offset < -MOST_ROWS || offset > MOST_ROWS) {
            throw new DebugException("at most " + MOST_ROWS + " instructions can be listed");
        }
        long origin = MemoryAccess.address(request.getMemoryReference(), request.getOffset());
        List<Long> starts = new ArrayList<>(Stream.iterate(origin, this::before)
                .skip(1)
                .limit(Math.max(0, -offset))
                .toList());
        Collections.reverse(starts);
        Stream.iterate(origin, this::after)
                .limit(Math.max(0, offset + count) + 1L)
                .skip(Math.max(0, offset))
                .forEach(starts::add);
        DisassembleResponse response = new DisassembleResponse();
        response.setInstructions(IntStream.range(0, count)
                .mapToObj(n -> row(starts.get(n), starts.get(n + 1)))
                .toArray(DisassembledInstruction[]::new));
        return response;
    }

    private long after(long address) {
        return machine.disassemble(address).map(Instruction::next).orElse(address + 1);
    }

    /**
     * x86 cannot be decoded backward. The author's lines know where an instruction starts; without them it is a guess.
     */
    private long before(long address) {
        Optional<Long> line = session.debugger()
                .symbols()
                .lineAt(address - 1)
                .map(Symbols.Line::address)
                .filter(start -> address - start <= RUN_UP);
        for (long start = line.orElse(address - RUN_UP); start < address; start++) {
            long last = start;
            long next = after(last);
            while (next < address) {
                last = next;
                next = after(last);
            }
            if (next == address) {
                return last;
            }
        }
        return address - 1;
    }

    private DisassembledInstruction row(long address, long next) {
        DisassembledInstruction row = new DisassembledInstruction();
        row.setAddress(MemoryAccess.reference(address));
        Instruction instruction = machine.disassemble(address)
                .filter(found -> found.next() == next)
                .orElse(null);
        if (instruction == null) {
            row.setInstruction("??");
            row.setPresentationHint(DisassembledInstructionPresentationHint.INVALID);
            return row;
        }
        String note = disassembly.note(instruction);
        row.setInstruction(instruction.text() + (note.isEmpty() ? "" : "  ; " + note));
        row.setInstructionBytes(disassembly.bytes(instruction));
        session.debugger().symbols().labelAt(address).ifPresent(row::setSymbol);
        disassembly.source(instruction).ifPresent(line -> {
            row.setLocation(session.sources().describe(line.file()));
            row.setLine(session.sources().numbering().lineOut(line.number()));
        });
        return row;
    }
}
