package forthscope.debug.trace;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import forthscope.forth.source.SourcePosition;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.Optional;

/** Writes a JSON object a step, one a line. */
final class JsonLinesTrace implements StepWriter {
    private final JsonGenerator json;
    private final String field;

    JsonLinesTrace(Writer out, Level level) throws IOException {
        this.json = new JsonFactory().setRootValueSeparator(null).createGenerator(out);
        this.field = level.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public void write(Step step, int depth) throws IOException {
        json.writeStartObject();
        json.writeNumberField("tick", step.tick());
        json.writeNumberField("ticks", step.end() - step.tick());
        json.writeNumberField("depth", depth);
        json.writeStringField(field, step.text());
        writeStack("before", step.before());
        writeStack("after", step.after());
        writePosition("source", step.source());
        writePosition("running", step.running());
        json.writeEndObject();
        json.writeRaw('\n');
    }

    @Override
    public void finish() throws IOException {
        json.flush();
    }

    private void writeStack(String name, Step.Top stack) throws IOException {
        json.writeArrayFieldStart(name);
        for (long cell : stack.cells()) {
            json.writeNumber(cell);
        }
        json.writeEndArray();
    }

    private void writePosition(String name, Optional<SourcePosition> position) throws IOException {
        if (position.isPresent()) {
            json.writeObjectFieldStart(name);
            json.writeStringField("file", position.get().file());
            json.writeNumberField("line", position.get().line());
            json.writeNumberField("column", position.get().column());
            json.writeStringField("token", position.get().token());
            json.writeEndObject();
        }
    }
}
