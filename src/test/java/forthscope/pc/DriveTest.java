package forthscope.pc;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.Behaviour;
import forthscope.machine.Checkpoint;
import forthscope.machine.InputTape;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Stop;
import forthscope.machine.UnusableFileException;
import forthscope.pc.memory.FarAddress;
import forthscope.pc.memory.LittleEndian;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;

class DriveTest {
    private static final int BUFFER = 0x9000;
    private static final int PACKET = 0x8000;

    private final Rig floppy = numbered(2880);
    private final Rig hardDisk = numbered(3000);

    /** A disk on which every sector starts with its own number. */
    private static Rig numbered(int sectors) {
        byte[] image = Rig.image(sectors * 512, "");
        for (int sector = 0; sector < sectors; sector++) {
            ByteBuffer.wrap(image).putShort(sector * 512, Short.reverseBytes((short) sector));
        }
        return new Rig(image);
    }

    private static long loaded(Rig rig, int index) {
        return rig.machine.memory().peek(BUFFER + 512L * index, 2);
    }

    private void packet(String registers, int count, long first) {
        byte[] packet = LittleEndian.of(16)
                .putShort((short) 16)
                .putShort((short) count)
                .putInt(0x0900_0000)
                .putLong(first)
                .array();
        hardDisk.machine.memory().poke(PACKET, packet);
        hardDisk.call(0x13, registers + " dx=80 si=8000");
    }

    @Test
    void aReadByGeometryGoesOnIntoTheNextTrack() {
        floppy.call(0x13, "ax=0202 bx=9000 cx=0212 dx=0100 flags=1");
        assertThat(floppy.carry()).isFalse();
        assertThat(floppy.get("ax")).isEqualTo(2);
        assertThat(List.of(loaded(floppy, 0), loaded(floppy, 1))).containsExactly(107L, 108L);
    }

    @Test
    void onlyAFloppysTransferMayNotCrossA64KibBoundary() throws UnusableFileException {
        for (String function : List.of("02", "03")) {
            floppy.call(0x13, "ax=" + function + "01 es=0fe0 bx=1 cx=2 dx=0");
            assertThat(List.of(floppy.carry(), floppy.get("ax"))).containsExactly(true, 0x0900);
        }
        floppy.call(0x13, "ax=0201 es=0fe0 bx=0 cx=2 dx=0");
        hardDisk.call(0x13, "ax=0201 es=0fe0 bx=1 cx=2 dx=80");
        assertThat(List.of(floppy.carry(), hardDisk.carry())).containsOnly(false);

        Machine first = Pc.boot(
                Disk.parse("old.img", Rig.image(512, "b8 01 02  b9 01 00  bb 00 ff  cd 13")),
                new Journal(new InputTape(List.of(), false), Behaviour.FIRST));
        first.run(4);
        assertThat(first.memory().peek(0xff00)).isEqualTo(0xb8);
    }

    @Test
    void bothWaysOfAddressingAHardDiskAgree() {
        packet("ax=4200", 2, 2 * 16 * 63 + 3 * 63 + 4);
        assertThat(loaded(hardDisk, 1)).isEqualTo(2210);
        hardDisk.call(0x13, "ax=0201 bx=9200 cx=0205 dx=0380");
        assertThat(loaded(hardDisk, 1)).isEqualTo(2209);
    }

    @Test
    void aPlaceThatIsNotThereSetsTheCarryAndTheStatus() {
        for (String place : List.of("cx=0 dx=0", "cx=13 dx=0", "cx=41 dx=0", "cx=1 dx=200", "cx=4f12 dx=100")) {
            floppy.call(0x13, "ax=0202 bx=9000 flags=0 " + place);
            assertThat(floppy.carry()).as(place).isTrue();
            assertThat(floppy.get("ax")).isEqualTo(0x0100);
        }
        floppy.call(0x13, "ax=0100 dx=0");
        assertThat(floppy.get("ax")).isEqualTo(0x0100);
        floppy.call(0x13, "ax=0201 cx=1 dx=80 flags=0");
        assertThat(floppy.carry()).as("another drive").isTrue();
        assertThat(floppy.machine.memory().peekBytes(BUFFER, 1024)).containsOnly(0);
    }

    @Test
    void aPacketBeyondTheDiskReportsThatNothingMoved() {
        for (long first : new long[] {2999, 1L << 32, Long.MAX_VALUE, -1}) {
            packet("ax=4200 flags=0", 2, first);
            assertThat(hardDisk.carry()).isTrue();
            assertThat(hardDisk.machine.memory().peek(PACKET + 2, 2)).isZero();
        }
    }

    @Test
    void writesAreReadBackAndTravelWithCheckpoints() {
        Checkpoint clean = hardDisk.machine.checkpoint();
        hardDisk.machine.memory().poke(BUFFER, Rig.hex("34 12"));
        packet("ax=4300", 1, 7);
        Checkpoint written = hardDisk.machine.checkpoint();
        packet("ax=4300", 1, 8);
        assertThat(written.bytesBeyond(clean)).isGreaterThan(written.memory().bytesBeyond(clean.memory()));

        hardDisk.machine.restore(clean);
        packet("ax=4200", 1, 7);
        assertThat(loaded(hardDisk, 0)).isEqualTo(7);
        hardDisk.machine.restore(written);
        packet("ax=4200", 2, 7);
        assertThat(List.of(loaded(hardDisk, 0), loaded(hardDisk, 1))).containsExactly(0x1234L, 8L);
    }

    @Test
    void aSingleSectorIsAWholeBlankFloppy() {
        Rig rig = new Rig();
        rig.machine.memory().poke(BUFFER, Rig.hex("ff ff"));
        rig.call(0x13, "ax=0201 bx=9000 cx=4f12 dx=0100");
        assertThat(rig.carry()).isFalse();
        assertThat(loaded(rig, 0)).isZero();
    }

    @Test
    void theDrivesDescribeThemselves() {
        floppy.call(0x13, "ax=0800 dx=0");
        assertThat(List.of(floppy.get("bx"), floppy.get("cx"), floppy.get("dx")))
                .containsExactly(4, 0x4f12, 0x0101);
        hardDisk.call(0x13, "ax=0800 dx=80");
        assertThat(List.of(hardDisk.get("cx"), hardDisk.get("dx"))).containsExactly(0x023f, 0x0f01);
        hardDisk.call(0x13, "ax=1500 dx=80");
        assertThat(List.of(hardDisk.get("ax"), hardDisk.get("dx"))).containsExactly(0x0300, 3000);
        hardDisk.call(0x13, "ax=4100 bx=55aa dx=80");
        assertThat(List.of(hardDisk.get("bx"), hardDisk.get("cx"))).containsExactly(0xaa55, 1);
        packet("ax=4800", 0, 0);
        assertThat(hardDisk.carry()).as("a buffer of 16 bytes").isTrue();
        hardDisk.machine.memory().poke(PACKET, Rig.hex("1e 00"));
        hardDisk.call(0x13, "ax=4800");
        assertThat(hardDisk.machine.memory().peekBytes(PACKET, 26))
                .isEqualTo(Rig.hex("1a00 0200 03000000 10000000 3f000000 b80b000000000000 0002"));
    }

    @Test
    void aFloppysParameterTableIsFoundByACallOrAVector() {
        floppy.call(0x13, "ax=0800 dx=0");
        FarAddress table = new FarAddress(floppy.get("es"), floppy.get("di"));
        assertThat(FarAddress.unpack(floppy.machine.memory().peek(4 * 0x1e, 4))).isEqualTo(table);
        assertThat(floppy.machine.memory().peek(table.plus(4).linear()))
                .as("sectors a track")
                .isEqualTo(18);
    }

    @Test
    void aReadIntoTheRomIsAFaultThatChangesNothing() {
        String before = hardDisk.before(0x13, "ax=0202 es=e000 bx=fe00 cx=2 dx=80")
                .machine
                .digest();
        assertThat(hardDisk.run())
                .isInstanceOfSatisfying(
                        Stop.Fault.class, fault -> assertThat(fault.detail()).contains("int 13h, AH=02h", "read-only"));
        assertThat(hardDisk.machine.digest()).isEqualTo(before);
    }
}
