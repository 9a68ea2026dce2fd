package forthscope.forth;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.forth.view.ForthView;
import forthscope.target.Launch;
import forthscope.testing.Session;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Reading a subroutine-threaded Forth whose top of stack is in a register. */
class SforthViewTest {
    private static final String LOOP = ": Z ; : T 5 >R 3 1 DO I .\" hi\" DROP Z LOOP R> ; 7 T";

    @Test
    void aStackPointerThatIsStillZeroClaimsNoMemory() {
        Session session = Session.bare("sforth", "");
        session.run("stepi 100", "set rbp = 0");
        assertThat(session.data()).isEmpty();
        assertThat(session.text("state")).contains("the pointer, 0x0, is far from the stack");
    }

    @Test
    void aPrimitiveGrowsByteByByteAndCanThenBeSteppedInto() {
        Session session = Session.of(Launch.of("sforth"));
        long xt = session.run("break define DUP", "continue", "delete", "see DUP")
                .get("xt")
                .asLong();
        session.run("watch " + (xt + 3), "continue", "delete", "token");
        assertThat(Session.field(session.run("see DUP").get("instructions"), "text"))
                .containsExactly("lea rbp, [rbp-8]");
        session.runTo("DUP");
        long top = session.print("tos");
        assertThat(session.run("stepi").get("word").asText()).isEqualTo("DUP");
        session.run("stepi");
        assertThat(session.data()).endsWith(top, top);
    }

    @Test
    void aBodyReadsAsForth() {
        Session session = Session.atPrompt("sforth", LOOP + " : M DUP [ $90 C, ] IF EXIT THEN ;");
        session.run("continue");
        assertThat(session.see("T"))
                .startsWith("5", ">R", "3", "1", "DO", "I", "\"hi\"")
                .endsWith("TYPE", "DROP", "Z", "LOOP -> +5", "UNLOOP", "R>", "EXIT");
        assertThat(session.see("M")).containsExactly("DUP", "nop", "0branch -> +4", "EXIT", "EXIT");
    }

    @Test
    void theReturnStackTellsAddressesFromCountersAndSavedValues() {
        Session session = Session.atPrompt("sforth", LOOP).runTo("Z");
        ForthView view = session.debugger.requireForth().view();
        assertThat(LongStream.range(0, 5).mapToObj(view::describeReturn))
                .containsExactly("return to T +12", "loop index", "loop limit", ">R value", "return to EXECUTE");
        assertThat(session.backtrace()).startsWith("Z", "T", "EXECUTE");
    }

    @Test
    void theTopOfStackCanBeReadChangedAndTracedToItsPush() {
        Session session = Session.atPrompt("sforth", ": A 11 ; : B 22 ; : Z ; : T A B DUP DROP Z + . ; T")
                .runTo("Z");
        assertThat(session.data()).containsExactly(11L, 22L);
        assertThat(session.run("who-pushed").get("word").asText()).isIn("B", "T");
        assertThat(session.run("who-pushed 1").get("backtrace").get(0).asText()).startsWith("A");
        session.run("set tos = 30", "set stack(1) = 12", "continue");
        assertThat(session.output()).isEqualTo("42 ");
    }

    @Test
    void stepsAreSymmetricAndAThrowEndsAStepWhereItIsCaught() {
        Session session = Session.atPrompt("sforth", ": BAD 7 THROW ; : T 1 ['] BAD CATCH 3 ; T")
                .runTo("BAD");
        long entered = session.tick();
        assertThat(session.run("step 9", "reverse-step 9").get("tick").asLong()).isEqualTo(entered);
        assertThat(session.run("next").get("thread").asText()).isEqualTo("CATCH");
        assertThat(session.run("finish").get("thread").asText()).isEqualTo("T");
        assertThat(session.data()).containsExactly(1L, 7L);
        assertThat(session.run("reverse-next").get("word").asText()).isEqualTo("CATCH");
    }

    @Test
    void anUnderflowStopsAndAnEvaluatedStringLeavesThePositionAlone() {
        Session session = Session.atPrompt("sforth", ": Z ; S\" 1 DROP Z\" EVALUATE DROP DROP")
                .runTo("Z");
        assertThat(session.position()).endsWith("EVALUATE");
        assertThat(session.run("break underflow", "continue").get("stop").asText())
                .isEqualTo("breakpoint");
        assertThat(session.position()).endsWith("DROP");
    }
}
