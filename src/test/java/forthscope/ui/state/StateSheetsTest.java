package forthscope.ui.state;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.Area;
import forthscope.target.Launch;
import forthscope.ui.Headless;
import forthscope.ui.kit.Sheet;
import forthscope.ui.kit.Span;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.Subject;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class StateSheetsTest {
    @Test
    void theReadersCellsAreSetApartFromTheProgramsOwn() throws Exception {
        try (Headless planck = Headless.kernel("kAk+fh", "token 6")) {
            Sheet sheet = StackSheet.ofData(planck.now(), Optional.empty());
            assertThat(sheet.title()).isEqualTo("2");
            assertThat(Headless.lines(sheet))
                    .hasSize(4)
                    .startsWith("104 'h'", "↑ the system's own")
                    .endsWith("65 'A'");
            assertThat(Headless.lines(sheet).get(2)).startsWith("xt of + 0x");
        }
    }

    @Test
    void registersShowTheirJobsAndWhatChanged() throws Exception {
        try (Headless planck = Headless.planck("token", "stepi")) {
            Sheet sheet = RegisterSheet.of(planck.now(), Optional.empty());
            assertThat(Headless.lines(sheet)).anyMatch(line -> line.matches("esi IP \\w{8} \\(outer loop\\) \\+1"));
            assertThat(sheet.rows())
                    .filteredOn(row -> row.spans().get(2).style().contains("written"))
                    .extracting(row -> row.spans().get(0).text().strip())
                    .contains("eip")
                    .doesNotContain("esi");
        }
    }

    @Test
    void theFilterFindsNamesAndFlagsAndPutsTheExactNameFirst() throws Exception {
        try (Headless planck = Headless.planck("break define ?dup", "continue")) {
            assertThat(Headless.lines(DictionarySheet.of(planck.now(), "dup", Optional.empty())))
                    .map(line -> line.split(" ")[0])
                    .startsWith("dup", "?dup");
            assertThat(Headless.lines(DictionarySheet.of(planck.now(), "immediate", Optional.empty())))
                    .anyMatch(line -> line.startsWith("if "))
                    .allMatch(line -> line.contains("immediate"));
        }
    }

    @Test
    void aTopCellThatLivesInARegisterIsListedWithoutAnAddress() throws Exception {
        try (Headless sforth = new Headless(Launch.of("sforth"), "break word + if depth > 1", "continue")) {
            List<Subject.StackCell> cells = StackSheet.ofData(sforth.now(), Optional.empty()).rows().stream()
                    .map(row -> (Subject.StackCell) row.subject().orElseThrow())
                    .toList();
            assertThat(cells.get(0).slot()).isEmpty();
            assertThat(cells.get(1).slot().orElseThrow().length()).isEqualTo(8);
            assertThat(Headless.lines(StackSheet.ofData(sforth.now(), Optional.empty()))
                            .get(0))
                    .endsWith("in r8");
            Sheet registers = RegisterSheet.of(sforth.now(), Optional.empty());
            assertThat(Headless.lines(registers)).hasSize(12).last().asString().startsWith("r15 ");

            Snapshot edited = sforth.run("set stack(0) = 77");
            assertThat(Headless.lines(RegisterSheet.of(edited, Optional.empty())))
                    .contains("r8 TOS 000000000000004d 77");
        }
    }

    @Test
    void theFirstWordsFieldsAreToldApartInMemory() throws Exception {
        try (Headless planck = Headless.planck("break define", "continue")) {
            Snapshot now = planck.now();
            long entry = now.forth().orElseThrow().latest();
            Sheet sheet = new HexSheet(now, 4, Optional.empty()).around(entry + 4);
            List<Span> name = sheet.rows().get(sheet.focus()).spans();
            assertThat(name.subList(1, 3)).extracting(Span::text).containsExactly("01", "5c");
            assertThat(name.get(1).style()).contains("field-length", "written");
            assertThat(name.get(2).style()).contains("field-name");
            assertThat(HexSheet.describe(entry + 8, now)).endsWith("code field of \\: DOCOL");
            assertThat(new HexSheet(now, 8, Optional.empty()).around(4).placeholder())
                    .isEqualTo("There is no memory at 0x4.");
        }
    }

    @Test
    void thePcsMemoryIsNamedByAreaAndAddressedBySegment() throws Exception {
        Launch launch = Launch.of("sector").withOptions(Launch.Options.DEFAULT.withBare(true));
        try (Headless sector = new Headless(launch, "continue")) {
            Sheet screen = new HexSheet(sector.now(), 8, Optional.empty()).around(0xb8000);

            assertThat(HexSheet.areas(sector.now()))
                    .extracting(Area::name)
                    .containsSubsequence("vectors", "input buffer", "boot sector", "screen");
            assertThat(screen.title()).isEqualTo("screen");
            assertThat(screen.rows().get(screen.focus()).text())
                    .startsWith("B800:0000")
                    .endsWith("screen");
        }
    }

    @Test
    void porthsMemoryOpensAtMem() throws Exception {
        try (Headless porth = new Headless(Launch.of("a.porth").withText("a.porth", "mem"), "token")) {
            long mem = porth.now().forth().orElseThrow().dataStack().get(0);

            assertThat(HexSheet.followed(porth.now())).isEqualTo(new HexSheet.Followed("mem", mem));
            assertThat(StackSheet.ofReturn(porth.now(), Optional.empty()).placeholder())
                    .startsWith("Porth has no return stack");
        }
    }
}
