package forthscope.debug;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import forthscope.target.Launch;
import forthscope.testing.Session;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of mistake is named at its token, on every bundled Forth, and what only looks like one is not. */
class FindingsTest {
    private static final Map<String, Session> AT_PROMPT = new HashMap<>();

    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @ValueSource(strings = {"planck", "planck-vm", "sector", "sforth"})
    @interface OnEverySystem {}

    /** A program that has been typed at the prompt, and not yet run. A bar ends a line. */
    static Session typed(String system, String program) {
        Session session = AT_PROMPT.computeIfAbsent(system, name -> {
            Session fresh = Session.of(Launch.of(name));
            fresh.run("continue");
            fresh.debugger.setBookmark("prompt", fresh.tick());
            return fresh;
        });
        long prompt = session.debugger.bookmarks().get("prompt");
        session.run("delete", "goto " + (prompt - 1));
        session.debugger.paste(program.replace('|', '\n') + "\n");
        session.run("goto " + prompt);
        session.debugger.setBookmark("prompt", prompt);
        return session;
    }

    private static JsonNode findings(String system, String program) {
        return typed(system, program).run("continue", "explain").get("findings");
    }

    private static String brief(JsonNode finding) {
        return finding.isNull()
                ? "none"
                : finding.get("kind").asText() + " " + finding.get("word").asText() + " "
                        + finding.at("/source/token").asText() + "@" + finding.at("/source/line");
    }

    private static void assertFirst(String system, String program, String expected, String... said) {
        JsonNode found = findings(system, program);
        assertThat(found).as(program).isNotEmpty();
        assertThat(brief(found.get(0))).as(program).isEqualTo(expected);
        assertThat(found.get(0).get("message").asText()).contains(said);
    }

    @OnEverySystem
    void aWordThatTakesTooMuchIsNamedEvenIfTheDepthStaysPositive(String system) {
        assertFirst(system, ": f drop ; f", "underflow f drop@1", "the stack is empty");
        assertFirst(system, ": f swap ; 1 f", "underflow f swap@1", "needs 2 cells");
        assertFirst(system, ": f|rot ; 1 2 f", "underflow f rot@2", "has only 2");
        assertFirst(system, ": f if then ; f", "underflow f if@1", "needs 1 cell");
        assertFirst(system, "1 +", "underflow null +@1", "needs 2 cells");
        assertFirst(system, ": f ( a b -- c ) + ;|: g 1 f ; g", "underflow g f@2", "`g` gave it only 1 cell");
    }

    @OnEverySystem
    void aBadReturnNamesWhatLeftTheCell(String system) {
        assertFirst(
                system, ": h >r|1+ ;|: m 5 6 h . ; m", "bad-return h ;@2", "returned to 6", "`>r` put there at line 1");
        assertFirst(
                system,
                ": f 9 0 do|i 5 = if exit then loop ; f",
                "bad-return f exit@2",
                "`do` loop of line 1",
                "unloop");
    }

    @OnEverySystem
    void aStoreThatLeavesItsBufferOrItsMemoryIsNamed(String system) {
        assertFirst(
                system,
                "create b 16 allot : v 1 ;|: f 17 0 do 7 b i + c! loop ; f",
                "overwrite f c!@2",
                "1 byte past `b`",
                "header of `v`");
        assertFirst(system, "variable n : f 1 n swap ! ; f", "bad-address f !@1", "stored to 1", "wrong way round");
    }

    @OnEverySystem
    void aStackCommentIsHeldAgainstTheBranchTaken(String system) {
        assertFirst(
                system,
                ": c ( n -- n ) dup 9 > if|drop else|1+ then ;|: t ( -- n ) 3 c 40 c ; t",
                "stack-effect c ;@3",
                "given 40 it left nothing",
                "line 2");
        assertThat(findings(system, ": c ( n -- n ) drop ; : t ( -- n ) 3 c ; t"))
                .hasSize(1);
    }

    @OnEverySystem
    void whatIsLeftOpenIsNamedWhereItBegan(String system) {
        assertFirst(system, ": a 1 +|: b 2 ;", "unfinished a :@1", "lacks its `;`", "line 2");
        assertFirst(system, ": a dup if|1+ ;", "unfinished a if@1", "needs `then`");
        assertFirst(system, ": a 3 0 do i if|loop ;", "unfinished a if@1", "before the `loop` of line 2");
    }

    @OnEverySystem
    void anUnknownWordGetsAGuess(String system) {
        assertFirst(system, ": square dup * ;|: f sqaure ;", "unknown-word f sqaure@2", "Did you mean `square`?");
        assertFirst(system, ": zig zig ;", "unknown-word zig zig@1", "recurse");
    }

    @OnEverySystem
    void anIndexThatIsNotTheLoopsIsNamed(String system) {
        assertFirst(system, ": f i drop ; : g 3 0 do f loop ; g", "loop-index f i@1", "the loop is in `g`");
        assertFirst(system, ": f 3 0 do 7 >r i drop r> drop loop ; f", "loop-index f i@1", "`>r`");
    }

    @ParameterizedTest
    @ValueSource(strings = {"planck", "sforth"})
    void anyOtherErrorOfTheGuestsIsAFindingUnlessItIsCaught(String system) {
        assertFirst(system, ": d 1 0 / ; d", "error d /@1", "zero");
        assertThat(findings(system, ": r 5 throw ; : s ['] r catch drop ; s")).isEmpty();
        assertThat(typed(system, ": r 5 throw ; : s ['] r catch ;")
                        .run("continue", "eval s")
                        .get("data"))
                .hasToString("[5]");
    }

    @OnEverySystem
    void aTableOfBytesIsShownAsBytes(String system) {
        assertThat(typed(system, "create s 65 c, 66 c, 67 c, 68 c, create t 7 , 8 ,")
                        .run("continue", "variables")
                        .findValuesAsText("text"))
                .containsExactlyInAnyOrder("65 66 67 68 (bytes)", "7 8");
    }

    @Test
    void aWordThatHasBeenUnlinkedIsUnknown() {
        assertFirst("planck", "latest : old ; &latest !|old", "unknown-word null old@2", "no longer reaches");
    }

    @OnEverySystem
    void rulesThatAreBentOnPurposeAreLeftAlone(String system) {
        assertThat(findings(system, """
        : leave-caller r> drop ; : a ( -- n ) 1 leave-caller 2 3 ; : b a drop ; b
        : yield r> r> swap >r >r ; : c 1 yield 2 ; : d c 3 ; d 2drop drop
        : early ( -- n ) 9 0 do i 5 = if i unloop exit then loop 0 ; early drop
        : maybe ( n -- n n or 0 ) dup if dup then ; 1 maybe 2drop
        : many ( n -- i*x ) 0 do i loop ; 2 many 2drop
        : hello ( -- prints a greeting ) ; hello
        : apply ( n xt -- n ) execute ; 1 ' dup apply 2drop
        : upto ( n -- ) begin dup while 1- repeat drop ; 3 upto
        create t 16 allot : wipe 16 0 do 0 t i + c! loop ; wipe
        """)).isEmpty();
    }

    @Test
    void aTestThatExpectsWhatAWordLeavesOutweighsItsComment() {
        assertThat(findings("planck", ": two ( -- n ) 1 2 ; T{ two -> 1 2 }T")).isEmpty();
        assertFirst("planck", ": two ( -- n ) 1 2 ; T{ two -> 2 }T", "stack-effect two ;@1", "left 2 cells");
    }

    @Test
    void aProgramMaySkipSomeOfItsInputAndPrintItsLine() {
        assertThat(findings("sforth", ": .s SOURCE TYPE CR ; 2 >IN +! xx.s")).isEmpty();
    }

    @Test
    void runawayRecursionAndALeakyLoopAreToldApart() {
        assertFirst("sector", ": f dup 1- recurse * ; 5 f", "overflow f recurse@1", "called itself about 13,000 deep");
        assertFirst("sforth", ": one 1 ; : f begin one again ; f", "overflow f one@1", "data stack", "loop");
    }

    @OnEverySystem
    void theFirstCauseIsGivenUnaskedWhetherTheGuestFaultsComplainsOrRunsWild(String system) {
        Session session = typed(system, ": h >r 1+ ; : m 5 6 h . ; m");
        assertThat(brief(session.run("continue").get("cause"))).isEqualTo("bad-return h ;@1");
        assertThat(session.text("state")).contains("first cause: console:1:11: bad-return");
        assertThat(brief(typed(system, "1 2 + .").run("continue").get("cause"))).isEqualTo("none");
    }

    @OnEverySystem
    void breakMistakeStopsAtTheStepItselfInBothDirections(String system) {
        Session session = typed(system, ": c ( n -- n ) drop ; 4 c|nope|: f 7 swap ; f");
        JsonNode first = session.run("break mistake", "continue");
        assertThat(first.at("/running/token").asText()).isEqualTo(";");
        assertThat(first.get("message").asText()).contains("stack-effect");
        assertThat(session.run("continue").at("/source/token").asText()).isEqualTo("nope");
        JsonNode third = session.run("continue");
        assertThat(third.at("/running/token").asText()).isEqualTo("swap");
        assertThat(third.get("program")).hasToString("[7]");
        assertThat(session.run("reverse-continue", "reverse-continue").get("tick"))
                .isEqualTo(first.get("tick"));
        assertThat(session.run("delete", "break mistake underflow", "continue").get("tick"))
                .isEqualTo(third.get("tick"));
        assertThat(session.error("break mistake typo")).contains("bad-return");
    }

    @Test
    void aBacktraceSaysWhenItIsCutShortOrCannotKnow() {
        Session session = typed("sector", ": f dup if 1- recurse else dup emit then ; 11000 f");
        session.run("break run console:1:28", "continue");
        assertThat(session.run("backtrace").get("note").asText()).startsWith("cut short");
        assertThat(session.run("who-pushed").get("note").asText()).startsWith("cut short");
        session = typed("sector", ": f 9 0 do i 5 = if i exit then loop ; f");
        JsonNode wild = session.run("until mistake", "stepi 8", "backtrace");
        assertThat(wild.get("frames")).isEmpty();
        assertThat(wild.get("note").asText()).contains("not known");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        pop bx\\n\\s*pop ax\\n\\s*add ax, bx | pop si\\npop ax\\nadd ax, bx | +    | pop si      | IP
        plus:                                | plus: std\\n                | +    | plus: std   | direction flag
        add ax, bx                           | sub ax, bx                  | +    | plus: pop   | instead of
        tib: push TIB                        | tib: push TIB\\npush TIB     | tib  | tib: push   | one address
        inc bp\\n\\s*inc bp                  | inc bp\\ndec bp             | exit | dec bp      | return stack
        (pop word .bx.)\\n\\s*jmp next       | $1                         | !    | pop word    | ran off its end
        """)
    void aKernelsMistakeIsReportedAtItsLineOfAssembly(String old, String edit, String word, String line, String said)
            throws Exception {
        JsonNode first = Sector.edited(old, edit.replace("\\n", "\n"))
                .run("goto 1000000", "explain")
                .at("/findings/0");
        assertThat(first.get("kind").asText()).isEqualTo("kernel");
        assertThat(first.get("word").asText()).isEqualTo(word);
        assertThat(first.at("/source/token").asText().replaceAll("\\s+", " ")).contains(line);
        assertThat(first.get("message").asText()).contains(said);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        header "nand"     | e: dw newest\\ndb 3, "nand"\\n%xdefine newest e     | nand | length as 3
        header "nand"     | e: dw newest\\ndb 5, "nand"\\n%xdefine newest e     | nand | length as 5
        header "emit"     | e: dw newest + 1\\ndb 4, "emit"\\n%xdefine newest e | emit | that of `key`
        and byte .bx.2.*  | nop                                               | ;    | left it hidden
        mov ax, 0x26ff    | mov ax, 0                                        | :    | DOCOL
        """)
    void aBrokenHeaderKeepsTheViewAndIsNamed(String old, String edit, String word, String said) throws Exception {
        Session session = Sector.edited(old, edit.replace("\\n", "\n"));
        JsonNode first = session.run("goto 100000", "explain").at("/findings/0");
        assertThat(first.get("kind").asText()).isEqualTo("header");
        assertThat(first.get("word").asText()).isEqualTo(word);
        assertThat(first.at("/source/file").asText()).isEqualTo("mine.asm");
        assertThat(first.get("message").asText()).contains(said);
        assertThat(Session.field(session.run("words").get("words"), "name")).contains("@", "latest");
    }

    @Test
    void aDefinitionThatTheGuestRefusesIsTheOnlyMistake() {
        String program = ": open POSTPONE IF ; IMMEDIATE|: f 1 open ;|f";
        assertFirst("sforth", program, "unfinished f ;@2", "refused");
        assertThat(findings("sforth", program)).hasSize(1);
    }

    @Test
    void porthHasTheKindsThatApplyToIt() {
        Session session = Session.of(Launch.of("p.porth").withText("p.porth", "1 dump\n2 +"));
        assertThat(brief(session.run("continue").get("cause"))).isEqualTo("underflow null +@2");
        session = Session.of(Launch.of("p.porth").withText("p.porth", "mem 1 - ,"));
        assertThat(brief(session.run("continue").get("cause"))).isEqualTo("bad-address null ,@1");
    }
}
