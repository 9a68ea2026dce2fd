package forthscope.debug;

import forthscope.debug.inferior.FaultPlaces;
import forthscope.forth.Forth;
import forthscope.forth.code.Frame;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import forthscope.machine.Machine;
import forthscope.machine.Stop;
import forthscope.machine.Symbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tells a fault in Forth terms: what happened, in which word, called from where, and at which source position. */
final class FaultReport {
    private static final int CALLERS_SHOWN = 8;

    private FaultReport() {}

    static String of(Stop.Fault fault, Machine machine, Optional<Forth> forth, Symbols symbols) {
        List<String> lines = new ArrayList<>(List.of(fault.signal().title() + ": " + fault.detail()));
        String instruction = machine.disassemble(machine.pc())
                .map(found -> ": " + found.text())
                .orElse("");
        lines.add("at %s%s (tick %d)".formatted(machine.formatAddress(machine.pc()), instruction, machine.tick()));
        lines.addAll(FaultPlaces.of(fault, machine, symbols));
        forth.ifPresent(known -> {
            ForthView view = known.view();
            List<Frame> frames = view.backtrace();
            List<ProgramView.Activation> calls = known.program(view, false).activations();
            frames.stream().findFirst().ifPresent(top -> {
                String gloss = view.gloss(top.word());
                lines.add("in " + top.label() + (gloss.isEmpty() ? "" : " (" + gloss + ")") + place(calls.get(0)));
            });
            calls.stream()
                    .skip(1)
                    .limit(CALLERS_SHOWN)
                    .forEach(call -> lines.add("called from " + call.frame().label() + place(call)));
            if (frames.size() > CALLERS_SHOWN + 1) {
                lines.add("and " + (frames.size() - CALLERS_SHOWN - 1) + " more callers");
            }
            view.doubt().ifPresent(lines::add);
            known.whereabouts().ifPresent(place -> lines.add("while " + place));
            view.dataStack().problem().ifPresent(problem -> lines.add("data stack: " + problem));
            view.returnStack().problem().ifPresent(problem -> lines.add("return stack: " + problem));
            view.word()
                    .filter(word -> word.definedAt() == 0)
                    .map(word -> view.profile().faults().get(word.name()))
                    .ifPresent(lines::add);
        });
        return String.join("\n  ", lines);
    }

    private static String place(ProgramView.Activation call) {
        return call.source()
                .filter(at -> call.own())
                .map(at -> ", " + at.describe())
                .orElse("");
    }
}
