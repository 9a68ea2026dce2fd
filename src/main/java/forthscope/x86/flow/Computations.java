package forthscope.x86.flow;

import com.github.icedland.iced.x86.Mnemonic;
import com.github.icedland.iced.x86.Register;
import com.github.icedland.iced.x86.info.InstructionInfo;
import com.github.icedland.iced.x86.info.InstructionInfoFactory;
import com.github.icedland.iced.x86.info.OpAccess;
import com.github.icedland.iced.x86.info.UsedRegister;
import forthscope.machine.flow.Flow;
import forthscope.machine.flow.Location;
import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Operand;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The flows of an instruction that computes: all that iced says it writes comes from all that iced says it reads. */
final class Computations {
    private final InstructionInfoFactory factory = new InstructionInfoFactory();
    private final Locations places;

    Computations(Locations places) {
        this.places = places;
    }

    List<Flow> of(Decoded in) {
        InstructionInfo info = factory.getInfo(in.raw);
        Set<Location> reads = new LinkedHashSet<>();
        List<Location> writes = new ArrayList<>();
        List<Operand> operands = List.of(in.first, in.second, in.third);
        for (int i = 0; i < Math.min(operands.size(), in.raw.getOpCount()); i++) {
            if (!(operands.get(i) instanceof Operand.Constant)) {
                note(info.getOpAccess(i), places.of(operands.get(i)), reads, writes);
            }
        }
        for (UsedRegister used : info.getUsedRegisters()) {
            if (isData(in, used)) {
                note(used.getAccess(), Locations.ofRegister(used.getRegister()), reads, writes);
            }
        }
        boolean cancels = in.first.equals(in.second) && isSubtraction(in);
        if (cancels) {
            reads.clear();
        }
        reads.addAll(Locations.ofFlags(in.raw.getRflagsRead()));
        writes.addAll(Locations.ofFlags(in.raw.getRflagsModified()));
        List<Location> inputs = List.copyOf(reads);
        Flow.Kind kind = cancels && inputs.isEmpty() ? Flow.Kind.CONSTANT : Flow.Kind.COMPUTE;
        List<Flow> flows = new ArrayList<>();
        for (Location place : writes) {

            boolean keeps = isTest(in) && place.space() != Location.Space.FLAGS;
            flows.add(keeps ? Flow.copy(place, places.of(in.first)) : new Flow(kind, place, inputs));
        }
        return flows;
    }

    /** Whether it gives the same whatever a register holds, if both operands are that register. */
    private static boolean isSubtraction(Decoded in) {
        int mnemonic = in.raw.getMnemonic();
        return mnemonic == Mnemonic.XOR || mnemonic == Mnemonic.SUB || mnemonic == Mnemonic.SBB;
    }

    /** {@code or ax, ax} is the old way to write {@code test ax, ax}. */
    private static boolean isTest(Decoded in) {
        int mnemonic = in.raw.getMnemonic();
        return (mnemonic == Mnemonic.OR || mnemonic == Mnemonic.AND) && in.first.equals(in.second);
    }

    /** Whether a register is more than a part of an address. A multiplication may use one as both. */
    private static boolean isData(Decoded in, UsedRegister used) {
        int register = used.getRegister();
        if (used.getAccess() != OpAccess.READ) {
            return true;
        }
        boolean factor = in.raw.getOpCount() == 1
                && (in.raw.getMnemonic() == Mnemonic.MUL || in.raw.getMnemonic() == Mnemonic.IMUL)
                && Register.getFullRegister(register) == Register.RAX;
        return Register.isGPR(register)
                && (factor || (register != in.raw.getMemoryBase() && register != in.raw.getMemoryIndex()));
    }

    private static void note(int access, Location place, Set<Location> reads, List<Location> writes) {
        if (access == OpAccess.NONE || access == OpAccess.NO_MEM_ACCESS) {
            return;
        }
        if (access != OpAccess.WRITE && reads.stream().noneMatch(known -> known.contains(place))) {
            reads.add(place);
        }
        if (access != OpAccess.READ && access != OpAccess.COND_READ && !writes.contains(Locations.written(place))) {
            writes.add(Locations.written(place));
        }
    }
}
