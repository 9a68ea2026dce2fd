package forthscope.x86;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.Checkpoint;
import forthscope.x86.cpu.Mode;
import forthscope.x86.cpu.Operation;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChangingCodeTest {
    @TempDir
    Path folder;

    private Bench bench(String source) {
        return Bench.of(Mode.FLAT32, folder, source);
    }

    @Test
    void anInstructionCanChangeTheVeryNextOne() {
        Bench bench = bench("mov ecx, 100; again: mov [patched + 1], ecx; patched: add eax, 0x1000; loop again");
        assertThat(bench.runToEnd().get("eax")).isEqualTo(5050);
    }

    @Test
    void anInstructionCanChangeItself() {
        Bench bench =
                bench("mov ecx, 5; again: add dword [again + 6], strict dword 1; loop again; mov eax, [again + 6]");
        assertThat(bench.runToEnd().get("eax")).isEqualTo(32);
    }

    @Test
    void aChangeReachesEveryInstructionThatSharesTheByte() {
        Bench bench = bench("""
                call outer; call outer + 1; mov byte [outer + 2], 0x42; call outer; call outer + 1; jmp end
                outer: mov eax, 0x90904190; ret
                end:""");
        bench.runToEnd();
        assertThat(List.of(bench.get("eax"), bench.get("ecx"), bench.get("edx")))
                .containsExactly(0x90904290L, 1L, 1L);
    }

    @Test
    void dataBesideCodeCanChangeWithoutTheCodeBeingDecodedAgain() {
        Bench bench = bench("again: inc dword [counter]; jmp again; counter: dd 0");
        bench.machine.run(1);
        Operation jump = bench.cpu.code.next(bench.cpu);
        bench.machine.run(100);
        assertThat(bench.cpu.code.next(bench.cpu)).isSameAs(jump);
    }

    @Test
    void restoringBringsBackTheCodeOfThatTimeInBothDirections() {
        Bench bench = bench("again: add eax, 1; mov byte [again + 2], 100; jmp again");
        Checkpoint start = bench.machine.checkpoint();
        bench.machine.run(9);
        Checkpoint later = bench.machine.checkpoint();

        bench.machine.restore(start);
        bench.machine.run(1);
        assertThat(bench.get("eax")).isEqualTo(1);
        bench.machine.restore(later);
        bench.machine.run(1);
        assertThat(bench.get("eax")).isEqualTo(301);
    }

    @Test
    void aChangeIsStillNoticedAfterTheCacheHasOverflowed() {
        Bench bench = bench("""
                mov edi, 0x9000; mov ecx, 0x21000; mov al, 0x43; rep stosb; mov byte [edi], 0xc3
                call 0x9000; mov byte [0x9000], 0x42; mov byte [0x29fff], 0x42; call 0x9000""");
        bench.runToEnd();
        assertThat(List.of(bench.get("ebx"), bench.get("edx"))).containsExactly(2 * 0x21000L - 2, 2L);
    }
}
