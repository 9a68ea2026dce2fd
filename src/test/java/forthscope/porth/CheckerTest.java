package forthscope.porth;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.target.SourceAnalysis;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckerTest {
    private static List<String> findings(String text) {
        return Runs.describe(Analysis.of(Syntax.parse("f", text)).findings());
    }

    private static String depths(String text) {
        return SourceAnalysis.of("f.porth", text).orElseThrow().tokens().stream()
                .map(token -> token.depth().isPresent()
                        ? Integer.toString(token.depth().getAsInt())
                        : "?")
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 + dump drop            | 1:3 stack underflow: '+' takes 2 cells, and the stack has only 1
            if end                   | 1:1 stack underflow: 'if' takes 1 cell, and the stack is empty
            1 2 3 syscall3           | 1:7 stack underflow: 'syscall3' takes 4 cells
            1 if 2 end dump          | 1:8 the 'if' at 1:3 has no 'else', yet its branch grows the stack by 1 cell
            1 if else 2 3 end        | 1:15 the branches of the 'if' at 1:3 leave different stacks: the first leaves 2
            1 if 2 else mem end      | 1:17 the branches of the 'if' at 1:3 leave different stacks: [number] and
            while 1 do 2 end         | 1:14 each round of the 'while' at 1:1 grows the stack by 1 cell
            1 2 while do end         | 1:14 each round of the 'while' at 1:5 shrinks the stack by 1 cell
            0 while 1 do mem + end   | 1:20 each round of the 'while' at 1:3 changes the stack from [number] to
            mem mem +                | 1:9 '+' cannot add two pointers
            1 mem -                  | 1:7 '-' cannot take a pointer from a number
            mem 1 shl                | 1:7 'shl' cannot work on a pointer
            mem 5 <                  | 1:7 '<' cannot compare a pointer with a number
            mem if end               | 1:5 'if' needs a number as the condition, and gets a pointer
            mem mem .                | 1:9 '.' needs a number as the byte, and gets a pointer
            0 mem syscall1           | 1:7 'syscall1' needs a number as the call's number, and gets a pointer
            "a" swap ,               | 1:10 ',' needs a pointer as the address, and gets a number
            1 2 .64                  | 1:5 '.64' needs a pointer as the address, and gets a number
            macro a mem mem + end a a | 1:17 '+' cannot add two pointers (in 'a' at 1:23)
            mem mem - ,              | 1:11 ',' needs a pointer as the address, and gets a number
            mem 1 2dup swap drop ,   | 1:22 ',' needs a pointer as the address, and gets a number
            """)
    void eachMistakeGivesOneFinding(String text, String finding) {
        assertThat(findings(text)).singleElement().asString().startsWith(finding);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 2 3",
                "1 if mem ,64 else mem end ,  0 while 1 do drop mem ,64 end",
                "1 mem + 1 - , mem swap .",
                "mem 9 + mem while 2dup > do dup 0 . 1 + end mem - mem 1 1 syscall3 dump",
                "1 if mem else mem 1 + end ,",
                "1 while dup dup do drop 1 - end drop drop"
            })
    void aSoundProgramGivesNone(String text) {
        assertThat(findings(text)).isEmpty();
    }

    @Test
    void aFindingInAMacroNamesTheUsesThatLedToIt() {
        assertThat(findings("macro a + end\nmacro b a end\n1 2 b b"))
                .containsExactly("1:9 stack underflow: '+' takes 2 cells, and the stack has only 1"
                        + " (in 'a' at 2:9, in 'b' at 3:7)");
    }

    @Test
    void aUseHasTheDepthThatItsMacroLeavesAndAMacroThatOnWhichItsUsesAgree() {
        assertThat(depths("macro a 1 2 end a")).isEqualTo("? ? 1 2 2 2");
        assertThat(depths("macro a 1 2 end a a")).isEqualTo("? ? ? ? ? 2 4");
    }

    @Test
    void theCheckGoesOnAfterAFinding() {
        assertThat(findings("drop\n1 if 2 end\nmem mem +\nwhile 1 do 1 end\nnonsense"))
                .extracting(finding -> finding.substring(0, 1))
                .containsExactly("1", "2", "3", "4", "5");
    }

    @Test
    void theDepthIsGivenOnlyWhereItIsKnown() {
        assertThat(depths("1 dup if 2 else 3 end // so")).isEqualTo("1 2 1 2 1 2 2 ?");
        assertThat(depths("5 while 1 do 0 if 2 end end")).isEqualTo("1 ? ? ? ? ? ? ? ?");
        assertThat(depths("5 while 1 do 2 end 3")).isEqualTo("1 ? ? ? ? ? ?");
        assertThat(depths("1 if 2 nonsense 3")).isEqualTo("1 0 1 ? ?");
    }

    @Test
    void anEditorLearnsEachTokensKindAndPartners() {
        SourceAnalysis analysis = SourceAnalysis.of("A.PORTH", "1 if // a\n while x do end\nelse dup end")
                .orElseThrow();
        assertThat(analysis.tokens())
                .extracting(token -> token.kind() + "" + token.matches())
                .containsExactly(
                        "NUMBER[]",
                        "KEYWORD[7, 9]",
                        "COMMENT[]",
                        "KEYWORD[5, 6]",
                        "UNKNOWN[]",
                        "KEYWORD[3, 6]",
                        "KEYWORD[3, 5]",
                        "KEYWORD[1, 9]",
                        "WORD[]",
                        "KEYWORD[1, 7]");
        assertThat(analysis.tokenAt(2, 6)).contains(analysis.tokens().get(3));
        assertThat(analysis.tokenAt(2, 7)).isEmpty();
        assertThat(analysis.findings())
                .extracting(finding -> List.of(finding.line(), finding.column(), finding.length()))
                .containsExactly(List.of(2, 8, 1));
        assertThat(SourceAnalysis.of("a.fs", "1 if")).isEmpty();
    }
}
