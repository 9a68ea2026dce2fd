package forthscope.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class SkipSummaryTest {
    @Test
    void eachReasonIsCountedAndEachPackageNamedOnce() {
        assertThat(SkipSummary.summary(Map.of(
                        "as is not installed",
                        2,
                        "ld is not installed",
                        30,
                        "qemu-i386 is not installed",
                        7,
                        "this is not x86-64 Linux",
                        1)))
                .contains("30  ld is not installed", "1  this is not x86-64 Linux", "apt install binutils qemu-user\n");
    }
}
