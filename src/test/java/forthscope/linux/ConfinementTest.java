package forthscope.linux;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.linux.abi.Errno;
import forthscope.linux.files.FileContents;
import forthscope.machine.Checkpoint;
import forthscope.machine.Event;
import forthscope.machine.Source;
import forthscope.machine.Traps;
import forthscope.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfinementTest {
    private static final int CREATE = 0x42;
    private static final int APPEND = 0x401;

    @TempDir
    Path outside;

    private Path root;

    @BeforeEach
    void makeFiles() throws IOException {
        root = Files.createDirectories(outside.resolve("root/lib")).getParent();
        Files.writeString(outside.resolve("private"), "private");
        Files.writeString(root.resolve("lib/a.fs"), "host");
        Files.createSymbolicLink(root.resolve("inner"), Path.of("lib"));
        Files.createSymbolicLink(root.resolve("up"), outside);
        Files.createSymbolicLink(root.resolve("link"), Path.of("../private"));
        Files.createSymbolicLink(root.resolve("broken"), Path.of("../new"));
        Files.createSymbolicLink(root.resolve("loop"), Path.of("loop"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"lib/a.fs", "./lib//a.fs", "lib/../lib/a.fs", "inner/a.fs", "ROOT/lib/a.fs"})
    void aFileBelowTheRootIsReadUnderTheNameThatTheGuestGave(String pattern) {
        String name = pattern.replace("ROOT", root.toString());
        Caller guest = new Caller(root, false);
        guest.machine.setTraps(Traps.READS);
        assertThat(guest.read(guest.open(name, 0), 9)).isEqualTo("host");
        assertThat(sourceRead(guest).name()).isEqualTo(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"../private", "../new", "OUT/private", "up/private", "up/new", "link", "broken", "loop"})
    void nothingOutsideTheRootCanBeReadOrWritten(String pattern) {
        String name = pattern.replace("OUT", outside.toString());
        Caller guest = new Caller(root, true);
        assertThat(guest.open(name, 0)).isEqualTo(Errno.EACCES.result());
        assertThat(guest.call(Caller.CREAT, guest.text(name), 0)).isEqualTo(Errno.EACCES.result());
        assertThat(outside.resolve("private")).hasContent("private");
        assertThat(outside.resolve("new")).doesNotExist();
    }

    @Test
    void aPipeIsRefusedRatherThanWaitedFor() {
        assertThat(Tools.run(root, new byte[0], "mkfifo", "pipe").status()).isZero();
        assertThat(new Caller(root, true).open("pipe", 0)).isEqualTo(Errno.EACCES.result());
    }

    @ParameterizedTest
    @CsvSource({
        "ENOENT, none, 0",
        "ENOENT, '', 0",
        "ENOENT, none/new, 0x42",
        "EISDIR, lib, 1",
        "ENOTDIR, lib/a.fs/, 0",
        "ENOTDIR, lib/a.fs/x/y, 0x42",
        "ENOTDIR, lib/a.fs/../a.fs, 0"
    })
    void aNameThatIsNoFileGetsItsErrno(Errno errno, String name, int flags) {
        assertThat(new Caller(root, false).open(name, flags)).isEqualTo(errno.result());
    }

    @Test
    void writesStayInTheOverlayAndAreUndoneByARestore() {
        Caller guest = new Caller(root, false);
        Checkpoint start = guest.machine.checkpoint();
        guest.write(guest.open("lib/a.fs", APPEND), " and guest");
        guest.open("new", CREATE);
        assertThat(guest.read(guest.open("./lib/a.fs", 0), 99)).isEqualTo("host and guest");
        assertThat(root.resolve("lib/a.fs")).hasContent("host");
        assertThat(root.resolve("new")).doesNotExist();
        assertThat(guest.notes()).first().asString().contains("lib/a.fs", "--allow-write");

        guest.machine.restore(start);
        assertThat(guest.open("new", 0)).isEqualTo(Errno.ENOENT.result());
        assertThat(guest.read(guest.open("lib/a.fs", 0), 99)).isEqualTo("host");
    }

    @Test
    void aReplayReadsTheSameSourcesAndLeavesTheDiskAlone() throws IOException {
        Caller guest = new Caller(root, true);
        guest.machine.setTraps(Traps.READS);
        Checkpoint start = guest.machine.checkpoint();
        List<Source> first = copyAndReadBack(guest);
        String digest = guest.machine.digest();
        assertThat(root.resolve("copy")).hasContent("host");

        Files.delete(root.resolve("copy"));
        Files.writeString(root.resolve("lib/a.fs"), "changed");
        guest.machine.restore(start);
        assertThat(copyAndReadBack(guest)).isEqualTo(first);
        assertThat(guest.machine.digest()).isEqualTo(digest);
        assertThat(root.resolve("copy")).doesNotExist();
    }

    private static List<Source> copyAndReadBack(Caller guest) {
        String text = guest.read(guest.open("lib/a.fs", 0), 99);
        Source original = sourceRead(guest);
        guest.write(guest.open("copy", CREATE), text);
        guest.read(guest.open("copy", 0), 99);
        return List.of(original, sourceRead(guest));
    }

    private static Source sourceRead(Caller guest) {
        return ((Event.Read) guest.machine.events().get(0)).source();
    }

    @Test
    void afterAChangeOfCourseTheDiskFollowsTheNewOne() {
        Caller guest = new Caller(root, true);
        long file = guest.open("lib/a.fs", APPEND);
        Checkpoint fork = guest.machine.checkpoint();
        guest.write(file, " went this way");
        guest.machine.restore(fork);
        guest.journal.forgetAfter(fork.tick());
        guest.write(file, "s");
        assertThat(root.resolve("lib/a.fs")).hasContent("hosts");
    }

    @Test
    void aFolderThatBecomesALinkOutDoesNotLeadAWriteThere() throws IOException {
        Caller guest = new Caller(root, true);
        long file = guest.open("inner/private", CREATE);
        Files.delete(root.resolve("inner"));
        Files.createSymbolicLink(root.resolve("inner"), outside);
        assertThat(guest.write(file, "x")).isEqualTo(1);
        assertThat(outside.resolve("private")).hasContent("private");
        assertThat(guest.notes()).containsExactly("cannot write inner/private to the disk: outside the root");
    }

    @Test
    void openFilesAndNamesAreBounded() {
        Caller guest = new Caller(root, false);
        assertThat(IntStream.range(0, 5000).filter(i -> guest.open("f" + i, 0) == Errno.ENOMEM.result()))
                .hasSize(5000 - 4096);
        assertThat(IntStream.range(0, 300).filter(i -> guest.open("/dev/tty", 0) == Errno.EMFILE.result()))
                .hasSize(300 - 253);
    }

    @Test
    void filesAndTheOverlayAreBoundedAndCountInACheckpoint() throws IOException {
        Caller guest = new Caller(root, false);
        Checkpoint start = guest.machine.checkpoint();
        for (int i = 0; i < 4; i++) {
            long file = guest.open("large" + i, CREATE);
            guest.call(Caller.LSEEK, file, FileContents.LARGEST - 1, 0);
            assertThat(guest.write(file, "x")).isEqualTo(1);
            assertThat(guest.write(file, "x")).isEqualTo(Errno.EFBIG.result());
        }
        assertThat(guest.write(guest.open("more", CREATE), "x")).isEqualTo(Errno.ENOSPC.result());
        assertThat(guest.machine.checkpoint().bytesBeyond(start)).isBetween(64L << 20, 65L << 20);
        Files.write(root.resolve("huge"), new byte[FileContents.LARGEST + 1]);
        assertThat(guest.open("huge", 0)).isEqualTo(Errno.EFBIG.result());
    }
}
