package forthscope.debug;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import forthscope.machine.Machine;
import forthscope.machine.Traps;
import forthscope.target.Launch;
import forthscope.testing.FlowCheck;
import forthscope.testing.Session;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code origin} where there is no dictionary: on Porth, on machine code, and of registers. */
class MachineOriginTest {
    private static List<String> steps(Session session, String command) {
        return Session.list(
                session.run(command).get("steps"),
                step -> step.get("how").asText() + " " + step.get("word").asText());
    }

    private static Session porth(String program) {
        return Session.of(Launch.of("test.porth").withText("test.porth", program));
    }

    /** A boot sector that has run up to its label {@code done}. */
    private static Session sector(String code, String typed) {
        String source = "bits 16\norg 0x7c00\n" + code.replace("; ", "\n")
                + "\ndone: jmp done\ntimes 510-($-$$) db 0\ndw 0xaa55\n";
        Session session = Session.of(Launch.of("test.asm").withText("test.asm", source));
        session.debugger.paste(typed);
        session.run("break done", "continue");
        return session;
    }

    @ParameterizedTest
    @CsvSource({"planck-vm, 17000000", "rule110.porth, 0"})
    void anInterpreterWritesWhatItsFlowsSay(String target, long start) throws Exception {
        Machine machine = Launch.of(start == 0 ? "samples/porth/" + target : target)
                .start()
                .machine();
        List<String> faults = new ArrayList<>();
        for (int i = 0; i < 6000; i++) {
            faults.addAll(FlowCheck.ofNextTick(machine).orElseThrow());
            if (start > 0 && i % 500 == 499) {
                machine.setTraps(Traps.NONE);
                machine.run(start / 12);
            }
        }
        assertThat(faults).isEmpty();
    }

    @Test
    void porthIsFollowedTokenByToken() {
        Session session = porth("mem 3 4 + .\n7 mem , swap 2dup drop\ndump drop drop");
        session.run("break word dump", "continue");
        assertThat(steps(session, "origin"))
                .containsExactly("copied 2dup", "copied swap", "fetched ,", "stored .", "computed +");
        assertThat(steps(session, "origin 1")).containsExactly("copied swap", "literal 7");
        assertThat(steps(session, "origin at mem input 2")).containsExactly("literal 4");
        assertThat(steps(session, "origin at mem + 1")).containsExactly("image null");
    }

    @Test
    void aByteOfOutputIsFollowedThroughMacros() {
        Session session = porth("macro put mem swap . end\n64 1 + put 1 mem 1 1 syscall3");
        JsonNode steps = session.run("continue", "origin printed 0").get("steps");
        assertThat(Session.field(steps, "text"))
                .containsExactly("stored in mem by . in put", "copied by swap in put", "computed from 64 and 1 by +");
        assertThat(session.error("origin printed 1")).isEqualTo("the console holds bytes 0 to 0");
    }

    @Test
    void aByteOfTheHeapIsNotNamedAfterMem() {
        Session session = porth("0 0 0 12 call3 0 0 mem 700000 + 12 call3 drop 7 . mem 5000 + 8 .");
        session.run("continue");
        assertThat(Session.field(session.run("origin at mem + 0x9d000").get("steps"), "text"))
                .startsWith("stored in 0x0109d000 by .");
        assertThat(Session.field(session.run("origin at mem + 5000").get("steps"), "text"))
                .startsWith("stored in mem +5000 by .");
    }

    @Test
    void machineCodeIsFollowedInstructionByInstruction() {
        Session session = sector("mov cx, 6; mov dx, 6; mov ax, 7; add ax, cx; push ax; pop bx; xchg bx, si", "");
        assertThat(steps(session, "origin si"))
                .containsExactly("copied xchg si, bx", "fetched pop bx", "stored push ax", "computed add ax, cx");
        assertThat(steps(session, "origin si input 2")).containsExactly("literal mov cx, 6");
        assertThat(session.run("origin si")
                        .get("steps")
                        .get(3)
                        .get("source")
                        .get("line")
                        .asInt())
                .isEqualTo(6);
        assertThat(steps(session, "origin bx")).containsExactly("copied xchg si, bx", "image null");
        assertThat(session.error("origin")).startsWith("there is no data stack here");
    }

    @Test
    void aKeyThatRepeatsTheLastOneIsStillItsOwnInput() {
        Session session =
                sector("xor ax, ax; int 0x16; mov bx, ax; mov ah, 0; int 0x16; mov ah, 0; mov [0x600], ax", "aa");
        JsonNode steps = session.run("origin at 0x600").get("steps");
        assertThat(Session.field(steps, "how")).containsExactly("stored", "input");
        assertThat(steps.get(1).get("input").get("column").asInt()).isEqualTo(2);
    }

    @Test
    void aByteIsFollowedThroughAFillAndABlockMove() {
        Session session =
                sector("mov ax, 0x4142; mov di, 0x600; mov cx, 8; rep stosw; mov si, 0x600; mov cx, 16; rep movsb", "");
        assertThat(Session.field(session.run("origin at 0x613").get("steps"), "how"))
                .containsExactly("copied", "stored", "literal");
        assertThat(session.run("origin at 0x613").get("value").asInt()).isEqualTo(0x41);
    }

    @Test
    void aValueThatWasWrittenInPiecesOpensIntoThem() {
        Session session = sector("mov al, 1; mov ah, 2", "");
        assertThat(steps(session, "origin ax input 1")).containsExactly("literal mov al, 1");
        assertThat(steps(session, "origin ax input 2")).containsExactly("literal mov ah, 2");
    }

    @Test
    void anImmediateThatTheProgramPatchedIsNoLiteral() {
        Session session = sector("mov ax, 3; inc ax; mov [patched + 1], ax; patched: mov bx, 4", "");
        assertThat(Session.field(session.run("origin bx").get("steps"), "how"))
                .containsExactly("fetched", "stored", "computed");
    }

    @Test
    void whatCannotBeFollowedIsSaidToBeUnknown() {
        Session session = sector("mov bp, 5; enter 0, 0; pop ax", "");
        assertThat(Session.field(session.run("origin ax").get("steps"), "how")).containsExactly("fetched", "unknown");
    }
}
