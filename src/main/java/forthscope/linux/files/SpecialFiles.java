package forthscope.linux.files;

import forthscope.machine.Behaviour;
import forthscope.machine.Transcript;
import java.util.Optional;
import java.util.Random;

/** The few names under {@code /dev} that a guest may open. None of them touches the host's. */
final class SpecialFiles {
    private SpecialFiles() {}

    static Optional<OpenFile> open(String name, OpenFlags flags, Behaviour behaviour) {
        if (!name.equals("/dev/tty") && !behaviour.includes(Behaviour.SECOND)) {
            return Optional.empty();
        }
        return Optional.ofNullable(
                switch (name) {
                    case "/dev/tty", "/dev/stdin", "/dev/stdout" ->
                        new OpenFile.OnConsole(flags, Transcript.Channel.OUTPUT);
                    case "/dev/stderr" -> new OpenFile.OnConsole(flags, Transcript.Channel.ERROR);
                    case "/dev/null" -> new OpenFile.OnDevice(flags, OpenFile.Device.NOTHING);
                    case "/dev/zero" -> new OpenFile.OnDevice(flags, OpenFile.Device.ZEROS);
                    case "/dev/urandom", "/dev/random" -> new OpenFile.OnDevice(flags, OpenFile.Device.NOISE);
                    default -> null;
                });
    }

    /** Bytes that look random, and depend on the tick alone. Java's specification fixes this generator for good. */
    static byte[] noise(long tick, int length) {
        byte[] bytes = new byte[length];
        // Neighbouring seeds would start alike, so the tick is spread over all the bits first.
        new Random(Long.reverseBytes(tick * 0x9e3779b97f4a7c15L)).nextBytes(bytes);
        return bytes;
    }
}
