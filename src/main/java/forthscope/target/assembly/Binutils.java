package forthscope.target.assembly;

import forthscope.target.files.Computer;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds GNU's assembler and linker for x86 ELF. Anywhere but on x86 Linux, {@code as} and {@code ld} are other
 * programs.
 */
final class Binutils {
    private static final List<String> PREFIXES = List.of("x86_64-elf-", "x86_64-linux-gnu-");

    private Binutils() {}

    /** The program to run for a tool; empty if this computer has none. */
    static Optional<String> program(String tool) {
        return program(tool, Computer.isX64Linux(), Computer::has);
    }

    static Optional<String> program(String tool, boolean x64Linux, Predicate<String> installed) {
        if (!tool.matches("as|ld")) {
            return Optional.of(tool);
        }
        Stream<String> gnu = x64Linux ? Stream.of(tool) : PREFIXES.stream().map(prefix -> prefix + tool);
        return Stream.concat(gnu, Stream.of("ld.lld").filter(lld -> tool.equals("ld")))
                .filter(installed)
                .findFirst();
    }

    /** How to get a tool on this computer. */
    static String advice(String tool) {
        boolean gnu = tool.matches("as|ld");
        if (Computer.isMac()) {
            return "with Homebrew: brew install " + (gnu ? "x86_64-elf-binutils" : tool);
        }
        if (Computer.isWindows()) {
            return tool.equals("ld")
                    ? "LLVM's ld.lld serves: put it on the PATH"
                    : "put " + (gnu ? "x86_64-elf-as" : tool) + ".exe on the PATH";
        }
        return "on Debian: apt install "
                + (!gnu ? tool : Computer.isX64Linux() ? "binutils" : "binutils-x86-64-linux-gnu");
    }
}
