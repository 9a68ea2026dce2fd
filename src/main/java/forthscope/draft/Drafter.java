package forthscope.draft;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import forthscope.draft.inner.Workshop;
import forthscope.draft.probe.Moment;
import forthscope.draft.probe.Probes;
import forthscope.draft.probe.Subject;
import forthscope.forth.profile.Profile;
import forthscope.forth.record.Scout;
import forthscope.forth.source.CommentFilter;
import forthscope.forth.source.Typography;
import forthscope.machine.Source;
import forthscope.machine.Stop;
import forthscope.machine.Traps;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Works out the profile of a guest that no profile is known for. A guest that takes definitions is given an
 * {@link Examination}, and any other an {@link Observation}. One that is no Forth is let go after a few thousand ticks.
 */
public final class Drafter {
    /** A guest whose memory has several of these gets the time that a Forth may need. */
    private static final List<String> CUSTOMARY =
            List.of("dup", "drop", "swap", "emit", "exit", "branch", "immediate", "nand", "latest", "execute");

    private static final int BOOT_ROUNDS = 3;
    private static final int FEWEST_NAMES = 3;
    private static final int MOST_ENDS = 4;
    private static final int SEARCHED_BYTES = 256 << 10;

    /** The ticks that a guest gets to come to its prompt, to take a line, and to be traced. */
    private record Allowance(long boot, long line, int traced) {}

    private static final Allowance FORTH = new Allowance(1_000_000_000, 20_000_000, 20_000);
    private static final Allowance STRANGER = new Allowance(1_000_000, 200_000, 2000);

    /** The guest's files are given this many ticks in all. */
    private static final long FEEDING = 200_000_000;

    private final String name;
    private final Scout scout;
    private final Subject subject;
    private final Allowance allowance;
    private final Optional<Moment> prompt;

    /** Runs the scout to where it first waits for input, if it comes to that. */
    public Drafter(String name, Scout scout) {
        this.name = name;
        this.scout = scout;
        this.subject = new Subject(scout, STRANGER.boot);
        subject.boot(STRANGER.boot, 1);
        this.allowance = hasCustomaryNames() ? FORTH : STRANGER;
        subject.setPatience(allowance.line);
        if (subject.stop() == Stop.Paused.BUDGET && allowance.equals(FORTH)) {
            subject.boot(FORTH.boot, BOOT_ROUNDS);
        }
        this.prompt = subject.isWaiting() ? Optional.of(subject.now()) : Optional.empty();
    }

    /**
     * The state that a draft starts from, and so depends on, as a hash. Empty for a guest that shows no sign of being a
     * Forth, which is judged faster than that is made.
     */
    public Optional<String> startingPoint() {
        return prompt.filter(unused -> allowance.equals(FORTH)).map(moment -> {
            subject.go(moment);
            return scout.machine().digest();
        });
    }

    /**
     * The profile, as TOML; empty if the guest is no Forth.
     *
     * @param files source for the guest, which may define words that the profile should know
     * @param progress hears what is being worked out
     */
    public Optional<String> draft(List<Source> files, Consumer<String> progress) {
        try {
            Optional<Findings> findings = prompt.flatMap(bare -> examine(bare, files, progress)
                            .or(() -> allowance.equals(FORTH)
                                    ? fed(
                                                    bare,
                                                    files.stream()
                                                            .map(file -> new String(
                                                                    file.bytes(0, file.length()), ISO_8859_1))
                                                            .toList())
                                            .flatMap(later -> examine(later, List.of(), progress))
                                    : Optional.empty()))
                    .or(() -> Observation.of(name, scout, subject, allowance.traced));
            return findings.map(Findings::toml);
        } finally {
            subject.go(subject.start());
            scout.machine().setTraps(Traps.NONE);
        }
    }

    private Optional<Findings> examine(Moment at, List<Source> files, Consumer<String> progress) {
        subject.go(at);
        return Probes.type(subject)
                .flatMap(probes -> {
                    progress.accept("the inner interpreter");
                    subject.setPatience(FORTH.line);
                    return Workshop.of(subject, probes);
                })
                .map(shop -> new Examination(name, scout, shop, at, progress)
                        .run(profile -> fed(at, typed(files, profile)).flatMap(later -> Probes.type(subject))));
    }

    /** The files without what the guest cannot read. */
    private static List<String> typed(List<Source> files, Profile profile) {
        CommentFilter comments = new CommentFilter(profile, word -> false);
        List<String> texts = new ArrayList<>();
        for (Source file : files) {
            byte[] bytes = Typography.mend(new String(file.bytes(0, file.length()), UTF_8), profile.syntax())
                    .getBytes(UTF_8);
            BitSet omitted = comments.omissions(bytes);
            StringBuilder text = new StringBuilder();
            IntStream.range(0, bytes.length)
                    .filter(at -> !omitted.get(at))
                    .forEach(at -> text.append((char) Byte.toUnsignedInt(bytes[at])));
            texts.add(text.toString());
        }
        return texts;
    }

    /** Types files a line at a time, and goes to the last prompt, near their end, at which definitions are taken. */
    private Optional<Moment> fed(Moment at, List<String> files) {
        subject.go(at);
        Deque<Moment> ends = new ArrayDeque<>();
        Iterator<String> lines = files.stream().flatMap(String::lines).iterator();
        boolean going = true;
        while (going && lines.hasNext() && scout.machine().tick() - at.tick() < FEEDING) {
            String line = lines.next();
            going = subject.say(line);
            if (going && (line.contains(";") || !lines.hasNext())) {
                ends.push(subject.now());
                if (ends.size() > MOST_ENDS) {
                    ends.removeLast();
                }
            }
        }
        Optional<Moment> last = ends.stream()
                .filter(end -> {
                    subject.go(end);
                    return Probes.type(subject).isPresent();
                })
                .findFirst();
        last.ifPresent(subject::go);
        return last;
    }

    private boolean hasCustomaryNames() {
        String text = subject.contents(subject.cells()).values().stream()
                .map(bytes -> bytes.substring(0, Math.min(bytes.length(), SEARCHED_BYTES))
                        .toLowerCase(Locale.ROOT))
                .collect(Collectors.joining());
        // A name may have the top bit of its last character set.
        return CUSTOMARY.stream()
                        .filter(word -> text.contains(word)
                                || text.contains(marked(word))
                                || text.contains(
                                        marked(word.toUpperCase(Locale.ROOT)).toLowerCase(Locale.ROOT)))
                        .count()
                >= FEWEST_NAMES;
    }

    private static String marked(String word) {
        return word.substring(0, word.length() - 1) + (char) (word.charAt(word.length() - 1) | 0x80);
    }
}
