package forthscope.target.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import forthscope.testing.Fuzzer;
import forthscope.testing.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each tool records of a program, damaged: it gives some lines, or none. */
class DamagedRecordsTest {
    private static final int TRIALS = 300;
    private static final String FLAT = "org 0x7c00|%macro two 1|%1: inc ax|inc bx|%endmacro|start: two first|"
            + "two second|section .data|text: db 'hi', 0|section .bss|cell: resw 1";
    private static final String GNU =
            ".globl _start|_start: call work|int $0x80|.section .text.more|work: nop|ret|.data|text: .ascii \"hi\"";

    @TempDir
    private Path folder;

    private byte[] made(String source, String file, String... commands) throws IOException {
        Sources sources = new Sources(folder);
        sources.write("a.s", source);
        Stream.of(commands).forEach(sources::run);
        return Files.readAllBytes(folder.resolve(file));
    }

    private static void fuzz(String name, byte[] sound, Function<byte[], Records> reader) throws Exception {
        Fuzzer.run(
                name,
                sound,
                TRIALS,
                bytes -> !reader.apply(bytes)
                        .symbols(spot -> List.of(spot.address()))
                        .lines()
                        .isEmpty());
    }

    private static String text(byte[] bytes) {
        return new String(bytes, ISO_8859_1);
    }

    @ParameterizedTest
    @CsvSource({"2, 32, elf_i386", "4, 64, elf_x86_64", "5, 64, elf_x86_64"})
    void symbolsAndDwarf(int version, int bits, String format) throws Exception {
        byte[] program = made(
                GNU,
                "a",
                "as --%d --gdwarf-%d -o a.o a.s".formatted(bits, version),
                "ld -N -m " + format + " -o a a.o");
        fuzz("dwarf" + version, program, bytes -> {
            ElfRecords elf = new ElfRecords(bytes);
            elf.sources();
            elf.code();
            return elf.records().withRows(elf.rows(SourceFile::missing));
        });
    }

    @Test
    void nasmsMapAndTrace() throws Exception {
        byte[] map = made("[map all a.map]|" + FLAT, "a.map", "nasm -o a a.s");
        byte[] trace = made("section .text|" + FLAT, "a.dbg", "nasm -f dbg -g -o a.dbg a.s");
        BiFunction<byte[], byte[], Records> reader = (one, other) ->
                NasmTrace.read(text(other).lines(), SourceFile::missing).unit().into(MapFile.read(text(one)));
        fuzz("nasm.map", map, bytes -> reader.apply(bytes, trace));
        fuzz("nasm.dbg", trace, bytes -> reader.apply(map, bytes));
    }

    @Test
    void yasmsListing() throws Exception {
        Records mapped = MapFile.read(text(made("[map all a.map]|" + FLAT, "a.map", "yasm -l a.lst -o a a.s")));
        fuzz(
                "yasm.lst",
                Files.readAllBytes(folder.resolve("a.lst")),
                bytes -> YasmListing.into(mapped, text(bytes), SourceFile::missing));
    }

    @Test
    void fasmsSymbols() throws Exception {
        byte[] dump = made(
                "format ELF|macro two name {|name: inc eax|inc ebx|}|"
                        + "section '.text'|two first|two second|section '.data'|text db 1",
                "a.fas",
                "fasm -s a.fas a.s a.o");
        fuzz(
                "fasm.fas",
                dump,
                bytes -> FasmDump.read(bytes, SourceFile::missing)
                        .map(read -> read.into(read.records())
                                .withRows(read.records().rows()))
                        .orElse(Records.NONE));
    }
}
