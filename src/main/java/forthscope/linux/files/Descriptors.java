package forthscope.linux.files;

import forthscope.linux.abi.Errno;
import forthscope.linux.abi.ErrnoException;
import forthscope.machine.Behaviour;
import forthscope.machine.Transcript;
import java.util.HashMap;
import java.util.Map;

/** A process's open files, by number. Immutable, so that checkpoints share it. */
record Descriptors(Map<Integer, OpenFile> open) {

    private static final int MOST = 256;

    /** At a terminal, all three are the same file, opened for both directions. */
    static Descriptors standard(Behaviour behaviour) {
        boolean both = behaviour.includes(Behaviour.SECOND);
        OpenFlags input = both ? OpenFlags.READ_WRITE : OpenFlags.READ_ONLY;
        OpenFlags output = both ? OpenFlags.READ_WRITE : OpenFlags.WRITE_ONLY;
        return new Descriptors(Map.of(
                0,
                new OpenFile.OnConsole(input, Transcript.Channel.OUTPUT),
                1,
                new OpenFile.OnConsole(output, Transcript.Channel.OUTPUT),
                2,
                new OpenFile.OnConsole(output, Transcript.Channel.ERROR)));
    }

    boolean hasOpen(String path) {
        return open.values().stream()
                .anyMatch(file -> file instanceof OpenFile.Regular regular
                        && regular.path().equals(path));
    }

    /** The same, after a file has got another path. */
    Descriptors following(String from, String to) {
        Map<Integer, OpenFile> next = new HashMap<>(open);
        next.replaceAll((number, file) ->
                file instanceof OpenFile.Regular regular && regular.path().equals(from)
                        ? new OpenFile.Regular(regular.flags(), to, regular.original(), regular.offset())
                        : file);
        return new Descriptors(next);
    }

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
