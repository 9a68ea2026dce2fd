package forthscope.debug.engine;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** Turns an error in Forthscope itself into a message, and keeps its stack trace in a file for a bug report. */
public final class ErrorLog {
    private ErrorLog() {}

    /** A line for the user that names the file. */
    public static String report(Throwable error) {
        if (error instanceof OutOfMemoryError) {
            return "out of memory; give Java more with FORTHSCOPE_JAVA_OPTIONS=-Xmx2g";
        }
        StringWriter trace = new StringWriter();
        error.printStackTrace(new PrintWriter(trace));
        try {
            Path log = Files.writeString(Files.createTempFile("forthscope-error-", ".log"), trace.toString());
            return "internal error: " + error + "; the details are in " + log;
        } catch (IOException unwritable) {
            return "internal error: "
                    + trace.toString().lines().limit(2).map(String::strip).collect(Collectors.joining(" "));
        }
    }
}
