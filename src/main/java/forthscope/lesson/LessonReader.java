package forthscope.lesson;

import forthscope.lesson.exercise.AssemblyGuard;
import forthscope.lesson.exercise.Exercise;
import forthscope.machine.UnusableFileException;
import forthscope.target.BundledSystem;
import forthscope.target.Launch;
import forthscope.target.assembly.Builder;
import forthscope.target.files.UserFiles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;

/** Cuts a lesson's Markdown into pages, and takes the scripts out of them. */
final class LessonReader {
    /** A lesson's run is over long before this; one that loops for ever is stopped here. */
    private static final long MOST_TICKS = 2_000_000_000L;

    /** Markdown is rendered by recursion, so its nesting is bounded. */
    private static final Pattern TOO_DEEP =
            Pattern.compile("(?m)^(?:[ \\t]*+(?:>|[-*+][ \\t]|\\d++[.)])){20}|^ {200}|[*_\\[]{200}");

    private static final String NO_SYSTEM = "open needs a system, as in \"open planck\"";

    /** A program of such a name is assembled in place of the system's own kernel. */
    private static final Map<String, String> KERNELS = Map.of("sector", AssemblyGuard.KERNEL, "sforth", "kernel.asm");

    private final String file;
    private final Map<String, String> programs = new HashMap<>();
    private final List<PageDraft> drafts = new ArrayList<>();

    /** What the pages so far have opened last. */
    private Optional<Launch> running = Optional.empty();

    LessonReader(String file) {
        this.file = file;
    }

    Lesson read(String markdown) throws UnusableFileException {
        if (TOO_DEEP.matcher(markdown).find()) {
            throw new UnusableFileException(file, "its Markdown is nested too deeply");
        }
        if (!(Markdown.parse(markdown).getFirstChild() instanceof Heading title && title.getLevel() == 1)) {
            throw mistake(1, "a lesson starts with its title, as in \"# Stacks\"");
        }
        StringJoiner summary = new StringJoiner(" ");
        for (Node node = title.getNext(); node != null; node = node.getNext()) {
            if (node instanceof Heading heading && heading.getLevel() == 2) {
                drafts.add(new PageDraft(file, Markdown.plain(heading), Markdown.lineOf(heading)));
            } else if (drafts.isEmpty() && !(node instanceof FencedCodeBlock)) {
                summary.add(Markdown.plain(node));
            } else {
                add(node);
            }
        }
        if (drafts.isEmpty()) {
            throw mistake(1, "there is no page; each starts with a heading such as \"## The first step\"");
        }
        List<LessonPage> pages = new ArrayList<>();
        for (PageDraft draft : drafts) {
            pages.add(page(draft));
        }
        return new Lesson(file, Markdown.plain(title), summary.toString(), List.copyOf(pages));
    }

    private void add(Node node) throws UnusableFileException {
        int line = Markdown.lineOf(node);
        if (drafts.isEmpty()) {
            throw mistake(line, "a block of code belongs on a page, after a \"##\" heading");
        }
        PageDraft page = drafts.get(drafts.size() - 1);
        if (node instanceof FencedCodeBlock block) {
            String[] info = block.getInfo().split("\\s+", 2);
            if (info[0].equals("forthscope")) {
                for (String text : block.getLiteral().lines().map(String::strip).toList()) {
                    page.direct(new LessonPage.Cue(++line, text));
                }
                return;
            }
            if (info.length == 2 && programs.put(info[1], block.getLiteral()) != null) {
                throw mistake(line, "there is already a program called " + info[1]);
            }
        }
        page.half().text.add(node);
    }

    private LessonPage page(PageDraft draft) throws UnusableFileException {
        Optional<Launch> launch = Optional.empty();
        if (draft.opening.isPresent()) {
            launch = Optional.of(launch(draft, draft.opening.get()));
            running = launch;
        }
        if (running.isEmpty()
                && (draft.exercise.isPresent()
                        || draft.page(launch, Optional.empty()).usesMachine())) {
            throw mistake(draft.line, "the first page that uses a machine must open a system, as in \"open planck\"");
        }
        Optional<Exercise> exercise = Optional.empty();
        if (draft.exercise.isPresent()) {
            exercise = Optional.of(exercise(draft, draft.exercise.get()));
            launch = running.equals(exercise.map(Exercise::launch)) ? launch : exercise.map(Exercise::launch);
            running = exercise.map(Exercise::launch);
        } else if ((launch.isPresent() || draft.cues().findAny().isPresent())
                && draft.cues().noneMatch(Expectation::isOne)) {
            throw mistake(draft.line, "the page does not say what must hold; add a line such as \"expect data 3 4\"");
        }
        return draft.page(launch, exercise);
    }

    /** A program of the lesson that the machine has not been given is added to its input. */
    private Exercise exercise(PageDraft draft, LessonPage.Cue cue) throws UnusableFileException {
        draft.check(!draft.tries.isEmpty(), cue, "the exercise has no check; add a line such as \"try 3 square -> 9\"");
        Launch launch = running.orElseThrow();
        boolean kernel =
                cue.text().equals(AssemblyGuard.KERNEL) && launch.target().equals("sector");
        String name = kernel ? cue.text() : locate(cue.text(), draft, cue);
        boolean whole = UserFiles.hasSuffix(name, "porth");
        draft.check(
                BundledSystem.named(name).isEmpty() && (whole || !name.equals(launch.target())),
                cue,
                name + " is a system, and an exercise edits a program");
        draft.check(
                whole == UserFiles.hasSuffix(launch.target(), "porth"),
                cue,
                name + " is not a program for " + launch.target());
        if (whole) {
            launch = new Launch(name, launch.files(), launch.arguments(), programs, launch.options());
        } else if (!kernel && !launch.files().contains(name)) {
            launch = launch.withFiles(
                    Stream.concat(launch.files().stream(), Stream.of(name)).toList());
        }
        return new Exercise(launch, name, List.copyOf(draft.tries), draft.limit);
    }

    /** A lesson may be anyone's, so it gets no flag that reaches the host, and no file outside its own folder. */
    private Launch launch(PageDraft draft, LessonPage.Cue opening) throws UnusableFileException {
        List<String> names = new ArrayList<>();
        Launch.Options options = Launch.Options.DEFAULT.withMaxTicks(MOST_TICKS);
        for (String word : opening.text().split("\\s+", -1)) {
            switch (word) {
                case "--bare" -> options = options.withBare(true);
                case "" -> throw mistake(opening.line(), NO_SYSTEM);
                default -> names.add(locate(word, draft, opening));
            }
        }
        draft.check(!names.isEmpty(), opening, NO_SYSTEM);
        draft.check(
                !UserFiles.hasSuffix(names.get(0), Builder.SUFFIXES),
                opening,
                "a lesson cannot open " + names.get(0) + ", which could read other files");
        String kernel = KERNELS.getOrDefault(names.get(0), "");
        AssemblyGuard.admit(kernel, programs.getOrDefault(kernel, ""));
        return new Launch(names.get(0), names.subList(1, names.size()), List.of(), programs, options);
    }

    private String locate(String name, PageDraft draft, LessonPage.Cue cue) throws UnusableFileException {
        draft.check(!name.startsWith("-"), cue, "the only flag that open takes is --bare");
        draft.check(
                !UserFiles.hasSuffix(name, "n?asm|fscope"),
                cue,
                "a lesson cannot open " + name + ", which could read other files");
        if (Folder.isPlain(name)
                && (programs.containsKey(name)
                        || BundledSystem.named(name).isPresent()
                        || BundledSystem.isSample(name))) {
            return name;
        }
        Optional<String> path;
        try {
            path = new Folder(file).find(name);
        } catch (UnusableFileException e) {
            throw mistake(cue.line(), name + " is outside the lesson's folder");
        }
        return path.orElseThrow(
                () -> mistake(cue.line(), name + " is not a system, a program in this lesson, or a file beside it"));
    }

    private UnusableFileException mistake(int line, String cause) {
        return new UnusableFileException(file + ":" + line, cause);
    }
}
