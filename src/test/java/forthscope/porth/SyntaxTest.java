package forthscope.porth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import forthscope.machine.UnusableFileException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntaxTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 dupp                 | 1:3 unknown word 'dupp'; did you mean 'dup'?
            1 DUMP                 | 1:3 unknown word 'DUMP'; did you mean 'dump'?
            1__0                   | 1:1 unknown word '1__0'; numbers are whole
            0o1000                 | 1:1 unknown word '0o1000'; numbers are whole, as in 42 or 0x2a
            1000_                  | 1:1 unknown word '1000_'; numbers are whole
            -_1000                 | 1:1 unknown word '-_1000'
            9223372036854775808    | 1:1 9223372036854775808 does not fit in 64 bits: a cell holds
            -9223372036854775809   | 1:1 -9223372036854775809 does not fit in 64 bits
            12\u00a0dump           | 1:3 U+00A0 (no-break space) is not part of Porth; type a plain space
            1 \u201chi\u201d       | 1:3 U+201C (left double quotation mark) is not part of Porth; type a straight
            1 2 \u2013             | 1:5 U+2013 (en dash) is not part of Porth; type a plain '-'
            1 if                   | 1:3 this 'if' has no 'end'
            1 end                  | 1:3 this 'end' has no 'if', 'while' or 'macro' to close
            else                   | 1:1 this 'else' has no 'if'
            1 if 1 do end          | 1:8 this 'do' has no 'while': the 'if' at 1:3 is still open
            1 if else else end     | 1:11 this 'else' has no 'if': the 'if' at 1:3 already has the 'else' at 1:6
            0x10000000000000000    | 1:1 0x10000000000000000 does not fit in 64 bits
            1 "a \\" // b          | 1:3 there is no closing " on this line
            "a"dump                | 1:1 a space must follow the closing "
            "a\\q"                 | 1:1 unknown escape
            'ab'                   | 1:1 a character must be one byte, and this is 2
            macro a 1              | 1:1 this 'macro' has no 'end'
            macro a a end          | 1:9 'a' cannot use itself
            a macro a end          | 1:1 'a' is used before its definition, at 1:3
            macro a end macro a end | 1:19 'a' is already defined, at 1:1
            macro dup 1 end        | 1:7 a macro needs a name of its own, and 'dup' is a word of Porth
            macro 5 end            | 1:7 a macro needs a name of its own, and '5' is a literal
            1 if macro a end end   | 1:6 a macro cannot be defined inside a block: the 'if' at 1:3 is still open
            macro twice end twise  | 1:17 unknown word 'twise'; did you mean 'twice'?
            while 1 end            | 1:9 the 'while' at 1:1 has no 'do' before this 'end'
            """)
    void anErrorNamesItsCauseAndItsPlace(String text, String error) {
        assertThat(Runs.describe(Syntax.parse("f", text).errors()))
                .singleElement()
                .asString()
                .startsWith(error);
    }

    @Test
    void aReportShowsTheLineAndACaretThatKeepsItsTabs() {
        Syntax syntax = Syntax.parse("f.porth", "1\r\n\t2 swop // \u001b[2J\r\n");
        assertThat(syntax.report(syntax.errors())).isEqualTo("""
                f.porth:2:4: error: unknown word 'swop'; did you mean 'swap'?
                    \t2 swop // ?[2J
                    \t  ^~~~""");
    }

    @Test
    void aReportStaysShortWhateverTheText() {
        Syntax syntax = Syntax.parse("f", ("x".repeat(1000) + " ").repeat(100));
        assertThat(syntax.report(syntax.errors())).hasSizeLessThan(10_000).endsWith("f: and 80 more");
    }

    @Test
    void tooManyTokensAreOneError() {
        assertThat(Runs.describe(Syntax.parse("f", "1 if end\n".repeat(200_000)).errors()))
                .containsExactly("166667:6 the program has more than 500000 tokens, the limit");
    }

    @Test
    void macrosThatMultiplyAreOneError() {
        assertThat(Runs.describe(Syntax.parse("f", Runs.doublings(60)).errors()))
                .containsExactly(
                        "62:1 with its macros written out, the program has more than 500000 tokens, the limit");
    }

    @Test
    void blocksMayNestAsDeeplyAsTheyLike() {
        String text = "1 if ".repeat(20_000) + "7 dump" + " end".repeat(20_000);
        assertThat(Analysis.of(Syntax.parse("f", text)).findings()).isEmpty();
        assertThat(Runs.finish(text, false).output()).isEqualTo("7\n");
    }

    @Test
    void aLaunchRefusesAProgramWithErrorsAndGivesTheirLines() {
        assertThatThrownBy(() -> Runs.launch("1\nnonsense\nend", false).start())
                .isInstanceOfSatisfying(
                        UnusableFileException.class,
                        e -> assertThat(e.mistakes())
                                .extracting(UnusableFileException.Mistake::line)
                                .containsExactly(2, 3))
                .hasMessageContaining("test.porth:2:1: error: unknown word 'nonsense'");
    }
}
