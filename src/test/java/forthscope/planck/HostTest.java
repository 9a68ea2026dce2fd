package forthscope.planck;

import static forthscope.planck.InterpreterTest.assertFault;
import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.Checkpoint;
import forthscope.machine.Signal;
import forthscope.machine.Stop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HostTest {
    private static final int EACCES = 13;
    private static final int EBADF = 9;
    private static final int EFAULT = 14;

    private final Rig rig = new Rig();

    @Test
    void filesAreReadAndWrittenInsideTheConfinement(@TempDir Path folder) throws IOException {
        Path root = Files.createDirectory(folder.resolve("root"));
        Files.writeString(root.resolve("in"), "abcdef");
        Files.writeString(folder.resolve("out"), "secret");
        Rig guest = new Rig(root, false);
        assertThat(guest.call(Primitive.OPEN, guest.text("../out"), 0)).isEqualTo(-EACCES);

        int file = guest.call(Primitive.OPEN, guest.text("in"), 2);
        assertThat(guest.call(Primitive.WRITE, guest.text("XY"), 2, file)).isEqualTo(2);
        assertThat(guest.call(Primitive.READ, 0, 9, file)).isEqualTo(-EFAULT);
        assertThat(guest.call(Primitive.READ, Rig.FREE, 9, file)).isEqualTo(4);
        assertThat(guest.machine.memory().peekBytes(Rig.FREE, 4)).asString().isEqualTo("cdef");
        assertThat(guest.register("sp")).isEqualTo(VmLayout.DATA_BASE - 4);
        assertThat(guest.call(Primitive.CLOSE, file)).isZero();
        assertThat(guest.call(Primitive.CLOSE, file)).isEqualTo(-EBADF);
        assertThat(root.resolve("in")).hasContent("abcdef");
    }

    @Test
    void aReadThatMustWaitChangesNothing() {
        for (Primitive reader : new Primitive[] {Primitive.KEY, Primitive.READ}) {
            String before = rig.before(reader, Rig.FREE, 1, 0).machine.digest();
            assertThat(rig.machine.pendingService().orElseThrow().description()).startsWith("read(0, ");
            assertThat(rig.machine.run(1)).isEqualTo(Stop.Paused.INPUT);
            assertThat(rig.machine.digest()).isEqualTo(before);
        }
    }

    @Test
    void keyGivesAWholeByteAndEndsTheRunWithItsInput() {
        rig.machine.journal().input().type(0, new byte[] {(byte) 0xe9});
        rig.machine.journal().input().end(0);
        rig.lay(VmLayout.DATA_BASE - 4, -1);
        assertThat(rig.call(Primitive.KEY)).isEqualTo(0xe9);
        assertThat(rig.before(Primitive.KEY).machine.run(1)).isEqualTo(new Stop.Exited(0));
    }

    @Test
    void quitTakesItsStatus() {
        assertThat(rig.before(Primitive.QUIT, 7).machine.run(5)).isEqualTo(new Stop.Exited(7));
        assertThat(rig.machine.run(5)).isEqualTo(new Stop.Exited(7));
        assertThat(rig.machine.tick()).isOne();
    }

    @Test
    void onlyAConsoleWithAPersonAtItIsATerminal() {
        Rig attended = new Rig(Path.of(""), true);
        assertThat(attended.call(Primitive.IS_TERMINAL, 0)).isOne();
        assertThat(attended.call(Primitive.IS_TERMINAL, 9)).isZero();
        assertThat(rig.call(Primitive.IS_TERMINAL, 0)).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 100, 16384, 16388, 3_000_000})
    void aFreedBlockComesBackZeroedAndItsNeighbourIsLeftAlone(int size) {
        int block = rig.call(Primitive.ALLOCATE, size);
        int neighbour = rig.call(Primitive.ALLOCATE, size);
        IntStream.of(block, block + size - 4, neighbour).forEach(at -> rig.call(Primitive.STORE, -1, at));
        rig.call(Primitive.FREE, block);
        assertFault(rig.before(Primitive.FREE, block), Signal.SIGSEGV, "freed already");

        assertThat(rig.call(Primitive.ALLOCATE, size)).isEqualTo(block);
        assertThat(IntStream.of(block, block + size - 4, neighbour).map(rig::cell))
                .containsExactly(0, 0, -1);
        assertThat(rig.call(Primitive.ALLOCATE, size)).isGreaterThan(neighbour);
    }

    @Test
    void whatCannotBeHadIsZero() {
        assertThat(rig.call(Primitive.ALLOCATE, -1)).isZero();
        assertThat(rig.call(Primitive.ALLOCATE, Integer.MAX_VALUE)).isPositive();
        assertThat(rig.call(Primitive.ALLOCATE, Integer.MAX_VALUE)).isZero();
        assertThat(rig.call(Primitive.ALLOCATE, 0)).isPositive();
    }

    @Test
    void aDamagedHeapIsAFault() {
        assertFault(rig.before(Primitive.FREE, Rig.FREE), Signal.SIGSEGV, "did not come from (allocate)");
        int block = rig.call(Primitive.ALLOCATE, 8);
        rig.call(Primitive.FREE, block);
        rig.call(Primitive.STORE, 5, block - 8);
        assertFault(rig.before(Primitive.ALLOCATE, 8), Signal.SIGSEGV, "the heap is damaged");
    }

    @Test
    void aCheckpointHoldsTheHeap() {
        rig.call(Primitive.FREE, rig.call(Primitive.ALLOCATE, 8));
        Checkpoint before = rig.machine.checkpoint();
        int[] first = IntStream.of(8, 8, 99_999)
                .map(size -> rig.call(Primitive.ALLOCATE, size))
                .toArray();
        rig.machine.restore(before);
        assertThat(IntStream.of(8, 8, 99_999)
                        .map(size -> rig.call(Primitive.ALLOCATE, size))
                        .toArray())
                .doesNotHaveDuplicates()
                .isEqualTo(first);
    }
}
