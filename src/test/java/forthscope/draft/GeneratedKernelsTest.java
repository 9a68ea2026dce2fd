package forthscope.draft;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import forthscope.forth.model.StackFormat.Growth;
import forthscope.forth.profile.Profile;
import forthscope.forth.profile.Profile.Pointer;
import forthscope.target.Launch;
import forthscope.testing.Session;
import forthscope.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Opens kernels that are made from seeds, with no flag and no symbols. {@code -Dforthscope.kernels=500} tries more. */
class GeneratedKernelsTest {
    private static final String PROGRAM = """
            : LEAF 3 + ;
            : MID DUP IF 65 EMIT THEN LEAF 1 + ;
            : TOP 11 54 MID + EMIT ;
            TOP
            """;

    @TempDir
    Path folder;

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("forthscope.kernels", 8));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theTrueLayoutIsFound(long seed) throws IOException {
        KernelPlan plan = KernelPlan.of(seed);
        try {
            Session session = Session.of(launch(plan, PROGRAM));
            assertThat(session.debugger.forth()).isPresent();
            Profile profile = session.debugger.forth().orElseThrow().profile();
            assertThat(profile.evidence().unknown()).isEmpty();
            assertLaidOutAs(plan, profile);
            assertRunsTheProgram(plan, session);
        } catch (AssertionError wrong) {
            throw new AssertionError("seed " + seed + ", " + plan + ": " + wrong.getMessage(), wrong);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            jonesforth | BITS=32 THREADING=indirect INPUT=pointer IMMEDIATE=0x80 IP=esi W=eax X=ebx DSP=esp RP=ebp \
            DATA_STYLE=native RETURN_STYLE=down ALIGNED | link, byte shared, name 0, align \
            | LATEST=latest_cell HERE=here_cell STATE=state_cell DOCOL=docol RSP!=0 DSP!=0
            milliForth | BITS=16 THREADING=direct INPUT=offset IMMEDIATE=0x80 IP=si W=ax X=cx DSP=sp RP=dx VARIANT \
            DATA_STYLE=native RETURN_STYLE=exchanged SEGMENT_50 LAST_LINK=0x50 INTERPRETING=1 EXIT_NAME='exit' \
            | link, byte shared, name 0 | s@=state_cell 0#=0 nand=0
            Scouarn Forth | BITS=64 THREADING=subroutine INPUT=offset IMMEDIATE=1 W=rbx X=rax DSP=rbp RP=rsp TOS=r8 \
            DATA_STYLE=down RETURN_STYLE=native INLINE | link, byte flags, byte length, name 0 \
            | LATEST=latest_cell CP=here_cell STATE=state_cell S0=0x40c000 TIB=buffer >IN=currkey scan-until=0
            """)
    void aKernelShapedLikeABundledProfileGetsThat(String name, String defines, String fields, String constants)
            throws IOException {
        KernelPlan plan = KernelPlan.of(defines, fields, constants);
        Tools.require("nasm");
        // The profile for 32 bits needs the symbols that a source gives.
        Session session = Session.of(
                plan.get("BITS").equals("16")
                        ? launch(plan, PROGRAM)
                        : Launch.of("kernel.asm", "test.fs")
                                .withText("kernel.asm", plan.source())
                                .withText("test.fs", PROGRAM));
        assertThat(session.debugger.forth().orElseThrow().profile().name()).isEqualTo(name);
        assertRunsTheProgram(plan, session);
    }

    @Test
    void mistakesAreFoundThroughADraftAndTheDraftIsSaved() throws IOException {
        KernelPlan plan = KernelPlan.of(1);
        Session session = Session.of(launch(plan, ": ADD + ;\n: TOP 5 ADD ;\nTOP\n"));
        JsonNode finding = session.run("break mistake", "continue", "explain")
                .get("findings")
                .get(0);
        assertThat(Stream.of("kind", "word").map(field -> finding.get(field).asText()))
                .containsExactly("underflow", "ADD");
        String saved = folder.resolve("run.fscope").toString();
        session.run("save " + saved);
        assertThat(Session.of(Launch.of(saved))
                        .debugger
                        .forth()
                        .orElseThrow()
                        .profile()
                        .toml())
                .isEqualTo(session.debugger.forth().orElseThrow().profile().toml());
    }

    @Test
    void aPrimitiveThatExchangesTheStackPointersDoesNotConfuseThem() throws IOException {
        KernelPlan plan = KernelPlan.of(
                "BITS=32 THREADING=direct INPUT=bytes IMMEDIATE=0x80 IP=esi W=eax X=ebx DSP=ebp RP=esp"
                        + " DATA_STYLE=exchanged RETURN_STYLE=native",
                "link, byte shared, name 0",
                "SEVEN=7");
        Session session = Session.of(launch(plan, ": TOP 5 SEVEN ;\nTOP\n")).runTo("SEVEN");
        session.run("stepi 2");
        assertThat(session.data()).containsExactly(5L);
        assertThat(session.backtrace()).startsWith("SEVEN", "TOP");
    }

    private Launch launch(KernelPlan plan, String program) throws IOException {
        Path source = Files.writeString(folder.resolve("source.txt"), plan.source());
        Path image = folder.resolve(plan.get("BITS").equals("16") ? "kernel.com" : "kernel");
        Tools.Result result = Tools.run(folder, new byte[0], "nasm", "-o", image.toString(), source.toString());
        assertThat(result.status()).as(result.errors()).isZero();
        return Launch.of(image.toString(), "test.fs").withText("test.fs", program);
    }

    private static void assertLaidOutAs(KernelPlan plan, Profile profile) {
        String threading = plan.get("THREADING");
        boolean calls = threading.equals("subroutine");
        assertThat(profile.cell() * Byte.SIZE).hasToString(plan.get("BITS"));
        assertThat(profile.threading().name()).isEqualToIgnoringCase(threading.equals("token") ? "direct" : threading);
        assertThat(profile.machinery().threads().indexed()).isEqualTo(threading.equals("token"));
        assertThat(Stream.of(Pointer.IP, Pointer.SP, Pointer.RP, Pointer.TOS)
                        .map(role -> profile.registers().getOrDefault(role, "")))
                .containsExactly(calls ? "" : plan.get("IP"), plan.get("DSP"), plan.get("RP"), plan.get("TOS"));
        assertThat(List.of(
                        profile.machinery().data().grows(),
                        profile.machinery().returns().grows()))
                .containsExactly(growth(plan.get("DATA_STYLE")), growth(plan.get("RETURN_STYLE")));
        assertThat(profile.header().immediate()).isEqualTo(Integer.decode(plan.get("IMMEDIATE")));
    }

    private static Growth growth(String style) {
        return style.equals("up") || style.equals("free") ? Growth.UP : Growth.DOWN;
    }

    private static void assertRunsTheProgram(KernelPlan plan, Session session) {
        session.run("token");
        List<JsonNode> words = Session.list(session.run("words").get("words"), word -> word);
        assertThat(words)
                .filteredOn(word -> word.get("linked").asBoolean())
                .extracting(word -> word.get("name").asText())
                .containsExactlyInAnyOrderElementsOf(plan.names());
        assertThat(words)
                .filteredOn(word -> word.get("immediate").asBoolean())
                .extracting(word -> word.get("name").asText())
                .containsExactlyInAnyOrder(";", "IF", "THEN");

        session.run("token 2");
        assertThat(session.position()).isEqualTo("1:8 3");
        long entered = session.runTo("LEAF").tick();
        assertThat(session.data()).containsExactly(11L, 54L);
        assertThat(session.backtrace()).startsWith("LEAF", "MID", "TOP");
        assertThat(session.text("who-defined LEAF")).contains("test.fs:1:3", "used by: MID");
        if (!session.debugger.forth().orElseThrow().profile().evidence().isEmpty()) {
            assertThat(session.see("MID"))
                    .zipSatisfy(
                            List.of("DUP", ".*-> \\+\\d+", ".*65", "EMIT", "LEAF", ".*1", "\\+", "(?i).*exit.*"),
                            (line, pattern) -> assertThat(line).matches(pattern));
        }
        session.run("next");
        assertThat(session.data()).containsExactly(11L, 57L);
        assertThat(session.run("reverse-next").get("tick").asLong()).isEqualTo(entered);
        session.run("restart", "start", "into 3");
        List<String> tokens = IntStream.range(0, 9)
                .mapToObj(step -> session.run("into").at("/running/token").asText())
                .toList();
        assertThat(tokens).containsExactly("11", "54", "MID", "DUP", "IF", "65", "EMIT", "LEAF", "3");
        session.run("continue");
        assertThat(session.output()).isEqualTo("AE");
        assertThat(session.run("explain").get("findings")).isEmpty();
    }
}
