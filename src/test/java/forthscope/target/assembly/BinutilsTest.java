package forthscope.target.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;

class BinutilsTest {
    @Test
    void anotherSystemsOwnLinkerIsNeverUsed() {
        assertThat(Binutils.program("ld", false, "ld"::equals)).isEmpty();
        assertThat(Binutils.program("ld", false, Set.of("ld", "ld.lld", "x86_64-elf-ld")::contains))
                .contains("x86_64-elf-ld");
        assertThat(Binutils.program("ld", true, Set.of("ld", "ld.lld")::contains))
                .contains("ld");
    }

    @Test
    void llvmStandsInForTheLinkerAlone() {
        assertThat(Binutils.program("ld", false, Set.of("ld", "ld.lld")::contains))
                .contains("ld.lld");
        assertThat(Binutils.program("as", false, Set.of("as", "ld.lld")::contains))
                .isEmpty();
    }
}
