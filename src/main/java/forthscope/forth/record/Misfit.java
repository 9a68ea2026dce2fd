package forthscope.forth.record;

/** Says which key of a profile does not hold for a guest, and where. */
public final class Misfit extends Exception {
    private static final long serialVersionUID = 1;

    public Misfit(String key, String problem) {
        super(key.isEmpty() ? problem : key + ": " + problem, null, false, false);
    }
}
