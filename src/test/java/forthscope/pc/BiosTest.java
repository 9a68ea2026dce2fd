package forthscope.pc;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.Service;
import forthscope.machine.Signal;
import forthscope.machine.Stop;
import org.junit.jupiter.api.Test;

class BiosTest {
    private final Rig rig = new Rig();

    /** Points a vector at 0000:8000, where some code is followed by a far jump to the old handler. */
    private void hook(int vector, String code) {
        byte[] handler = Rig.hex(code + " ea");
        rig.machine.memory().poke(0x8000, handler);
        rig.machine.memory().poke(0x8000 + handler.length, rig.machine.memory().peekBytes(4L * vector, 4));
        rig.machine.memory().poke(4L * vector, Rig.hex("00 80 00 00"));
    }

    @Test
    void anUnhookedCallTakesOneTick() {
        rig.call(0x12, "ax=0");
        assertThat(rig.get("ax")).isEqualTo(640);
        assertThat(rig.machine.tick()).isEqualTo(1);
        assertThat(rig.machine.pc()).isEqualTo(0x7002);
    }

    @Test
    void theEquipmentHasAFloppyOnlyIfOneWasBooted() {
        Rig hardDisk = new Rig(Rig.image(1024, ""));
        rig.call(0x11, "ax=0");
        hardDisk.call(0x11, "ax=0");
        assertThat(rig.get("ax")).isEqualTo(0x221);
        assertThat(hardDisk.get("ax")).isEqualTo(0x220);
    }

    @Test
    void aHookRunsFirstAndChainsToTheOldHandler() {
        hook(0x10, "fe c0"); // inc al
        assertThat(rig.explain(0x10, "ax=0e41")).isEqualTo("int 10h, AH=0Eh: hooked, goes to 0000:8000");
        rig.machine.run(3);
        assertThat(rig.machine.pendingService()).contains(new Service(0x10, -1, "int 10h, AH=0Eh: teletype 'B'"));
        rig.machine.run(2);
        assertThat(rig.output()).isEqualTo("B");
        assertThat(rig.machine.pc()).isEqualTo(0x7002);
        assertThat(rig.get("sp")).isEqualTo(0x7c00);
    }

    @Test
    void aChainedCallAnswersInTheCallersFlagsEvenWhenTheStackWraps() {
        hook(0x16, "");
        rig.before(0x16, "ax=0100 ss=2000 sp=2 flags=201").machine.run(4);
        assertThat(rig.machine.pc()).isEqualTo(0x7002);
        assertThat(rig.get("flags")).isEqualTo(0x243);
    }

    @Test
    void aChainedReadWaitsInsideTheRom() {
        hook(0x16, "");
        assertThat(rig.before(0x16, "ax=0").run()).isEqualTo(Stop.Paused.INPUT);
        rig.type("a");
        rig.machine.run(2);
        assertThat(rig.machine.pc()).isEqualTo(0x7002);
        assertThat(rig.get("ax")).isEqualTo(0x1e61);
    }

    @Test
    void aHandlerCopiedToAnotherVectorServesThere() {
        rig.machine.memory().poke(4 * 0x60, rig.machine.memory().peekBytes(4 * 0x10, 4));
        assertThat(rig.before(0x60, "ax=0e41").machine.pendingService().map(Service::interrupt))
                .contains(0x60);
        rig.machine.run(1);
        assertThat(rig.output()).isEqualTo("A");
    }

    @Test
    void callsAreExplainedWithTheirArguments() {
        assertThat(rig.explain(0x10, "ax=0e0d")).isEqualTo("int 10h, AH=0Eh: teletype carriage return");
        assertThat(rig.explain(0x10, "ax=0921 bx=4 cx=2"))
                .isEqualTo("int 10h, AH=09h: write '!' 2 times with attribute 04h");
        assertThat(rig.explain(0x13, "ax=0201 bx=7e00 cx=0142 dx=0100"))
                .isEqualTo("int 13h, AH=02h: drive 00h, read 1 sector at cylinder 257, head 1, sector 2,"
                        + " buffer 0000:7E00");
        assertThat(rig.explain(0x16, "ax=0")).isEqualTo("int 16h, AH=00h: wait for a key");
        assertThat(rig.explain(0x12, "ax=0")).isEqualTo("int 12h: get the size of memory");
    }

    @Test
    void anUnsupportedServiceIsAFaultThatNamesIt() {
        assertThat(rig.call(0x10, "ax=0013"))
                .isEqualTo(new Stop.Fault(Signal.SIGILL, "int 10h, AH=00h: video mode 13h is not supported"));
        assertThat(rig.call(0x21, "ax=4c00"))
                .isEqualTo(new Stop.Fault(
                        Signal.SIGILL, "int 21h, AH=4Ch: DOS, in a guest that was booted, is not supported"));
        assertThat(rig.machine.tick()).isZero();
        assertThat(rig.machine.pc()).isEqualTo(0x7000);
    }

    @Test
    void bootingAgainLoadsTheSectorAsWrittenAndKeepsTheRest() {
        rig.call(0x10, "ax=0e41");
        rig.machine.memory().poke(0x9000, Rig.image(512, "f4"));
        rig.call(0x13, "ax=0301 bx=9000 cx=1 dx=0");
        rig.call(0x19, "dx=1234 ds=50");
        assertThat(rig.machine.pc()).isEqualTo(0x7c00);
        assertThat(rig.machine.memory().peek(0x7c00)).isEqualTo(0xf4);
        assertThat(rig.get("dx")).isZero();
        assertThat(rig.screen().text()).isEqualTo("A");
    }

    @Test
    void aJumpToTheResetAddressAlsoClearsTheScreenAndTheHooks() {
        rig.call(0x10, "ax=0e41");
        hook(0x10, "");
        rig.set("cs=f000 ip=fff0");
        rig.machine.run(1);
        assertThat(rig.machine.pc()).isEqualTo(0x7c00);
        assertThat(rig.screen().text()).isEmpty();
        assertThat(rig.explain(0x10, "ax=0e41")).endsWith("teletype 'A'");
    }
}
