package forthscope.draft;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.target.Launch;
import forthscope.testing.Nasm;
import forthscope.testing.Session;
import forthscope.testing.TinyElf;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Guests that take no definitions: kernels that are not finished, and programs that are no Forth. */
class HalfWrittenTest {
    private static final String KERNEL = """
            mov ebp, 0x408000; mov esi, cold; lodsd; jmp [eax]
            docol: sub ebp, 4; mov [ebp], esi; lea esi, [eax+4]; lodsd; jmp [eax]
            leave_word: dd $+4; mov esi, [ebp]; add ebp, 4; lodsd; jmp [eax]
            lit: dd $+4; lodsd; push eax; lodsd; jmp [eax]
            twice: dd $+4; push dword [esp]; lodsd; jmp [eax]
            plus: dd $+4; pop eax; add [esp], eax; lodsd; jmp [eax]
            fetch: dd $+4; mov eax, [esp]; mov eax, [eax]; mov [esp], eax; lodsd; jmp [eax]
            double: dd docol, twice, plus, leave_word
            inner: dd docol, lit, 8, fetch, leave_word
            outer: dd docol, lit, 21, double, inner, leave_word
            cold: dd outer
            """;

    @TempDir
    Path folder;

    private Session open(String code) throws IOException {
        byte[] image =
                TinyElf.of(0x400000, Nasm.assemble(folder, 32, 0x400000, code)).bytes();
        return Session.of(Launch.of(Files.write(folder.resolve("guest"), image).toString()));
    }

    @Test
    void aKernelThatCrashesBeforeItReadsHasItsStacksThreadAndBacktrace() throws IOException {
        Session session = open(KERNEL);
        assertThat(session.run("continue").get("stop").asText()).isEqualTo("fault");
        assertThat(session.data()).containsExactly(42L, 8L);
        List<String> calls = session.backtrace();
        assertThat(calls).hasSize(4).endsWith("(outer loop)");
        assertThat(session.see(calls.get(1))).containsExactly("(lit) 8", calls.get(0), "(exit)");
    }

    @Test
    void whatItDoesNotHaveIsSaidToBeUnknown() throws IOException {
        Session session = open(KERNEL);
        assertThat(session.debugger.forth().orElseThrow().profile().evidence().unknown())
                .containsOnlyKeys("dictionary", "here", "state", "tokens");
        assertThat(session.text("state")).contains("here       unknown", "latest     unknown");
        assertThat(session.run("state").get("here").isNull()).isTrue();
    }

    /** One echoes its input into a growing buffer, and one jumps through a table. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "mov ecx, 0x408000; again: mov eax, 3; xor ebx, ebx; mov edx, 80; int 0x80; add ecx, eax; jmp again",
                "again: inc eax; and eax, 1; jmp [table+4*eax]; one: nop; jmp again; two: jmp again; table: dd one, two"
            })
    void anotherProgramIsNotCalledAForth(String code) throws IOException {
        assertThat(open(code).debugger.forth()).isEmpty();
    }
}
