package forthscope.x86;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.machine.Register;
import forthscope.machine.Signal;
import forthscope.machine.Stop;
import forthscope.x86.cpu.Mode;
import forthscope.x86.cpu.Processor;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            7    | mov ax, 0x500; mov es, ax; mov word [es:2], 7; mov ax, [0x5002]
            9    | mov word [2], 9; mov bx, 0xffff; mov ax, [bx+3]
            fffe | mov ax, 0x1000; mov ss, ax; xor sp, sp; push ax; mov ax, sp
            5    | mov ax, 0x1000; mov ss, ax; push 5; mov bp, sp; mov ax, [bp]
            0    | mov si, 0xfffe; lodsw; mov ax, si
            1234 | mov eax, 0x12340000; mov ax, 1; shr eax, 16
            2    | call 0x100:far_away - 0x1000; jmp end; far_away: inc ax; inc ax; retf; end:
            3    | mov word [0x84], handler; stc; int 0x21; adc al, 0; jmp end; handler: add al, 2; iret; end:
            600  | mov dword [0x10], 0x06000004; les di, [0x10]; mov ax, es
            7ffe | mov bp, sp; enter 0, 2; pop ax; pop bx; add ax, bx; sub ax, 0x8000
            7    | mov dword [0xfff0], 0x10eb07b0; mov dword [4], 0xe9 + (end - $$ + 0x1000 - 7) * 256; jmp 0xfff0; end:
            0    | mov word [0x84], end; push dword 0x40000; popfd; int 0x21; end: pushfd; pop ax; pop ax
            2    | cli; pushf; pop ax
            """)
    void realModeHasSegmentsAndWrapsAtSixteenBits(String expected, String source) {
        assertThat(Long.toHexString(
                        Bench.of(Mode.REAL, folder, source).runToEnd().get("ax")))
                .isEqualTo(expected);
    }

    @Test
    void theUpperHalvesOfRealModeRegistersArePartOfTheDigest() {
        Bench bench = Bench.of(Mode.REAL, folder, "mov esi, 0x10002").runToEnd();
        String before = bench.machine.digest();
        bench.cpu.registers[Processor.SI] = 0x30002;
        assertThat(List.of(bench.get("si"), bench.get("esi"))).containsExactly(2L, 0x30002L);
        assertThat(bench.machine.digest()).isNotEqualTo(before);
    }

    @Test
    void theSameBytesRunDifferentlyThroughAnotherCodeSegment() {
        Bench bench = Bench.of(Mode.REAL, folder, """
                call 0:where; mov bx, ax; call 0x100:where - 0x1000; jmp end
                where: call here; here: pop ax; retf
                end:""");
        bench.machine.run(6);
        assertThat(bench.machine.run(1)).isEqualTo(Stop.Paused.BUDGET);
        assertThat(bench.machine.pc()).isEqualTo(bench.get("cs") * 16 + bench.get("ip"));
        bench.runToEnd();
        assertThat(bench.get("bx") - bench.get("ax")).isEqualTo(0x1000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1                | mov rax, -1; mov eax, 1
            ffffffffffff0001 | mov rax, -1; mov ax, 1
            ffffffff         | mov rax, -1; xor ecx, ecx; cmovnz eax, ecx
            fffffffffffffffe | mov rax, -1; mul rax; mov rax, rdx
            ffffffffffffffff | mov rax, -2; mov r9, 3; imul r9; mov rax, rdx
            5555555555555555 | mov edx, 1; xor eax, eax; mov ecx, 3; div rcx
            c000000000000000 | mov rdx, -1; xor eax, eax; mov ecx, 4; idiv rcx
            1122334455667788 | mov rax, [rel value]; jmp end; value: dq 0x1122334455667788; end:
            8                | mov rax, rsp; push -1; sub rax, rsp
            ffffffff80000000 | mov ecx, 0x80000000; movsxd rax, ecx
            3                | mov r15, 0x8000000000000001; rol r15, 1; mov sil, r15b; movzx eax, sil
            1                | mov rcx, -1; add rcx, 1; setc al
            9000             | call back; sub rsp, 0x8000; mov rax, rsp; jmp end; back: ret 0x9000; end:
            1002             | syscall; mov rax, rcx
            """)
    void longModeHasSixteenWideRegisters(String expected, String source) {
        assertThat(Long.toHexString(
                        Bench.of(Mode.LONG, folder, source).runToEnd().get("rax")))
                .isEqualTo(expected);
    }

    @Test
    void theSmallestQuadwordDividedByMinusOneOverflows() {
        Bench bench = Bench.of(Mode.LONG, folder, "bts rax, 63; cqo; mov rcx, -1; idiv rcx");
        assertThat(bench.machine.run(9))
                .isEqualTo(new Stop.Fault(Signal.SIGFPE, "the quotient does not fit in 64 bits"));
    }

    @Test
    void theI386HasTheUsualRegisters() {
        assertThat(X86Machine.newProcessor(Mode.FLAT32).architecture().registers())
                .extracting(Register::name)
                .containsExactly("eax", "ecx", "edx", "ebx", "esp", "ebp", "esi", "edi", "eip", "eflags");
    }
}
