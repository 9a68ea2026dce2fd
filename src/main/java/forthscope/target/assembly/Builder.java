package forthscope.target.assembly;

import forthscope.linux.elf.Executable;
import forthscope.machine.UnusableFileException;
import forthscope.target.files.UserFiles;
import forthscope.target.records.ElfRecords;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Builds a source file. Its suffix says only which assembler to ask first. What kind of program it is follows from what
 * the assembler accepts and what it makes, never from words in the text.
 */
public final class Builder {
    /** The usual ones, parted by bars. */
    public static final String SUFFIXES = "asm|nasm|nas|yasm|fasm|s|sx|x86|a86";

    /** How a line starts that is fasm's alone. It only decides whose errors to show. */
    private static final Pattern OF_FASM =
            Pattern.compile("(?is)(format|macro|include|use(16|32|64)|entry|virtual)\\b.*");

    private final Workshop shop;
    private final Job job;
    private final List<ToolFailure> failures = new ArrayList<>();

    private Builder(Workshop shop) {
        this.shop = shop;
        this.job = shop.job();
    }

    public static Built build(Job job) throws UnusableFileException {
        try (Workshop shop = new Workshop(job)) {
            shop.prepare();
            Built built = new Builder(shop).build();
            return new Built(built.image(), built.records().withMain(shop.main()));
        } catch (IOException | UncheckedIOException | InvalidPathException e) {
            throw new UnusableFileException(job.file(), "cannot be assembled: " + e.getMessage());
        }
    }

    private Built build() throws IOException, UnusableFileException {
        for (Assembler assembler : candidates()) {
            Optional<Built> built = build(assembler);
            if (built.isPresent()) {
                return built.get();
            }
            if (failures.stream().anyMatch(failure -> failure.tool().equals("ld"))) {
                break;
            }
        }
        throw likeliestFailure().explained(shop);
    }

    private List<Assembler> candidates() {
        String first = UserFiles.hasSuffix(job.file(), "s|sx")
                ? "as"
                : UserFiles.hasSuffix(job.file(), "yasm")
                        ? "yasm"
                        : UserFiles.hasSuffix(job.file(), "fasm") ? "fasm" : "nasm";
        return Stream.of(new Nasm(), new Yasm(), new Fasm(), new Gas())
                .sorted(Comparator.comparing(assembler -> !assembler.name().equals(first)))
                .toList();
    }

    /** A flat image that is plainly a program is taken. Failing that a Linux program, and failing that any image. */
    private Optional<Built> build(Assembler assembler) throws IOException {
        int earlier = failures.size();
        Optional<Built> flat = job.part() ? Optional.empty() : attempt(() -> assembler.flat(shop));
        boolean wantsElf = job.kind().filter(Kind::isElf).isPresent();
        boolean plain = flat.filter(built -> wantsElf
                        ? Executable.isElf(built.image())
                        : job.kind().isPresent() || Built.isRunnable(built.image()) || built.isForDos())
                .isPresent();
        if (plain || (job.kind().isPresent() && !wantsElf)) {
            return flat;
        }
        failures.subList(earlier, failures.size())
                .removeIf(failure -> failure.tool().equals("ld"));
        Optional<Built> linked = wantsElf
                ? attempt(() -> linked(assembler, job.kind().orElseThrow().bits()))
                : attempt(() -> linked(assembler, Integer.SIZE));
        if (linked.isEmpty() && !wantsElf) {
            linked = attempt(() -> linked(assembler, Long.SIZE));
        }
        boolean unlinkable =
                failures.stream().anyMatch(failure -> failure.tool().equals("ld"));
        return linked.isPresent() || wantsElf || unlinkable ? linked : flat;
    }

    /** Empty if the object turns out to be no Linux program of this width. */
    private Optional<Built> linked(Assembler assembler, int bits) throws IOException, ToolFailure {
        Assembler.Output object = assembler.object(shop, bits);
        boolean told = job.kind().isPresent();
        if (!told && object.isWide() && bits != Long.SIZE) {
            return Optional.empty();
        }
        Built built = Linker.link(shop, object, bits);
        return Optional.of(built)
                .filter(program -> told
                        || Linker.entry(new ElfRecords(object.bytes())).isPresent()
                        || LinuxCalls.in(object.bytes(), bits).any());
    }

    private interface Attempt {
        Optional<Built> make() throws IOException, ToolFailure;
    }

    private Optional<Built> attempt(Attempt attempt) throws IOException {
        try {
            return attempt.make();
        } catch (ToolFailure e) {
            failures.add(e);
            return Optional.empty();
        }
    }

    /** The source was written for the assembler, and the width, that found the least to complain of. */
    private ToolFailure likeliestFailure() {
        boolean forFasm = UserFiles.hasSuffix(job.file(), "fasm")
                || failures.stream()
                        .filter(failure -> failure.tool().equals("nasm"))
                        .anyMatch(failure -> failure.complaints().stream()
                                .limit(1)
                                .anyMatch(first -> OF_FASM.matcher(
                                                shop.file(first.file()).line(first.line()))
                                        .matches()));
        String expected = forFasm ? "fasm" : failures.get(0).tool();
        return failures.stream()
                .min(Comparator.comparingLong(failure -> {
                    if (failure.tool().equals("ld")
                            || (failure.tool().equals(expected) && (forFasm || failure.isMissing()))) {
                        return failure.tool().equals("ld") ? -1 : 0;
                    }
                    int count = failure.complaints().size();
                    // fasm stops at its first error, and so does yasm at some, so their counts say nothing.
                    return count == 0
                                    || (failure.tool().matches("fasm|yasm")
                                            && !failure.tool().equals(expected))
                            ? Long.MAX_VALUE
                            : count * (failure.tool().equals(expected) ? 1L : 2L);
                }))
                .orElseThrow();
    }
}
