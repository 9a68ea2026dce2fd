package forthscope.planck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import forthscope.machine.Event;
import forthscope.machine.Instruction;
import forthscope.machine.Signal;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import forthscope.testing.Session;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InterpreterTest {
    private final Rig rig = new Rig();

    /** Checks that the next tick faults, and changes nothing. */
    static void assertFault(Rig rig, Signal signal, String detail) {
        String before = rig.machine.tick() + rig.machine.digest();
        assertThat(rig.machine.run(9)).isInstanceOfSatisfying(Stop.Fault.class, fault -> {
            assertThat(fault.signal()).isEqualTo(signal);
            assertThat(fault.detail()).contains(detail);
        });
        assertThat(rig.machine.tick() + rig.machine.digest()).isEqualTo(before);
    }

    @Test
    void arithmeticGivesWhatTheI386KernelGives() {
        Random random = new Random(6);
        String operators = "+-*&|^<u=()%";
        String program = Stream.generate(() -> number(random)
                        + (random.nextInt(8) == 0
                                ? "k" + letter(random) + (random.nextBoolean() ? "k0" : "k~") + "-/"
                                : "")
                        + number(random)
                        + operators.charAt(random.nextInt(operators.length()))
                        + (random.nextInt(8) == 0 ? "d?" : ""))
                .limit(200)
                .collect(Collectors.joining());
        assertThat(Session.bare("planck-vm", program + "Q").runTo("Q").data())
                .hasSizeGreaterThan(200)
                .isEqualTo(Session.bare("planck", program + "Q").runTo("Q").data());
    }

    private static String number(Random random) {
        return "k" + letter(random) + "k" + letter(random) + "-" + (random.nextBoolean() ? "kX(" : "");
    }

    private static char letter(Random random) {
        return (char) random.nextInt('a', 'h');
    }

    @Test
    void eachPrimitiveIsOneInstructionThatJumps() {
        for (Primitive primitive : Primitive.ALL) {
            assertThat(rig.machine.disassemble(primitive.code()))
                    .contains(new Instruction(primitive.code(), 4, primitive.word, Instruction.Flow.JUMP, List.of()));
        }
        assertThat(rig.machine.disassemble(VmLayout.HERE).orElseThrow().flow()).isEqualTo(Instruction.Flow.INVALID);
        assertThat(rig.machine.disassemble(0)).isEmpty();
    }

    @Test
    void aTickEndsWithTheNextThatReadsACodeField() {
        int alias = Rig.FREE + 64;
        rig.lay(alias, Primitive.ADD.code());
        rig.lay(Rig.FREE, rig.xt(Primitive.CELL_SIZE), rig.xt(Primitive.CELL_SIZE), alias, 0);
        rig.enter(Rig.FREE);
        rig.machine.setTraps(Traps.watching(List.of(Watch.reads(alias, 4))));

        assertThat(rig.machine.run(9)).isEqualTo(Stop.Paused.TRAP);
        assertThat(rig.machine.events()).containsExactly(new Event.Access(Watch.Kind.READ, alias, 4));
        assertThat(rig.machine.tick()).isEqualTo(2);
        assertThat(Stream.of("ip", "w", "pc").map(rig::register))
                .containsExactly(Rig.FREE + 12, alias, Primitive.ADD.code());

        assertThat(rig.machine.run(1)).isEqualTo(Stop.Paused.BUDGET);
        assertThat(rig.cell(rig.register("sp"))).isEqualTo(8);
        assertFault(rig, Signal.SIGSEGV, "0x00000000, which is not mapped, was taken for an execution token");
    }

    @Test
    void aReturnToNowhereRetiresAndTheNextTickFaults() {
        rig.lay(VmLayout.RETURN_BASE, 12);
        rig.call(Primitive.EXIT);
        assertFault(rig, Signal.SIGSEGV, "the thread has run to 0x0000000c");
    }

    @Test
    void machineCodeIsRefused() {
        rig.lay(Rig.FREE, Rig.FREE + 4);
        rig.call(Primitive.EXECUTE, Rig.FREE);
        assertFault(rig, Signal.SIGILL, "machine code does not run here");
    }

    @Test
    void aPrimitiveThatFaultsChangesNothing() {
        assertFault(rig.before(Primitive.FIND, 'Z'), Signal.SIGSEGV, "no word is named 'Z'");
        assertFault(rig.before(Primitive.EXECUTE, 8), Signal.SIGSEGV, "read of 0x00000008");
        assertFault(rig.before(Primitive.STORE, 1, VmLayout.CODE), Signal.SIGSEGV, "read-only");
        assertFault(rig.before(Primitive.DIVIDE, 1, 0), Signal.SIGFPE, "division by zero");
        assertFault(rig.before(Primitive.DIVIDE, -1, 1), Signal.SIGFPE, "does not fit");
        rig.before(Primitive.ARGUMENTS).set("sp", VmLayout.ARGUMENTS - (8 << 20) + 4);
        assertFault(rig, Signal.SIGSEGV, "not mapped");
    }

    @Test
    void aSearchThroughCircularLinksEnds() {
        rig.lay(rig.xt(Primitive.QUIT) - 8, rig.xt(Primitive.ADD) - 8);
        assertFault(rig.before(Primitive.FIND, 'Z'), Signal.SIGSEGV, "run in a circle");
    }

    @Test
    void theArgumentsSurviveAWriteBeyondTheEmptyStack() {
        rig.call(Primitive.STORE, -1, VmLayout.DATA_BASE + 32);
        assertThat(rig.call(Primitive.ARGUMENTS)).isEqualTo(2);
        int argv = rig.cell(rig.register("sp") + 4);
        assertThat(rig.machine.memory().peekBytes(rig.cell(argv + 4), 4))
                .asString()
                .isEqualTo("one\0");
        assertThat(rig.cell(argv + 8)).isZero();
    }

    @Test
    void anotherMachinesCheckpointIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> rig.machine.restore(new Rig().machine.checkpoint()));
    }
}
