package forthscope.forth;

import forthscope.forth.record.LiveView;
import forthscope.machine.Event;
import forthscope.machine.Machine;
import forthscope.machine.Sensor;
import forthscope.machine.StepListener;
import forthscope.machine.StepStream;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;

/** Makes a test as each word is entered or left, and at some other ticks, without stopping until it passes. */
final class PassingSensor implements Sensor, StepListener {
    private final Machine machine;
    private final LiveView live;
    private final BooleanSupplier test;
    private long testedAt = -1;
    private boolean passed;

    private PassingSensor(Machine machine, LiveView live, BooleanSupplier test) {
        this.machine = machine;
        this.live = live;
        this.test = test;
    }

    /** The test is made at most once a tick. A machine that cannot show its steps is stopped at each. */
    static Sensor of(Machine machine, LiveView live, BooleanSupplier test) {
        return machine instanceof StepStream ? new PassingSensor(machine, live, test) : Sensor.everyTick(test);
    }

    @Override
    public boolean step() {
        testedAt = machine.tick();
        passed = test.getAsBoolean();
        return passed;
    }

    @Override
    public boolean sense(List<Event> events) {
        return testedAt == machine.tick() ? passed : step();
    }

    @Override
    public StepListener listener() {
        return this;
    }

    @Override
    public LongPredicate landmarks() {
        return live.landmarks();
    }
}
