package forthscope.debug;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import forthscope.debug.time.Checkpoints;
import forthscope.debug.time.Supervisor;
import forthscope.machine.Instruction;
import forthscope.machine.Machine;
import forthscope.machine.Memory;
import forthscope.machine.Region;
import forthscope.target.Launch;
import forthscope.testing.Session;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TimeTravelTest {
    private static final List<String> LEVELS = List.of("stepi", "step", "token", "line");

    /** Everything that must be the same at a tick, however it was reached. */
    private static List<Object> sight(Session session) {
        JsonNode state = session.run("state");
        return List.of(
                state.get("digest"), state.get("source"), state.get("word"), session.output(), session.run("words"));
    }

    /** Each kind of machine, and a number of ticks in which it reads, defines or prints. */
    static Stream<Arguments> machines() {
        Launch porth = Launch.of("samples/porth/rule110.porth");
        return Stream.of(
                run("planck", Launch.of("planck"), 5_000_000),
                run("sector", Launch.of("sector"), 5_000_000),
                run("sforth", Launch.of("sforth"), 2_000_000),
                run("planck-vm", Launch.of("planck-vm"), 1_000_000),
                run("Porth", porth, 100_000),
                run("compiled Porth", porth.withOptions(Launch.Options.DEFAULT.withCompiled(true)), 250_000));
    }

    private static Arguments run(String name, Launch launch, int ticks) {
        return Arguments.of(Named.of(name, launch), ticks);
    }

    private static Debuggee shortRun(Launch launch, int ticks) {
        return Session.debuggee(launch).withMaxTicks(ticks);
    }

    @ParameterizedTest
    @MethodSource("machines")
    void everyRouteToATickFindsTheSameState(Launch launch, int ticks) {
        Random random = new Random(1);
        int reach = ticks / 10 * 9;
        Session walker = new Session(new Debugger(shortRun(launch, ticks), 60_000));
        NavigableMap<Long, List<Object>> seen = new TreeMap<>();
        for (int i = 0; i < 120; i++) {
            String level = LEVELS.get(random.nextInt(LEVELS.size())) + " " + (1 + random.nextInt(3));
            walker.run(
                    switch (random.nextInt(6)) {
                        case 0 -> "goto " + random.nextInt(reach);
                        case 1 -> "goto " + Objects.requireNonNullElse(seen.floorKey((long) random.nextInt(reach)), 0L);
                        case 2, 3 -> level;
                        default -> "reverse-" + level;
                    });
            List<Object> sight = sight(walker);
            assertThat(seen.computeIfAbsent(walker.tick(), tick -> sight)).isEqualTo(sight);
        }
        Session straight = new Session(new Debugger(shortRun(launch, ticks)));
        seen.forEach((tick, sight) -> {
            straight.run("goto " + tick);
            assertThat(sight(straight)).as("tick %d", tick).isEqualTo(sight);
        });
    }

    @ParameterizedTest
    @MethodSource("machines")
    void someStepsForwardAndAsManyBackReturnToTheStart(Launch launch, int ticks) {
        Random random = new Random(3);
        Session session = new Session(new Debugger(shortRun(launch, ticks)));
        for (int i = 0; i < 24; i++) {
            String level = LEVELS.get(i % LEVELS.size());
            int count = 1 + random.nextInt(6);
            long start = session.run("goto " + random.nextInt(ticks / 2), level)
                    .get("tick")
                    .asLong();
            assertThat(session.run(level + " " + count).get("tick").asLong()).isGreaterThan(start);
            assertThat(session.run("reverse-" + level + " " + count).get("tick").asLong())
                    .as(level)
                    .isEqualTo(start);
        }
    }

    @Test
    void aBookmarkLeadsToItsTickUntilItIsRemoved() {
        Session session = Session.bare("planck", "kAt");
        session.run("stepi 7", "bookmark seventh", "stepi 5", "goto seventh");
        assertThat(session.tick()).isEqualTo(7);
        assertThat(session.run("unbookmark seventh").get("bookmarks")).isEmpty();
        assertThat(session.error("unbookmark seventh")).isEqualTo("there is no bookmark seventh");
    }

    @Test
    void nextiGoesOverACallInBothDirections() {
        Session session = Session.bare("sector", "here");
        while (session.debugger
                        .machine()
                        .disassemble(session.debugger.machine().pc())
                        .orElseThrow()
                        .flow()
                != Instruction.Flow.CALL) {
            session.run("stepi");
        }
        long call = session.tick();
        long after = session.debugger.machine().pc() + 3;
        assertThat(session.run("nexti").get("pc").asLong()).isEqualTo(after);
        assertThat(session.tick()).isGreaterThan(call + 10);
        assertThat(session.run("reverse-nexti").get("tick").asLong()).isEqualTo(call);
    }

    @Test
    void goingBackRewindsTheConsoleAndTheDictionaryAndReplayPrintsNothingAgain() {
        Session session = Session.atPrompt("planck", "1 . : late ; 2 .");
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        session.debugger.machine().journal().output().setSink((channel, bytes) -> printed.writeBytes(bytes));
        session.run("continue", "reverse-token 5");
        assertThat(session.output()).isEqualTo("1 ");
        assertThat(session.error("see late")).contains("no word late");
        session.run("continue");
        assertThat(session.output()).isEqualTo("1 2 ");
        assertThat(printed.toString(UTF_8)).isEqualTo("1 2 ");
    }

    @Test
    void aReplayWritesNothingToDisk(@TempDir Path folder) throws IOException {
        Launch.Options options = new Launch.Options(
                false, false, Optional.empty(), Optional.empty(), folder, true, Long.MAX_VALUE, false, false);
        String program =
                "s\" out.txt\" W/O open-file throw constant f  s\" abc\" 3 f write-file throw  f close-file throw\n";
        Session session =
                Session.of(Launch.of("planck", "w.fs").withText("w.fs", program).withOptions(options));
        JsonNode end = session.run("continue");
        assertThat(folder.resolve("out.txt")).hasContent("abc");
        Files.delete(folder.resolve("out.txt"));
        assertThat(session.run("reverse-line", "continue").get("digest")).isEqualTo(end.get("digest"));
        assertThat(folder.resolve("out.txt")).doesNotExist();
    }

    @Test
    void anEditInThePastStartsANewFutureThatReplaysFaithfully() {
        Session session = Session.of(Launch.of("planck", "t.fs").withText("t.fs", ": show . ; 3 show : late ;\n"));
        session.run("continue", "bookmark end", "break word show", "reverse-continue", "delete");
        long edited = session.tick();
        session.run("set tos = 8");
        assertThat(session.debugger.timeline().frontier()).isEqualTo(edited);
        assertThat(session.run("bookmarks").get("bookmarks")).isEmpty();
        assertThat(session.run("who-pushed").get("by").asText()).isEqualTo("edit");
        session.run("continue");
        List<Object> end = sight(session);
        assertThat(session.output()).isEqualTo("8 ");
        assertThat(session.run("goto " + (edited - 1), "state").get("data").toString())
                .doesNotContain("8]");
        session.run("continue");
        assertThat(sight(session)).isEqualTo(end);
    }

    @Test
    void typingInThePastReplacesWhatWasTypedThere() {
        Session session = Session.atPrompt("planck", ": first ; 1 .");
        session.run("continue", "goto " + (session.prompt() - 1), "type : second ; 2 .", "continue");
        assertThat(session.output()).isEqualTo("2 ");
        assertThat(Session.field(session.run("words").get("words"), "name"))
                .contains("second")
                .doesNotContain("first");
    }

    @Test
    void aCancelledSearchLeavesThePresentAsItWas() {
        Session session = Session.atPrompt("planck", "");
        List<Double> progress = new ArrayList<>();
        session.debugger.setSupervisor(new Supervisor() {
            @Override
            public boolean keepSearching(double fractionDone) {
                return progress.add(fractionDone) && fractionDone < 0.1;
            }
        });
        JsonNode before = session.run("break word no-such-word", "state");
        assertThat(session.error("reverse-continue")).isEqualTo("cancelled");
        assertThat(session.run("state")).isEqualTo(before);
        assertThat(progress).isSorted().hasSizeGreaterThan(2);
    }

    @Test
    void anEndlessLoopCanBePaused() {
        Session session = Session.atPrompt("planck", ": spin begin again ; spin");
        session.debugger.setSupervisor(new Supervisor() {
            @Override
            public boolean keepRunning() {
                return session.tick() < session.prompt() + 1_000_000;
            }
        });
        assertThat(session.run("continue").get("message").asText()).isEqualTo("paused");
    }

    @Test
    void checkpointsGiveWayToAGuestThatRewritesMoreThanTheirBudget() {
        Machine machine = Session.debuggee(Launch.of("planck")).machine();
        Memory memory = machine.memory();
        Checkpoints checkpoints = new Checkpoints(machine.checkpoint(), 400_000);
        byte[] megabyte = new byte[1 << 20];
        memory.map(new Region(1L << 30, (1L << 30) + megabyte.length, Region.READ | Region.WRITE, ""));
        memory.poke(1L << 30, megabyte);
        for (int i = 0; i < 3; i++) {
            machine.run(100);
            checkpoints.add(machine.checkpoint());
        }
        assertThat(checkpoints.floor(100).tick())
                .as("what the machine shares costs nothing")
                .isEqualTo(100);

        long before = memory.copiedBytes();
        memory.poke(1L << 30, megabyte);
        checkpoints.allowFor(memory.copiedBytes() - before, machine.tick());
        assertThat(checkpoints.floor(300).tick()).isZero();
        assertThat(checkpoints.areAffordableAt(1000)).isFalse();
        assertThat(checkpoints.areAffordableAt(2 * megabyte.length)).isTrue();
    }

    @Test
    void checkpointsStayWithinTheirBudgetAndThinOutWithDistance() {
        Machine machine = Session.debuggee(Launch.of("planck")).machine();
        Checkpoints checkpoints = new Checkpoints(machine.checkpoint(), 400_000);
        for (int i = 0; i < 400; i++) {
            machine.run(5000);
            checkpoints.add(machine.checkpoint());
            assertThat(checkpoints.bytes()).isLessThanOrEqualTo(400_000);
        }
        long[] kept = LongStream.rangeClosed(0, 400)
                .map(i -> checkpoints.floor(i * 5000).tick())
                .distinct()
                .toArray();
        assertThat(kept.length).isBetween(10, 100);
        assertThat(kept[1] - kept[0]).isGreaterThan(2 * (kept[kept.length - 1] - kept[kept.length - 2]));
    }
}
