package forthscope.forth;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import forthscope.machine.Area;
import forthscope.testing.Session;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading a direct-threaded Forth in real mode, with its listing. */
class SectorViewTest {
    @Test
    void theBootCanBeSteppedFromItsFirstInstruction() {
        Session session = Session.bare("sector", "");
        assertThat(session.run("break 0x0000:0x7c00", "continue").get("stop").asText())
                .isEqualTo("breakpoint");
        assertThat(session.tick()).isZero();
        assertThat(session.text("stepi")).contains("0050:7705 (setup)");
        assertThat(session.text("disassemble")).contains("setup:", "sector.asm:", "we read from this segment");
        session.run("break int 0x16");
        assertThat(session.text("continue")).contains("int 16h, AH=00h");
    }

    @ParameterizedTest
    @ValueSource(strings = {"docol", "0x0050:0x7792", "0050:7792", "0x7c92"})
    void anAddressMayBeALabelOrASegmentAndOffset(String address) {
        Session session = Session.bare("sector", ": a ; a");
        assertThat(session.run("break " + address, "continue").get("pc").asLong())
                .isEqualTo(0x7c92);
        assertThat(session.word()).isEqualTo("a");
    }

    @Test
    void aBreakpointOnALineOfAssemblyStopsAtItsCode() {
        Session session = Session.bare("sector", "");
        int line = session.debugger
                .symbols()
                .lineAt(session.print("reset"))
                .orElseThrow()
                .number();
        assertThat(session.run("break sector.asm:" + line, "continue").get("pc").asLong())
                .isEqualTo(session.print("reset"));
        assertThat(session.error("break sector.asm:9999")).isEqualTo("sector.asm has no code on or after line 9999");
    }

    @Test
    void stacksThreadsAndAreasAreReadInTheForthsSegment() {
        Session session =
                Session.atPrompt("sector", ": t 0= if 7 then ; -2 0 t").runTo("t");
        assertThat(session.data()).containsExactly(-2L, 0L);
        assertThat(session.see("t")).containsExactly("0=", "?branch -> +5", "lit 7", "exit");
        assertThat(session.debugger.inferior().naming().areas())
                .extracting(Area::name)
                .contains("input buffer", "return stack", "boot sector", "dictionary", "data stack", "screen");
        session.run("next");
        assertThat(session.data()).containsExactly(-2L, 7L);
    }

    @Test
    void aDefinitionWithoutItsSemicolonIsPointedOut() {
        Session session = Session.bare("sector", ": fine ;\n: open here @\n: next-one ;");
        assertThat(session.text("continue")).contains("the definition of open at test.fs:2:3 was never finished");
        assertThat(Session.bare("sector", ": fine ; : under-way here").text("continue"))
                .doesNotContain("never finished");
    }

    @Test
    void steppingBackTakesTheRedMarksOffTheScreen() {
        Session session = Session.bare("sector", "here oops");
        JsonNode screen = session.run("continue", "screen");
        assertThat(screen.get("screen").asText()).endsWith("here oops !!");
        assertThat(screen.get("attributes").toString()).contains("7,4,4,7");
        assertThat(session.run("reverse-token", "screen").get("screen").asText())
                .endsWith("here oops");
    }
}
