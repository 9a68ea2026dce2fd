package forthscope.lesson;

import forthscope.debug.command.Commands;
import forthscope.machine.UnusableFileException;
import forthscope.target.BundledSystem;
import forthscope.target.Launch;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.jspecify.annotations.Nullable;

/** Cuts a lesson's Markdown into pages, and takes the scripts out of them. */
final class LessonReader {
    /** A lesson's run is over long before this; one that loops for ever is stopped here. */
    private static final long MOST_TICKS = 2_000_000_000L;

    /** Markdown is rendered by recursion, so its nesting is bounded. */
    private static final Pattern TOO_DEEP =
            Pattern.compile("(?m)^(?:[ \\t]*+(?:>|[-*+][ \\t]|\\d++[.)])){20}|^ {200}|[*_\\[]{200}");

    private static final Pattern PLAIN_NAME = Pattern.compile("(?!.*\\.\\.)[^/\\\\:][^\\\\:]*");

    private final String file;
    private final Map<String, String> programs = new HashMap<>();
    private final List<Draft> drafts = new ArrayList<>();

    LessonReader(String file) {
        this.file = file;
    }

    Lesson read(String markdown) throws UnusableFileException {
        if (TOO_DEEP.matcher(markdown).find()) {
            throw new UnusableFileException(file, "its Markdown is nested too deeply");
        }
        Node document = Parser.builder()
                .includeSourceSpans(IncludeSourceSpans.BLOCKS)
                .build()
                .parse(markdown);
        if (!(document.getFirstChild() instanceof Heading title && title.getLevel() == 1)) {
            throw mistake(1, "a lesson starts with its title, as in \"# Stacks\"");
        }
        StringJoiner summary = new StringJoiner(" ");
        for (Node node = title.getNext(); node != null; node = node.getNext()) {
            if (node instanceof Heading heading && heading.getLevel() == 2) {
                drafts.add(new Draft(plain(heading), lineOf(heading)));
            } else if (drafts.isEmpty() && !(node instanceof FencedCodeBlock)) {
                summary.add(plain(node));
            } else {
                add(node);
            }
        }
        if (drafts.isEmpty()) {
            throw mistake(1, "there is no page; each starts with a heading such as \"## The first step\"");
        }
        List<LessonPage> pages = new ArrayList<>();
        for (Draft draft : drafts) {
            pages.add(page(draft));
        }
        return new Lesson(file, plain(title), summary.toString(), List.copyOf(pages));
    }

    private void add(Node node) throws UnusableFileException {
        if (drafts.isEmpty()) {
            throw mistake(lineOf(node), "a block of code belongs on a page, after a \"##\" heading");
        }
        Draft page = drafts.get(drafts.size() - 1);
        String[] info = node instanceof FencedCodeBlock block ? block.getInfo().split("\\s+", 2) : new String[] {""};
        if (node instanceof FencedCodeBlock block && info[0].equals("forthscope")) {
            int line = lineOf(block);
            for (String text : block.getLiteral().lines().map(String::strip).toList()) {
                direct(page, new LessonPage.Cue(++line, text));
            }
            return;
        }
        if (node instanceof FencedCodeBlock block
                && info.length == 2
                && programs.put(info[1], block.getLiteral()) != null) {
            throw mistake(lineOf(block), "there is already a program called " + info[1]);
        }
        (page.question == null ? page.text : page.answer).add(node);
    }

    private void direct(Draft page, LessonPage.Cue cue) throws UnusableFileException {
        String verb = Commands.nameIn(cue.text());
        String rest = cue.text().substring(verb.length()).strip();
        switch (verb) {
            case "", "#" -> {}
            case "open" -> {
                check(
                        page.opening == null && page.cues.isEmpty() && page.question == null,
                        cue,
                        "open comes first on its page, and once");
                page.opening = new LessonPage.Cue(cue.line(), rest);
            }
            case "show" -> {
                for (String pane : rest.split("[\\s,]+", -1)) {
                    check(
                            LessonPage.PANES.contains(pane),
                            cue,
                            "there is no pane \"" + pane + "\"; there are " + String.join(", ", LessonPage.PANES));
                    page.panes.add(pane);
                }
            }
            case "predict" -> {
                check(page.question == null, cue, "a page asks for one prediction at most");
                page.question = rest.isEmpty() ? "What will be on the stack?" : rest;
            }
            default -> {
                check(!verb.equals("save"), cue, "a lesson may not write files");
                (page.question == null ? page.cues : page.answerCues).add(cue);
            }
        }
    }

    private LessonPage page(Draft draft) throws UnusableFileException {
        if (draft.opening == null && draft == drafts.get(0)) {
            throw mistake(draft.line, "the first page must open a system, as in \"open planck\"");
        }
        if (Stream.concat(draft.cues.stream(), draft.answerCues.stream()).noneMatch(Expectation::isOne)) {
            throw mistake(draft.line, "the page does not say what must hold; add a line such as \"expect data 3 4\"");
        }
        Optional<Launch> launch = draft.opening == null ? Optional.empty() : Optional.of(launch(draft.opening));
        Optional<LessonPage.Prediction> prediction = Optional.ofNullable(draft.question)
                .map(question ->
                        new LessonPage.Prediction(question, List.copyOf(draft.answerCues), List.copyOf(draft.answer)));
        return new LessonPage(
                draft.title,
                List.copyOf(draft.text),
                launch,
                List.copyOf(draft.panes),
                List.copyOf(draft.cues),
                prediction);
    }

    /** A lesson may be anyone's, so it gets no flag that reaches the host, and no file outside its own folder. */
    private Launch launch(LessonPage.Cue opening) throws UnusableFileException {
        List<String> names = new ArrayList<>();
        Launch.Options options = Launch.Options.DEFAULT.withMaxTicks(MOST_TICKS);
        for (String word : opening.text().split("\\s+", -1)) {
            switch (word) {
                case "--bare" -> options = options.withBare(true);
                case "" -> throw mistake(opening.line(), "open needs a system, as in \"open planck\"");
                default -> names.add(locate(word, opening));
            }
        }
        check(!names.isEmpty(), opening, "open needs a system, as in \"open planck\"");
        return new Launch(names.get(0), names.subList(1, names.size()), List.of(), programs, options);
    }

    private String locate(String name, LessonPage.Cue opening) throws UnusableFileException {
        check(!name.startsWith("-"), opening, "the only flag that open takes is --bare");
        check(
                !name.matches("(?i).*\\.(n?asm|fscope)"),
                opening,
                "a lesson cannot open " + name + ", which could read other files");
        check(PLAIN_NAME.matcher(name).matches(), opening, name + " is outside the lesson's folder");
        if (programs.containsKey(name) || BundledSystem.named(name).isPresent() || BundledSystem.isSample(name)) {
            return name;
        }
        try {
            Path path = Path.of(file).resolveSibling(name);
            Path folder = Path.of(file).toAbsolutePath().resolveSibling("").toRealPath();
            check(path.toRealPath().startsWith(folder), opening, name + " is outside the lesson's folder");
            return path.toString();
        } catch (IOException | InvalidPathException e) {
            throw mistake(opening.line(), name + " is not a system, a program in this lesson, or a file beside it");
        }
    }

    private void check(boolean holds, LessonPage.Cue cue, String otherwise) throws UnusableFileException {
        if (!holds) {
            throw mistake(cue.line(), otherwise);
        }
    }

    private UnusableFileException mistake(int line, String cause) {
        return new UnusableFileException(file + ":" + line, cause);
    }

    private static int lineOf(Node node) {
        return node.getSourceSpans().isEmpty()
                ? 1
                : node.getSourceSpans().get(0).getLineIndex() + 1;
    }

    private static String plain(Node node) {
        StringBuilder text = new StringBuilder();
        node.accept(new AbstractVisitor() {
            @Override
            public void visit(Text words) {
                text.append(words.getLiteral());
            }

            @Override
            public void visit(Code code) {
                text.append(code.getLiteral());
            }

            @Override
            public void visit(SoftLineBreak lineBreak) {
                text.append(' ');
            }
        });
        return text.toString().strip();
    }

    /** A page while it is being read. */
    private static final class Draft {
        final String title;
        final int line;
        final List<Node> text = new ArrayList<>();
        final List<Node> answer = new ArrayList<>();
        final List<String> panes = new ArrayList<>();
        final List<LessonPage.Cue> cues = new ArrayList<>();
        final List<LessonPage.Cue> answerCues = new ArrayList<>();
        LessonPage.@Nullable Cue opening;

        @Nullable
        String question;

        Draft(String title, int line) {
            this.title = title;
            this.line = line;
        }
    }
}
