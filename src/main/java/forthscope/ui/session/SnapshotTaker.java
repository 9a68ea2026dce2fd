package forthscope.ui.session;

import forthscope.debug.Debugger;
import forthscope.debug.explain.Footprint;
import forthscope.debug.inferior.Naming;
import forthscope.forth.Forth;
import forthscope.forth.model.Stack;
import forthscope.forth.source.SourceText;
import forthscope.forth.view.ForthView;
import forthscope.machine.Architecture;
import forthscope.machine.InputTape;
import forthscope.machine.Machine;
import forthscope.machine.MemorySnapshot;
import forthscope.machine.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Takes snapshots of a debugger, on the debugger's thread. */
public final class SnapshotTaker {
    private final Debugger debugger;
    private final Machine machine;
    private final Map<Source, SourceText> plainTexts = new HashMap<>();

    /** Whether the console was echoing when each piece of typing was first seen, which is as it was typed. */
    private final Map<InputTape.Typed, Boolean> echoed = new HashMap<>();

    private Optional<Overview> foreseen = Optional.empty();
    private CodeListing code = new CodeListing("", List.of());

    public SnapshotTaker(Debugger debugger) {
        this.debugger = debugger;
        this.machine = debugger.machine();
    }

    /** The present, with what the last move did. */
    public Snapshot take() {
        return take(false, Optional.of(Footprint.ofLastMove(debugger)));
    }

    Snapshot take(boolean running, Optional<Footprint> footprint) {
        MemorySnapshot memory = machine.memory().snapshot();
        Optional<Forth> forth = debugger.forth();
        Optional<ForthView> view = forth.map(known -> known.view(memory));
        Architecture architecture = machine.architecture();
        // Machine code cannot be read backward, so the listing keeps its start while the processor stays within it.
        code = CodeListing.of(debugger, machine.pc(), code);
        return new Snapshot(
                machine.tick(),
                running,
                debugger.halt(),
                new Snapshot.Registers(
                        architecture,
                        architecture.registers().stream().map(machine::register).toList(),
                        machine.pc()),
                memory,
                view,
                view.map(known -> ProgramState.of(debugger, known, running)),
                view.map(known -> readerCells(known, running)).orElse(0),
                debugger.cameFrom(),
                footprint,
                code,
                new Snapshot.Sources(
                        debugger.inferior().sources().stream().map(this::text).toList(),
                        forth.flatMap(known -> known.progress())),
                Scrollback.of(machine, typed -> echoed.computeIfAbsent(typed, unseen -> machine.echoesInput())),
                machine.screen(),
                new Snapshot.Places(
                        Naming.of(debugger.inferior(), view), machine.addressSpelling(), machine.isSegmented()),
                overview());
    }

    /** Takes the whole run as a twin has found it. It holds until the user types or edits. */
    void foresee(Overview run) {
        foreseen = Optional.of(run);
    }

    private Overview overview() {
        Overview recorded = Overview.of(debugger);
        return foreseen.filter(run -> !machine.journal().hasInterventions())
                .map(recorded::continuedBy)
                .orElse(recorded);
    }

    private SourceText text(Source source) {
        return debugger.forth()
                .map(forth -> forth.reading().text(source))
                .orElseGet(() -> plainTexts.computeIfAbsent(source, SourceText::new));
    }

    /** In mid-run there is no time to replay, so only what was recorded counts. */
    private int readerCells(ForthView view, boolean running) {
        Stack own = running ? debugger.requireForth().programStack(view) : debugger.programStack(view);
        return view.dataStack().size() - own.size();
    }
}
