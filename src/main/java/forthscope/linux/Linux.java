package forthscope.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.linux.abi.Abi;
import forthscope.linux.abi.AddressSpace;
import forthscope.linux.abi.Struct;
import forthscope.linux.elf.Executable;
import forthscope.linux.files.Confinement;
import forthscope.machine.Hazard;
import forthscope.machine.Journal;
import forthscope.machine.Machine;
import forthscope.machine.Memory;
import forthscope.machine.Region;
import forthscope.x86.X86Machine;
import forthscope.x86.cpu.Processor;
import java.util.List;

/** Starts programs as Linux's execve does, at the same addresses every time. */
public final class Linux {
    /** Linux gives the arguments a quarter of the stack. */
    private static final long MOST_ARGUMENT_BYTES = Abi.STACK_BYTES / 4;

    private static final int STACK_ALIGNMENT = 16;
    private static final int AT_NULL = 0;
    private static final int AT_PAGESZ = 6;
    private static final int AT_ENTRY = 9;

    private Linux() {}

    /**
     * A machine at tick 0, about to run a program's first instruction with an empty environment.
     *
     * @param argv the arguments, starting with the program's name
     * @throws IllegalArgumentException if the arguments take more than 2 MiB
     */
    public static Machine start(Executable program, List<String> argv, Journal journal, Confinement confinement) {
        Abi abi = program.abi();
        Processor cpu = X86Machine.newProcessor(abi.mode);
        boolean readImpliesExecute =
                abi == Abi.I386 && program.stackPermissions().isEmpty();
        AddressSpace space =
                new AddressSpace(cpu.memory(), program.end(), abi.stackTop, readImpliesExecute, journal.behaviour());
        program.load(space);
        if (cpu.memory().isMapped(0)) {
            journal.report(
                    new Hazard(
                            0,
                            program.entry(),
                            "the program is loaded below address 4096, where Linux maps nothing; link it higher"),
                    "0x%08x".formatted(0));
        }
        int stackPermissions = Region.WRITE | program.stackPermissions().orElse(0);
        space.map(abi.stackBottom(), abi.stackTop, stackPermissions, "stack", new byte[0]);

        byte[] frame = initialStack(abi, argv, program.entry());
        cpu.memory().poke(abi.stackTop - frame.length, frame);
        cpu.setRegister(cpu.architecture().stackPointer(), abi.stackTop - frame.length);
        cpu.setRegister(cpu.architecture().programCounter(), program.entry());

        CallGate.Client client =
                new CallGate.Client(abi.wordBytes, cpu.memory(), program.end(), () -> cpu.tick() + 1, cpu::raise);
        return new X86Machine(
                cpu,
                new UserProcess(abi, cpu, new CallGate(client, space, journal, confinement), journal.behaviour()),
                journal);
    }

    /** From the stack pointer up: argc, argv and a null, a null for the environment, the auxiliary vector, strings. */
    private static byte[] initialStack(Abi abi, List<String> argv, long entry) {
        List<byte[]> strings =
                argv.stream().map(text -> (text + '\0').getBytes(UTF_8)).toList();
        long[] afterArgv = {0, 0, AT_PAGESZ, Memory.PAGE_SIZE, AT_ENTRY, entry, AT_NULL, 0};
        long tableBytes = (1L + strings.size() + afterArgv.length) * abi.wordBytes;
        // Linux ends the stack with eight zero bytes, and a Forth that pops one cell too many may count on them.
        long size =
                tableBytes + strings.stream().mapToLong(string -> string.length).sum() + Long.BYTES;
        if (size > MOST_ARGUMENT_BYTES) {
            throw new IllegalArgumentException("the arguments take more than " + (MOST_ARGUMENT_BYTES >> 20) + " MiB");
        }
        int aligned = (int) (size + STACK_ALIGNMENT - 1) & -STACK_ALIGNMENT;
        Struct frame = new Struct(abi, new byte[aligned]).putWords(strings.size());
        long address = abi.stackTop - aligned + tableBytes;
        for (byte[] string : strings) {
            frame.putWords(address);
            address += string.length;
        }
        frame.putWords(afterArgv);
        strings.forEach(frame::put);
        return frame.bytes();
    }
}
