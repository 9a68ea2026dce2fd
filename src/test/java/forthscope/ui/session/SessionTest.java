package forthscope.ui.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import forthscope.debug.Debugger;
import forthscope.debug.Halt;
import forthscope.debug.Move;
import forthscope.debug.breakpoint.Breakpoint;
import forthscope.debug.trace.Profiler;
import forthscope.target.Launch;
import forthscope.ui.Headless;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SessionTest {
    /** Lays down and runs a thread that jumps to itself for ever. */
    private static final String FOR_EVER = "h@ih@!kjfh@C+!k0k4-h@CC++!x";

    @Test
    void aRunIsSeenAsItGoesAndPausesWhenAsked() throws Exception {
        try (Headless planck = Headless.kernel(FOR_EVER)) {
            planck.session.driver().move(Move.CONTINUE, Move.Direction.FORWARD);
            long first = planck.until(planck.session::isRunning).tick();
            planck.until(() -> planck.now().tick() > first);
            planck.session.driver().pause();
            assertThat(planck.settle().halt().message()).isEqualTo("paused");
            assertThat(planck.session.isRunning()).isFalse();
        }
    }

    @Test
    void aBreakpointSetInMidRunStopsIt() throws Exception {
        try (Headless planck = Headless.kernel(FOR_EVER)) {
            planck.session.driver().move(Move.CONTINUE, Move.Direction.FORWARD);
            planck.until(planck.session::isRunning);
            planck.session.driver().command("break word j");
            assertThat(planck.settle().halt().kind()).isEqualTo(Halt.Kind.BREAKPOINT);
        }
    }

    @Test
    void typingResumesTheMoveThatWasWaitingForIt() throws Exception {
        try (Headless planck = Headless.kernel("")) {
            planck.session.driver().move(Move.CONTINUE, Move.Direction.FORWARD);
            assertThat(planck.settle().isWaitingForInput()).isTrue();
            planck.session.driver().type("kAt");
            assertThat(planck.settle().console().output()).isEqualTo("A");
            assertThat(planck.now().console().echoes()).containsExactly(new Scrollback.Echo(0, "kAt"));
            assertThat(planck.run("restart").console().echoes()).isEmpty();
        }
    }

    @Test
    void aChangeInThePastWaitsForAYes() throws Exception {
        try (Headless planck = Headless.planck("goto 500", "goto 100")) {
            planck.session.driver().command("set edi = 7");
            assertThat(planck.settle().overview().frontier()).isEqualTo(500);
            assertThat(planck.questions).hasSize(1);
            planck.questions.get(0).run();
            assertThat(planck.settle().overview().frontier()).isEqualTo(100);
            assertThat(planck.now().registers().values()).contains(7L);
        }
    }

    @Test
    void dragsThatPileUpEndAtTheLast() throws Exception {
        try (Headless planck = Headless.planck("goto 100000")) {
            LongStream.rangeClosed(1, 300).forEach(i -> planck.session.driver().goTo(100_000 - 7 * i));
            assertThat(planck.settle().tick()).isEqualTo(97_900);
        }
    }

    @Test
    void breakpointsAndTheirSwitchesOutliveARerun() throws Exception {
        try (Headless planck = Headless.planck("break word t if tos == 65", "break word k", "disable 2")) {
            planck.load(Headless.bare("kBtkAt"), planck.now().breakpoints());
            assertThat(planck.run("continue").console().output()).isEqualTo("B");
            assertThat(planck.now().breakpoints())
                    .extracting(Breakpoint::enabled)
                    .containsExactly(true, false);
        }
    }

    @Test
    void aLaunchThatFailsLeavesTheOldOneInPlace() throws Exception {
        try (Headless planck = Headless.planck("goto 9")) {
            assertThatThrownBy(() -> planck.load(Launch.of("planck", "missing.fs"), List.of()))
                    .hasMessage("missing.fs: no such file");
            assertThat(planck.run("stepi").tick()).isEqualTo(10);
        }
    }

    @Test
    void aCostlyQuestionGivesWayToOtherWorkAndIsThenAnswered() throws Exception {
        try (Headless planck = Headless.kernel(FOR_EVER, "goto 3000000")) {
            List<String> order = new ArrayList<>();
            CountDownLatch begun = new CountDownLatch(1);
            Semaphore queued = new Semaphore(0);
            new IdleQuery<Long>(planck.session, total -> order.add("profile of " + total.orElseThrow()))
                    .ask("all", debugger -> {
                        begun.countDown();
                        queued.acquireUninterruptibly();
                        return Profiler.of(debugger, 0, 1_000_000).total();
                    });
            begun.await();
            planck.session.look(Debugger::halt, halt -> order.add("look"));
            queued.release(2);
            planck.settle();
            assertThat(order).containsExactly("look", "profile of 1000000");
        }
    }

    @Test
    void aSearchCanBeCancelledAndLeavesThePresentAlone() throws Exception {
        try (Headless planck = Headless.kernel(FOR_EVER, "goto 3000000")) {
            Driver driver = planck.session.driver();
            planck.session.search(
                    debugger -> {
                        while (true) {
                            Profiler.of(debugger, 0, 3_000_000);
                        }
                    },
                    never -> {});
            planck.until(() -> planck.session.progress().get().isPresent());
            driver.pause();
            planck.settle();
            assertThat(planck.session.notice().get().text()).isEqualTo("cancelled");
            assertThat(planck.session.progress().get()).isEmpty();
            assertThat(planck.run("stepi").tick()).isEqualTo(3_000_001);
        }
    }

    @Test
    void aPrintedCharacterIsTracedToItsToken() throws Exception {
        try (Headless planck = Headless.kernel("kAtkBt", "break output B", "continue")) {
            List<Explanation> answers = new ArrayList<>();
            planck.session.search(debugger -> Explanation.of(new Subject.Printed(0), debugger), answers::add);
            planck.settle();
            assertThat(answers.get(0).sentence())
                    .startsWith("The 'A' in the console: printed at")
                    .endsWith("test.fs:1:3.");
        }
    }

    @Test
    void anInternalErrorIsShownAndLoggedAndTheSessionCanStillBeSaved(@TempDir Path folder) throws Exception {
        try (Headless planck = Headless.planck("goto 9")) {
            for (Error error : List.of(new AssertionError("first"), new LinkageError("second"))) {
                planck.session.search(
                        debugger -> {
                            throw error;
                        },
                        never -> {});
                planck.settle();
                String notice = planck.session.notice().get().text();
                assertThat(notice).startsWith("internal error: " + error);
                Path log = Path.of(notice.substring(notice.indexOf("are in ") + "are in ".length()));
                assertThat(log).content().contains(error.getMessage(), "SessionTest");
                Files.delete(log);
            }
            planck.run("save " + folder.resolve("kept.fscope"));
            assertThat(folder.resolve("kept.fscope")).isNotEmptyFile();
        }
    }

    @Test
    void aGuestIsLoadedOffTheWindowsThreadAndTheLastLoadWins() throws Exception {
        try (Headless planck = Headless.planck()) {
            CompletableFuture<Thread> loader = new CompletableFuture<>();
            Semaphore slow = new Semaphore(0);
            List<String> heard = new ArrayList<>();
            planck.session.load(
                    () -> {
                        loader.complete(Thread.currentThread());
                        slow.acquireUninterruptibly();
                        return Launch.of("sector").start().debuggee();
                    },
                    List.of(),
                    new Session.Outcome(
                            () -> heard.add("replacing"), () -> heard.add("started"), failure -> heard.add("failed")));
            assertThat(loader.get()).isNotEqualTo(Thread.currentThread());
            planck.load(Headless.bare("kAt"), List.of());
            slow.release();
            loader.get().join();
            assertThat(planck.run("continue").console().output()).isEqualTo("A");
            assertThat(heard).isEmpty();
        }
    }
}
