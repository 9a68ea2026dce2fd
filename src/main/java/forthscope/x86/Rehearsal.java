package forthscope.x86;

import forthscope.machine.Event;
import forthscope.machine.FaultException;
import forthscope.machine.Region;
import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Mode;
import forthscope.x86.cpu.Operand;
import forthscope.x86.cpu.Operation;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.ProcessorException;
import forthscope.x86.cpu.Segments;
import forthscope.x86.isa.Strings;
import java.util.List;
import java.util.Optional;

/** Tries the next instruction and takes it back, to learn whether it faults into a handler of the guest's. */
final class Rehearsal {
    private final Processor cpu;
    private final Platform platform;

    Rehearsal(Processor cpu, Platform platform) {
        this.cpu = cpu;
        this.platform = platform;
    }

    Optional<FaultException> handledFault() {
        Operation next = cpu.code.next(cpu);
        if (platform.exitStatus().isPresent() || platform.isInterrupted() || isSafe(next)) {
            return Optional.empty();
        }
        X86Checkpoint before = new X86Checkpoint(cpu, platform);
        List<Event> events = cpu.events.toList();
        try {
            next.execute(cpu);
            return Optional.empty();
        } catch (FaultException fault) {
            return Optional.of(fault).filter(this::isHandled);
        } finally {
            before.restore();
            cpu.events.clear();
            events.forEach(cpu.events::add);
        }
    }

    private boolean isHandled(FaultException fault) {
        try {
            return ProcessorException.of(fault, cpu.memory)
                    .map(platform::handle)
                    .orElse(false);
        } catch (FaultException noRoomForTheHandler) {
            return false;
        }
    }

    /**
     * A trial costs a checkpoint, and the question is asked at every stop. The instructions that the compiler knows can
     * fault only on their operands and on the stack, so a look at those nearly always settles it.
     */
    private boolean isSafe(Operation operation) {
        if (operation instanceof ServiceRequest request) {
            return cpu.mode == Mode.REAL || platform.describe(request.vector()).isPresent();
        }
        Decoded in = operation.decoded;
        if (in == null || !operation.compilable || Strings.isRepeated(in)) {
            return false;
        }
        long top = cpu.segments.base(Segments.SS) + cpu.get(Processor.SP, cpu.mode.width());
        int moved = in.raw.getStackPointerIncrement();
        return isOpen(in.first)
                && isOpen(in.second)
                && (moved == 0 || isOpen(top + Math.min(0, moved), Math.abs(moved)));
    }

    private boolean isOpen(Operand operand) {
        return !(operand instanceof Operand.InMemory memory)
                || isOpen(memory.address(cpu), Math.max(1, memory.width().bytes()));
    }

    private boolean isOpen(long address, int length) {
        int both = Region.READ | Region.WRITE;
        return cpu.memory.allows(address, both) && cpu.memory.allows(address + length - 1, both);
    }
}
