package forthscope.pc;

import forthscope.machine.Memory;
import forthscope.pc.memory.DataArea;
import forthscope.pc.memory.FarAddress;
import forthscope.pc.memory.LittleEndian;
import forthscope.pc.memory.Rom;
import forthscope.pc.portability.Audit;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/** Interrupt 13h, for the one drive that there is. A transfer that fails moves nothing. */
final class Drive {
    // What AH says afterwards.
    private static final int DONE = 0x00;
    private static final int BAD_REQUEST = 0x01;
    private static final int DMA_BOUNDARY = 0x09;

    /** The DMA controller counts only the low 16 bits of an address. */
    private static final int DMA_PAGE_BYTES = 1 << 16;

    /** A segment's worth. */
    private static final int MOST_SECTORS = 128;

    private static final int HARD_DISK_BIT = 0x80;
    private static final int FIND_EXTENSIONS = 0x41;

    /** The functions that move sectors. With the others, a guest may just be counting drives. */
    private static final Set<Integer> TRANSFERS = Set.of(0x02, 0x03, 0x04, 0x42, 0x43, 0x44);

    // The fields of the packet that describes a transfer by logical block address.
    private static final int PACKET_COUNT = 2;
    private static final int PACKET_BUFFER = 4;
    private static final int PACKET_FIRST = 8;

    private static final int EXTENSIONS_1_1 = 0x21;
    private static final int HAS_PACKET_CALLS = 1;
    private static final int EXTENDED_PARAMETER_BYTES = 0x1a;
    private static final int GEOMETRY_IS_VALID = 2;

    private final Memory memory;
    private final BiosRegisters registers;
    private final Disk disk;
    private final Geometry geometry;
    private final Overlay overlay;
    private final Audit audit;

    /** The first behaviour's floppy has no such limit. */
    private final boolean usesDma;

    Drive(Memory memory, BiosRegisters registers, Disk disk, Audit audit, boolean whole) {
        this.usesDma = whole && disk.isFloppy();
        this.audit = audit;
        this.memory = memory;
        this.registers = registers;
        this.disk = disk;
        this.geometry = disk.geometry();
        this.overlay = new Overlay(disk);
    }

    Overlay overlay() {
        return overlay;
    }

    byte[] bootSector() {
        return overlay.read(0, 1);
    }

    Call call() {
        return switch (registers.ah.get()) {
            case 0x00 -> request(() -> "reset", () -> DONE);
            case 0x01 -> request(() -> "get the last status", () -> memory.read8(statusVariable()));
            case 0x02 -> byGeometry(Transfer.READ);
            case 0x03 -> byGeometry(Transfer.WRITE);
            case 0x04 -> byGeometry(Transfer.VERIFY);
            case 0x08 -> request(() -> "get the geometry", this::getGeometry);
            case 0x15 -> Call.of("get the kind of drive", this::getKind);
            case FIND_EXTENSIONS ->
                Call.of("look for the LBA extensions", this::getExtensions).after(audit::askForLba);
            case 0x42 -> byPacket(Transfer.READ);
            case 0x43 -> byPacket(Transfer.WRITE);
            case 0x44 -> byPacket(Transfer.VERIFY);
            case 0x48 -> request(() -> "get the size", this::getSize);
            default -> Call.unsupported("this disk service");
        };
    }

    /** A call that needs the drive in DL to be there, and answers with a status. */
    private Call request(Supplier<String> meaning, IntSupplier action) {
        return Call.of(() -> "drive %02Xh, %s".formatted(registers.dl.get(), meaning.get()), () -> {
            long variable = statusVariable();
            if (!isPresent() && TRANSFERS.contains(registers.ah.get())) {
                audit.report(
                        registers.site(),
                        "it asked for drive %02Xh, and was booted from %02Xh; the BIOS passes the boot drive in DL"
                                .formatted(registers.dl.get(), disk.drive()));
            }
            if (isPresent() && disk.isFloppy() && registers.ah.get() > FIND_EXTENSIONS) {
                audit.useLbaOnFloppy(registers.site());
            }
            int status = isPresent() ? action.getAsInt() : BAD_REQUEST;
            memory.write8(variable, status);
            answer(status, status != DONE);
        });
    }

    /** The cylinder's two high bits are above the sector's six, in CL. */
    private Call byGeometry(Transfer transfer) {
        int count = registers.al.get();
        int cylinder = (registers.cl.get() & 0xc0) << 2 | registers.ch.get();
        int head = registers.dh.get();
        int sector = registers.cl.get() & 0x3f;
        FarAddress buffer = BiosRegisters.pointer(registers.es, registers.bx);
        return request(
                () -> "%s at cylinder %d, head %d, sector %d, buffer %s"
                        .formatted(transfer.of(count), cylinder, head, sector, buffer),
                () -> {
                    OptionalInt first = geometry.locate(cylinder, head, sector);
                    if (first.isPresent() && crossesDmaPage(transfer, count, buffer)) {
                        audit.report(
                                registers.site(),
                                "the buffer at %s crosses a 64 KiB boundary, so a floppy's transfer fails with AH=09h"
                                        .formatted(buffer));
                        registers.al.set(0);
                        return DMA_BOUNDARY;
                    }
                    if (first.isPresent() && count > 0 && move(transfer, first.getAsInt(), count, buffer)) {
                        return DONE;
                    }
                    registers.al.set(0);
                    return BAD_REQUEST;
                });
    }

    private boolean crossesDmaPage(Transfer transfer, int count, FarAddress buffer) {
        return usesDma
                && transfer != Transfer.VERIFY
                && count <= MOST_SECTORS
                && buffer.linear() % DMA_PAGE_BYTES + (long) count * Disk.SECTOR_BYTES > DMA_PAGE_BYTES;
    }

    private Call byPacket(Transfer transfer) {
        FarAddress packet = BiosRegisters.pointer(registers.ds, registers.si);
        long countField = packet.plus(PACKET_COUNT).linear();
        int count = (int) memory.peek(countField, Short.BYTES);
        FarAddress buffer =
                FarAddress.unpack(memory.peek(packet.plus(PACKET_BUFFER).linear(), FarAddress.BYTES));
        long first = memory.peek(packet.plus(PACKET_FIRST).linear(), Long.BYTES);
        return request(
                () -> "%s at LBA %s, buffer %s".formatted(transfer.of(count), Long.toUnsignedString(first), buffer),
                () -> {
                    if (move(transfer, first, count, buffer)) {
                        return DONE;
                    }
                    memory.write16(countField, 0);
                    return BAD_REQUEST;
                });
    }

    private boolean move(Transfer transfer, long first, int count, FarAddress buffer) {
        if (count > MOST_SECTORS || first < 0 || first > disk.sectors() - count) {
            return false;
        }
        if (transfer == Transfer.READ) {
            memory.write(buffer.linear(), overlay.read((int) first, count));
        } else if (transfer == Transfer.WRITE) {
            overlay.write((int) first, memory.read(buffer.linear(), count * Disk.SECTOR_BYTES));
        }
        return true;
    }

    private int getGeometry() {
        int lastCylinder = geometry.cylinders() - 1;
        registers.al.set(0);
        registers.ch.set(lastCylinder);
        registers.cl.set((lastCylinder >> 2 & 0xc0) | geometry.sectorsPerTrack());
        registers.dh.set(geometry.heads() - 1);
        registers.dl.set(1);
        if (disk.isFloppy()) {
            registers.bx.set(geometry.floppyType());
            registers.es.set(Rom.FLOPPY_TABLE.segment());
            registers.di.set(Rom.FLOPPY_TABLE.offset());
        }
        return DONE;
    }

    /** AH is 0 for no drive, 1 for a floppy, and 3 for a hard disk, whose size is then in CX:DX. */
    private void getKind() {
        int kind = !isPresent() ? 0 : disk.isFloppy() ? 1 : 3;
        if (isPresent() && !disk.isFloppy()) {
            registers.cx.set(disk.sectors() >>> Short.SIZE);
            registers.dx.set(disk.sectors());
        }
        answer(kind, false);
    }

    private void getExtensions() {
        if (isPresent()) {
            registers.bx.set(0xaa55);
            registers.cx.set(HAS_PACKET_CALLS);
        }
        answer(isPresent() ? EXTENSIONS_1_1 : BAD_REQUEST, !isPresent());
    }

    private int getSize() {
        long buffer = BiosRegisters.pointer(registers.ds, registers.si).linear();
        if (memory.read16(buffer) < EXTENDED_PARAMETER_BYTES) {
            return BAD_REQUEST;
        }
        memory.write(
                buffer,
                LittleEndian.of(EXTENDED_PARAMETER_BYTES)
                        .putShort((short) EXTENDED_PARAMETER_BYTES)
                        .putShort((short) GEOMETRY_IS_VALID)
                        .putInt(geometry.cylinders())
                        .putInt(geometry.heads())
                        .putInt(geometry.sectorsPerTrack())
                        .putLong(disk.sectors())
                        .putShort((short) Disk.SECTOR_BYTES)
                        .array());
        return DONE;
    }

    private void answer(int ah, boolean failed) {
        registers.ah.set(ah);
        registers.answer(BiosRegisters.CARRY, failed);
    }

    private boolean isPresent() {
        return registers.dl.get() == disk.drive();
    }

    private long statusVariable() {
        return (registers.dl.get() & HARD_DISK_BIT) == 0 ? DataArea.FLOPPY_STATUS : DataArea.HARD_DISK_STATUS;
    }
}
