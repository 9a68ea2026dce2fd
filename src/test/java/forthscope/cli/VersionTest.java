package forthscope.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class VersionTest {
    @Test
    void theCommitFollowsTheReleaseIfItIsKnown() {
        assertThat(Version.describe("1.2.0", "")).isEqualTo("forthscope 1.2.0");
        assertThat(Version.describe("1.2.0", "abc1234-dirty"))
                .isEqualTo("forthscope 1.2.0 (commit abc1234, with changes)");
    }
}
