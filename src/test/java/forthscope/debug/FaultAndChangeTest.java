package forthscope.debug;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import forthscope.debug.breakpoint.Faults;
import forthscope.machine.Signal;
import forthscope.testing.Session;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaultAndChangeTest {
    private static final String FAULTS = ": bad 0 @ ;\n: worse 1 0 / ;\nbad\nworse\n42 .";

    /** The tick and the digest at each stop of a kind, until the command stops for something else. */
    private static List<String> stops(Session session, String command, String kind) {
        List<String> stops = new ArrayList<>();
        JsonNode state = session.run(command);
        while (state.get("stop").asText().equals(kind) && session.tick() > session.prompt()) {
            stops.add(state.get("tick") + " " + state.get("digest"));
            state = session.run(command);
        }
        return stops;
    }

    private static List<String> bothWays(Session session, String kind) {
        List<String> forward = stops(session, "continue", kind);
        List<String> backward = stops(session, "reverse-continue", kind);
        Collections.reverse(backward);
        assertThat(backward).isEqualTo(forward);
        return forward;
    }

    @Test
    void aHandledFaultStopsTheRunInBothDirections() {
        Session session = Session.atPrompt("sforth", FAULTS + "\n: copy here 0 8 move ; copy");
        session.run("break fault");
        assertThat(bothWays(session, "breakpoint")).hasSize(3);
        assertThat(session.run("continue").get("message").asText()).contains("read of 0x00000000", "has a handler");
        assertThat(session.backtrace()).contains("bad");
        assertThat(Faults.next(session.debugger.machine()).orElseThrow().signal())
                .isEqualTo(Signal.SIGSEGV);
        session.run("stepi");
        assertThat(Faults.next(session.debugger.machine())).isEmpty();
    }

    @Test
    void aWindowStopsAtAHandledFaultAndGoesOn() {
        Session session = Session.atPrompt("sforth", FAULTS);
        session.debugger.stopAtHandledFaults();
        assertThat(stops(session, "continue", "fault")).hasSize(2);
        assertThat(session.output()).contains("42");
    }

    @ParameterizedTest
    @ValueSource(strings = {"planck", "planck-vm"})
    void aFaultWithNoHandlerIsStillAFault(String system) {
        Session session = Session.atPrompt(system, FAULTS);
        assertThat(session.run("break fault", "continue").get("stop").asText()).isEqualTo("fault");
        assertThat(Faults.next(session.debugger.machine())).isPresent();
    }

    @ParameterizedTest
    @ValueSource(strings = {"planck", "planck-vm", "sector"})
    void aChangeOfMemoryIsNotAWriteOfTheSameValue(String system) {
        Session session = Session.atPrompt(system, "variable v : mark ; v mark drop 5 v ! 5 v ! 6 v !")
                .runTo("mark");
        long address = session.print(system.equals("sector") ? "ds:tos" : "tos");
        session.run("break change [" + address + "] if [" + address + "] >= 5");
        assertThat(session.run("continue").get("message").asText()).endsWith(" to 5");
        assertThat(session.run("continue").get("message").asText()).endsWith("went from 5 to 6");
        assertThat(session.run("continue").get("stop").asText()).isEqualTo("input");
        assertThat(session.run("reverse-continue").get("message").asText()).endsWith("went from 5 to 6");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ebx", "zf", "depth"})
    void aChangeOfARegisterIsFoundAtTheTicksThatSteppingFinds(String expression) {
        Session session = Session.bare("planck", "kHtkit");
        List<Long> stepped = new ArrayList<>();
        long last = session.print(expression);
        while (session.run("stepi").get("stop").asText().equals("step")) {
            if (session.print(expression) != last) {
                stepped.add(session.tick());
            }
            last = session.print(expression);
        }
        session.run("restart", "break change " + expression);
        assertThat(bothWays(session, "watchpoint"))
                .isNotEmpty()
                .map(stop -> Long.valueOf(stop.substring(0, stop.indexOf(' '))))
                .isEqualTo(stepped);
    }
}
