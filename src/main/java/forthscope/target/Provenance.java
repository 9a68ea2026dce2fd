package forthscope.target;

import forthscope.linux.abi.Abi;
import forthscope.linux.elf.Executable;
import forthscope.machine.UnusableFileException;
import forthscope.target.assembly.Builder;
import forthscope.target.assembly.Built;
import forthscope.target.assembly.Job;
import forthscope.target.assembly.Kind;
import forthscope.target.assembly.SourceFinder;
import forthscope.target.files.Text;
import forthscope.target.files.UserFiles;
import forthscope.target.records.ElfRecords;
import forthscope.target.records.Fit;
import forthscope.target.records.HexText;
import forthscope.target.records.NasmListing;
import forthscope.target.records.Records;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the labels and lines of a binary that was built elsewhere. Best is its source, built again here and checked
 * against it. Then comes its own DWARF, and last a listing beside it.
 */
final class Provenance {
    private static final List<String> SUFFIXES = List.of("asm", "nasm", "nas", "yasm", "fasm", "s", "S", "ASM");
    private static final int MOST_SOURCES = 32;

    private final Launch launch;
    private final Hints hints;
    private final String file;
    private final byte[] image;
    private final SourceFinder finder;
    private final List<String> objections = new ArrayList<>();
    private @Nullable Records found;

    Provenance(Launch launch, String file, byte[] image) {
        this.launch = launch;
        this.hints = launch.options().hints();
        this.file = file;
        this.image = image;
        String folder = SourceFinder.folderOf(file);
        String above = folder.isEmpty() ? ".." : SourceFinder.folderOf(folder);
        Stream<String> nearby =
                Stream.of(folder, above, "").flatMap(place -> Stream.of(place, SourceFinder.joined(place, "src")));
        this.finder = new SourceFinder(
                Stream.of(hints.source().map(SourceFinder::folderOf).stream(), hints.includes().stream(), nearby)
                        .flatMap(Function.identity())
                        .distinct()
                        .toList(),
                launch.edited());
    }

    /** The sections and labels that an image itself has. */
    static Records own(byte[] image) {
        return Executable.isElf(image) ? new ElfRecords(image).records() : Records.NONE;
    }

    /** The source to build in place of the binary, if the user has edited its code. */
    Optional<String> editedSource() throws UnusableFileException {
        Optional<String> edited = launch.edited().keySet().stream()
                .filter(name -> SourceKind.of(name).filter(SourceKind::isBuilt).isPresent()
                        && !launch.files().contains(name))
                .findFirst();
        List<String> sources = edited.isEmpty() ? List.of() : sources();
        if (sources.size() > 1) {
            throw new UnusableFileException(
                    file, "is made of several files, so edits cannot be tried here; save them, and build it again");
        }
        return sources.stream().findFirst().or(() -> edited);
    }

    /** A file that the user named must fit. One that was only found, and does not, is left out with a note. */
    Records records() throws UnusableFileException {
        if (found == null) {
            Optional<String> asked = launch.options().listing();
            found = asked.isPresent() ? withListing(own(image), asked.get()) : search();
        }
        return found;
    }

    private Records search() throws UnusableFileException {
        Records records = own(image);
        List<String> sources = sources();
        for (String source : sources) {
            try {
                records = withSource(records, source);
            } catch (UnusableFileException e) {
                if (hints.source().equals(Optional.of(source))) {
                    throw e;
                }
                objections.add(e.getMessage());
            }
        }
        if (Executable.isElf(image)) {
            records = records.withRows(new ElfRecords(image).rows(finder));
        }
        String listing = UserFiles.withSuffix(file, "lst");
        if (records.rows().isEmpty() && new File(listing).isFile()) {
            try {
                records = withListing(records, listing);
            } catch (UnusableFileException e) {
                objections.add(e.getMessage());
            }
        }
        // A source that cannot be built here is no loss if its lines came another way. One that has changed is.
        boolean complete = !records.rows().isEmpty();
        for (String objection : objections) {
            records = complete && sources.size() == 1 && !objection.contains("of this image")
                    ? records
                    : records.withNote(objection + (complete ? "" : "; it is left out"));
        }
        return records;
    }

    /** The one that the user named, those that the image names, or else the one beside it. */
    private List<String> sources() {
        List<String> named = !Executable.isElf(image)
                ? List.of()
                : new ElfRecords(image)
                        .sources().stream()
                                .limit(MOST_SOURCES)
                                .flatMap(name -> (UserFiles.hasSuffix(name, Builder.SUFFIXES)
                                                ? Stream.of(name)
                                                : UserFiles.hasSuffix(name, "o")
                                                        ? spellings(name)
                                                        : Stream.<String>empty())
                                        .flatMap(one -> finder.find(one).stream())
                                        .limit(1))
                                .toList();
        List<String> sources = Stream.concat(
                        hints.source().stream(),
                        named.stream()
                                .filter(name -> hints.source()
                                        .filter(asked -> named.size() == 1
                                                || new File(asked).getName().equals(new File(name).getName()))
                                        .isEmpty()))
                .distinct()
                .toList();
        return sources.isEmpty()
                ? spellings(file)
                        .filter(name ->
                                new File(name).isFile() || launch.edited().containsKey(name))
                        .limit(1)
                        .toList()
                : sources;
    }

    private static Stream<String> spellings(String name) {
        return SUFFIXES.stream().map(suffix -> UserFiles.withSuffix(name, suffix));
    }

    private Records withSource(Records program, String source) throws UnusableFileException {
        byte[] text = UserFiles.read(source);
        if (UserFiles.hasSuffix(source, ImageReader.HEX_SUFFIXES)) {
            HexText hex = HexText.read(source, Text.decode(source, text));
            return Fit.same(hex.records(), hex.image(), image, source);
        }
        // Only a linker makes sections. Without them the image is the assembler's own work, or has been stripped bare.
        boolean linked = !program.sections().isEmpty();
        Optional<Kind> kind = linked
                ? Optional.of(Executable.parse(file, image).abi() == Abi.I386 ? Kind.ELF32 : Kind.ELF64)
                : hints.kind();
        Built built = Builder.build(new Job(source, text, hints.includes(), Map.of(), kind, linked));
        return linked
                ? Fit.part(built.records(), built.image(), program, image, source)
                : Fit.same(built.records(), built.image(), image, source);
    }

    private Records withListing(Records program, String listing) throws UnusableFileException {
        String source = hints.source().orElse(UserFiles.withSuffix(listing, "asm"));
        return NasmListing.into(program, image, finder.read(source), finder, listing, UserFiles.readText(listing));
    }
}
