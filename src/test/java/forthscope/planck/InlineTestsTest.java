package forthscope.planck;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.testing.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InlineTestsTest {
    @Test
    void aTestInAProgramIsCheckedAndOneInAnIncludedFileIsSaidToBeSkipped(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("lib.fs"), "T{ 1 -> 2 }T\nT{ 1 -> 3 }T\n");
        String program = """
                7 T{ 1 2 swap -> 2 1 }T T{ -> }T .
                T{ 1 2 -> 2 1 }T
                T{ 0 -> }T
                T{ -> 0 }T
                include lib.fs
                """;

        Invocation run = Invocation.withInput(program, "run", "planck-vm", "--root", folder.toString());

        assertThat(run.out()).isEqualTo("7 ");
        assertThat(run.err()).isEqualTo("""
                T{ 1 2 -> 2 1 }T
                test failed: }T
                T{ 0 -> }T
                test failed: }T
                T{ -> 0 }T
                test failed: }T
                the tests of included files are skipped
                """);
        assertThat(run.status()).isEqualTo(1);
    }
}
