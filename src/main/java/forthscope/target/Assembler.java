package forthscope.target;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.linux.elf.XxdListing;
import forthscope.machine.Source;
import forthscope.machine.Symbols;
import forthscope.machine.UnusableFileException;
import forthscope.target.assembly.Annotation;
import forthscope.target.assembly.Nasm;
import forthscope.target.assembly.NasmListing;
import forthscope.target.assembly.XxdRemarks;
import forthscope.target.files.Text;
import forthscope.target.files.UserFiles;
import java.util.Optional;

/** Turns the kinds of target that are text into images, and finds the listings of those that are not. */
final class Assembler {
    private final Launch launch;

    Assembler(Launch launch) {
        this.launch = launch;
    }

    /**
     * The image in a file's contents. If the user has edited the source that it was made from, that is built instead.
     *
     * @param shown the file's name in source positions
     * @param beside the contents of the file with the same name and another suffix, if there is one
     */
    Image build(String shown, byte[] contents, Siblings beside) throws UnusableFileException {
        String source = UserFiles.hasSuffix(shown, "xxd|asm|nasm") ? shown : UserFiles.withSuffix(shown, "asm");
        String edited = launch.edited().get(source);
        if (edited != null || source.equals(shown)) {
            return fromText(source, Text.decode(source, edited != null ? edited.getBytes(UTF_8) : contents));
        }
        Optional<String> asked = launch.options().listing();
        String listing = asked.orElse(UserFiles.withSuffix(shown, "lst"));
        Optional<byte[]> bytes = asked.isPresent() ? Optional.of(UserFiles.read(listing)) : beside.read("lst");
        Optional<Source> text =
                asked.isEmpty() && bytes.isPresent() ? source(source, beside.read("asm")) : Optional.empty();
        return image(contents, bytes.map(found -> placement -> {
            Symbols symbols = NasmListing.read(
                    listing, Text.decode(listing, found), UserFiles.withSuffix(listing, "asm"), placement);
            return text.map(symbols::withSource).orElse(symbols);
        }));
    }

    private Image fromText(String file, String text) throws UnusableFileException {
        Source source = new Source(file, text.getBytes(UTF_8));
        if (UserFiles.hasSuffix(file, "xxd")) {
            return image(
                    XxdListing.parse(file, text),
                    Optional.of(
                            placement -> XxdRemarks.read(file, text, placement).withSource(source)));
        }
        Nasm.Output output = Nasm.assemble(file, text);
        return image(
                output.image(),
                Optional.of(placement -> NasmListing.read(file, output.listing(), file, placement)
                        .withSource(source)));
    }

    private Image image(byte[] bytes, Optional<Annotation> annotation) throws UnusableFileException {
        return new Image(launch.target(), bytes, Format.of(launch.target(), bytes), annotation);
    }

    private static Optional<Source> source(String name, Optional<byte[]> bytes) throws UnusableFileException {
        return bytes.isPresent()
                ? Optional.of(new Source(name, Text.decode(name, bytes.get()).getBytes(UTF_8)))
                : Optional.empty();
    }

    /** The files beside an image. */
    @FunctionalInterface
    interface Siblings {
        Optional<byte[]> read(String suffix) throws UnusableFileException;
    }
}
