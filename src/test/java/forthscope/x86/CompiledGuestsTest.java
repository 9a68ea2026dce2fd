package forthscope.x86;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.Checkpoint;
import forthscope.machine.Machine;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import forthscope.machine.UnusableFileException;
import forthscope.machine.Watch;
import forthscope.target.BundledSystem;
import forthscope.x86.jit.Compiling;
import forthscope.x86.jit.FragmentCache;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each bundled guest with the compiler on and off, side by side. For other runs, set {@code forthscope.seed}. */
class CompiledGuestsTest {
    private final Random random = new Random(Long.getLong("forthscope.seed", 1));
    private final List<Long> seenCode = new ArrayList<>();
    private final List<Long> seenData = new ArrayList<>();
    private final List<List<Checkpoint>> checkpoints = new ArrayList<>();
    private Machine compiled;
    private Machine interpreted;

    static List<String> systems() throws UnusableFileException {
        List<String> names = new ArrayList<>();
        for (BundledSystem system : BundledSystem.ALL) {
            if (system.launch(system.samples().get(0)).start().machine().checkpoint() instanceof X86Checkpoint) {
                names.add(system.name());
            }
        }
        return names;
    }

    private static Machine start(String name, Compiling policy) throws UnusableFileException {
        BundledSystem system = BundledSystem.named(name).orElseThrow();
        Machine machine = system.launch(system.samples().get(0)).start().machine();
        fragmentsOf(machine).setPolicy(policy);
        return machine;
    }

    private static FragmentCache fragmentsOf(Machine machine) {
        return FragmentCache.of(((X86Checkpoint) machine.checkpoint()).processor());
    }

    @ParameterizedTest
    @MethodSource("systems")
    void stopsAndDigestsAgreeAtRandomTicksTrapsAndRestores(String system) throws UnusableFileException {
        boolean endsCold = start(system, Compiling.NEVER).run(1_000_000) != Stop.Paused.BUDGET;
        compiled = start(system, endsCold ? Compiling.AT_ONCE : Compiling.WHEN_HOT);
        interpreted = start(system, Compiling.NEVER);
        while (run(1 + random.nextInt(1 << random.nextInt(22))) == Stop.Paused.BUDGET) {
            remember();
            if (random.nextInt(4) == 0) {
                detour();
            }
        }
        assertThat(fragmentsOf(compiled).ticks()).isGreaterThan(compiled.tick() / 4);
        assertThat(fragmentsOf(interpreted).ticks()).isZero();
    }

    private Stop run(long ticks) {
        Stop stop = interpreted.run(ticks);
        assertThat(compiled.run(ticks)).isEqualTo(stop);
        assertThat(stateOf(compiled)).isEqualTo(stateOf(interpreted));
        return stop;
    }

    private static List<Object> stateOf(Machine machine) {
        return List.of(machine.tick(), machine.pc(), machine.events(), machine.digest());
    }

    private void remember() {
        seenCode.add(interpreted.pc());
        seenData.add(interpreted.register(pick(interpreted.architecture().registers())));
        checkpoints.add(List.of(compiled.checkpoint(), interpreted.checkpoint()));
    }

    /** Runs a little from the present or the past with some traps, and comes back. */
    private void detour() {
        List<Checkpoint> present = checkpoints.get(checkpoints.size() - 1);
        restore(random.nextBoolean() ? present : pick(checkpoints));
        Set<Watch> watches = Set.of(Watch.reads(pick(seenData), 1), Watch.writes(pick(seenData), 2));
        setTraps(random.nextBoolean() ? Traps.at(List.of(pick(seenCode))) : Traps.watching(watches));
        for (int i = 0; i < 5; i++) {
            run(20_000);
        }
        setTraps(Traps.NONE);
        restore(present);
    }

    private void setTraps(Traps traps) {
        compiled.setTraps(traps);
        interpreted.setTraps(traps);
    }

    private void restore(List<Checkpoint> pair) {
        compiled.restore(pair.get(0));
        interpreted.restore(pair.get(1));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
