package forthscope.x86.jit;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.Checkpoint;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import forthscope.x86.Bench;
import forthscope.x86.cpu.Mode;
import forthscope.x86.cpu.Processor;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a small direct-threaded loop, once compiled to a hub, beside the interpreter. */
class HubsTest {
    /** Enough for the first hub. */
    private static final int WARM = 1_500_000;

    // Each primitive and the thread have a slot of their own, so that their addresses are the same in every mode.
    private static final long COUNT = Bench.CODE + 0x20;
    private static final long BUMP = Bench.CODE + 0x40;
    private static final long THREAD = Bench.CODE + 0xa0;

    private static final String SOURCE = """
            mov $si, thread; mov $bx, 0x9000; NEXT
            align 32; count: inc $dx; NEXT
            align 32; bump: add byte [$bx], 1; NEXT
            align 32; again: mov $si, thread; NEXT
            align 32; spare: dec $cx; NEXT
            align 32; thread: $cell count, bump, count, count, bump, again""";

    @TempDir
    Path folder;

    private Bench compiled;
    private Bench interpreted;
    private int cell;

    private void warm(Mode mode) {
        cell = mode.width().bytes();
        int kind = Integer.numberOfTrailingZeros(cell) - 1;
        String source = SOURCE.replace("NEXT", "lods" + "wdq".charAt(kind) + "; jmp $ax")
                .replace("$cell", "d" + "wdq".charAt(kind))
                .replace("$", List.of("", "e", "r").get(kind));
        compiled = Bench.of(mode, folder, source);
        FragmentCache.of(compiled.cpu).setPolicy(Compiling.WHEN_HOT);
        interpreted = Bench.of(mode, folder, source);
        FragmentCache.of(interpreted.cpu).setPolicy(Compiling.NEVER);
        run(WARM);
        assertThat(FragmentCache.of(compiled.cpu).hubs.compilations()).isOne();
    }

    private Stop run(long ticks) {
        Stop stop = interpreted.machine.run(ticks);
        assertThat(compiled.machine.run(ticks)).isEqualTo(stop);
        assertThat(stateOf(compiled)).isEqualTo(stateOf(interpreted));
        return stop;
    }

    private static List<Object> stateOf(Bench bench) {
        return List.of(bench.machine.tick(), bench.machine.pc(), bench.machine.events(), bench.machine.digest());
    }

    private void inBoth(Consumer<Bench> change) {
        change.accept(compiled);
        change.accept(interpreted);
    }

    private void assertThatJumpsStayInside() {
        run(10_000);
        long before = FragmentCache.of(compiled.cpu).hubs.targets.total();
        run(30_000);
        assertThat(FragmentCache.of(compiled.cpu).hubs.targets.total() - before).isLessThan(20);
    }

    @ParameterizedTest
    @EnumSource
    void aHubKeepsItsJumpsInsideAndStopsAtTheVeryTick(Mode mode) {
        warm(mode);
        assertThatJumpsStayInside();
        for (int budget = 1; budget < 100; budget++) {
            run(budget);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aHubShowsEachJumpToAListenerAndALandmarkInACopyOfNext(Mode mode) {
        warm(mode);
        FragmentCache.of(compiled.cpu).setPolicy(Compiling.AT_ONCE);
        for (long mark = BUMP; mark < BUMP + 6; mark++) {
            long landmark = mark;
            Witness ours = new Witness(compiled, address -> address == landmark, compiled.cpu.tick + 2000);
            Witness theirs = new Witness(interpreted, ours.landmarks(), compiled.cpu.tick + 2000);
            assertThat(ours.run(3000)).isEqualTo(theirs.run(3000));
            ours.assertAgreesWith(theirs);
            assertThat(ours.shown()).isLessThan(theirs.shown() * 2 / 3);
            run(1000);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aWatchedCellOfTheThreadStopsInTheRightCopyOfNext(Mode mode) {
        warm(mode);
        for (int place = 0; place < 6; place++) {
            Traps traps = Traps.watching(List.of(Watch.reads(THREAD + (long) place * cell, 1)));
            inBoth(bench -> bench.machine.setTraps(traps));
            for (int round = 0; round < 3; round++) {
                assertThat(run(1000)).isEqualTo(Stop.Paused.TRAP);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBreakpointStopsInEveryInstructionOfAPrimitiveAndCostsNoCompilation(Mode mode) {
        warm(mode);
        for (long at = COUNT; at < BUMP; at = interpreted.machine.pc()) {
            Traps traps = Traps.at(List.of(at));
            inBoth(bench -> bench.machine.setTraps(traps));
            assertThat(List.of(run(1000), run(1000))).containsOnly(Stop.Paused.TRAP);
            inBoth(bench -> bench.machine.setTraps(Traps.NONE));
            run(1);
            if (interpreted.machine.pc() <= at) {
                break;
            }
        }
        assertThatJumpsStayInside();
        assertThat(FragmentCache.of(compiled.cpu).hubs.compilations()).isOne();
    }

    @ParameterizedTest
    @EnumSource
    void aChangedPrimitiveTakesEffectUntilARestore(Mode mode) {
        warm(mode);
        Checkpoint ours = compiled.machine.checkpoint();
        Checkpoint theirs = interpreted.machine.checkpoint();
        inBoth(bench -> bench.cpu.memory.poke(BUMP + 2, new byte[] {7}));
        run(10_000);
        compiled.machine.restore(ours);
        interpreted.machine.restore(theirs);
        assertThatJumpsStayInside();
    }

    @ParameterizedTest
    @EnumSource
    void aJumpToAPrimitiveThatTheHubLacksLeavesIt(Mode mode) {
        warm(mode);
        inBoth(bench -> bench.cpu.memory.poke(THREAD, new byte[] {(byte) 0x80}));
        run(10_000);
        assertThat(compiled.cpu.registers[Processor.CX]).isNotZero();
    }
}
