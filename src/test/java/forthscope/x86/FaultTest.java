package forthscope.x86;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.Machine;
import forthscope.machine.Region;
import forthscope.machine.Signal;
import forthscope.machine.Stop;
import forthscope.x86.cpu.Mode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FaultTest {
    @TempDir
    Path folder;

    /** Memory is read-only from 0x20000, and ends at 0x21000. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "add [0x20000], eax",
                "sub byte [0x20000], 1",
                "neg dword [0x20000]",
                "shl dword [0x20000], 3",
                "bts dword [0x20000], 0",
                "mov [0x1fffe], eax",
                "xchg [0x20000], eax",
                "xadd [0x20000], eax",
                "cmpxchg [0x20000], ecx",
                "cmpxchg8b [0x1fffc]",
                "pop dword [0x20000]",
                "mov esp, 0x20004; push eax",
                "mov esp, 0x20004; call 0",
                "mov esp, 16; pushad",
                "mov esp, 8; mov ebp, 0x100; enter 0, 3",
                "mov esp, 0x20ff0; popad",
                "mov esp, 0x20ffc; retf",
                "mov ebp, 0x21000; leave",
                "mov esi, 0x21000; lodsd",
                "mov edi, 0x20000; movsb",
                "push 0x100; popfd",
                "mov ds, ax",
                "div dword [0x100]"
            })
    void aFaultLeavesTheStateAsItWasAndHappensAgain(String source) {
        Machine machine = Bench.of(Mode.FLAT32, folder, "mov eax, -3; stc;" + source).machine;
        machine.memory().map(new Region(0x20000, 0x21000, Region.READ, "constants"));
        machine.memory().unmap(0x21000, Bench.MEMORY_END);
        long ticks = 1 + source.split(";", -1).length;
        machine.run(ticks);
        String before = machine.digest();

        Stop stop = machine.run(10);

        assertThat(stop).isInstanceOf(Stop.Fault.class).isEqualTo(machine.run(10));
        assertThat(machine.tick()).isEqualTo(ticks);
        assertThat(machine.digest()).isEqualTo(before);
    }

    @Test
    void aRepeatedInstructionKeepsTheRoundsThatItFinished() {
        Bench bench = Bench.of(Mode.FLAT32, folder, "mov edi, 0x2fffd; mov ecx, 10; mov al, 7; rep stosb");
        assertThat(bench.machine.run(10))
                .isEqualTo(new Stop.Fault(Signal.SIGSEGV, "write to 0x00030000, which is not mapped"));
        assertThat(List.of(bench.get("ecx"), bench.get("edi"), bench.machine.tick()))
                .containsExactly(7L, 0x30000L, 3L);
        assertThat(bench.machine.memory().peek(0x2fffd, 3)).isEqualTo(0x070707);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fld dword [eax]      | SIGILL  | fld st, dword [eax] is not supported
            movsd xmm0, [eax]    | SIGILL  | movsd xmm0, [eax] is not supported
            mov eax, cr0         | SIGILL  | mov eax, cr0 is not supported
            in al, 0x60          | SIGILL  | in al, 0x60 is not supported
            cli                  | SIGILL  | cli is not supported
            db 0xff, 0xff        | SIGILL  | the bytes ff ff are not an instruction
            jmp 0x40000          | SIGSEGV | execution of 0x00040000, which is not mapped
            mov byte [0x2ffff], 0xb8; jmp 0x2ffff | SIGSEGV | execution of 0x00030000, which is not mapped
            xor ecx, ecx; div cl | SIGFPE  | division by zero
            """)
    void aFaultSaysWhatWasAttempted(String source, Signal signal, String detail) {
        assertThat(Bench.of(Mode.FLAT32, folder, source).machine.run(10)).isEqualTo(new Stop.Fault(signal, detail));
    }

    @Test
    void codeStopsRunningWhenItsPageLosesThePermission() {
        Machine machine = Bench.of(Mode.FLAT32, folder, "jmp $").machine;
        machine.run(5);
        machine.memory().map(new Region(Bench.CODE, Bench.CODE + 0x1000, Region.READ, "data"));
        assertThat(machine.run(5))
                .isEqualTo(new Stop.Fault(Signal.SIGSEGV, "execution of 0x00001000, which is not executable"));
    }
}
