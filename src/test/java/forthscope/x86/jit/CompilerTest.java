package forthscope.x86.jit;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.Checkpoint;
import forthscope.machine.Event;
import forthscope.machine.Signal;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import forthscope.machine.Watch;
import forthscope.x86.Bench;
import forthscope.x86.cpu.Mode;
import forthscope.x86.cpu.Processor;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompilerTest {
    /** Enough for any small loop to be compiled. */
    private static final int WARM = 300_000;

    @TempDir
    Path folder;

    private Bench bench;

    private void load(Mode mode, Compiling policy, String source) {
        bench = Bench.of(mode, folder, source);
        FragmentCache.of(bench.cpu).setPolicy(policy);
    }

    /** Runs a 32-bit loop until it is compiled. */
    private void warm(String source) {
        load(Mode.FLAT32, Compiling.WHEN_HOT, source);
        assertThat(compiledTicksIn(WARM)).isPositive();
    }

    private long compiledTicksIn(long ticks) {
        long before = FragmentCache.of(bench.cpu).ticks();
        assertThat(bench.machine.run(ticks)).isEqualTo(Stop.Paused.BUDGET);
        return FragmentCache.of(bench.cpu).ticks() - before;
    }

    @ParameterizedTest
    @EnumSource
    void aLoopStopsAtTheVeryTickAskedFor(Mode mode) {
        load(mode, Compiling.AT_ONCE, "again: inc eax; call leaf; jmp again; leaf: inc ebx; ret");
        long tick = 0;
        for (int budget = 1; budget < 100; budget++) {
            bench.machine.run(budget);
            tick += budget;
            assertThat(List.of(bench.machine.tick(), bench.cpu.registers[0], bench.cpu.registers[3]))
                    .containsExactly(tick, (tick + 4) / 5, (tick + 2) / 5);
        }
        assertThat(FragmentCache.of(bench.cpu).ticks()).isGreaterThan(tick / 2);
    }

    @Test
    void aBreakpointInsideCompiledCodeStopsItEveryTime() {
        warm("again: inc eax; inc ebx; jmp again");
        bench.machine.setTraps(Traps.at(List.of(Bench.CODE + 1L)));
        for (int i = 1; i <= WARM; i++) {
            assertThat(bench.machine.run(1000)).isEqualTo(Stop.Paused.TRAP);
        }
        assertThat(List.of(bench.get("eax"), bench.get("ebx"))).containsExactly(WARM / 3L + WARM, WARM / 3L + WARM - 1);
    }

    @Test
    void aWatchStopsCompiledCodeAfterItsInstruction() {
        warm("again: inc eax; add [0x9000], eax; inc ebx; jmp again");
        bench.machine.setTraps(Traps.watching(List.of(Watch.writes(0x9003, 1))));
        bench.machine.run(1000);
        assertThat(bench.machine.run(1000)).isEqualTo(Stop.Paused.TRAP);
        assertThat(bench.machine.tick()).isEqualTo(WARM + 6);
        assertThat(bench.machine.events()).containsExactly(new Event.Access(Watch.Kind.WRITE, 0x9000, 4));
    }

    @Test
    void aFaultInCompiledCodeChangesNothing() {
        warm("again: inc eax; push eax; pop dword [eax + 0x9000]; jmp again");
        assertThat(bench.machine.run(10L * WARM))
                .isEqualTo(new Stop.Fault(Signal.SIGSEGV, "write to 0x00030000, which is not mapped"));
        long rounds = Bench.MEMORY_END - 0x9000 - 3;
        assertThat(List.of(bench.machine.tick(), bench.get("eax"), bench.get("esp")))
                .containsExactly(4 * rounds - 2, rounds, Bench.STACK - 4L);
    }

    @Test
    void aCalleeMayReturnSomewhereElse() {
        load(Mode.FLAT32, Compiling.WHEN_HOT, """
                mov ecx, 100000
                again: call skip; inc eax; inc ebx; loop again; jmp end
                skip: mov edx, ecx; and edx, 1; add [esp], edx; ret
                end:""");
        bench.runToEnd();
        assertThat(List.of(bench.get("eax"), bench.get("ebx"))).containsExactly(50_000L, 100_000L);
        assertThat(FragmentCache.of(bench.cpu).ticks()).isPositive();
    }

    @Test
    void compiledCodeNoticesItsOwnWriteToTheNextInstruction() {
        warm("mov edi, 0x9000; again: mov byte [edi], 3; add eax, 1; jmp again");
        long before = bench.get("eax");
        bench.cpu.registers[Processor.DI] = Bench.CODE + 10;
        bench.machine.run(3000);
        assertThat(bench.get("eax")).isEqualTo(before + 3000);
    }

    @Test
    void restoresAndBreakpointsThatComeAndGoCostNoCompilation() {
        warm("again: add eax, 1; inc ebx; jmp again");
        long compilations = FragmentCache.of(bench.cpu).compilations();
        Checkpoint original = bench.machine.checkpoint();
        for (int i = 0; i < 10; i++) {
            bench.machine.setTraps(Traps.at(List.of(Bench.CODE + 3L)));
            bench.machine.setTraps(Traps.NONE);
            bench.cpu.memory.poke(Bench.CODE + 2, new byte[] {2});
            bench.machine.run(30);
            bench.machine.restore(original);
            assertThat(compiledTicksIn(30_000)).isGreaterThan(29_000);
            assertThat(bench.get("eax")).isEqualTo(WARM / 3 + 10_000);
        }
        assertThat(FragmentCache.of(bench.cpu).compilations()).isEqualTo(compilations);
    }

    @Test
    void codeThatNeverStopsChangingIsCompiledEverMoreRarely() {
        load(Mode.FLAT32, Compiling.WHEN_HOT, """
                outer: mov ecx, 20000; inner: add eax, 0x1000; loop inner; inc dword [inner + 1]; jmp outer""");
        bench.machine.run(10_000_000);
        assertThat(FragmentCache.of(bench.cpu).compilations()).isBetween(2L, 10L);
    }

    @Test
    void theFragmentsKeptAreBounded() {
        int count = FragmentCache.CAPACITY + 100;
        load(Mode.FLAT32, Compiling.AT_ONCE, "%rep " + count + "; inc eax; cld; %endrep");
        assertThat(bench.runToEnd().get("eax")).isEqualTo(count);
        assertThat(FragmentCache.of(bench.cpu).compilations()).isGreaterThan(FragmentCache.CAPACITY);
        assertThat(FragmentCache.of(bench.cpu).kept()).isLessThan(FragmentCache.CAPACITY);
    }

    @ParameterizedTest
    @EnumSource(names = {"AT_ONCE", "NEVER"})
    void aRealModeAddressWrapsAtFourGibibytes(Compiling policy) {
        load(Mode.REAL, policy, """
        mov word [0x9000], 7; mov ax, 0x901; mov ds, ax; mov ebx, -0x10
        mov cx, 9; again: add dx, [ebx]; loop again""");
        assertThat(bench.runToEnd().get("dx")).isEqualTo(63);
    }
}
