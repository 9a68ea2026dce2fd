package forthscope.debug.kernel;

import forthscope.debug.finding.Finding;
import forthscope.debug.finding.FindingKind;
import forthscope.debug.finding.Findings;
import forthscope.debug.walk.Examiner;
import forthscope.debug.walk.Lexicon;
import forthscope.forth.Forth;
import forthscope.forth.code.Operation;
import forthscope.forth.model.Cells;
import forthscope.forth.model.HeaderFormat;
import forthscope.forth.model.HeaderFormat.Header;
import forthscope.forth.model.Word;
import forthscope.forth.source.Token;
import forthscope.forth.source.TokenRead;
import forthscope.forth.view.ForthView;
import forthscope.machine.Area;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Holds a kernel's own {@code :} and {@code ;} to their jobs, over the first definitions of the run. A profile that was
 * worked out from the guest's definitions has nothing to hold them to.
 */
final class FirstDefinitions implements Examiner {
    private static final int DEFINITIONS = 2;

    /** If so many tokens have no colon among them, the kernel has none of its own. */
    private static final int TOKENS = 200;

    private final Forth forth;
    private final Machine machine;
    private final Findings findings;
    private final Lexicon lexicon;
    private final HeaderFormat format;

    /** The tokens of the open definition, from its colon on. */
    private final List<TokenRead> tokens = new ArrayList<>();

    private long latestBefore;
    private long hereAtSemicolon;
    private int definitionsLeft;
    private int tokensLeft = TOKENS;
    private long seen;

    FirstDefinitions(Forth forth, Findings findings) {
        this.forth = forth;
        this.machine = forth.kernel().machine();
        this.findings = findings;
        this.lexicon = new Lexicon(forth);
        this.format = forth.profile().header();
        boolean applies = forth.profile().evidence().isEmpty()
                && !forth.profile().machinery().severalLists()
                && kernelWord(":").isPresent()
                && kernelWord(";").isPresent();
        this.definitionsLeft = applies ? DEFINITIONS : 0;
    }

    @Override
    public Area nextStretch(long from) {
        long next = forth.reading().nextRead(seen, token -> true);
        return definitionsLeft == 0 || tokensLeft == 0 || next <= from ? NOTHING : new Area("", from, next);
    }

    @Override
    public Sensor sensor() {
        return events -> {
            forth.reading()
                    .readAt(machine.tick())
                    .filter(token -> token.tick() > seen && definitionsLeft > 0 && tokensLeft > 0)
                    .ifPresent(this::read);
            return false;
        };
    }

    @Override
    public void ended(Stop stop) {}

    private void read(TokenRead token) {
        seen = token.tick();
        tokensLeft--;
        ForthView view = forth.glance();
        String text = token.token().text();
        if (tokens.size() == 2) {
            blame(":", tokens.get(0), faultOfColon(view));
        } else if (tokens.size() > 2
                && tokens.get(tokens.size() - 1).token().text().equals(";")) {
            blame(";", tokens.get(tokens.size() - 1), faultOfSemicolon(view));
            tokens.clear();
            definitionsLeft = Math.max(0, definitionsLeft - 1);
        }
        if (tokens.isEmpty() && !text.equals(":")) {
            return;
        }
        if (tokens.isEmpty()) {
            latestBefore = view.latest();
        }
        tokens.add(token);
        hereAtSemicolon = view.here();
        // Any other immediate word, or an error, may leave the definition in any state.
        boolean inDoubt = tokens.size() > 2
                && !text.equals(";")
                && lexicon.find(token)
                        .filter(word -> !lexicon.isImmediate(word))
                        .isEmpty();
        if (inDoubt
                || (tokens.size() == 2 && !follows(token.token(), tokens.get(0).token()))) {
            tokens.clear();
        }
    }

    /** A name such as that of the comment word is no token, so the next token need not be the name. */
    private static boolean follows(Token token, Token before) {
        return token.source() == before.source()
                && IntStream.range(before.end(), token.start())
                        .allMatch(at -> token.source().byteAt(at) == ' ');
    }

    private Optional<String> faultOfColon(ForthView view) {
        Cells cells = view.cells();
        if (view.compiling().equals(Optional.of(false))) {
            return Optional.of("did not set STATE to compiling");
        }
        if (view.latest() == latestBefore) {
            return Optional.empty();
        }
        Header header = format.read(cells, view.latest());
        if (!format.matchesLoosely(header.name().toLowerCase(Locale.ROOT), name().toLowerCase(Locale.ROOT))) {
            return Optional.of("pointed LATEST at 0x%x, where there is no header of that name"
                    .formatted(cells.value(view.latest())));
        }
        if (header.link() != latestBefore) {
            return Optional.of("made its link 0x%x, and not the entry before it, 0x%x"
                    .formatted(cells.value(header.link()), cells.value(latestBefore)));
        }
        Optional<Word> word = view.owner(view.latest());
        if (word.isEmpty() || view.here() < header.end()) {
            return Optional.of("did not move HERE past its header");
        }
        if (!view.usesCallInstructions() && view.isPrimitive(word.get())) {
            return Optional.of("laid down a code field that does not lead to DOCOL");
        }
        return view.usesCallInstructions() || view.here() == view.body(word.get())
                ? Optional.empty()
                : Optional.of("did not leave HERE at the start of its thread");
    }

    private Optional<String> faultOfSemicolon(ForthView view) {
        if (view.compiling().equals(Optional.of(true))) {
            return Optional.of("left STATE at compiling");
        }
        Word word = view.owner(view.latest())
                .filter(known -> view.latest() != latestBefore)
                .orElse(null);
        if (word == null) {
            blame(":", tokens.get(0), Optional.of("did not make it LATEST, and nor did `;`"));
            return Optional.empty();
        }
        if (lexicon.isHidden(word)) {
            return Optional.of("left it hidden");
        }
        boolean exits = view.here() > hereAtSemicolon
                && view.decompile(word).stream()
                        .anyMatch(line -> line.kind() == Operation.Kind.EXIT && line.address() == hereAtSemicolon);
        return exits || view.usesCallInstructions()
                ? Optional.empty()
                : Optional.of("did not end its thread with an exit");
    }

    private void blame(String culprit, TokenRead token, Optional<String> fault) {
        fault.filter(any -> definitionsLeft > 0).ifPresent(deed -> {
            findings.add(KernelRules.at(
                    kernelWord(culprit).orElseThrow().xt(),
                    forth,
                    FindingKind.HEADER,
                    token.tick(),
                    culprit,
                    "As %s was defined, %s %s.".formatted(Finding.quote(name()), Finding.quote(culprit), deed)));
            definitionsLeft = 0;
        });
    }

    private String name() {
        return tokens.get(1).token().text();
    }

    private Optional<Word> kernelWord(String name) {
        return forth.definitions().at(0).first(name);
    }
}
