package forthscope.x86.jit;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.Region;
import forthscope.machine.Stop;
import forthscope.x86.Bench;
import forthscope.x86.Translator;
import forthscope.x86.cpu.Decoded;
import forthscope.x86.cpu.Disassembler;
import forthscope.x86.cpu.Flags;
import forthscope.x86.cpu.Mode;
import forthscope.x86.cpu.Operation;
import forthscope.x86.cpu.Processor;
import forthscope.x86.cpu.Segments;
import forthscope.x86.cpu.Width;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Holds compiled code against the interpreter on programs that hardware cannot be asked about: they fault, loop, jump
 * into their own middles and write over themselves.
 */
class TemplatesTest {
    private static final int TRIALS = Integer.getInteger("forthscope.trials", 400);
    private static final int MEMORY_END = 0x2000;
    private static final int[] PREFIXES = {0x66, 0x67, 0x26, 0x41, 0x48, 0x4c};

    private final Random random = new Random(Long.getLong("forthscope.seed", 1));
    private final Set<Template> due = EnumSet.noneOf(Template.class);

    @ParameterizedTest
    @EnumSource
    void randomProgramsEndTheSameCompiledAndInterpreted(Mode mode) {
        compare(mode, ByteArrays.fastest());
    }

    @ParameterizedTest
    @EnumSource
    void theyDoOnAJvmWithoutUnsafeToo(Mode mode) {
        compare(mode, ByteArrays.CHECKED);
    }

    @ParameterizedTest
    @EnumSource
    void aListenerIsShownTheSameStepsAndStopsAtTheSameOne(Mode mode) {
        Bench compiled = bench(mode, Compiling.AT_ONCE);
        Bench interpreted = bench(mode, Compiling.NEVER);
        Processor scratch = bench(mode, Compiling.NEVER).cpu;
        for (int trial = 0; trial < TRIALS / 2; trial++) {
            byte[] program = program(scratch, new ArrayList<>());
            long seed = random.nextLong();
            LongPredicate landmarks = address -> (seed >>> address & 1) == 0;
            long stopFrom = compiled.cpu.tick + random.nextInt(40);
            Witness ours = new Witness(compiled, landmarks, stopFrom);
            Witness theirs = new Witness(interpreted, landmarks, stopFrom);
            assertThat(outcome(compiled, program, seed, ours::run))
                    .isEqualTo(outcome(interpreted, program, seed, theirs::run));
            ours.assertAgreesWith(theirs);
        }
        assertThat(FragmentCache.of(compiled.cpu).ticks()).isGreaterThan(TRIALS / 2);
    }

    private void compare(Mode mode, ByteArrays arrays) {
        Bench compiled = bench(mode, Compiling.AT_ONCE);
        FragmentCache.of(compiled.cpu).setArrays(arrays);
        Bench interpreted = bench(mode, Compiling.NEVER);
        Processor scratch = bench(mode, Compiling.NEVER).cpu;
        for (int trial = 0; trial < TRIALS; trial++) {
            List<String> listing = new ArrayList<>();
            byte[] program = program(scratch, listing);
            long seed = random.nextLong();
            assertThat(outcome(compiled, program, seed, compiled.machine::run))
                    .as("%s from seed %d", listing, seed)
                    .isEqualTo(outcome(interpreted, program, seed, interpreted.machine::run));
        }
        assertThat(FragmentCache.of(compiled.cpu).ticks()).isGreaterThan(2L * TRIALS);
    }

    private static Bench bench(Mode mode, Compiling policy) {
        Bench bench = new Bench(mode);
        bench.cpu.memory.map(new Region(0, MEMORY_END, Region.ALL, "memory"));
        FragmentCache.of(bench.cpu).setPolicy(policy);
        return bench;
    }

    /** Random instructions between two jumps to their start. The first instruction of a run is never compiled. */
    private byte[] program(Processor cpu, List<String> listing) {
        ByteBuffer program = ByteBuffer.allocate(80).put(new byte[] {(byte) 0xeb, 0});
        for (int count = 1 + random.nextInt(4); count > 0; count--) {
            Operation operation;
            int attempts = 0;
            do {
                if (++attempts == 1_000_000) {
                    throw new AssertionError("found none of " + due);
                }
                cpu.memory.poke(Bench.CODE, candidate());
                operation = Translator.translate(cpu, Bench.CODE);
            } while (!isDue(operation.decoded == null ? null : Template.of(operation.decoded)));
            listing.add(Disassembler.text(operation.decoded.raw));
            program.put(cpu.memory.peekBytes(Bench.CODE, operation.length));
        }
        return program.put((byte) 0xeb).put((byte) (1 - program.position())).array();
    }

    /** Takes each template once in every round, so that the rare ones get their share. */
    private boolean isDue(Template template) {
        if (due.isEmpty()) {
            due.addAll(EnumSet.allOf(Template.class));
        }
        return due.remove(template);
    }

    private byte[] candidate() {
        ByteBuffer bytes = ByteBuffer.allocate(Decoded.LONGEST_INSTRUCTION);
        while (bytes.position() < 2 && random.nextInt(3) == 0) {
            bytes.put((byte) PREFIXES[random.nextInt(PREFIXES.length)]);
        }
        if (random.nextInt(4) == 0) {
            bytes.put((byte) 0x0f);
        }
        for (int count = 2 + random.nextInt(random.nextInt(4) == 0 ? 9 : 2); count > 0; count--) {
            bytes.put((byte) random.nextInt());
        }
        return bytes.array();
    }

    private static List<Object> outcome(Bench bench, byte[] program, long seed, LongFunction<Stop> run) {
        Random state = new Random(seed);
        byte[] memory = new byte[MEMORY_END];
        state.nextBytes(memory);
        System.arraycopy(program, 0, memory, Bench.CODE, program.length);
        bench.cpu.memory.poke(0, memory);
        for (int register = 0; register < Processor.GENERAL_REGISTERS; register++) {
            long value = state.nextInt(6) == 0 ? state.nextLong() : state.nextInt(2 << state.nextInt(13));
            bench.cpu.registers[register] = bench.cpu.mode == Mode.LONG ? value : Width.DWORD.unsigned(value);
        }
        if (bench.cpu.mode == Mode.REAL) {
            for (int segment = 0; segment < Segments.NAMES.size(); segment++) {
                bench.cpu.segments.load(segment, state.nextInt(16));
            }
        }
        bench.cpu.flags.setBits(state.nextInt() & (Flags.STATUS | Flags.DIRECTION));
        bench.cpu.ip = Bench.CODE - bench.cpu.segments.codeBase();
        Stop stop = run.apply(8 + state.nextInt(16));
        List<Long> registers = Arrays.stream(bench.cpu.registers).boxed().toList();
        return List.of(stop, bench.machine.tick(), registers, bench.cpu.flags.bits(), bench.machine.digest());
    }
}
