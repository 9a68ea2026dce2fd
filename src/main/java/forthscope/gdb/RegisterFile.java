package forthscope.gdb;

import forthscope.debug.Debugger;
import forthscope.debug.inferior.DebugException;
import forthscope.gdb.TargetDescription.Slot;
import forthscope.machine.Architecture;
import forthscope.machine.Edit;
import forthscope.machine.Machine;
import forthscope.machine.Register;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The machine's registers under GDB's names and numbers.
 *
 * <p>GDB knows nothing of segments: it disassembles at {@code eip}, and compares {@code eip} with its breakpoints. So
 * in real mode {@code eip} is the linear address, and the offset is a register of our own, {@code ip}.
 */
final class RegisterFile {
    private static final int PARAGRAPH = 16;
    private static final long LARGEST_OFFSET = 0xffff;

    /** A jump out of the code segment takes the 64 KiB bank of its address as the new one. */
    private static final long BANK = 0xf000;

    private final Debugger debugger;
    private final Machine machine;
    private final Architecture architecture;
    private final TargetDescription description;
    private final List<Slot> slots;

    RegisterFile(Debugger debugger) {
        this.debugger = debugger;
        this.machine = debugger.machine();
        this.architecture = machine.architecture();
        this.description = TargetDescription.of(architecture);
        this.slots = description.slots();
    }

    String description() {
        return description.xml(architecture.registers().stream()
                .map(Register::flags)
                .filter(names -> !names.isEmpty())
                .findFirst()
                .orElseThrow());
    }

    String readAll() {
        return slots.stream().map(this::digits).collect(Collectors.joining());
    }

    String read(long number) {
        return digits(slot(number));
    }

    /** Writes those that differ, or none if any cannot be written. The pc comes after the segment that it lies in. */
    void writeAll(String digits) {
        if (digits.length() != readAll().length()) {
            throw Request.malformed("it is not as long as the registers");
        }
        Deque<Map.Entry<Slot, Long>> changes = new ArrayDeque<>();
        int at = 0;
        for (Slot slot : slots) {
            String own = digits.substring(at, at + 2 * slot.bytes());
            at += own.length();
            if (behind(slot).isPresent() && !own.equalsIgnoreCase(digits(slot))) {
                changes.addFirst(Map.entry(slot, LittleEndian.value(Request.bytes(own))));
            }
        }
        changes.forEach(change -> edits(change.getKey(), change.getValue()));
        changes.forEach(change -> apply(edits(change.getKey(), change.getValue())));
    }

    void write(long number, String digits) {
        Slot slot = slot(number);
        if (digits.length() != 2 * slot.bytes()) {
            throw Request.malformed(slot.name() + " has " + slot.bytes() + " bytes");
        }
        apply(edits(slot, LittleEndian.value(Request.bytes(digits))));
    }

    void jump(long address) {
        apply(editsOfPc(address));
    }

    private Slot slot(long number) {
        if (number < 0 || number >= slots.size()) {
            throw new DebugException("there is no register " + Long.toUnsignedString(number));
        }
        return slots.get((int) number);
    }

    /**
     * The machine's register for one of GDB's: {@code ip} for {@code eip} in real mode, {@code rflags} in long mode.
     */
    private Optional<Register> behind(Slot slot) {
        String stem = slot.name().replaceFirst("^e(?=..)", "");
        return architecture
                .register(slot.name())
                .or(() -> architecture.register(stem))
                .or(() -> architecture.register("r" + stem));
    }

    /** The value; an {@code x} for each digit says that the machine has no such register. */
    private String digits(Slot slot) {
        return behind(slot)
                .map(register -> LittleEndian.digits(value(slot, register), slot.bytes()))
                .orElseGet(() -> "xx".repeat(slot.bytes()));
    }

    /** A register is read at GDB's width. */
    private long value(Slot slot, Register register) {
        return slot.isPc() ? machine.pc() : machine.register(new Register(slot.name(), register.index(), slot.bytes()));
    }

    /** What gives a register a value; it changes nothing yet, and throws if that cannot be done. */
    private List<Edit.OfRegister> edits(Slot slot, long value) {
        Register register =
                behind(slot).orElseThrow(() -> new DebugException("this machine does not show " + slot.name()));
        if (slot.isPc()) {
            return editsOfPc(value);
        }
        long mask = -1L >>> (Long.SIZE - register.bytes() * Byte.SIZE);
        if (((value ^ value(slot, register)) & ~mask) != 0) {
            throw new DebugException("only the low 16 bits of " + slot.name() + " can be set in real mode");
        }
        return List.of(new Edit.OfRegister(register, value & mask));
    }

    private List<Edit.OfRegister> editsOfPc(long address) {
        Register ip = architecture.programCounter();
        if (!architecture.name().equals(TargetDescription.REAL_MODE)) {
            return List.of(new Edit.OfRegister(ip, address));
        }
        Register cs = architecture.register("cs").orElseThrow();
        for (long segment : List.of(machine.register(cs), address / PARAGRAPH & BANK, LARGEST_OFFSET)) {
            long offset = address - segment * PARAGRAPH;
            if (offset >= 0 && offset <= LARGEST_OFFSET) {
                return List.of(new Edit.OfRegister(cs, segment), new Edit.OfRegister(ip, offset));
            }
        }
        throw new DebugException("no segment reaches 0x%x".formatted(address));
    }

    /** An edit in the past discards the future, so one that changes nothing is not made. */
    private void apply(List<Edit.OfRegister> edits) {
        edits.stream()
                .filter(edit -> machine.register(edit.register()) != edit.value())
                .forEach(debugger::edit);
    }
}
