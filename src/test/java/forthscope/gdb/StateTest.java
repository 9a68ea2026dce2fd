package forthscope.gdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import forthscope.debug.inferior.DebugException;
import forthscope.machine.Architecture;
import forthscope.machine.Register;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Registers and memory, packet by packet. */
class StateTest {
    private static final int CS = 10;
    private static final String IP = "p20";

    @TempDir
    Path folder;

    private static Client sector() throws IOException {
        return new Client(new Served("sector", "--bare"));
    }

    @Test
    void aRealModePcKeepsItsSegmentWhileThatReachesIt() throws IOException {
        try (Client client = sector()) {
            client.ask("s");
            client.ask("P8=0d7c0000");
            assertThat(client.register(CS)).isEqualTo(0x50);
            assertThat(client.ask(IP)).isEqualTo("0d77");
            client.ask("P8=34120f00");
            assertThat(client.register(CS)).isEqualTo(0xf000);
            assertThat(client.ask(IP)).isEqualTo("3412");
            assertThat(client.ask("P8=00002000")).isEqualTo("E.no segment reaches 0x200000");
            assertThat(client.pc()).isEqualTo(0xf1234);
        }
    }

    @Test
    void realModeShowsAndSetsAllThirtyTwoBits() throws IOException {
        try (Client client = sector()) {
            client.ask("M7c00,6:66b878563412"); // mov eax, 0x12345678
            client.ask("s");
            assertThat(client.register(0)).isEqualTo(0x12345678);
            assertThat(client.ask("P0=cdab2143")).isEqualTo("OK");
            assertThat(client.register(0)).isEqualTo(0x4321abcd);
        }
    }

    @Test
    void allRegistersAreWrittenOrNone() throws IOException {
        try (Client client = sector()) {
            String all = client.ask("g");
            assertThat(client.ask("G" + "07000000".repeat(8) + "00002000" + all.substring(72)))
                    .startsWith("E.");
            assertThat(client.ask("g")).isEqualTo(all);
            String changed = "05000000" + "07000000" + all.substring(16);
            assertThat(client.ask("G" + changed)).isEqualTo("OK");
            assertThat(client.ask("g")).isEqualTo(changed);
        }
    }

    @Test
    void writesArePartOfHistory() throws IOException {
        try (Client client = sector()) {
            client.ask("s");
            client.ask("X9000,b:}\3}\4}]}\n\0\3\377abcd");
            client.ask("P3=2a000000");
            client.ask("s");
            client.ask("bc");
            assertThat(client.ask("m9000,2")).isEqualTo("0000");
            client.ask("s");
            assertThat(client.ask("m9000,c")).isEqualTo("23247d2a0003ff6162636400");
            assertThat(client.register(3)).isEqualTo(42);
        }
    }

    @Test
    void aWriteThatChangesNothingKeepsTheFuture() throws IOException {
        try (Client client = sector()) {
            client.ask("s");
            client.ask("M9000,1:2a");
            client.ask("bs");
            assertThat(client.ask("M9000,1:00")).isEqualTo("OK");
            assertThat(client.ask("G" + client.ask("g"))).isEqualTo("OK");
            assertThat(client.ask("P8=007c0000")).isEqualTo("OK");
            client.ask("s");
            assertThat(client.ask("m9000,1")).isEqualTo("2a");
        }
    }

    @Test
    void aReadStopsAtTheEndOfMemoryAndAWriteAcrossItChangesNothing() throws IOException {
        try (Client client = new Client(Served.program(folder, "nop"))) {
            assertThat(client.ask("M40fff7,a:" + "11".repeat(10))).isEqualTo("E.0x410000 is not mapped");
            assertThat(client.ask("m40fff7,a")).isEqualTo("00".repeat(9));
            assertThat(client.ask("m410000,1")).isEqualTo("E0e");
            assertThat(client.ask("m400000,ffffffffffffffff")).hasSize(Framing.LONGEST_PACKET);
        }
    }

    @Test
    void theDescriptionCanBeReadInPieces() throws IOException {
        try (Client client = sector()) {
            String whole = client.ask("qXfer:features:read:target.xml:0,3000");
            assertThat(whole).startsWith("l<?xml").contains("<architecture>i8086<");
            assertThat(client.ask("qXfer:features:read:target.xml:2,3")).isEqualTo("mxml");
            assertThat(client.ask("qXfer:features:read:target.xml:ffff,3")).isEqualTo("l");
            assertThat(client.ask("qXfer:features:read:other.xml:0,3")).isEqualTo("E00");
        }
    }

    @Test
    void anotherProcessorIsRefusedByName() {
        Register pc = new Register("pc", 0, 4);
        assertThatThrownBy(() -> TargetDescription.of(new Architecture("porth", 8, List.of(pc), pc, pc)))
                .isInstanceOf(DebugException.class)
                .hasMessageContaining("this target runs porth code");
    }
}
