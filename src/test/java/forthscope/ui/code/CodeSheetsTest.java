package forthscope.ui.code;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.debug.breakpoint.Trigger;
import forthscope.forth.code.Operation;
import forthscope.forth.model.Word;
import forthscope.forth.view.ForthView;
import forthscope.target.Launch;
import forthscope.ui.Headless;
import forthscope.ui.kit.Sheet;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CodeSheetsTest {
    private static Operation at(int index, int target) {
        return new Operation(
                index,
                1,
                index,
                target < 0 ? Operation.Kind.CALL : Operation.Kind.BRANCH,
                Optional.empty(),
                "",
                target);
    }

    @Test
    void nestedBranchesGetLanesOfTheirOwn() {
        assertThat(BranchArrows.of(List.of(at(0, -1), at(1, 3), at(2, -1), at(3, -1), at(4, 0))))
                .containsExactly("┌─► ", "│┌─ ", "││  ", "│└► ", "└── ");
    }

    @Test
    void atAWordBreakpointTheCursorIsOnThatWordsHeader() throws Exception {
        try (Headless planck = Headless.planck("break word ,", "continue")) {
            assertThat(Headless.lines(ThreadSheet.of(planck.now(), Optional.empty()))
                            .get(0))
                    .startsWith("●►: , ( n -- ) is our second word");
            List<String> inside = Headless.lines(ThreadSheet.of(planck.run("step"), Optional.empty()));
            assertThat(inside.get(0)).startsWith("● : ,");
            assertThat(inside.get(1)).isEqualTo("►+0 h 41:12 address of HERE");
        }
    }

    @Test
    void aPickedWordTakesThePlaceOfTheRunningOne() throws Exception {
        try (Headless planck = Headless.planck("break word ,", "continue")) {
            Snapshot now = planck.now();
            ForthView view = now.forth().orElseThrow();
            Optional<Subject> comment = view.find("\\").map(Subject.Definition::new);
            assertThat(ThreadSheet.of(now, comment).title()).isEqualTo("\\");
            assertThat(ThreadSheet.isAway(now, comment)).isTrue();
            Word plus = view.find("+").orElseThrow();
            assertThat(MachineCodeSheet.codeOf(new Subject.Definition(plus), now))
                    .contains(view.cells().pointerAt(plus.xt()));
        }
    }

    @Test
    void machineCodeMarksTheNextInstructionAndExplainsASystemCall() throws Exception {
        try (Headless planck = Headless.kernel("kAt", "break syscall 4", "continue")) {
            Sheet sheet = MachineCodeSheet.of(planck.now().code(), planck.now());
            assertThat(sheet.title()).isEqualTo("of t");
            assertThat(sheet.rows().get(sheet.focus()).text()).contains("►", "int 80");
            assertThat(sheet.rows().get(sheet.focus() + 1).text()).contains("write(1,");
        }
    }

    @Test
    void instructionsStandUnderTheirLabelsAndBesideTheirAuthorsLines() throws Exception {
        Launch launch = Launch.of("sector").withOptions(Launch.Options.DEFAULT.withBare(true));
        try (Headless sector = new Headless(launch, "break sector.asm:45", "continue")) {
            Sheet sheet = MachineCodeSheet.of(sector.now().code(), sector.now());

            assertThat(Headless.lines(sheet))
                    .containsSubsequence(
                            "setup:", "0050:7705 mov ax, cs", "●►0050:7707 mov ds, ax ; we read from this segment,")
                    .last()
                    .asString()
                    .endsWith("jmp interpret");
            assertThat(sheet.rows().get(sheet.focus()).trigger()).contains(new Trigger.Line("sector.asm", 45));
        }
    }

    @Test
    void compiledPorthHasEachTokenBesideItsFirstInstructionAndNoThread() throws Exception {
        Launch launch = Launch.of("a.porth")
                .withText("a.porth", "7 dup")
                .withOptions(Launch.Options.DEFAULT.withCompiled(true));
        try (Headless porth = new Headless(launch)) {
            assertThat(Headless.lines(MachineCodeSheet.of(porth.now().code(), porth.now())))
                    .anyMatch(line -> line.endsWith("push qword [rsp] dup"));
            assertThat(ThreadSheet.of(porth.now(), Optional.empty()).placeholder())
                    .startsWith("Porth has no threads");
        }
    }
}
