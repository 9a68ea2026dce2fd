package forthscope.x86.flow;

import static forthscope.x86.cpu.Processor.AX;
import static forthscope.x86.cpu.Processor.BP;
import static forthscope.x86.cpu.Processor.CX;
import static forthscope.x86.cpu.Processor.DI;
import static forthscope.x86.cpu.Processor.NONE;
import static forthscope.x86.cpu.Processor.SP;

import com.github.icedland.iced.x86.ConditionCode;
import com.github.icedland.iced.x86.Mnemonic;
import com.github.icedland.iced.x86.OpKind;
import forthscope.machine.flow.Flow;
import forthscope.machine.flow.Location;
import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Operand;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.Width;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The flows of an instruction that is about to run. Those that move data are spelt out; the rest compute. */
public final class InstructionFlows {
    private final Processor cpu;
    private final Locations places;
    private final Computations computations;

    public InstructionFlows(Processor cpu) {
        this.cpu = cpu;
        this.places = new Locations(cpu);
        this.computations = new Computations(places);
    }

    /** Empty for a request, for the few that save or load a whole frame, and for a string that wraps or uses a port. */
    public List<Flow> of(Decoded in) {
        List<Flow> flows = new ArrayList<>();
        flows.add(Flow.compute(places.ip));
        if (in.raw.getStackPointerIncrement() != 0) {
            flows.add(Flow.compute(places.sp, places.sp));
        }
        boolean known = in.raw.isStringInstruction() ? string(in, flows) : !in.isFar() && other(in, flows);
        return known ? flows : List.of();
    }

    private boolean other(Decoded in, List<Flow> flows) {
        switch (in.raw.getMnemonic()) {
            case Mnemonic.MOV, Mnemonic.MOVZX, Mnemonic.MOVSX, Mnemonic.MOVSXD -> flows.add(move(in, to(in.first), 1));
            case Mnemonic.XCHG -> {
                flows.add(move(in, to(in.first), 1));
                flows.add(move(in, to(in.second), 0));
            }
            case Mnemonic.CBW, Mnemonic.CWDE, Mnemonic.CDQE -> {
                int bytes = in.operandSize().bytes();
                flows.add(Flow.copy(register(AX, bytes), Location.inRegister(AX, bytes / 2)));
            }
            case Mnemonic.XLATB -> {
                Operand entry = in.memory().plus(cpu.get(AX, Width.BYTE) - cpu.registers[AX], Width.BYTE);
                flows.add(Flow.copy(register(AX, 1), places.of(entry)));
            }
            case Mnemonic.LEA -> flows.add(address(in));
            case Mnemonic.LES, Mnemonic.LSS, Mnemonic.LDS, Mnemonic.LFS, Mnemonic.LGS -> {
                flows.addAll(computations.of(in));
                flows.add(Flow.copy(to(in.first), places.of(in.memory().plus(0, in.width))));
            }
            case Mnemonic.JMP -> jump(in, flows);
            case Mnemonic.IN -> flows.add(Flow.answer(to(in.first)));
            case Mnemonic.NOP, Mnemonic.RESERVEDNOP, Mnemonic.OUT -> {}
            default -> {
                return stack(in, flows);
            }
        }
        return true;
    }

    private boolean stack(Decoded in, List<Flow> flows) {
        int moved = in.raw.getStackPointerIncrement();
        switch (in.raw.getMnemonic()) {
            case Mnemonic.PUSH -> flows.add(move(in, places.onStack(SP, moved, -moved), 0));
            case Mnemonic.POP -> {
                // A destination that involves the stack pointer sees it after the pop.
                Operand target = in.first instanceof Operand.InMemory memory && memory.base() == SP
                        ? memory.plus(moved, memory.width())
                        : in.first;
                flows.add(Flow.copy(to(target), places.onStack(SP, 0, moved)));
            }
            case Mnemonic.CALL -> {
                flows.add(Flow.compute(places.onStack(SP, moved, -moved)));
                jump(in, flows);
            }
            case Mnemonic.RET ->
                flows.add(Flow.copy(
                        places.ip, places.onStack(SP, 0, in.operandSize().bytes())));
            case Mnemonic.PUSHA, Mnemonic.PUSHAD, Mnemonic.POPA, Mnemonic.POPAD -> allRegisters(moved, flows);
            case Mnemonic.PUSHF, Mnemonic.PUSHFD, Mnemonic.PUSHFQ ->
                flows.add(new Flow(Flow.Kind.COMPUTE, places.onStack(SP, moved, -moved), Locations.ofFlags(-1)));
            case Mnemonic.POPF, Mnemonic.POPFD, Mnemonic.POPFQ ->
                flows.add(Flow.compute(
                        new Location(Location.Space.FLAGS, 0, (long) moved * Byte.SIZE), places.onStack(SP, 0, moved)));
            case Mnemonic.LEAVE -> {
                int bytes = in.operandSize().bytes();
                flows.add(Flow.compute(
                        places.sp, Location.inRegister(BP, cpu.mode.width().bytes())));
                flows.add(Flow.copy(register(BP, bytes), places.onStack(BP, 0, bytes)));
            }
            case Mnemonic.INT, Mnemonic.INT3, Mnemonic.INTO, Mnemonic.BOUND, Mnemonic.SYSCALL, Mnemonic.HLT -> {
                return false;
            }
            case Mnemonic.CMPXCHG, Mnemonic.CMPXCHG8B, Mnemonic.CMPXCHG16B -> {
                return false;
            }
            default -> {
                flows.addAll(isConditionalMove(in) ? List.of(conditionalMove(in)) : computations.of(in));
                return moved == 0;
            }
        }
        return true;
    }

    private static boolean isConditionalMove(Decoded in) {
        return in.raw.getConditionCode() != ConditionCode.NONE && in.raw.getOpCount() == 2;
    }

    private Flow conditionalMove(Decoded in) {
        return move(in, to(in.first), cpu.flags.satisfy(in.raw.getConditionCode()) ? 1 : 0);
    }

    private void jump(Decoded in, List<Flow> flows) {
        if (!(in.first instanceof Operand.Constant)) {
            flows.add(move(in, places.ip, 0));
        }
    }

    private void allRegisters(int moved, List<Flow> flows) {
        int bytes = Math.abs(moved) / (DI + 1);
        for (int number = AX; number <= DI; number++) {
            Location slot = places.onStack(SP, Math.min(0, moved) + (long) (DI - number) * bytes, bytes);
            if (moved < 0) {
                flows.add(Flow.copy(slot, Location.inRegister(number, bytes)));
            } else if (number != SP) {
                flows.add(Flow.copy(register(number, bytes), slot));
            }
        }
    }

    /** An address with no register in it is a constant, and one that is a register and nothing more is a copy. */
    private Flow address(Decoded in) {
        Operand.InMemory sum = in.memory();
        int bytes = Math.min(in.width.bytes(), sum.addressWidth().bytes());
        List<Location> terms = IntStream.of(sum.base(), sum.index())
                .filter(number -> number != NONE)
                .mapToObj(number -> Location.inRegister(number, bytes))
                .toList();
        boolean plain = sum.index() == NONE && sum.displacement() == 0;
        return new Flow(
                terms.isEmpty() ? Flow.Kind.CONSTANT : plain ? Flow.Kind.COPY : Flow.Kind.COMPUTE, to(in.first), terms);
    }

    /** From the first operand (0) or the second (1). An immediate is the last of the instruction's bytes. */
    private Flow move(Decoded in, Location to, int operand) {
        Operand source = operand == 0 ? in.first : in.second;
        if (!(source instanceof Operand.Constant)) {
            return Flow.copy(to, places.of(source));
        }
        int bytes =
                switch (in.raw.getOpKind(operand)) {
                    case OpKind.IMMEDIATE64 -> Long.BYTES;
                    case OpKind.IMMEDIATE32, OpKind.IMMEDIATE32TO64 -> Integer.BYTES;
                    case OpKind.IMMEDIATE16 -> Short.BYTES;
                    default -> 1;
                };
        return Flow.constant(to, Location.inMemory(in.codeBase + in.raw.getIP() + in.raw.getLength() - bytes, bytes));
    }

    /** All the rounds of a repeated instruction are one flow. */
    private boolean string(Decoded in, List<Flow> flows) {
        boolean repeated = in.raw.getRepePrefix() || in.raw.getRepnePrefix();
        if (in.raw.isPrivileged()) {
            return false;
        }
        Width addressWidth = in.memory().addressWidth();
        long rounds = repeated ? cpu.get(CX, addressWidth) : 1;
        if (rounds == 0) {
            return true;
        }
        if (repeated) {
            flows.add(advance(CX, addressWidth));
        }
        for (Operand operand : List.of(in.first, in.second)) {
            if (operand instanceof Operand.InMemory element) {
                flows.add(advance(element.base(), addressWidth));
            }
        }
        if (in.raw.getRflagsModified() != 0) {
            Locations.ofFlags(in.raw.getRflagsModified())
                    .forEach(flag -> flows.add(Flow.compute(flag, places.of(in.first), places.of(in.second))));
            return true;
        }
        Optional<Location> to = stretch(in.first, rounds).map(Locations::written);
        Optional<Location> from = stretch(in.second, rounds);
        if (to.isEmpty() || from.isEmpty() || (rounds > 1 && !to.get().isInMemory())) {
            return false;
        }
        flows.add(rounds == 1 ? Flow.copy(to.get(), from.get()) : block(to.get(), from.get(), in.width.bytes()));
        return true;
    }

    /** A copy that runs into what it has written repeats its first bytes, as a fill does. */
    private Flow block(Location to, Location from, int element) {
        if (!from.isInMemory()) {
            return new Flow(Flow.Kind.FILL, to, List.of(from));
        }
        long ahead = cpu.flags.direction() ? from.start() - to.start() : to.start() - from.start();
        if (ahead <= 0 || !to.overlaps(from)) {
            return Flow.copy(to, from);
        }
        return cpu.flags.direction() || ahead < element
                ? new Flow(Flow.Kind.UNKNOWN, to, List.of())
                : new Flow(Flow.Kind.FILL, to, List.of(from.part(0, ahead)));
    }

    /** All that an operand stands for over so many rounds, unless its offset wraps. */
    private Optional<Location> stretch(Operand operand, long rounds) {
        Location first = places.of(operand);
        if (rounds == 1 || !(operand instanceof Operand.InMemory element)) {
            return Optional.of(first);
        }
        long length = rounds * first.length();
        long back = cpu.flags.direction() ? length - first.length() : 0;
        long lowest = element.offset(cpu) - back;
        long highest = lowest + length - 1;
        return Optional.of(first.part(-back, length))
                .filter(all ->
                        length > 0 && lowest >= 0 && element.addressWidth().unsigned(highest) == highest);
    }

    private static Flow advance(int number, Width width) {
        return Flow.compute(register(number, width.bytes()), Location.inRegister(number, width.bytes()));
    }

    private Location to(Operand operand) {
        return Locations.written(places.of(operand));
    }

    private static Location register(int number, int bytes) {
        return Locations.written(Location.inRegister(number, bytes));
    }
}
