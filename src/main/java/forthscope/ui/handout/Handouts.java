package forthscope.ui.handout;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import forthscope.debug.Debugger;
import forthscope.debug.Halt;
import forthscope.debug.Move;
import forthscope.debug.explain.Footprint;
import forthscope.debug.inferior.DebugException;
import forthscope.debug.trace.Level;
import forthscope.lesson.Lesson;
import forthscope.lesson.LessonPage;
import forthscope.lesson.Place;
import forthscope.lesson.Player;
import forthscope.machine.UnusableFileException;
import forthscope.target.Launch;
import forthscope.ui.kit.Styles;
import forthscope.ui.layout.Layout;
import forthscope.ui.picture.Png;
import forthscope.ui.picture.Svg;
import forthscope.ui.session.ProgramState;
import forthscope.ui.session.Snapshot;
import forthscope.ui.session.SnapshotTaker;
import forthscope.ui.source.Program;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Writes handouts and figures. */
public final class Handouts {
    public static final int USUAL_STEPS = 2_000;

    /** Some megabytes, which a phone still opens at once. */
    public static final int MOST_STEPS = 20_000;

    private Handouts() {}

    /** A lesson, place by place. One that does not hold is refused, since its text would not be true of its panes. */
    public static byte[] of(Lesson lesson) throws UnusableFileException {
        Page page = new Page(lesson.title());
        ProseHtml prose = new ProseHtml(lesson);
        Player.tour(lesson, (place, machine, failures) -> {
            if (!failures.isEmpty()) {
                throw new DebugException("the lesson does not hold: " + failures.get(0));
            }
            ObjectNode frame = machine.map(debugger -> frameOf(place, debugger, page))
                    .orElseGet(() -> page.frame(List.of(), List.of()));
            frame.put("text", page.template(prose.of(place)))
                    .put(
                            "place",
                            "Page " + (place.page() + 1) + " of "
                                    + lesson.pages().size());
            if (place.isAsking()) {
                frame.put("asks", true);
            } else if (place.revealed()) {
                place.current().prediction().orElseThrow().answers().forEach(frame.putArray("answers")::add);
            }
        });
        return page.html();
    }

    /** Refuses a number of steps that is above the limit. */
    public static void admit(long steps) {
        if (steps > MOST_STEPS) {
            throw new DebugException("a handout holds at most " + MOST_STEPS + " steps, not " + steps
                    + "; make several, each from a later start");
        }
    }

    /** Such as {@code fib.fs on planck}. */
    public static String titleOf(Launch launch) {
        return new Program(launch).title();
    }

    /** So many steps from the present, or those up to where the guest stops. This moves the debugger. */
    public static byte[] of(Debugger debugger, String title, Level step, long steps) {
        admit(steps);
        Page page = new Page(title);
        SnapshotTaker snapshots = new SnapshotTaker(debugger);
        Halt halt = debugger.halt();
        for (long count = 0; ; count++) {
            Moment moment = new Moment(debugger, snapshots.take(), step, List.of(), List.of());
            page.frame(moment.essentials().stream().map(moment::pane).toList(), List.of())
                    .put(
                            "place",
                            "Step " + Styles.count(count) + ", tick "
                                    + Styles.count(moment.now().tick()))
                    .put("says", count == 0 ? "" : narration(moment.now()));
            if (count == steps
                    || (count > 0
                            && !List.of(Halt.Kind.STEP, Halt.Kind.BREAKPOINT, Halt.Kind.WATCHPOINT)
                                    .contains(halt.kind()))) {
                return page.html();
            }
            halt = debugger.move(step.move(), Move.Direction.FORWARD, 1);
            if (halt.isPause()) {
                throw new DebugException("cancelled");
            }
        }
    }

    /** The size of step that suits a guest: its program's tokens if it has a program, else those that it reads. */
    public static Level stepFor(Debugger debugger) {
        return debugger.forth()
                .map(forth -> !forth.readsTokens()
                                || debugger.machine().journal().input().preloaded().stream()
                                        .anyMatch(forth::isOwn)
                                || debugger.firstOwnToken() != Long.MAX_VALUE
                        ? Level.OWN
                        : Level.TOKEN)
                .orElse(Level.INSTRUCTION);
    }

    /** A pane of the present, as PNG or SVG. The last {@code x} of the commands that led here marks memory. */
    public static byte[] figure(Debugger debugger, String name, List<String> commands, boolean png) {
        Level step = debugger.forth().isPresent() && debugger.isOnOwnStep()
                ? Level.OWN
                : debugger.lastMove().filter(Move.STEPI::equals).isPresent() ? Level.INSTRUCTION : Level.TOKEN;
        Pane pane = new Moment(debugger, new SnapshotTaker(debugger).take(), step, List.of(), commands).pane(name);
        if (!png) {
            return Svg.of(pane.drawing(), pane.text()).getBytes(UTF_8);
        }
        try {
            return Png.of(pane.drawing());
        } catch (IOException | LinkageError | InternalError e) {
            throw new DebugException("a PNG needs Java's own graphics and a font (on Debian: apt install"
                    + " libharfbuzz0b fontconfig fonts-dejavu-core); SVG needs neither");
        }
    }

    private static ObjectNode frameOf(Place place, Debugger debugger, Page page) {
        Snapshot now = new SnapshotTaker(debugger).take();
        Moment moment = new Moment(
                debugger,
                now,
                Layout.of(place).step(),
                place.marks(),
                place.cuesSoFar().map(LessonPage.Cue::text).toList());
        List<String> named = place.current().panes().isEmpty()
                ? moment.essentials()
                : place.current().panes();
        List<String> others = Stream.concat(
                        Stream.of("source")
                                .filter(unused -> !now.sources().texts().isEmpty()),
                        moment.essentials().stream())
                .distinct()
                .filter(name -> !named.contains(name))
                .toList();
        return page.frame(
                        named.stream().distinct().map(moment::pane).toList(),
                        others.stream().map(moment::pane).toList())
                .put(
                        "says",
                        now.program()
                                .flatMap(ProgramState::cause)
                                .map(cause -> cause.finding().message())
                                .or(() -> now.footprint().map(Footprint::sentence))
                                .orElse(""));
    }

    private static String narration(Snapshot now) {
        String sentence = now.footprint().map(Footprint::sentence).orElse("");
        String stop = now.halt().message().lines().findFirst().orElse("");
        return sentence + (sentence.isEmpty() || stop.isEmpty() ? "" : "; ") + stop;
    }
}
