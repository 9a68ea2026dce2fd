package forthscope.forth.profile;

import java.util.Map;

/**
 * What a drafted profile rests on. Both maps go by topic, such as {@code data-stack}, in the profile's order.
 *
 * @param found what was worked out, and how
 * @param unknown what could not be, and why
 */
public record Evidence(Map<String, String> found, Map<String, String> unknown) {
    /** The topics whose keys a profile may leave out if it calls them unknown. */
    public static final String DICTIONARY = "dictionary";

    public static final String HERE = "here";
    public static final String DATA_STACK = "data-stack";
    public static final String RETURN_STACK = "return-stack";
    public static final String TOKENS = "tokens";

    public boolean isEmpty() {
        return found.isEmpty() && unknown.isEmpty();
    }

    public boolean lacks(String topic) {
        return unknown.containsKey(topic);
    }
}
