package forthscope.linux.files;

import forthscope.linux.abi.Errno;
import forthscope.linux.abi.ErrnoException;
import forthscope.machine.Transcript;
import java.util.HashMap;
import java.util.Map;

/** A process's open files, by number. Immutable, so that checkpoints share it. */
record Descriptors(Map<Integer, OpenFile> open) {
    static final Descriptors STANDARD = new Descriptors(Map.of(
            0, new OpenFile.OnConsole(OpenFlags.READ_ONLY, Transcript.Channel.OUTPUT),
            1, new OpenFile.OnConsole(OpenFlags.WRITE_ONLY, Transcript.Channel.OUTPUT),
            2, new OpenFile.OnConsole(OpenFlags.WRITE_ONLY, Transcript.Channel.ERROR)));

    private static final int MOST = 256;

    OpenFile get(int number) throws ErrnoException {
        OpenFile file = open.get(number);
        if (file == null) {
            throw new ErrnoException(Errno.EBADF);
        }
        return file;
    }

    int lowestFree() throws ErrnoException {
        Errno.EMFILE.unless(open.size() < MOST);
        int number = 0;
        while (open.containsKey(number)) {
            number++;
        }
        return number;
    }

    Descriptors with(int number, OpenFile file) {
        Map<Integer, OpenFile> next = new HashMap<>(open);
        next.put(number, file);
        return new Descriptors(next);
    }

    Descriptors without(int number) throws ErrnoException {
        Map<Integer, OpenFile> next = new HashMap<>(open);
        Errno.EBADF.unless(next.remove(number) != null);
        return new Descriptors(next);
    }
}
