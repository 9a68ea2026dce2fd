package forthscope.forth.code;

import forthscope.forth.model.Cells;
import forthscope.forth.model.Operand;
import forthscope.machine.Instruction;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A call as a native compiler lays it: to a distance, through a cell, or through a register that is loaded just before.
 *
 * @param end the address after it
 * @param cell the cell that holds the target, if the call goes through one
 */
public record NativeCall(long start, long end, long target, OptionalLong cell) {
    private static final int CALL = 0xe8;
    private static final int GROUP_5 = 0xff;
    private static final int THROUGH_REGISTER = 0xd0;
    private static final int LOAD = 0xb8;
    private static final int LOAD_SIGNED = 0xc7;
    private static final int REX = 0x40;
    private static final int REX_W = 8;

    /** The lengths that a load of a register may have. */
    private static final List<Integer> LOADS = List.of(10, 7, 6, 5, 3);

    /** The call that starts at an address, if one does. */
    public static Optional<NativeCall> at(Cells cells, long address) {
        int size = Math.min(cells.size(), Integer.BYTES);
        if (cells.byteAt(address) == CALL) {
            long end = address + 1 + size;
            long target = cells.pointer(cells.value(end + Operand.of(size).value(cells, address + 1)));
            return Optional.of(new NativeCall(address, end, target, OptionalLong.empty()));
        }
        return cells.byteAt(address) == GROUP_5
                ? throughCell(cells, address, size)
                : throughRegister(cells, address, size);
    }

    /** The call of which the instruction at an address is the first part, or the last. */
    static Optional<NativeCall> around(Cells cells, Instruction instruction) {
        return at(cells, instruction.address())
                .or(() -> LOADS.stream()
                        .filter(length -> instruction.flow() == Instruction.Flow.CALL)
                        .flatMap(length -> at(cells, instruction.address() - length).stream())
                        .filter(call -> call.end == instruction.next())
                        .findFirst());
    }

    private static Optional<NativeCall> throughCell(Cells cells, long address, int size) {
        boolean hasSib = size == Integer.BYTES && cells.memory().peek(address + 1, 2) == 0x2514;
        if (!hasSib && cells.byteAt(address + 1) != (size == Short.BYTES ? 0x16 : 0x15)) {
            return Optional.empty();
        }
        long end = address + (hasSib ? 3 : 2) + size;
        long displacement = Operand.of(size).value(cells, end - size);
        long cell = cells.pointer(cells.size() == Long.BYTES && !hasSib ? end + displacement : displacement);
        return Optional.of(new NativeCall(address, end, cells.pointerAt(cell), OptionalLong.of(cell)));
    }

    private static Optional<NativeCall> throughRegister(Cells cells, long address, int size) {
        int rex = cells.size() == Long.BYTES && (cells.byteAt(address) & 0xf0) == REX ? cells.byteAt(address) : 0;
        long opcode = address + Integer.signum(rex);
        boolean signed = cells.byteAt(opcode) == LOAD_SIGNED && cells.byteAt(opcode + 1) >> 3 == 0x18;
        if (!signed && (cells.byteAt(opcode) & ~7) != LOAD) {
            return Optional.empty();
        }
        long value = opcode + (signed ? 2 : 1);
        int bytes = (rex & REX_W) != 0 && !signed ? Long.BYTES : size;
        // One of the upper eight registers needs a prefix in the call too.
        long call = value + bytes + (rex & 1);
        boolean calls = cells.byteAt(call) == GROUP_5
                && cells.byteAt(call + 1) == THROUGH_REGISTER + (cells.byteAt(value - 1) & 7);
        return calls
                ? Optional.of(new NativeCall(
                        address, call + 2, cells.pointer(cells.memory().peek(value, bytes)), OptionalLong.empty()))
                : Optional.empty();
    }
}
