package forthscope.ui.layout;

import forthscope.debug.trace.Level;
import forthscope.lesson.Place;
import forthscope.target.files.UserFiles;
import forthscope.ui.kit.Dock;
import forthscope.ui.kit.Panel;
import forthscope.ui.kit.Split;
import forthscope.ui.session.Snapshot;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.geometry.Orientation;

/** The three ways of looking at one run. Each has its own panes, and its own natural step. */
public enum Layout {
    PROGRAM(
            "Program",
            "Your own source as it runs",
            Level.OWN,
            "source data-stack calls console",
            "62[68(source profile) 32(BELOW)] 38[62[42(data-stack) 58(calls)] 38(variables memory)]",
            "55 45 30 42 58 62 38 42 58"),
    FORTH(
            "Forth",
            "The Forth that reads and runs it: threads, both stacks, the dictionary",
            Level.TOKEN,
            "source thread data-stack return-stack",
            "40[64(source diagram profile) 36(BELOW)] 31[34(thread) 36(building machine-code) 30(memory)]"
                    + " 29[30[47(data-stack) 53(return-stack)] 34(registers) 36(dictionary)]",
            ""),
    MACHINE(
            "Machine",
            "The processor beneath: instructions, registers, memory",
            Level.INSTRUCTION,
            "machine-code registers memory",
            "40[62(source) 38(BELOW)] 32[60(machine-code thread) 40(memory)]"
                    + " 28[58(registers) 42[47(data-stack) 53(return-stack)]]",
            "44 31 25 30 40 60 60 40 58 42 47 53");

    private static final String BELOW_THE_SOURCE = "console trace breakpoints why draft notes answers";

    /** The share of the column that holds the panes which the user has asked for besides. */
    private static final int SIDE_SHARE = 30;

    private static final Pattern PART = Pattern.compile("(\\d+)(?:\\[|\\(([^)]*)\\))|]");

    private final String title;
    private final String summary;
    private final Level step;
    private final String essentials;
    private final String plan;
    private final String besideAScreen;

    /**
     * Makes a layout.
     *
     * @param essentials the panes of a presentation
     * @param plan columns, which hold rows, which hold columns again: each is its share, and then either its parts in
     *     square brackets or the panes of one dock in round ones
     * @param besideAScreen all the shares, outermost first, when the console is the PC's screen
     */
    Layout(String title, String summary, Level step, String essentials, String plan, String besideAScreen) {
        this.title = title;
        this.summary = summary;
        this.step = step;
        this.essentials = essentials;
        this.plan = plan.replace("BELOW", BELOW_THE_SOURCE);
        this.besideAScreen = besideAScreen;
    }

    /** A program opens as a program, a bootstrap as a Forth, and anything else as a machine. */
    public static Layout opening(Snapshot first, boolean hasInput, boolean hasProgram) {
        if (first.forth().isEmpty() || (!hasInput && first.screen().isPresent())) {
            return MACHINE;
        }
        return hasProgram || first.runsTokens() ? PROGRAM : FORTH;
    }

    public String title() {
        return title;
    }

    public String summary() {
        return summary;
    }

    public Level step() {
        return step;
    }

    List<String> essentials() {
        return List.of(essentials.split(" "));
    }

    /** Whether a pane has a place of its own here. */
    boolean has(String pane) {
        return List.of(plan.split("[^a-z-]+")).contains(pane);
    }

    /** The shares for a machine that the usual ones do not suit. */
    Optional<List<Double>> sharesFor(Snapshot now) {
        Optional<String> shares = this == FORTH
                ? Shares.of(now).map(Shares::percentages)
                : now.screen().map(screen -> besideAScreen);
        return shares.map(all -> Stream.of(all.split(" ")).map(Double::valueOf).toList());
    }

    /** Builds its columns. The other panes share one more, except in the layout whose shares are stored. */
    Split build(List<Panel> panels, Consumer<Panel> maximise) {
        Deque<Split> open = new ArrayDeque<>(List.of(new Split(Orientation.HORIZONTAL)));
        Panel[] others = panels.stream().filter(panel -> !has(panel.id())).toArray(Panel[]::new);
        for (Matcher part = PART.matcher(plan); part.find(); ) {
            if (part.group(1) == null) {
                open.pop();
            } else if (part.group(2) == null) {
                Split inner = new Split(open.size() % 2 == 0 ? Orientation.HORIZONTAL : Orientation.VERTICAL);
                open.element().with(Integer.parseInt(part.group(1)), inner);
                open.push(inner);
            } else {
                List<String> ids = List.of(part.group(2).split(" "));
                Stream<Panel> docked = ids.stream()
                        .flatMap(
                                id -> panels.stream().filter(panel -> panel.id().equals(id)));
                Stream<Panel> guests = this == FORTH && ids.contains("dictionary") ? Stream.of(others) : Stream.empty();
                open.element()
                        .with(
                                Integer.parseInt(part.group(1)),
                                new Dock(maximise, Stream.concat(docked, guests).toArray(Panel[]::new)));
            }
        }
        return this == FORTH ? open.element() : open.element().with(SIDE_SHARE, new Dock(maximise, others));
    }

    /** The one that a lesson asks for; or else the program's, if the page's panes or its language suggest it. */
    public static Layout of(Place place) {
        boolean program = place.current().panes().stream().anyMatch(List.of("calls", "variables")::contains)
                || place.current().exercise().isPresent()
                || UserFiles.hasSuffix(place.launch().target(), "porth");
        return place.layout()
                .map(name -> valueOf(name.toUpperCase(Locale.ROOT)))
                .orElse(program ? PROGRAM : FORTH);
    }
}
