package forthscope.x86;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.testing.Program;
import forthscope.x86.InstructionForms.Form;
import forthscope.x86.jit.Compiling;
import forthscope.x86.jit.FragmentCache;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds each mode against its {@link Peer}. For a long run, set {@code forthscope.trials} and {@code forthscope.seed}.
 */
class ComparisonTest {
    private static final int TRIALS = Integer.getInteger("forthscope.trials", 1500);

    /** So many of them run compiled too, which takes far longer. */
    private static final int COMPILED = Integer.getInteger("forthscope.trials", 300);

    private static final long SEED = Long.getLong("forthscope.seed", 1);
    private static final int BATCH = 20_000;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"REAL, 650, 598", "FLAT32, 631, 586", "LONG, 701, 649"})
    void randomProgramsOfEveryFormLeaveTheSameRegistersFlagsAndMemory(Arena arena, int supported, int compared)
            throws IOException {
        List<Form> all = InstructionForms.supportedIn(arena.mode);
        List<Form> forms = all.stream()
                .filter(form -> Exclusions.ofForm(arena.mode, form.example()).isEmpty())
                .toList();
        assertThat(List.of(all.size(), forms.size())).containsExactly(supported, compared);
        assertThat(TRIALS).as("enough for each form to start a trial").isGreaterThanOrEqualTo(compared);

        RandomTrials source = new RandomTrials(arena, forms, SEED);
        for (int done = 0; done < TRIALS; done += BATCH) {
            List<Trial> trials = IntStream.range(done, Math.min(TRIALS, done + BATCH))
                    .mapToObj(i -> source.startingWith(forms.get(i % forms.size())))
                    .toList();
            assertThat(disagreements(arena, trials, COMPILED - done).limit(5)).isEmpty();
        }
    }

    private Stream<String> disagreements(Arena arena, List<Trial> trials, int compiled) throws IOException {
        List<byte[]> theirs = new Peer(arena, folder).run(trials);
        return Stream.concat(
                disagreements(arena, Compiling.NEVER, trials, theirs).stream(),
                disagreements(arena, Compiling.AT_ONCE, trials.subList(0, Math.min(compiled, trials.size())), theirs)
                        .stream());
    }

    private static List<String> disagreements(Arena arena, Compiling policy, List<Trial> trials, List<byte[]> theirs) {
        Bench bench = arena.newBench();
        FragmentCache.of(bench.cpu).setPolicy(policy);
        List<String> found = new ArrayList<>();
        for (int i = 0; i < trials.size(); i++) {
            Trial trial = trials.get(i);
            List<String> differences = trial.differences(trial.runOn(bench), theirs.get(i));
            if (!differences.isEmpty()) {
                found.add("%ncompiling %s: %s%n%s".formatted(policy, trial, differences));
            }
        }
        assertThat(FragmentCache.of(bench.cpu).ticks() > trials.size()).isEqualTo(policy == Compiling.AT_ONCE);
        return found;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            136 | xor ecx, ecx; div ecx
            0   | mov edx, 4; mov ecx, 5; div ecx
            136 | mov edx, 5; mov ecx, 5; div ecx
            136 | mov eax, 0x80000000; cdq; mov ecx, -1; idiv ecx
            0   | mov ax, -256; mov cl, 2; idiv cl
            136 | mov ax, 256; mov cl, 2; idiv cl
            136 | aam 0
            139 | mov eax, [0]
            139 | jmp 0x100
            139 | int 0x21
            139 | mov al, 127; inc al; into
            139 | push 5; push 1; mov eax, 6; bound eax, [esp]
            133 | int3
            132 | ud2
            132 | db 0xf0, 0x90
            """)
    void faultsRaiseTheSameSignal(int status, String source) {
        assertSameStatus(status, Program.assemble(folder, 32, source + "; mov eax, 1; xor ebx, ebx; int 0x80"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            136 | bts rax, 63; cqo; mov rcx, -1; idiv rcx
            0   | mov rdx, -1; xor eax, eax; mov ecx, 2; idiv rcx
            136 | mov edx, 1; xor eax, eax; mov ecx, 2; idiv rcx
            139 | mov rsp, $$ + 0x100; enter 0x200, 0
            139 | bts rax, 60; jmp rax
            139 | mov rax, [0xffffffff80000000]
            132 | db 0x27
            """)
    void faultsOf64BitCodeRaiseTheSameSignal(int status, String source) {
        assertSameStatus(status, Program.assemble(folder, 64, source + "; mov eax, 60; xor edi, edi; syscall"));
    }

    private void assertSameStatus(int status, Program program) {
        assertThat(program.run(folder, new byte[0]).status())
                .isEqualTo(status)
                .isEqualTo(program.runOnPeer(folder, new byte[0]).status());
    }
}
