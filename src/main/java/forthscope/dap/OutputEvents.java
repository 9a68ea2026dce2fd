package forthscope.dap;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.Transcript;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import org.eclipse.lsp4j.debug.OutputEventArguments;
import org.eclipse.lsp4j.debug.OutputEventArgumentsCategory;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;

/** Sends the editor what the guest prints, gathered so that a byte is not an event, and Forthscope's own messages. */
final class OutputEvents {
    private final IDebugProtocolClient client;
    private final ByteArrayOutputStream unsent = new ByteArrayOutputStream();
    private Transcript.Channel channel = Transcript.Channel.OUTPUT;

    OutputEvents(IDebugProtocolClient client) {
        this.client = client;
    }

    void guest(Transcript.Channel to, byte[] bytes) {
        if (to != channel) {
            flush();
            channel = to;
        }
        unsent.writeBytes(bytes);
    }

    /** The first bytes of a character wait for the rest. */
    void flush() {
        ByteBuffer bytes = ByteBuffer.wrap(unsent.toByteArray());
        CharBuffer text = CharBuffer.allocate(bytes.remaining());
        UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE).decode(bytes, text, false);
        unsent.reset();
        unsent.write(bytes.array(), bytes.position(), bytes.remaining());
        if (text.position() > 0) {
            send(
                    channel == Transcript.Channel.ERROR
                            ? OutputEventArgumentsCategory.STDERR
                            : OutputEventArgumentsCategory.STDOUT,
                    text.flip().toString());
        }
    }

    void tell(String message) {
        flush();
        send(OutputEventArgumentsCategory.CONSOLE, message + "\n");
    }

    private void send(String category, String text) {
        OutputEventArguments event = new OutputEventArguments();
        event.setCategory(category);
        event.setOutput(text);
        client.output(event);
    }
}
