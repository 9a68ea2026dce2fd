package forthscope.ui.session;

import forthscope.debug.Debugger;
import forthscope.debug.explain.Footprint;
import forthscope.debug.inferior.Naming;
import forthscope.forth.Forth;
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
final class SnapshotTaker {
    private final Debugger debugger;
    private final Machine machine;
    private final Map<Source, SourceText> plainTexts = new HashMap<>();

    /** Whether the console was echoing when each piece of typing was first seen, which is as it was typed. */
    private final Map<InputTape.Typed, Boolean> echoed = new HashMap<>();

    private CodeListing code = new CodeListing("", List.of());

    SnapshotTaker(Debugger debugger) {
        this.debugger = debugger;
        this.machine = debugger.machine();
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
                forth.map(SnapshotTaker::readerCells).orElse(0),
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
                Overview.of(debugger));
    }

    private SourceText text(Source source) {
        return debugger.forth()
                .map(forth -> forth.reading().text(source))
                .orElseGet(() -> plainTexts.computeIfAbsent(source, SourceText::new));
    }

    private static int readerCells(Forth forth) {
        ForthView view = forth.view();
        return view.dataStack().size() - forth.programStack(view).size();
    }
}
