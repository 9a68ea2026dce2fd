package forthscope.debug.trace;

import forthscope.debug.Debugger;
import forthscope.debug.Halt;
import forthscope.debug.Move;
import forthscope.debug.breakpoint.Trigger;
import forthscope.debug.inferior.DebugException;
import forthscope.forth.Forth;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Runs a guest and streams a trace of it. Memory does not grow with the length of the run.
 *
 * @param from the tick at which the trace starts
 * @param to the tick at which it ends
 * @param word if given, only this word's calls and what they do are traced
 * @param maxDepth steps under more calls than this are left out; with a word, calls are counted from it
 */
public record TraceExport(Level level, TraceFormat format, long from, long to, Optional<String> word, int maxDepth) {
    /** Writes the trace, and tells how the run ended. */
    public Halt write(Debugger debugger, Writer out) throws IOException {
        if ((level.isSource() || level == Level.OWN) && (word.isPresent() || format == TraceFormat.FOLDED)) {
            throw new DebugException("tokens and lines are in no call, so they cannot be folded or limited to a word");
        }
        if (word.isPresent() || level != Level.INSTRUCTION) {
            debugger.requireForth();
        }
        Halt halt = debugger.goTo(from);
        if (format == TraceFormat.FOLDED) {
            return fold(debugger, out);
        }
        StepWriter writer =
                switch (format) {
                    case TEXT ->
                        (step, depth) -> out.append(level == Level.OWN ? step.placedLine(depth) : step.line(depth))
                                .append('\n');
                    case JSONL -> new JsonLinesTrace(out, level);
                    default -> new PerfettoTrace(out, debugger);
                };
        try {
            if (debugger.machine().tick() == from) {
                halt = word.isPresent() ? traceCalls(debugger, word.get(), writer) : trace(debugger, writer);
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        writer.finish();
        out.flush();
        return halt;
    }

    private Halt fold(Debugger debugger, Writer out) throws IOException {
        Profiler profiler = new Profiler(debugger);
        Halt halt = debugger.observe(to, profiler.sensor());
        for (String line : profiler.tree().fold(word, maxDepth)) {
            out.append(line).append('\n');
        }
        out.flush();
        return halt;
    }

    private Halt trace(Debugger debugger, StepWriter writer) {
        return Trace.onward(
                debugger, to, new Tracer(debugger, level, maxDepth, step -> emit(writer, step, step.depth())));
    }

    /** Runs at full speed between the word's calls, and traces each until it has returned. */
    private Halt traceCalls(Debugger debugger, String name, StepWriter writer) {
        Machine machine = debugger.machine();
        Forth forth = debugger.requireForth();
        BooleanSupplier atCall = () -> forth.view()
                .entering()
                .filter(entered -> entered.isCalled(name))
                .isPresent();
        Halt halt = debugger.halt();
        while (machine.tick() < to && (halt.kind() == Halt.Kind.STEP || halt.kind() == Halt.Kind.START)) {
            halt = atCall.getAsBoolean()
                    ? traceOneCall(debugger, writer)
                    : debugger.observe(to, new Trigger.Entering(name).sensor(debugger.inferior()));
        }
        return halt;
    }

    private Halt traceOneCall(Debugger debugger, StepWriter writer) {
        int outer = debugger.requireForth().callStack().top().depth();
        Tracer tracer =
                new Tracer(debugger, level, (long) outer + maxDepth, step -> emit(writer, step, step.depth() - outer));
        Halt halt = debugger.observe(to, Sensor.any(List.of(tracer.quickest(), debugger.goalOf(Move.NEXT))));
        if (halt.kind() != Halt.Kind.STEP) {
            tracer.finish();
        }
        return halt;
    }

    private boolean emit(StepWriter writer, Step step, int depth) {
        try {
            if (depth <= maxDepth) {
                writer.write(step, Math.max(0, depth));
            } else {
                writer.skip(step);
            }
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
