package forthscope.planck;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.Checkpoint;
import forthscope.machine.Machine;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the fast loop, and for even seeds its blocks, to the interpreter, which is all that a run of one tick uses. */
class FastLoopTest {
    private static final int WORDS = 12;
    private static final int WORD_BYTES = 128;
    private static final int ROUNDS = 1500;
    private static final List<Primitive> INNER = EnumSet.range(Primitive.DOCOL_ADDRESS, Primitive.VERSION).stream()
            .filter(primitive -> primitive != Primitive.EXIT)
            .toList();

    private final Rig fast = new Rig();
    private final Rig exact = new Rig();
    private final List<Rig> both = List.of(fast, exact);
    private final Map<Primitive, Integer> xts = new EnumMap<>(Primitive.class);
    private Random random;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void randomThreadsThatChangeThemselvesRunAsTheyDoTickByTick(int seed) {
        random = new Random(seed);
        BlockCache blocks = ((PlanckVm) fast.machine).blocks();
        boolean compiled = seed % 2 == 0;
        if (compiled) {
            blocks.compileEagerly();
        }
        EnumSet.complementOf(EnumSet.of(Primitive.DOCOL)).forEach(primitive -> xts.put(primitive, fast.xt(primitive)));
        List<Checkpoint> saved =
                both.stream().map(rig -> rig.machine.checkpoint()).toList();
        long ticks = 0;
        for (int round = 0; round < ROUNDS; round++) {
            if (round % 10 == 0) {
                IntStream.range(0, WORDS).forEach(this::define);
                saved = both.stream().map(rig -> rig.machine.checkpoint()).toList();
                Traps traps = round % 30 == 0 ? traps() : Traps.NONE;
                both.forEach(rig -> rig.machine.setTraps(traps));
            } else if (random.nextInt(3) == 0) {
                fast.machine.restore(saved.get(0));
                exact.machine.restore(saved.get(1));
            }
            if (random.nextInt(4) == 0) {
                makeAlias();
            }
            start();
            long before = fast.machine.tick();
            int budget = 1 + random.nextInt(400);
            assertThat(outcome(fast.machine, fast.machine.run(budget)))
                    .as("round %d", round)
                    .isEqualTo(outcome(exact.machine, tickByTick(budget)));
            ticks += fast.machine.tick() - before;
        }
        assertThat(ticks).as("ticks run between faults").isGreaterThan(20L * ROUNDS);
        if (compiled) {
            assertThat(blocks.kept()).isGreaterThan(50);
        }
    }

    private static List<Object> outcome(Machine machine, Stop stop) {
        return List.of(stop, machine.tick(), machine.events(), machine.digest());
    }

    private Stop tickByTick(int budget) {
        Stop stop = Stop.Paused.BUDGET;
        for (int i = 0; i < budget && stop == Stop.Paused.BUDGET; i++) {
            stop = exact.machine.run(1);
        }
        return stop;
    }

    /** Changes a code field, and none of the threads that name it. */
    private void makeAlias() {
        int xt = word(random.nextInt(WORDS));
        both.forEach(rig -> rig.lay(xt, Primitive.CELL_SIZE.code()));
    }

    /** The stacks start anywhere, and often by the edge of a page. */
    private void start() {
        int sp = VmLayout.ARGUMENTS - 4096 + 4 * random.nextInt(-60, 60) + (random.nextInt(30) == 0 ? 1 : 0);
        int rp = VmLayout.RETURN_BASE - 3840 + 4 * random.nextInt(-60, 60);
        int caller = word(WORDS);
        int callee = word(random.nextInt(WORDS));
        for (Rig rig : both) {
            rig.lay(caller, callee, xts.get(Primitive.JUMP), -8);
            rig.enter(caller);
            rig.set("sp", sp);
            rig.set("rp", rp);
        }
    }

    private static int word(int number) {
        return Rig.FREE + number * WORD_BYTES;
    }

    private void define(int number) {
        List<Integer> cells = new ArrayList<>(List.of(Primitive.DOCOL.code()));
        for (int phrases = random.nextInt(1, 7); phrases > 0; phrases--) {
            cells.addAll(phrase());
        }
        cells.addAll(List.of(xts.get(Primitive.EXIT), xts.get(Primitive.EXIT), xts.get(Primitive.EXIT)));
        both.forEach(rig ->
                rig.lay(word(number), cells.stream().mapToInt(cell -> cell).toArray()));
    }

    /** A few cells that seldom fault. */
    private List<Integer> phrase() {
        Primitive primitive = INNER.get(random.nextInt(INNER.size()));
        int xt = xts.get(primitive);
        int literal = xts.get(Primitive.LITERAL);
        if (random.nextInt(4) == 0) {
            int value = random.nextBoolean() ? xts.get(Primitive.CELL_SIZE) : random.nextInt();
            return random.nextBoolean() ? List.of(word(random.nextInt(WORDS))) : List.of(literal, value);
        }
        return switch (primitive) {
            case JUMP, JUMP_IF_ZERO, STRING -> List.of(xt, 4 * random.nextInt(1, 3), xts.get(Primitive.CELL_SIZE));
            case LITERAL -> List.of(xt, random.nextInt(-2, 40));
            case FETCH, STORE, FETCH_BYTE, STORE_BYTE ->
                random.nextBoolean()
                        ? List.of(literal, inWords(), xt)
                        : near(
                                random.nextBoolean() ? Primitive.GET_SP : Primitive.GET_RP,
                                random.nextBoolean() ? random.nextInt(-150, 150) : 4 * random.nextInt(-3, 6),
                                xt);
            case SET_SP ->
                near(
                        Primitive.GET_SP,
                        4 * (random.nextBoolean() ? random.nextInt(-40, 40) : random.nextInt(-2, 4)),
                        xt);
            case SET_RP -> near(Primitive.GET_RP, 4 * random.nextInt(0, 2), xt);
            default -> List.of(xt);
        };
    }

    private List<Integer> near(Primitive pointer, int distance, int xt) {
        return List.of(xts.get(pointer), xts.get(Primitive.LITERAL), distance, xts.get(Primitive.ADD), xt);
    }

    private int inWords() {
        return word(random.nextInt(WORDS)) + random.nextInt(64) & (random.nextInt(4) == 0 ? -1 : -4);
    }

    private Traps traps() {
        Primitive any = INNER.get(random.nextInt(INNER.size()));
        long onStack = VmLayout.ARGUMENTS - 4096 + random.nextInt(-200, 200);
        return switch (random.nextInt(4)) {
            case 0 -> Traps.at(List.of((long) any.code()));
            case 1 -> Traps.watching(List.of(Watch.reads(xts.get(any), 1)));
            case 2 -> Traps.watching(List.of(Watch.reads(onStack, 4), Watch.writes(onStack, 4)));
            default -> Traps.watching(List.of(Watch.reads(inWords(), 9), Watch.writes(inWords(), 40)));
        };
    }
}
