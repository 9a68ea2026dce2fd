package forthscope.ui.diagram;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.forth.view.ForthView;
import forthscope.testing.Session;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class DiagramTest {
    private static Figure figure(Session session) {
        return InnerInterpreter.of(session.debugger.requireForth().view());
    }

    private static List<String> titles(Figure figure) {
        return figure.boxes().stream().map(Figure.Box::title).toList();
    }

    @Test
    void indirectThreadingGoesThroughACodeFieldAndTheArrowsFollowNext() {
        Session session = Session.bare("planck", "CC");
        session.run("step 2", "reverse-stepi");
        Figure fetched = figure(session);
        assertThat(titles(fetched)).containsExactly("(outer loop)", "code field of f", "code of f");
        assertThat(fetched.arrows()).extracting(Figure.Arrow::taken).containsExactly(true, false);
        assertThat(fetched.text()).contains("IP  x", "NEXT has loaded W");
        session.run("stepi");
        assertThat(figure(session).arrows()).extracting(Figure.Arrow::taken).containsExactly(true, true);
    }

    @Test
    void directThreadingGoesStraightToAPrimitiveAndByAJumpToDocol() {
        Session session = Session.bare("sector", ": a here ; : b a ; b").runTo("a");
        assertThat(titles(figure(session))).containsExactly("b", "start of a", "code of DOCOL");
        session.run("step");
        assertThat(titles(figure(session))).containsExactly("a", "code of here");
        session.run("step");
        assertThat(figure(session).caption()).startsWith("EXIT");
    }

    @Test
    void subroutineThreadingHasOnlyACallAndItsReturnAddress() {
        Figure figure =
                figure(Session.atPrompt("sforth", ": Z DUP ; : T 1 Z DROP ; T").runTo("Z"));
        assertThat(titles(figure)).containsExactly("T", "code of Z");
        assertThat(figure.text()).contains("ret DROP");
    }

    @Test
    void aLookUpShowsBothEndsOfItsWalk() {
        ForthView view = Session.bare("planck", "").debugger.requireForth().view();
        assertThat(LookUp.of(view, Optional.of("k"), List.of()).text())
                .isEqualTo("LATEST -> V -> v -> 32 more -> f -> k\nLooking up k follows 36 of the 37 links.");
        assertThat(LookUp.of(
                                view,
                                Optional.of("Z"),
                                List.of(view.find("L").orElseThrow().address()))
                        .links())
                .contains(new LookUp.Link("L", LookUp.Kind.COMPARED))
                .endsWith(new LookUp.Link("0", LookUp.Kind.VARIABLE));
    }
}
