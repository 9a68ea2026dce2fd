package forthscope.target;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import forthscope.debug.command.Commands;
import forthscope.testing.Invocation;
import forthscope.testing.Session;
import forthscope.testing.TinyElf;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SavedSessionTest {
    @TempDir
    private Path folder;

    private Path file() {
        return folder.resolve("s.fscope");
    }

    private static List<JsonNode> sight(Session session) {
        return Stream.of("state", "output", "words", "breakpoints", "bookmarks", "note")
                .map(session::run)
                .map(json -> json.<ObjectNode>deepCopy().<ObjectNode>without(List.of("stop", "message")))
                .map(JsonNode.class::cast)
                .toList();
    }

    private static Session open(Path file) {
        Session session = Session.of(Launch.of(file.toString()));
        assertThat(new Commands(session.debugger).resume()).isEmpty();
        return session;
    }

    private static byte[] unpack(Path file) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            return in.readAllBytes();
        }
    }

    private void pack(byte[] json) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file()))) {
            out.write(json);
        }
    }

    private void tamper(Consumer<ObjectNode> change) throws IOException {
        ObjectNode json = (ObjectNode) new ObjectMapper().readTree(unpack(file()));
        change.accept(json);
        pack(json.toString().getBytes(UTF_8));
    }

    private void saveASmallOne() {
        Session.bare("planck", "kAtC").run("token 3", "set edi = 5", "break word t", "save " + file());
    }

    @Test
    void aSessionComesBackWholeWithNoneOfItsFiles() throws IOException {
        Files.writeString(folder.resolve("lib.fs"), ": lib 5 ;\n");
        Session session = Session.of(Launch.of("planck-vm").withOptions(Launch.Options.DEFAULT.withRoot(folder)));
        session.run("continue", "type include lib.fs lib . 1 .");
        session.runTo(".").run("set tos = 6", "bookmark edited", "continue", "type 2 .", "continue");
        List<JsonNode> end = sight(session).subList(0, 3);
        session.run(
                "reverse-token 3",
                "break word lib if depth > 0",
                "watch here 4",
                "disable 3",
                "note see the 6",
                "save " + file());
        Files.delete(folder.resolve("lib.fs"));

        Session opened = open(file());
        assertThat(sight(opened).toString().replaceAll("\"number\":\\d", ""))
                .isEqualTo(sight(session).toString().replaceAll("\"number\":\\d", ""));
        opened.run("continue");
        assertThat(sight(opened).subList(0, 3)).isEqualTo(end);
        assertThat(Invocation.of("run", file().toString()).out()).isEqualTo("6 1 2 ");
    }

    /** These files were written by version 1 and are never to be written again. */
    @Test
    void aSavedGuestNeitherReadsNorWritesTheHostsFiles() throws IOException {
        Files.writeString(folder.resolve("secret.fs"), "7 .\n");
        Session.of(Launch.of("planck-vm")).run("save " + file());
        String program =
                "s\" out\" W/O open-file throw s\" x\" 1 2 pick write-file throw close-file throw\ninclude secret.fs\n";
        Invocation run =
                Invocation.withInput(program, "run", file().toString(), "--root", folder.toString(), "--allow-write");
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("secret.fs");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aBreakpointThatIsAnotherCommandIsNotRun() throws IOException {
        saveASmallOne();
        Path planted = folder.resolve("planted.fscope");
        tamper(json -> ((ObjectNode) json.at("/notebook/breakpoints/0")).put("command", "save " + planted));
        assertThat(Invocation.of("batch", file().toString(), "-e", "state").err())
                .contains("was left out: it is not a breakpoint");
        assertThat(planted).doesNotExist();
    }

    @Test
    void aReplayThatDiffersIsReported() throws IOException {
        saveASmallOne();
        tamper(json -> json.putArray("edits"));
        assertThat(Invocation.of("batch", file().toString(), "-e", "state").err())
                .contains("did not reach the state that was saved");
    }

    @Test
    void aNewerADamagedAndATruncatedFileEachSaySo() throws IOException {
        saveASmallOne();
        tamper(json -> json.remove("typed"));
        assertThatThrownBy(() -> Launch.of(file().toString()).start())
                .hasMessageEndingWith("is damaged: typed is missing or wrong");
        tamper(json -> json.put("version", 3));
        assertThatThrownBy(() -> Launch.of(file().toString()).start())
                .hasMessageContaining("newer Forthscope, in version 3");
        Files.write(file(), Arrays.copyOf(Files.readAllBytes(file()), 500));
        assertThatThrownBy(() -> Launch.of(file().toString()).start()).hasMessageEndingWith("is truncated");
    }

    @Test
    void savingDoesNotOverwriteAProgram() {
        assertThat(Session.bare("planck", "").error("save " + folder.resolve("fib.fs")))
                .endsWith("must end in .fscope");
    }

    @Test
    void mangledSessionsAreOpenedOrRefusedAndNeverCrash() throws IOException {
        saveASmallOne();
        ObjectMapper mapper = new ObjectMapper();
        ObjectNode sound = (ObjectNode) mapper.readTree(unpack(file()));
        ((ArrayNode) sound.at("/symbols/lines"))
                .removeAll()
                .add(mapper.readTree(unpack(file())).at("/symbols/lines/30"));
        JsonNode values = mapper.readTree("[null, -1, 0, 9, 2147483647, -9223372036854775808,"
                + "  \"\", \"AAAA\", \"memory\", \"porth\", [], {}, [null], [{}], true]");
        Random random = new Random(7);
        Set<Integer> statuses = new HashSet<>();
        for (int i = 0; i < 150; i++) {
            ObjectNode json = sound.deepCopy();
            JsonNode node = json;
            ObjectNode parent = json;
            String key = "";
            while (!node.isEmpty() && (key.isEmpty() || random.nextInt(8) > 0)) {
                if (node instanceof ObjectNode object) {
                    parent = object;
                    key = List.copyOf(object.properties())
                            .get(random.nextInt(object.size()))
                            .getKey();
                }
                node = node.isObject() ? node.get(key) : node.get(random.nextInt(node.size()));
            }
            parent.set(key, values.get(random.nextInt(values.size())));
            pack(json.toString().getBytes(UTF_8));
            Invocation batch = Invocation.of(
                    "batch", file().toString(), "--max-ticks", "5000", "-e", "state", "-e", "disassemble");
            assertThat(batch.status())
                    .as("%s = %s: %s", key, parent.get(key), batch.err())
                    .isLessThanOrEqualTo(2);
            statuses.add(batch.status());
        }
        assertThat(statuses).contains(0, 2);
    }

    @Test
    void aSessionOfVersionOneKeepsItsMachinesBehaviourWhenItIsSavedAgain() throws IOException {
        // The guest asks for its process id, which the first release answered with ENOSYS, and exits with the answer.
        Path program = Files.write(
                folder.resolve("pid"),
                TinyElf.of(0x400000, HexFormat.of().parseHex("6a1458cd80936a0158cd80"))
                        .bytes());
        Session.of(Launch.of(program.toString())).run("save " + file());
        assertThat(Invocation.of("run", file().toString()).status()).isEqualTo(1000 & 0xff);
        tamper(json -> json.put("version", 1).remove("behaviour"));
        Session.of(Launch.of(file().toString())).run("save " + file());
        assertThat(Invocation.of("run", file().toString()).status()).isEqualTo(-38 & 0xff);
        tamper(json -> json.put("behaviour", 99));
        assertThat(Invocation.of("run", file().toString()).err()).contains("newer Forthscope");
    }
}
