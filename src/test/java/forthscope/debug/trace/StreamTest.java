package forthscope.debug.trace;

import static org.assertj.core.api.Assertions.assertThat;

import forthscope.debug.Debugger;
import forthscope.machine.Sensor;
import forthscope.target.Launch;
import forthscope.testing.Session;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is learnt from the stream of steps is just what a stop at every tick would teach. */
class StreamTest {
    private static Sensor atEveryTick(Sensor sensor) {
        return Sensor.everyTick(() -> sensor.sense(List.of()));
    }

    private static List<Object> contents(CallTree tree) {
        return List.of(tree.fold(Optional.empty(), Integer.MAX_VALUE), tree.rows());
    }

    /** Each is long enough for code that shows its steps to be compiled. */
    @ParameterizedTest
    @CsvSource({"planck, 2500000", "sector, 2000000", "sforth, 2000000", "planck-vm, 200000"})
    void aProfileAndATraceOfABootstrap(String system, long end) {
        Debugger debugger = Session.of(Launch.of(system)).debugger;
        Profiler recording = new Profiler(debugger);
        debugger.observe(end, recording.sensor());
        CallTree streamed = recording.tree();
        debugger.goTo(0);
        Profiler stopping = new Profiler(debugger);
        debugger.observe(end, atEveryTick(stopping.sensor()));
        assertThat(streamed.total()).isEqualTo(end);
        assertThat(contents(streamed)).isEqualTo(contents(stopping.tree()));

        List<Step> quick = new ArrayList<>();
        List<Step> slow = new ArrayList<>();
        debugger.goTo(end - 20_000);
        Trace.onward(debugger, Level.WORD, end, quick::add);
        debugger.goTo(end - 20_000);
        debugger.observe(end, new Tracer(debugger, Level.WORD, slow::add));
        assertThat(quick).isNotEmpty().isEqualTo(slow);
    }
}
