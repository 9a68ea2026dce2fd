package forthscope.pc.device;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.machine.Event;
import forthscope.machine.Transcript;
import forthscope.pc.keys.CodePage;
import forthscope.x86.cpu.Processor;
import java.io.ByteArrayOutputStream;

/** The console's output. The transcript takes one write a tick, so this gathers what an instruction prints. */
public final class Printing {
    private final Processor cpu;
    private final Transcript transcript;
    private final ByteArrayOutputStream gathered = new ByteArrayOutputStream();

    public Printing(Processor cpu, Transcript transcript) {
        this.cpu = cpu;
        this.transcript = transcript;
    }

    /** Prints a character of code page 437. */
    public void character(int code) {
        gathered.writeBytes(String.valueOf(CodePage.character(code)).getBytes(UTF_8));
    }

    /** Prints a byte as it is, as a terminal on a serial line gets it. */
    void raw(int value) {
        gathered.write(value);
    }

    /** Hands over what the instruction that has just retired printed, and says whether there was anything. */
    public boolean flush() {
        int length = gathered.size();
        if (length > 0) {
            transcript.write(cpu.tick(), Transcript.Channel.OUTPUT, gathered.toByteArray());
            cpu.raise(new Event.Output(length));
            gathered.reset();
        }
        return length > 0;
    }

    /** Drops what an instruction printed before it faulted. */
    public void discard() {
        gathered.reset();
    }
}
