package forthscope.dap;

import forthscope.debug.Debugger;
import forthscope.debug.front.CurrentLine;
import forthscope.forth.Forth;
import forthscope.forth.source.MacroUse;
import forthscope.forth.source.SourcePosition;
import forthscope.forth.view.ForthView;
import forthscope.forth.view.ProgramView;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.debug.Source;
import org.eclipse.lsp4j.debug.SourcePresentationHint;
import org.eclipse.lsp4j.debug.StackFrame;
import org.eclipse.lsp4j.debug.StackFramePresentationHint;
import org.eclipse.lsp4j.debug.StackTraceArguments;
import org.eclipse.lsp4j.debug.StackTraceResponse;

/** The call stack: the program's own words at their tokens, and the system's as subtle frames. */
final class Frames {
    private record Call(String name, Optional<SourcePosition> position, boolean own) {}

    private static final String TOP_LEVEL = "(top level)";

    private final Session session;
    private final Debugger debugger;

    Frames(Session session) {
        this.session = session;
        this.debugger = session.debugger();
    }

    StackTraceResponse page(StackTraceArguments request) {
        List<Call> calls = calls();
        int levels = Objects.requireNonNullElse(request.getLevels(), 0);
        StackTraceResponse response = new StackTraceResponse();
        response.setTotalFrames(calls.size());
        response.setStackFrames(IntStream.range(
                        Math.max(0, Objects.requireNonNullElse(request.getStartFrame(), 0)), calls.size())
                .limit(levels > 0 ? levels : calls.size())
                .mapToObj(index -> frame(index, calls.get(index)))
                .toArray(StackFrame[]::new));
        return response;
    }

    private List<Call> calls() {
        Forth forth = debugger.forth().orElse(null);
        if (forth != null && !forth.readsTokens()) {
            return inMacros(forth);
        }
        boolean atInstruction = session.runner().isAtInstruction();
        List<Call> calls = Optional.ofNullable(forth)
                .map(Forth::view)
                .flatMap(ForthView::withWords)
                .map(view -> inWords(debugger.program(view), !atInstruction))
                .orElseGet(ArrayList::new);
        if (atInstruction || calls.isEmpty()) {
            long pc = debugger.machine().pc();
            String name = debugger.symbols()
                    .describe(pc)
                    .orElseGet(() -> debugger.machine().formatAddress(pc));
            calls.add(0, new Call(name, CurrentLine.ofCode(debugger, pc), true));
        }
        return calls;
    }

    /** A compiled program has no calls, but its macros nest as calls do. */
    private List<Call> inMacros(Forth forth) {
        List<Call> calls = new ArrayList<>();
        Optional<SourcePosition> position = forth.position();
        for (MacroUse use :
                MacroUse.around(debugger.symbols(), debugger.machine().pc())) {
            calls.add(new Call(use.line().text(), position, true));
            position = CurrentLine.ofCode(debugger, use.start());
        }
        calls.add(new Call(TOP_LEVEL, position, true));
        return calls;
    }

    private List<Call> inWords(ProgramView program, boolean byTokens) {
        List<Call> calls = program.activations().stream()
                .map(call -> new Call(
                        program.label(call.frame().word()),
                        call.source().or(() -> program.definitionOf(call.frame().word())),
                        call.own()))
                .collect(Collectors.toCollection(ArrayList::new));
        program.interpreting()
                .ifPresent(token ->
                        calls.add(topLevel(calls, token, program), new Call(TOP_LEVEL, Optional.of(token), true)));
        // Before an own token, nothing that the machine has begun for it is a call yet.
        if (byTokens
                && !debugger.halt().isAtWordBreakpoint()
                && debugger.requireForth().steps().isAtOwnStep()) {
            IntStream.range(0, calls.size())
                    .filter(index -> calls.get(index).own()
                            && calls.get(index).position().equals(program.ownRunning()))
                    .findFirst()
                    .ifPresent(index -> calls.subList(0, index).clear());
        }
        return calls;
    }

    /** The interpreted token stands beneath the outermost call of the word that it names, and beneath all own calls. */
    private static int topLevel(List<Call> calls, SourcePosition token, ProgramView program) {
        boolean acting = program.isActingOnToken();
        return IntStream.range(0, calls.size())
                .filter(index -> calls.get(index).own()
                        || (acting && calls.get(index).name().equalsIgnoreCase(token.token())))
                .map(index -> index + 1)
                .max()
                .orElse(0);
    }

    private StackFrame frame(int index, Call call) {
        StackFrame frame = new StackFrame();
        frame.setId(index + 1);
        frame.setName(call.name());
        frame.setPresentationHint(call.own() ? StackFramePresentationHint.NORMAL : StackFramePresentationHint.SUBTLE);
        if (index == 0) {
            frame.setInstructionPointerReference(
                    MemoryAccess.reference(debugger.machine().pc()));
        }
        call.position().ifPresent(at -> {
            Numbering numbering = session.sources().numbering();
            Source source = session.sources().describe(at.file());
            source.setPresentationHint(call.own() ? SourcePresentationHint.NORMAL : SourcePresentationHint.DEEMPHASIZE);
            frame.setSource(source);
            frame.setLine(numbering.lineOut(at.line()));
            frame.setColumn(numbering.columnOut(at.column()));
            frame.setEndLine(frame.getLine());
            frame.setEndColumn(frame.getColumn() + at.token().length());
        });
        return frame;
    }
}
