package forthscope.dos;

import forthscope.dos.DosException.Cause;
import forthscope.linux.abi.ErrnoException;
import forthscope.linux.files.GuestFiles;
import forthscope.linux.files.OpenFlags;
import forthscope.machine.Memory;
import forthscope.pc.BiosRegisters;
import forthscope.pc.Call;
import forthscope.pc.Resident;
import forthscope.pc.memory.FarAddress;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Files, by name and by handle. They are a Linux guest's: confined to the root, and written to an overlay. */
final class FileCalls {
    private static final List<OpenFlags> ACCESS =
            List.of(OpenFlags.READ_ONLY, OpenFlags.WRITE_ONLY, OpenFlags.READ_WRITE);
    private static final int ARCHIVE = 0x20;
    private static final int FOLDER = 0x10;
    // What function 44h says of each kind of handle.
    private static final int CONSOLE_BITS = 0x80d3;
    private static final int NOTHING_BITS = 0x8084;
    /** 1 January 2000, when the clock starts. */
    private static final int FILE_DATE = 20 << 9 | 1 << 5 | 1;

    private final Memory memory;
    private final BiosRegisters registers;
    private final GuestFiles files;
    private final FileNames names;
    private final ConsoleCalls console;
    private final Answers answers;
    private Handles handles = Handles.STANDARD;

    FileCalls(Resident.Host host, GuestFiles files, ConsoleCalls console, Answers answers) {
        this.memory = host.cpu().memory();
        this.registers = host.registers();
        this.files = files;
        this.names = new FileNames(memory, files);
        this.console = console;
        this.answers = answers;
    }

    Optional<Call> call(int function) {
        int handle = registers.bx.get();
        int al = registers.al.get();
        FarAddress buffer = BiosRegisters.pointer(registers.ds, registers.dx);
        return Optional.ofNullable(
                switch (function) {
                    case 0x3c -> named("create", name -> open(name, OpenFlags.EMPTIED));
                    case 0x5b -> named("create the new file", name -> open(name, OpenFlags.NEW));
                    case 0x3d ->
                        named("open", name -> {
                            Cause.BAD_ACCESS.unless((al & 7) < ACCESS.size());
                            open(name, ACCESS.get(al & 7));
                        });
                    case 0x41 -> named("delete", name -> files.remove(names.spelled(name)));
                    case 0x43 ->
                        named(
                                al == 0 ? "get the attributes of" : "set the attributes of",
                                name -> attributes(name, al));
                    case 0x56 -> named("rename", this::rename);
                    case 0x3e -> answers.call("close handle " + handle, () -> close(handle));
                    case 0x3f ->
                        handles.isConsole(handle)
                                ? console.reading(transfer("read", "from"), buffer)
                                : answers.call(transfer("read", "from"), () -> read(handles.get(handle), buffer));
                    case 0x40 -> answers.call(transfer("write", "to"), () -> write(handles.get(handle), buffer));
                    case 0x42 -> answers.call("move in handle " + handle, () -> seek(handles.get(handle), al));
                    case 0x44 -> control(handle, al);
                    case 0x45 ->
                        answers.call(
                                "copy handle " + handle, () -> registers.ax.set(copy(handle, handles.lowestFree())));
                    case 0x46 ->
                        answers.call(
                                "copy handle " + handle + " to " + registers.cx.get(),
                                () -> copy(handle, registers.cx.get()));
                    case 0x57 -> answers.call("get or set the date of handle " + handle, () -> date(handle, al));
                    case 0x68 -> answers.call("flush handle " + handle, () -> handles.get(handle));
                    default -> null;
                });
    }

    private interface ByName {
        void run(String name) throws DosException, ErrnoException;
    }

    private Call named(String verb, ByName action) {
        FarAddress name = BiosRegisters.pointer(registers.ds, registers.dx);
        return answers.call(() -> verb + " " + Buffers.quote(memory, name, 0), () -> action.run(names.read(name)));
    }

    private String transfer(String verb, String direction) {
        int count = registers.cx.get();
        return verb + " " + count + (count == 1 ? " byte " : " bytes ") + direction + " handle " + registers.bx.get();
    }

    private void open(String name, OpenFlags flags) throws DosException, ErrnoException {
        int handle = handles.lowestFree();
        OptionalInt device = FileNames.device(name);
        int file =
                device.isPresent() ? device.getAsInt() : files.open(names.spelled(name), flags, GuestFiles.DATA_MODE);
        if (file >= 0 && files.status(file).isFolder()) {
            files.close(file);
            throw new DosException(Cause.DENIED);
        }
        handles = handles.with(handle, file);
        registers.ax.set(handle);
    }

    private void close(int handle) throws DosException, ErrnoException {
        int file = handles.get(handle);
        become(handles.without(handle), file);
    }

    private int copy(int handle, int to) throws DosException, ErrnoException {
        become(handles.with(to, handles.get(handle)), handles.open().getOrDefault(to, Handles.NOTHING));
        return to;
    }

    /** A file is closed with the last of its handles. */
    private void become(Handles next, int dropped) throws ErrnoException {
        handles = next;
        if (dropped >= 0 && !next.open().containsValue(dropped)) {
            files.close(dropped);
        }
    }

    private void read(int file, FarAddress buffer) throws ErrnoException {
        registers.ax.set(
                file < 0
                        ? 0
                        : (int) files.read(file, registers.cx.get(), bytes -> Buffers.write(memory, buffer, bytes)));
    }

    /** Writing nothing makes the file end where the handle is. */
    private void write(int file, FarAddress buffer) throws ErrnoException {
        byte[] bytes = Buffers.read(memory, buffer, registers.cx.get());
        if (file == Handles.CONSOLE) {
            console.print(bytes);
        } else if (file >= 0 && bytes.length == 0) {
            files.resize(file, files.seek(file, 0, GuestFiles.SEEK_CUR));
        } else if (file >= 0) {
            files.write(file, bytes);
        }
        registers.ax.set(bytes.length);
    }

    private void seek(int file, int whence) throws DosException, ErrnoException {
        Cause.BAD_FUNCTION.unless(whence <= 2);
        int offset =
                file < 0 ? 0 : (int) files.seek(file, registers.cx.get() << Short.SIZE | registers.dx.get(), whence);
        registers.dx.set(offset >>> Short.SIZE);
        registers.ax.set(offset);
    }

    private void rename(String name) throws DosException, ErrnoException {
        String from = names.spelled(name);
        String to = names.spelled(names.read(BiosRegisters.pointer(registers.es, registers.di)));
        Cause.DENIED.unless(!names.isThere(to));
        files.rename(from, to);
    }

    /** Attributes and dates are not kept, so setting one only asks whether the file is there. */
    private void attributes(String name, int function) throws DosException, ErrnoException {
        boolean folder = files.status(names.spelled(name)).isFolder();
        if (function == 0) {
            registers.cx.set(folder ? FOLDER : ARCHIVE);
        }
    }

    private void date(int handle, int function) throws DosException {
        handles.get(handle);
        if (function == 0) {
            registers.cx.set(0);
            registers.dx.set(FILE_DATE);
        }
    }

    private Call control(int handle, int function) {
        return switch (function) {
            case 0 ->
                answers.call("ask what handle " + handle + " is", () -> {
                    int file = handles.get(handle);
                    registers.dx.set(
                            file == Handles.CONSOLE
                                    ? CONSOLE_BITS
                                    : file == Handles.NOTHING ? NOTHING_BITS : Dos.DRIVE);
                });
            case 6 ->
                handles.isConsole(handle)
                        ? console.status()
                        : answers.call("ask whether handle " + handle + " has input", () -> {
                            int file = handles.get(handle);
                            registers.al.set(
                                    file >= 0
                                                    && files.seek(file, 0, GuestFiles.SEEK_CUR)
                                                            < files.status(file).size()
                                            ? 0xff
                                            : 0);
                        });
            case 7 ->
                answers.call("ask whether handle " + handle + " takes output", () -> {
                    handles.get(handle);
                    registers.al.set(0xff);
                });
            default -> Call.unsupported("device control %02Xh".formatted(function));
        };
    }

    Runnable save() {
        Handles saved = handles;
        return () -> handles = saved;
    }
}
