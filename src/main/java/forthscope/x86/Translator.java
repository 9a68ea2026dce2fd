package forthscope.x86;

import com.github.icedland.iced.x86.Instruction;
import com.github.icedland.iced.x86.Mnemonic;
import com.github.icedland.iced.x86.dec.Decoder;
import com.github.icedland.iced.x86.dec.DecoderError;
import forthscope.machine.FaultException;
import forthscope.machine.Memory;
import forthscope.machine.Region;
import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Faulting;
import forthscope.x86.cpu.Mode;
import forthscope.x86.cpu.Operation;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.ProcessorException;
import forthscope.x86.isa.InstructionSet;
import forthscope.x86.isa.Interpreted;
import java.util.HexFormat;

/** Fetches an instruction, and turns it into an {@link Operation}. */
public final class Translator {

    private Translator() {}

    /** The operation for an instruction in the present code segment; a {@link Faulting} one if it cannot. */
    public static Operation translate(Processor cpu, long ip) {
        try {
            return operationFor(new Decoded(fetch(cpu, ip), cpu.mode, cpu.segments.codeBase()), cpu.mode);
        } catch (FaultException e) {
            return new Faulting(cpu.segments.codeBase(), ip, e);
        }
    }

    /** As many bytes as an instruction at an address might have, up to the first without these permissions. */
    static byte[] bytesAt(Memory memory, long address, int permissions) {
        int length = 0;
        while (length < Decoded.LONGEST_INSTRUCTION && memory.allows(address + length, permissions)) {
            length++;
        }
        return memory.peekBytes(address, length);
    }

    private static Instruction fetch(Processor cpu, long ip) {
        long address = cpu.segments.codeBase() + ip;
        byte[] bytes = bytesAt(cpu.memory, address, Region.EXECUTE);
        Decoder decoder = new Decoder(cpu.mode.width().bits(), bytes, ip);
        Instruction instruction = decoder.decode();
        if (decoder.getLastError() == DecoderError.NO_MORE_BYTES && bytes.length < Decoded.LONGEST_INSTRUCTION) {
            long missing = address + bytes.length;
            String cause = cpu.memory.isMapped(missing) ? "not executable" : "not mapped";
            throw ProcessorException.refusal(
                    cpu.memory, missing, Region.EXECUTE, "execution of 0x%08x, which is %s".formatted(missing, cause));
        }
        if (instruction.isInvalid()) {
            String shown = HexFormat.ofDelimiter(" ").formatHex(bytes, 0, Math.max(1, instruction.getLength()));
            throw ProcessorException.fault(
                    ProcessorException.INVALID_OPCODE, "the bytes " + shown + " are not an instruction");
        }
        return instruction;
    }

    private static Operation operationFor(Decoded in, Mode mode) {
        if (in.raw.getMnemonic() == Mnemonic.INT) {
            return new ServiceRequest(in, Byte.toUnsignedInt(in.raw.getImmediate8()));
        }
        if (in.raw.getMnemonic() == Mnemonic.SYSCALL && mode == Mode.LONG) {
            return new ServiceRequest(in, Platform.SYSCALL);
        }
        if (mode == Mode.REAL && in.raw.getMnemonic() == Mnemonic.HLT) {
            return new ServiceRequest(in, Platform.HALT);
        }
        if (mode == Mode.REAL && PortAccess.is(in)) {
            return new ServiceRequest(in, Platform.PORT);
        }
        if (mode == Mode.REAL && jumpsToItself(in.raw)) {
            return new ServiceRequest(in, Platform.SPIN);
        }
        return new Interpreted(in, InstructionSet.meaningOf(in));
    }

    private static boolean jumpsToItself(Instruction raw) {
        return (raw.isJmpShortOrNear() || raw.isJccShortOrNear()) && raw.getNearBranchTarget() == raw.getIP();
    }
}
