package forthscope.dap;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import forthscope.testing.Session;
import forthscope.testing.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Assembly and Porth, debugged from an editor. */
class MachineEditingTest {
    private static final String SECTOR = """
        org 0x7c00
        start:  mov ax, 0x0e41
                call show
                hlt
        show:   int 0x10
                ret
        times 510-($-$$) db 0
        dw 0xaa55
        """;

    @TempDir
    Path folder;

    private Editor editor;

    @BeforeEach
    void connect() throws IOException {
        editor = new Editor(folder);
    }

    @AfterEach
    void hangUp() throws IOException {
        editor.close();
    }

    private void stopAtTheCall() throws IOException {
        Tools.require("nasm");
        String source = editor.source("boot.asm", SECTOR);
        editor.launch("target: 'boot.asm'");
        editor.ask("setBreakpoints", "{source: %s, breakpoints: [{line: 3}]}".formatted(source));
        editor.begin();
    }

    private int line() {
        return editor.frames().at("/0/line").asInt();
    }

    @Test
    void assemblyIsSteppedByInstruction() throws IOException {
        stopAtTheCall();
        editor.ask(
                "setVariable",
                "{variablesReference: %d, name: 'ax', value: '0x0e42'}".formatted(editor.scope("Registers")));
        editor.move("stepIn");
        assertThat(line()).isEqualTo(5);
        editor.move("stepOut");
        assertThat(line()).isEqualTo(4);
        assertThat(editor.printed()).isEqualTo("B");
        editor.move("stepBack");
        assertThat(line()).isEqualTo(3);
    }

    @Test
    void anInstructionThatAnOldProcessorLacksIsAnException() throws IOException {
        Tools.require("nasm");
        editor.source("old.asm", "org 100h\nnop\npush 5\nint 20h\n");
        editor.launch("target: 'old.asm', cpu: '8086'");
        editor.ask("setExceptionBreakpoints", "{filters: ['mistake']}");
        assertThat(editor.begin()).isEqualTo("exception");
        assertThat(line()).isEqualTo(3);
        assertThat(editor.ask("exceptionInfo", "{threadId: 1}")
                        .get("description")
                        .asText())
                .contains("needs a 186");
    }

    @Test
    void codeIsListedAroundAnAddressAndStopsThere() throws IOException {
        stopAtTheCall();
        JsonNode rows = editor.ask(
                        "disassemble",
                        "{memoryReference: %s, instructionOffset: -1, instructionCount: 4}"
                                .formatted(editor.frames().at("/0/instructionPointerReference")))
                .get("instructions");
        assertThat(Session.field(rows, "address")).containsExactly("0x7c00", "0x7c03", "0x7c06", "0x7c07");
        assertThat(rows.at("/3/symbol").asText()).isEqualTo("show");
        editor.ask("setInstructionBreakpoints", "{breakpoints: [{instructionReference: '0x7c07', offset: 2}]}");
        assertThat(editor.move("continue")).isEqualTo("instruction breakpoint");
        assertThat(line()).isEqualTo(6);
    }

    @Test
    void memoryIsReadAndWritten() throws IOException {
        stopAtTheCall();
        editor.ask("writeMemory", "{memoryReference: '0x7dfe', offset: 1, data: 'AQ=='}");
        assertThat(Base64.getDecoder()
                        .decode(editor.ask("readMemory", "{memoryReference: '0x7dfe', count: 2}")
                                .get("data")
                                .asText()))
                .containsExactly(0x55, 1);
        assertThat(editor.ask("readMemory", "{memoryReference: '0x7fff0000', count: 8}")
                        .get("unreadableBytes")
                        .asInt())
                .isEqualTo(8);
    }

    @Test
    void aForthIsSteppedByInstructionOnRequest() throws IOException {
        editor.source("p.fs", "1 2 +\n");
        editor.launch("target: 'sforth', files: ['p.fs'], stopOnEntry: true");
        editor.begin();
        long before = Long.parseLong(editor.evaluate("watch", "tick"));
        editor.move("stepIn", "instruction");
        assertThat(editor.evaluate("watch", "tick")).isEqualTo(Long.toString(before + 1));
        editor.move("next");
        assertThat(editor.calls()).containsExactly("(top level) 1:3");
    }

    @Test
    void porthsMacrosAreFrames() throws IOException {
        String source = editor.source("p.porth", "macro twice\n  dup +\nend\n4 twice .\n");
        editor.launch("target: 'p.porth'");
        editor.ask("setBreakpoints", "{source: %s, breakpoints: [{line: 2}]}".formatted(source));
        editor.begin();
        assertThat(editor.calls()).containsExactly("twice 2:3", "(top level) 4:3");
        editor.move("stepOut");
        assertThat(editor.stack()).containsExactly("8");
    }

    @Test
    void aRequestThatIsUnknownOrLacksAnArgumentIsRefusedPlainly() throws IOException {
        stopAtTheCall();
        assertThat(editor.refusal("frobnicate", "{}")).contains("does not support");
        assertThat(editor.refusal("restartFrame", "{}")).contains("does not support");
        assertThat(editor.refusal("evaluate", "{}")).isEqualTo("the request lacks its expression");
        assertThat(editor.refusal("setBreakpoints", "null")).isEqualTo("the request lacks its source");
        assertThat(editor.refusal("setFunctionBreakpoints", "{breakpoints: [{}]}"))
                .endsWith("its name");
        for (String request :
                "setVariable completions disassemble readMemory writeMemory dataBreakpointInfo source".split(" ", -1)) {
            assertThat(editor.refusal(request, "{}")).as(request).doesNotContain("internal error");
        }
        assertThat(editor.refusal("setBreakpoints", "{source: {}, breakpoints: [null]}"))
                .contains("null in a list");
        assertThat(editor.refusal("setBreakpoints", "{source: {}}")).contains("neither a path");
        assertThat(editor.ask("stackTrace", "null").at("/stackFrames/0/line").asInt())
                .isEqualTo(3);
    }
}
