package forthscope.ui.history;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.debug.breakpoint.Breakpoint;
import forthscope.debug.command.BreakpointKind;
import forthscope.debug.trace.Level;
import forthscope.debug.trace.Step;
import forthscope.debug.trace.Trace;
import forthscope.forth.source.Reading;
import forthscope.ui.Headless;
import forthscope.ui.kit.Row;
import forthscope.ui.kit.Sheet;
import forthscope.ui.session.Overview;
import forthscope.ui.session.Subject;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HistoryTest {
    @Test
    void aShortStageStillGetsRoomAndEveryPlaceLeadsBackToItsTick() {
        TimeScale scale =
                new TimeScale(List.of(new Reading.Stage("short", 0), new Reading.Stage("long", 10)), 1_000_000);
        assertThat(scale.bands().get(0).right()).isGreaterThan(0.3);
        assertThat(List.of(0L, 3L, 10L, 11L, 654_321L, 1_000_000L))
                .allMatch(tick -> scale.tickAt(scale.placeOf(tick)) == tick);
        assertThat(List.of(scale.tickAt(-1), scale.tickAt(2))).containsExactly(0L, 1_000_000L);
    }

    @Test
    void theTimelineKnowsStagesWordsAndMarksBeyondThePresent() throws Exception {
        try (Headless planck = Headless.planck("break define dup", "continue", "bookmark it")) {
            long tick = planck.now().tick();
            Overview run = planck.run("restart").overview();
            assertThat(TimelinePanel.describe(run, 0)).matches("Stage 1: .* · 37 words defined");
            assertThat(TimelinePanel.describe(run, tick)).endsWith("bookmark it · break define dup");
        }
    }

    @Test
    void theFormMakesACommandThatWorksForEveryKind() throws Exception {
        try (Headless planck = Headless.planck()) {
            for (BreakpointKind kind : BreakpointKind.values()) {
                String argument = kind == BreakpointKind.MISTAKE
                        ? "underflow"
                        : kind.arguments().startsWith("FILE") ? "bootstrap.fs:3" : "4";
                planck.run(kind.command(argument, "tos > 1"));
            }
            assertThat(planck.now().breakpoints())
                    .extracting(Breakpoint::trigger)
                    .doesNotHaveDuplicates()
                    .hasSize(BreakpointKind.values().length);
            assertThat(planck.now().breakpoints())
                    .allMatch(breakpoint -> breakpoint.condition().isPresent());
        }
    }

    @Test
    void theTraceMarksNowAndEachRowLeadsToItsTick() throws Exception {
        try (Headless planck = Headless.kernel("k3k4+h", "token 6", "reverse-token")) {
            List<Step> steps = new ArrayList<>();
            planck.session.search(debugger -> Trace.around(debugger, Level.TOKEN, 5), steps::addAll);
            Sheet sheet = TraceSheet.of(steps, planck.settle());
            Row current = sheet.rows().get(sheet.focus());
            assertThat(current.text()).contains("►", "+").endsWith("( 51 52 -- 103 )");
            assertThat(current.subject())
                    .contains(new Subject.Moment(planck.now().tick()));
        }
    }

    @Test
    void everyFlameLiesWithinItsCaller() throws Exception {
        try (Headless planck = Headless.planck("goto 200000")) {
            List<Flame> flames = new ArrayList<>();
            planck.session.search(debugger -> Flame.of(Stretch.RUN.profile(debugger, null), 0.01), flames::addAll);
            planck.settle();
            assertThat(flames).anyMatch(flame -> flame.depth() >= 2);
            assertThat(flames.subList(1, flames.size()))
                    .allMatch(flame -> flames.stream()
                            .anyMatch(caller -> caller.call().children().contains(flame.call())
                                    && caller.left() <= flame.left()
                                    && flame.left() + flame.width() <= caller.left() + caller.width() + 1e-9));
        }
    }
}
