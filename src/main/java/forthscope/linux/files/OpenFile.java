package forthscope.linux.files;

import forthscope.machine.Source;
import forthscope.machine.Transcript;

/** What a descriptor stands for. */
sealed interface OpenFile {
    OpenFlags flags();

    /** The console: the input tape for reading, and a channel of the transcript for writing. */
    record OnConsole(OpenFlags flags, Transcript.Channel channel) implements OpenFile {}

    /**
     * A regular file.
     *
     * @param path its plain path below the root, under which the overlay knows it
     * @param original what the host had, under the name that the guest gave; it counts until the file is written
     */
    record Regular(OpenFlags flags, String path, Source original, long offset) implements OpenFile {
        Regular at(long newOffset) {
            return new Regular(flags, path, original, newOffset);
        }
    }

    /** A folder, which serves only as the start of other paths. */
    record Folder(OpenFlags flags, String path) implements OpenFile {}

    /** A file under {@code /dev} that takes all that is written and keeps none of it. */
    record OnDevice(OpenFlags flags, Device device) implements OpenFile {}

    /** What such a device gives when it is read. */
    enum Device {
        NOTHING,
        ZEROS,
        NOISE
    }
}
