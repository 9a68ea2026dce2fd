package forthscope;

import java.io.IOException;

/** A process that does this one's work in its place. */
final class Child {
    private Child() {}

    /** Gives it the standard streams, ends it if this process is told to end, and gives its exit status. */
    static int run(ProcessBuilder command) throws IOException {
        Process process = command.inheritIO().start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            process.destroy();
            statusOf(process);
        }));
        return statusOf(process);
    }

    private static int statusOf(Process process) {
        try {
            return process.waitFor();
        } catch (InterruptedException e) {
            throw new IllegalStateException("nothing interrupts the wait for a child", e);
        }
    }
}
