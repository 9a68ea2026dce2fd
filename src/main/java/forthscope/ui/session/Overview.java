package forthscope.ui.session;

import forthscope.debug.Debugger;
import forthscope.debug.breakpoint.Breakpoint;
import forthscope.forth.model.Word;
import forthscope.forth.source.Reading;
import forthscope.machine.InputTape;
import forthscope.machine.Journal;
import forthscope.machine.Source;
import forthscope.machine.Transcript;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * The whole recorded run, the part after the present too. Every list of ticks is in order.
 *
 * @param frontier the furthest tick that has been run
 * @param end the same, or where the run is foreseen to end or first wait for typing
 * @param stages those of the bootstrap, then one for each later input file
 * @param definitions the tick of each
 * @param outputs ticks at which something was printed, thinned to what a screen can show
 * @param hits each breakpoint, with the ticks at which it has stopped the run
 */
public record Overview(
        long frontier,
        long end,
        List<Reading.Stage> stages,
        List<Long> definitions,
        List<Long> outputs,
        Map<Breakpoint, List<Long>> hits,
        Map<String, Long> bookmarks) {
    private static final int MOST_OUTPUTS = 2000;

    static Overview of(Debugger debugger) {
        long frontier = debugger.timeline().frontier();
        Journal journal = debugger.machine().journal();
        Map<Breakpoint, List<Long>> hits = new LinkedHashMap<>();
        debugger.breakpoints()
                .all()
                .forEach(each -> hits.put(each, debugger.breakpoints().hits(each)));
        return new Overview(
                frontier,
                frontier,
                debugger.forth()
                        .map(forth -> stages(forth.reading(), journal.input()))
                        .orElse(List.of()),
                debugger.forth().stream()
                        .flatMap(forth -> forth.definitions().all().stream())
                        .filter(word -> word.form() != Word.Form.OUTER_LOOP)
                        .map(Word::definedAt)
                        .toList(),
                outputs(journal.output(), frontier / MOST_OUTPUTS),
                Collections.unmodifiableMap(hits),
                debugger.bookmarks());
    }

    /** This, with the stages and words that lie ahead in a longer run of the same guest. */
    Overview continuedBy(Overview whole) {
        return whole.end <= end
                ? this
                : new Overview(frontier, whole.end, whole.stages, whole.definitions, outputs, hits, bookmarks);
    }

    /** The stage that a tick lies in. The first reaches back to tick 0. */
    public Optional<Reading.Stage> stageAt(long tick) {
        return stages.stream().filter(stage -> stage.tick() <= tick).reduce((earlier, later) -> later);
    }

    private static List<Reading.Stage> stages(Reading reading, InputTape input) {
        List<Reading.Stage> stages = new ArrayList<>(reading.stages());
        for (Source file : input.preloaded()) {
            long tick = reading.nextToken(0, token -> token.source().equals(file));
            boolean opensStage = stages.stream().anyMatch(stage -> stage.tick() == tick);
            boolean isBootstrap =
                    !stages.isEmpty() && file.equals(input.preloaded().get(0));
            if (tick != Long.MAX_VALUE && !opensStage && !isBootstrap) {
                stages.add(new Reading.Stage(new File(file.name()).getName(), tick));
            }
        }
        stages.sort(Comparator.comparingLong(Reading.Stage::tick));
        if (!stages.isEmpty()) {
            stages.set(0, new Reading.Stage(stages.get(0).title(), 0));
        }
        return List.copyOf(stages);
    }

    private static List<Long> outputs(Transcript output, long gap) {
        return Stream.iterate(
                        output.tickOf(output.start()),
                        OptionalLong::isPresent,
                        tick -> output.tickOf(output.lengthAt(tick.getAsLong() + gap)))
                .map(OptionalLong::getAsLong)
                .toList();
    }
}
