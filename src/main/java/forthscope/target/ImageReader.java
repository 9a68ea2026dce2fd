package forthscope.target;

import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.linux.elf.Executable;
import forthscope.machine.UnusableFileException;
import forthscope.pc.Disk;
import forthscope.target.assembly.Builder;
import forthscope.target.assembly.Built;
import forthscope.target.assembly.Job;
import forthscope.target.assembly.Kind;
import forthscope.target.files.Resources;
import forthscope.target.files.Text;
import forthscope.target.files.UserFiles;
import forthscope.target.records.HexText;
import forthscope.target.records.NasmListing;
import forthscope.target.records.SourceFile;
import java.io.File;
import java.util.Optional;

/** Turns a target's file into an image: a binary as it is, source by its assembler, and hex by reading it. */
final class ImageReader {
    static final String HEX_SUFFIXES = "xxd|hex|hex0|dmp|dump";

    private final Launch launch;
    private final Hints hints;

    ImageReader(Launch launch) {
        this.launch = launch;
        this.hints = launch.options().hints();
    }

    /** A bundled kernel. Its listing and source are in the jar too, so it needs no tools until it is edited. */
    Image bundled(String resource) throws UnusableFileException {
        String shown = resource.substring(resource.lastIndexOf('/') + 1);
        byte[] contents = Resources.read(resource).orElseThrow();
        String source = UserFiles.withSuffix(shown, "asm");
        Optional<byte[]> text = Resources.read(UserFiles.withSuffix(resource, "asm"));
        if (text.isEmpty() || launch.options().listing().isPresent()) {
            return read(shown, contents);
        }
        if (launch.edited().containsKey(source)) {
            return assembled(source, text.get());
        }
        Format format = Format.of(launch.target(), contents, hints.kind());
        return new Image(launch.target(), contents, format, Optional.of(placer -> {
            String listing = new String(
                    Resources.read(UserFiles.withSuffix(resource, "lst")).orElseThrow(), UTF_8);
            return placer.apply(NasmListing.into(
                    Provenance.own(contents),
                    contents,
                    SourceFile.of(source, new String(text.get(), UTF_8)),
                    SourceFile::missing,
                    shown,
                    listing));
        }));
    }

    /** The image in a file's contents. If the user has edited the source of a binary, that is built instead. */
    Image read(String file, byte[] contents) throws UnusableFileException {
        if (UserFiles.hasSuffix(file, Builder.SUFFIXES) && !Executable.isElf(contents)) {
            return assembled(file, contents);
        }
        if ((UserFiles.hasSuffix(file, HEX_SUFFIXES) || HexText.isDump(contents)) && !Built.isRunnable(contents)) {
            String edited = launch.edited().get(file);
            HexText hex = HexText.read(file, Text.decode(file, edited != null ? edited.getBytes(UTF_8) : contents));
            return image(hex.image(), hints.kind(), placer -> placer.apply(hex.records()));
        }
        Provenance provenance = new Provenance(launch, file, contents);
        Optional<String> edited = provenance.editedSource();
        return edited.isPresent()
                ? assembled(edited.get(), stored(edited.get()))
                : image(contents, hints.kind(), placer -> placer.apply(provenance.records()));
    }

    private Image assembled(String file, byte[] contents) throws UnusableFileException {
        byte[] own = launch.edited().containsKey(file) && new File(file).isFile() ? stored(file) : contents;
        Built built = Builder.build(new Job(file, own, hints.includes(), launch.edited(), hints.kind(), false));
        Optional<Kind> kind = hints.kind().or(() -> Optional.of(Kind.COM).filter(com -> built.isForDos()));
        return image(built.image(), kind, placer -> placer.apply(built.records()));
    }

    private static byte[] stored(String file) throws UnusableFileException {
        return new File(file).isFile() ? UserFiles.read(file) : new byte[0];
    }

    private Image image(byte[] contents, Optional<Kind> kind, Annotation annotation) throws UnusableFileException {
        byte[] bytes = kind.filter(Kind::boots).isPresent() ? Disk.completed(contents) : contents;
        return new Image(launch.target(), bytes, Format.of(launch.target(), bytes, kind), Optional.of(annotation));
    }
}
