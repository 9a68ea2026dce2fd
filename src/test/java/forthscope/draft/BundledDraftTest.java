package forthscope.draft;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.forth.profile.Idiom;
import forthscope.forth.profile.Profile;
import forthscope.forth.profile.Profile.Role;
import forthscope.forth.profile.SystemAddress;
import forthscope.forth.record.Misfit;
import forthscope.forth.record.Survey;
import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import forthscope.testing.Invocation;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drafts the bundled systems, and compares each draft with the profile that was written for it. */
class BundledDraftTest {
    private static Profile bundled(String system) throws UnusableFileException {
        return Launch.of(system).start().debuggee().forth().orElseThrow().profile();
    }

    private static Profile drafted(String system) throws UnusableFileException {
        Invocation run = Invocation.of("profile", system, "--max-ticks", "8,000,000");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).containsPattern("the draft fits, and finds \\d\\d words");
        Profile draft = Profile.parse("draft", run.out(), base -> Optional.empty());
        assertThat(variables(draft, system)).isEqualTo(variables(bundled(system), system));
        return draft;
    }

    private static List<Long> variables(Profile profile, String system) throws UnusableFileException {
        try {
            Survey survey = Survey.of(profile, Launch.of(system).scout());
            return List.of(
                    survey.addresses().get(SystemAddress.LATEST),
                    survey.addresses().get(SystemAddress.HERE));
        } catch (Misfit misfit) {
            throw new AssertionError(misfit);
        }
    }

    private static void assertAgrees(Profile draft, Profile written) {
        assertThat(draft)
                .usingRecursiveComparison()
                .comparingOnlyFields("architecture", "cell", "base", "threading", "compilesAtZero", "registers")
                .isEqualTo(written);
    }

    @ParameterizedTest
    @ValueSource(strings = {"planck", "planck-vm", "sector"})
    void aThreadedForthIsDraftedAsItsProfileWasWritten(String system) throws UnusableFileException {
        Profile draft = drafted(system);
        Profile written = bundled(system);
        assertAgrees(draft, written);
        assertThat(draft.header()).isEqualTo(written.header());
        assertThat(draft.syntax().characterTokens()).isEqualTo(written.syntax().characterTokens());
        for (Role role : List.of(
                Role.EXIT,
                Role.EXECUTE,
                Role.LITERAL,
                Role.STRING,
                Role.BRANCH,
                Role.CONDITIONAL_BRANCH,
                Role.SET_STACK)) {
            assertThat(draft.roles().get(role))
                    .as("%s", role)
                    .containsAll(written.roles().get(role));
        }
    }

    @Test
    void namesOfOneCharacterLeaveThePaddingAndTheFlagsOpen() throws UnusableFileException {
        Invocation run = Invocation.of("profile", "planck-early", "samples/planck-early/define.fs");
        Profile draft = Profile.parse("draft", run.out(), base -> Optional.empty());
        assertAgrees(draft, bundled("planck-early"));
        assertThat(run.out().lines())
                .contains(
                        "fields = [\"link\", \"length-and-flags\", \"name\", \"align\"]",
                        "# fields = [\"link\", \"length-and-flags\", \"name\", \"nul\", \"align\"]",
                        "# hidden = 0x40",
                        "# immediate = 0x80");
    }

    @Test
    void aSubroutineThreadedForthAlsoGetsTheCodeThatItLaysInLine() throws UnusableFileException {
        Profile draft = drafted("sforth");
        Profile written = bundled("sforth");
        assertAgrees(draft, written);
        assertThat(draft.header()).isEqualTo(written.header());

        assertThat(draft.idioms())
                .extracting(Idiom::code)
                .usingRecursiveFieldByFieldElementComparator()
                .containsAll(written.idioms().stream()
                        .filter(idiom -> List.of("literal", "branch", "0branch").contains(idiom.name()))
                        .map(Idiom::code)
                        .toList());
    }
}
