package forthscope.forth.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import forthscope.target.Launch;
import forthscope.testing.Invocation;
import forthscope.testing.Session;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileTest {
    private static String planck() throws IOException {
        return Files.readString(Path.of("bootstrap/planck/profile.toml"));
    }

    private static Profile parse(String text) throws Exception {
        String base = planck();
        return Profile.parse("p.toml", text, name -> Optional.of(base).filter(known -> name.equals("planck")));
    }

    @Test
    void aProfileMayExtendAnotherKeyByKey() throws Exception {
        Profile profile = parse("extends = 'planck'\n[glossary]\nk = 'read'\n");
        assertThat(profile.glossary()).containsEntry("k", "read").containsEntry("f", "find");
        assertThatThrownBy(() -> parse("\nextends = 'plank'")).hasMessage("p.toml:2: extends names no bundled profile");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            cell = 4              | cell = 3           | cell must be 2, 4 or 8
            cell = 4              | cell = "four"      | cell must be a whole number
            threading = "indirect"| threading = "token"| threading cannot be "token"; it may be indirect
            hidden = 0x40         | hiden = 0x40       | header.hiden is not a key
            latest = "l"          | latest = [1]       | addresses.latest must be text in quotes
            docol = "i"           | docol = {name="d"} | addresses.docol.symbol is missing
            character-tokens = true | character-tokens = 1 | source.character-tokens must be true or false
            exit = "e"            | exit = "e          | not valid TOML
            exit = "e"            | exit = “e”         | not valid TOML: Unknown token; column 8 holds “, LEFT DOUBLE
            """)
    void aMistakeIsToldWithItsLineAndKey(String right, String wrong, String message) throws IOException {
        int line = planck().lines().toList().indexOf(right) + 1;
        assertThatThrownBy(() -> parse(planck().replace(right, wrong)))
                .hasMessageStartingWith("p.toml:" + line + ": " + message);
    }

    @Test
    void aMissingKeyIsToldAtItsTable() throws IOException {
        int line = planck().lines().toList().indexOf("[registers]") + 1;
        assertThatThrownBy(() -> parse(planck().replace("rp = \"ebp\"", "")))
                .hasMessage("p.toml:" + line + ": registers.rp is missing");
    }

    @Test
    void aKernelThatHasBeenMovedAndHasAWordRenamedIsStillRecognised(@TempDir Path folder) throws Exception {
        ByteBuffer image = ByteBuffer.wrap(Launch.of("planck").start().image()).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at + 4 <= image.limit(); at++) {
            int cell = image.getInt(at);
            if (cell >= 0x08048000 && cell < 0x08048400 || cell == 0x08248000) {
                image.putInt(at, cell + 0x01000000);
            }
            if (cell == ('V' << 8 | 1)) {
                image.put(at + 1, (byte) 'Y');
            }
        }
        Session session = Session.of(
                Launch.of(Files.write(folder.resolve("mine"), image.array()).toString()));
        assertThat(session.run("words").get("words").get(0).get("name").asText())
                .isEqualTo("Y");
        session.run("type \"CC+\"", "token 3");
        assertThat(session.print("here")).isGreaterThan(0x09048000);
        assertThat(session.data()).startsWith(4L, 4L);
    }

    @Test
    void aProfileForAnotherMachineIsRefused() {
        assertThat(Invocation.of("run", "sector", "--profile", "bootstrap/planck/profile.toml"))
                .isEqualTo(new Invocation(
                        2,
                        "",
                        "forthscope: bootstrap/planck/profile.toml: does not fit sector: "
                                + "it is for i386, and the guest is i8086\n"));
    }
}
