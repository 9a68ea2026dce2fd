package forthscope.debug.trace;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import forthscope.debug.Debugger;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Writes the Trace Event format. Each step opens a slice, which stays open while deeper steps follow: a call's slice
 * therefore holds those of its body.
 */
final class PerfettoTrace implements StepWriter {
    private record Slice(String name, int depth) {}

    private final JsonGenerator json;

    /** The open slices, innermost first. */
    private final Deque<Slice> open = new ArrayDeque<>();

    private long end;

    PerfettoTrace(Writer out, Debugger debugger) throws IOException {
        json = new JsonFactory().createGenerator(out);
        json.writeStartObject();
        json.writeArrayFieldStart("traceEvents");
        startEvent("M", 0);
        json.writeStringField("name", "thread_name");
        json.writeObjectFieldStart("args");
        json.writeStringField("name", debugger.debuggee().name());
        json.writeEndObject();
        endEvent();
    }

    @Override
    public void write(Step step, int depth) throws IOException {
        closeDownTo(depth);
        open.push(new Slice(step.text(), depth));
        startEvent("B", step.tick());
        json.writeStringField("name", step.text());
        endEvent();
        end = step.end();
    }

    @Override
    public void skip(Step step) {
        end = step.end();
    }

    @Override
    public void finish() throws IOException {
        closeDownTo(0);
        json.writeEndArray();
        json.writeEndObject();
        json.writeRaw('\n');
        json.flush();
    }

    private void closeDownTo(int depth) throws IOException {
        while (!open.isEmpty() && open.element().depth() >= depth) {
            startEvent("E", end);
            // The format lets an end go nameless, but DevTools and speedscope match it to its beginning by name.
            json.writeStringField("name", open.pop().name());
            endEvent();
        }
    }

    private void startEvent(String phase, long tick) throws IOException {
        json.writeStartObject();
        json.writeStringField("ph", phase);
        json.writeStringField("cat", "forth");
        json.writeNumberField("ts", tick);
        json.writeNumberField("pid", 1);
        json.writeNumberField("tid", 1);
    }

    private void endEvent() throws IOException {
        json.writeEndObject();
        json.writeRaw('\n');
    }
}
