package forthscope.pc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.Checkpoint;
import forthscope.machine.Event;
import forthscope.machine.Source;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import forthscope.pc.device.Typing;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class KeyboardTest {
    /** Counts its empty polls in a dword, and logs that count with each key. */
    private static final String POLLER = """
            bf 00 90                    ;       mov di, 9000h
            66 43  b4 01  cd 16  74 f8  ; poll: inc ebx; look for a key; jz poll
            b4 00  cd 16  ab            ;       take it; stosw
            66 89 d8  66 ab  eb ec      ;       mov eax, ebx; stosd; jmp poll
            """;

    private final Rig rig = new Rig();

    private static List<Integer> keys(Rig from) {
        List<Integer> keys = new ArrayList<>();
        while (from.call(0x16, "ax=0") == Stop.Paused.BUDGET) {
            keys.add(from.get("ax"));
        }
        return keys;
    }

    private void typeBytes(String hex) {
        rig.journal.input().type(rig.machine.tick(), Rig.hex(hex));
    }

    @Test
    void charactersComeWithTheirScanCodes() {
        rig.type("aA1! \t\003\b\177");
        assertThat(keys(rig)).containsExactly(0x1e61, 0x1e41, 0x0231, 0x0221, 0x3920, 0x0f09, 0x2e03, 0x0e08, 0x0e08);
    }

    @Test
    void everyKindOfLineEndIsOneEnterEvenWhenItArrivesInTwoPieces() {
        rig.type("\n\r\n\r\r");
        assertThat(keys(rig)).hasSize(4).containsOnly(0x1c0d);
        rig.type("\n\n");
        assertThat(keys(rig)).containsExactly(0x1c0d);
    }

    @Test
    void escapeSequencesAreKeysAndALoneEscapeIsEscape() {
        rig.type("\033[A\033[3~\033OP\033[15~\033x\033");
        rig.type("[A");
        assertThat(keys(rig)).containsExactly(0x4800, 0x5300, 0x3b00, 0x3f00, 0x011b, 0x2d78, 0x011b, 0x1a5b, 0x1e41);
    }

    @Test
    void onlyTheExtendedReadMarksGreyKeys() {
        rig.type("\033[Dα");
        rig.call(0x16, "ax=1000");
        assertThat(rig.get("ax")).isEqualTo(0x4be0);
        assertThat(keys(rig)).as("alpha, whose code is the mark's").containsExactly(0x00e0);
    }

    @Test
    void utf8BecomesCodePage437AndWhatItLacksIsNoted() {
        rig.type("é█😀");
        assertThat(keys(rig)).containsExactly(0x0082, 0x00db, 0x353f);
        assertThat(rig.journal.notesAt(rig.machine.tick()))
                .containsExactly("code page 437 has no '😀', so it was typed as '?'");
    }

    @Test
    void aCharacterCutInTwoWaitsForItsRestAndStrayBytesPassAsTheyAre() {
        typeBytes("e2");
        typeBytes("96");
        assertThat(keys(rig)).isEmpty();
        typeBytes("88  82  c3 20  c3");
        assertThat(keys(rig)).containsExactly(0x00db, 0x0082, 0x00c3, 0x3920);
        rig.endInput();
        assertThat(keys(rig)).containsExactly(0x00c3);
    }

    @Test
    void eachKeyTakenIsOneReadOfItsOwnBytesAndAPollIsNone() {
        Source file = new Source("a.fs", "é\r\n".getBytes(UTF_8));
        Rig loaded = new Rig(Rig.image(512, ""), file);
        loaded.machine.setTraps(Traps.READS);
        assertThat(loaded.call(0x16, "ax=0100")).isEqualTo(Stop.Paused.BUDGET);
        assertThat(loaded.get("ax")).isEqualTo(0x0082);
        assertThat(loaded.zero()).isFalse();
        for (int offset : new int[] {0, 2}) {
            assertThat(loaded.call(0x16, "ax=0")).isEqualTo(Stop.Paused.TRAP);
            assertThat(loaded.machine.events()).containsExactly(new Event.Read(file, offset, 2));
        }
    }

    @Test
    void aReadWaitsWithoutRetiringAndFinishesTheRunAtTheEndOfInput() {
        String before = rig.before(0x16, "ax=0").machine.digest();
        assertThat(rig.run()).isEqualTo(Stop.Paused.INPUT);
        assertThat(rig.machine.tick()).isZero();
        assertThat(rig.machine.digest()).isEqualTo(before);
        rig.endInput();
        assertThat(rig.run()).isEqualTo(new Stop.Exited(0));
    }

    @Test
    void aGuestThatOnlyPollsPausesForInputAndFinishesAfterItsEnd() {
        Rig poller = new Rig(POLLER);
        assertThat(poller.run()).isEqualTo(Stop.Paused.INPUT);
        poller.type("k");
        assertThat(poller.run()).isEqualTo(Stop.Paused.INPUT);
        assertThat(poller.machine.memory().peek(0x9000, 2)).isEqualTo(0x256b);
        assertThat(poller.machine.memory().peek(0x9002, 4)).isEqualTo(Typing.MOST_EMPTY_POLLS + 1);
        poller.endInput();
        assertThat(poller.run()).isEqualTo(new Stop.Exited(0));
    }

    @Test
    void pollsGetTheSameAnswersOnAReplayHoweverLateTheKeysWereTyped() {
        Rig poller = new Rig(POLLER);
        Checkpoint start = poller.machine.checkpoint();
        Random random = new Random(2);
        for (int key = 0; key < 12; key++) {
            poller.machine.run(key % 6 == 0 ? Rig.PLENTY : 1 + random.nextInt(500));
            poller.type("k");
        }
        poller.endInput();
        assertThat(poller.run()).isEqualTo(new Stop.Exited(0));
        assertThat(poller.get("di")).isEqualTo(0x9000 + 12 * 6);
        String digest = poller.machine.digest();

        poller.machine.restore(start);
        assertThat(poller.run()).isEqualTo(new Stop.Exited(0));
        assertThat(poller.machine.digest()).isEqualTo(digest);
    }
}
