package forthscope.pc;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.Area;
import forthscope.machine.Checkpoint;
import forthscope.machine.Stop;
import java.util.List;
import org.junit.jupiter.api.Test;

class PcTest {
    @Test
    void aMachineStartsAtTheBootSector() {
        Rig rig = new Rig("ea 05 77 50 00");
        assertThat(rig.machine.architecture().name()).isEqualTo("i8086");
        assertThat(rig.machine.tick()).isZero();
        assertThat(rig.machine.formatAddress(rig.machine.pc())).isEqualTo("0000:7C00");
        assertThat(rig.machine.areas())
                .filteredOn(area -> area.contains(rig.machine.pc()))
                .containsExactly(new Area("boot sector", 0x7c00, 0x7e00));
        rig.machine.run(1);
        assertThat(rig.machine.formatAddress(rig.machine.pc())).isEqualTo("0050:7705");
    }

    @Test
    void anAddressIsSpeltFromTheSegmentThatReachesIt() {
        Rig rig = new Rig();
        rig.set("cs=50 ds=1000");
        assertThat(List.of(0x104ffL, 0x10500L, 0xb80a2L, 0x46cL, 0x10ffefL, 0x10fff0L))
                .map(rig.machine::formatAddress)
                .containsExactly("0050:FFFF", "1000:0500", "B800:00A2", "0046:000C", "FFFF:FFFF", "0x0010fff0");
    }

    @Test
    void offsetsAndTheInstructionPointerWrapAtSixteenBits() {
        Rig rig = new Rig();
        rig.machine.memory().poke(0x1fffd, Rig.hex("88 47 03")); // mov [bx+3], al
        rig.set("cs=1000 ip=fffd ds=2000 bx=ffff ax=5a");
        rig.machine.run(1);
        assertThat(rig.machine.memory().peek(0x20002)).isEqualTo(0x5a);
        assertThat(rig.machine.pc()).isEqualTo(0x10000);
    }

    @Test
    void aGuestThatHaltsOrSpinsForGoodHasFinished() {
        for (String code : List.of("fa f4", "eb fe", "e9 fd ff", "f9 72 fe", "f4 eb fd")) {
            Rig rig = new Rig(code);
            Checkpoint start = rig.machine.checkpoint();
            assertThat(rig.run()).as(code).isEqualTo(new Stop.Exited(0));
            rig.machine.restore(start);
            assertThat(rig.machine.exitStatus()).isEmpty();
        }
    }

    @Test
    void aSpinFinishesWhereItStandsAndOneNotTakenIsPassed() {
        Rig rig = new Rig("72 fe  eb fe"); // jc $; jmp $
        assertThat(rig.machine.pendingService()).isEmpty();
        assertThat(rig.run()).isEqualTo(new Stop.Exited(0));
        assertThat(rig.machine.pc()).isEqualTo(0x7c02);
        assertThat(rig.machine.tick()).isEqualTo(2);
    }

    @Test
    void aGuestThatWorksBetweenHaltsGoesOn() {
        assertThat(new Rig("f4  cd 12  eb fb").machine.run(6 * Pacing.MOST_IDLE_BEATS))
                .isEqualTo(Stop.Paused.BUDGET);
    }

    @Test
    void aGuestThatWaitsForItsHandlerGoesOnAndIsToldOfTheLimit() {
        String hook = "c7 06 70 00 0e 7c  c7 06 72 00 00 00  eb 05  ff 06 00 80  cf"; // 1Ch counts at 8000h
        Rig patient = new Rig(hook + "f4  81 3e 00 80 88 13  72 f7  fa f4"); // hlt until it is 5000
        assertThat(patient.machine.run(1_000_000)).isEqualTo(new Stop.Exited(0));
        assertThat(patient.machine.memory().peek(0x8000, 2)).isEqualTo(5000);
        assertThat(patient.journal.notesAt(Long.MAX_VALUE)).noneMatch(note -> note.contains("idling"));

        Rig spinning = new Rig(hook + "eb fe");
        assertThat(spinning.machine.run(1_000_000)).isEqualTo(new Stop.Exited(0));
        assertThat(spinning.journal.notesAt(Long.MAX_VALUE)).anyMatch(note -> note.contains("limit for idling"));
    }

    @Test
    void everyStepIntoProtectedModeIsAFaultThatSaysSo() {
        for (String code : List.of("0f 01 16 00 80", "0f 20 c0", "0f 22 c0", "0f 01 f0")) { // lgdt, mov cr0, lmsw
            assertThat(new Rig(code).run())
                    .isInstanceOfSatisfying(
                            Stop.Fault.class,
                            fault -> assertThat(fault.detail()).contains("protected mode"));
        }
    }
}
