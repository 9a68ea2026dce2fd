package forthscope.pc.device;

/** A chip's small values, by number. */
final class Registers {
    private final int[] values;

    Registers(int count) {
        values = new int[count];
    }

    int get(int register) {
        return values[register];
    }

    void set(int register, int value) {
        values[register] = value;
    }

    Runnable save() {
        int[] saved = values.clone();
        return () -> System.arraycopy(saved, 0, values, 0, saved.length);
    }
}
