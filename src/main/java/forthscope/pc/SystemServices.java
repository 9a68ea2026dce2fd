package forthscope.pc;

import forthscope.machine.Memory;
import forthscope.pc.device.Board;
import forthscope.pc.device.SerialPort;
import forthscope.pc.device.Typing;
import forthscope.pc.keys.CodePage;
import forthscope.pc.memory.LittleEndian;
import forthscope.pc.memory.MemoryMap;

/** Interrupts 14h and 15h: the serial port, address line 20, waiting, and the map of memory. */
final class SystemServices {
    /** "SMAP". */
    private static final int MAP_SIGNATURE = 0x534d4150;

    private static final int MAP_ENTRY_BYTES = 20;
    private static final int NOT_SUPPORTED = 0x86;

    /** The first address, the length, and 1 for memory that is free or 2 for what is not. */
    private static final long[][] MAP = {
        {0, MemoryMap.CONVENTIONAL_KIB * 1024L, 1},
        {MemoryMap.BIOS.start(), MemoryMap.BIOS.end() - MemoryMap.BIOS.start(), 2},
        {MemoryMap.BIOS.end(), MemoryMap.EXTENDED_KIB * 1024L, 1}
    };

    private final Memory memory;
    private final BiosRegisters registers;
    private final Board board;
    private final Interrupts interrupts;

    SystemServices(Memory memory, BiosRegisters registers, Board board, Interrupts interrupts) {
        this.memory = memory;
        this.registers = registers;
        this.board = board;
        this.interrupts = interrupts;
    }

    Call system() {
        int al = registers.al.get();
        return switch (registers.ah.get()) {
            case 0x24 -> Call.of("ask about address line 20, or set it", () -> addressLine20(al));
            case 0x86 -> interrupts.waiting((long) registers.cx.get() << Short.SIZE | registers.dx.get());
            case 0x88 -> Call.of("get the size of extended memory", () -> succeed(MemoryMap.EXTENDED_KIB));
            case 0xe8 ->
                al == 0x20
                        ? Call.of("get an entry of the memory map", this::mapEntry)
                        : Call.of("get the size of memory", () -> sizes(al));
            default -> Call.unsupported("this system service");
        };
    }

    private void addressLine20(int function) {
        switch (function) {
            case 0 -> {
                board.setLines(false, false);
                fail();
            }
            case 1 -> succeed(registers.al.get());
            case 2 -> succeed(1);
            case 3 -> {
                registers.bx.set(3);
                succeed(registers.al.get());
            } // Both the keyboard controller and port 92h.
            default -> fail();
        }
    }

    private void sizes(int function) {
        if (function == 1) {
            registers.cx.set(MemoryMap.EXTENDED_KIB);
            registers.bx.set(0);
            registers.dx.set(0);
            succeed(MemoryMap.EXTENDED_KIB);
        } else {
            fail();
        }
    }

    private void mapEntry() {
        int index = registers.bx.get();
        if (registers.whole("edx").get() != MAP_SIGNATURE
                || index >= MAP.length
                || registers.cx.get() < MAP_ENTRY_BYTES) {
            fail();
            return;
        }
        long[] entry = MAP[index];
        memory.write(
                BiosRegisters.pointer(registers.es, registers.di).linear(),
                LittleEndian.of(MAP_ENTRY_BYTES)
                        .putLong(entry[0])
                        .putLong(entry[1])
                        .putInt((int) entry[2])
                        .array());
        registers.whole("eax").set(MAP_SIGNATURE);
        registers.whole("ebx").set((index + 1) % MAP.length);
        registers.whole("ecx").set(MAP_ENTRY_BYTES);
        registers.answer(BiosRegisters.CARRY, false);
    }

    private void succeed(int ax) {
        registers.ax.set(ax);
        registers.answer(BiosRegisters.CARRY, false);
    }

    private void fail() {
        registers.ah.set(NOT_SUPPORTED);
        registers.answer(BiosRegisters.CARRY, true);
    }

    Call serial() {
        Typing typing = board.typing();
        return switch (registers.dx.get() == 0 ? registers.ah.get() : -1) {
            case 0x00 ->
                Call.of(
                        "set up the serial port",
                        () -> registers.ax.set(SerialPort.CAN_SEND << Byte.SIZE | SerialPort.CONNECTED));
            case 0x01 ->
                Call.of(() -> "send " + CodePage.quote(registers.al.get()), () -> {
                    board.write(SerialPort.DATA, registers.al.get());
                    registers.ah.set(SerialPort.CAN_SEND);
                });
            case 0x02 ->
                new Call(() -> "wait for a byte from the serial port", typing::isReady, () -> {
                    if (typing.next().isPresent()) {
                        registers.ax.set(board.read(SerialPort.DATA));
                    } else {
                        typing.abandon();
                    }
                });
            case 0x03 ->
                new Call(
                        () -> "get the serial port's status",
                        () -> !typing.pollWaits(),
                        () -> registers.ax.set(board.read(SerialPort.LINE_STATUS) << Byte.SIZE | SerialPort.CONNECTED));
            default -> Call.unsupported(Vectors.purpose(0x14));
        };
    }
}
