package forthscope.target.assembly;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import forthscope.linux.abi.Abi;
import forthscope.linux.abi.CallNames;
import forthscope.machine.Behaviour;
import forthscope.target.records.Records;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The GNU assembler, after the C preprocessor if the file's name ends in a capital {@code .S}. */
final class Gas implements Assembler {
    private static final String PREPROCESSED = "forthscope.i";
    private static final String HEADERS = "forthscope.headers";

    /** What needs the preprocessor. A file with none of it may have comments that the preprocessor would choke on. */
    private static final Pattern DIRECTIVE =
            Pattern.compile("(?m)^\\s*#\\s*(include\\s*[<\"]|define\\s|ifn?def\\s|endif\\b)|(^|\\s)//");

    private static final long BOOT_ORIGIN = 0x7c00;

    /** {@code mov $0x7c0, %ax} and a far jump to that segment: such a sector counts its addresses from 0. */
    private static final Pattern OWN_SEGMENT = Pattern.compile("(?s)(\u00b8|\u00ea..)\u00c0\u0007");

    private static final int LARGEST_FLAT = 16 << 20;

    @Override
    public String name() {
        return "as";
    }

    /** The source does not say where it is to be loaded, so this links it as a boot sector, or for DOS if asked. */
    @Override
    public Optional<Built> flat(Workshop shop) throws IOException, ToolFailure {
        Output object = object(shop, Integer.SIZE);
        boolean forDos = shop.job().kind().equals(Optional.of(Kind.COM));
        long origin = forDos
                ? Built.DOS_ORIGIN
                : OWN_SEGMENT.matcher(new String(object.bytes(), ISO_8859_1)).find() ? 0 : BOOT_ORIGIN;
        Built linked = Linker.link(shop, object, Integer.SIZE, "-N", "-Ttext=" + Long.toHexString(origin));
        byte[] image = new byte[0];
        for (Records.Section section : linked.records().sections()) {
            long start = section.start().address() - origin;
            if (section.start().isInFile() && start >= 0 && start + section.length() <= LARGEST_FLAT) {
                image = Arrays.copyOf(image, (int) Math.max(image.length, start + section.length()));
                System.arraycopy(
                        linked.image(), (int) section.start().offset(), image, (int) start, (int) section.length());
            }
        }
        return Optional.of(new Built(image, linked.records().flattened(origin)));
    }

    @Override
    public Output object(Workshop shop, int bits) throws IOException, ToolFailure {
        boolean preprocessed = DIRECTIVE.matcher(shop.text(Workshop.SOURCE)).find()
                && shop.job().file().matches("(?s).*\\.(S|sx)");
        if (preprocessed) {
            writeHeaders(shop, bits);
            shop.runIncluding(
                    "cpp",
                    "-m" + bits,
                    "-x",
                    "assembler-with-cpp",
                    "-idirafter",
                    HEADERS,
                    "-o",
                    PREPROCESSED,
                    Workshop.SOURCE);
        }
        shop.runIncluding(
                "as", "--" + bits, "--gdwarf-2", "-o", Workshop.OBJECT, preprocessed ? PREPROCESSED : Workshop.SOURCE);
        return Assembler.withDwarf(shop, bits);
    }

    /** Few computers have Linux's headers for both widths, and all that such a program wants is the calls' numbers. */
    private static void writeHeaders(Workshop shop, int bits) throws IOException {
        StringBuilder numbers = new StringBuilder();
        CallNames.of(bits == Long.SIZE ? Abi.X86_64 : Abi.I386, Behaviour.latest())
                .numbers()
                .forEach((name, number) ->
                        numbers.append("#define __NR_%1$s %2$d\n#define SYS_%1$s __NR_%1$s\n".formatted(name, number)));
        for (String header :
                List.of("asm/unistd.h", "asm/unistd_" + bits + ".h", "asm-i386/unistd.h", "sys/syscall.h")) {
            shop.write(HEADERS + "/" + header, numbers.toString());
        }
    }
}
