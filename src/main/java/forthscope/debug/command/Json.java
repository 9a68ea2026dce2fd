package forthscope.debug.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import forthscope.debug.finding.Finding;
import forthscope.forth.model.Word;
import forthscope.forth.source.SourcePosition;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The JSON forms of values that several commands give. */
public final class Json {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private Json() {}

    static ObjectNode object() {
        return NODES.objectNode();
    }

    /** An object whose one field lists some things. */
    static <T> ObjectNode listing(String field, List<T> items, Function<T, JsonNode> form) {
        return object().set(field, array(items, form));
    }

    static <T> ArrayNode array(List<T> items, Function<T, JsonNode> form) {
        return NODES.arrayNode().addAll(items.stream().map(form).toList());
    }

    static ArrayNode numbers(List<Long> numbers) {
        return array(numbers, NODES::numberNode);
    }

    static ArrayNode texts(List<String> texts) {
        return array(texts, NODES::textNode);
    }

    static JsonNode unsigned(long value) {
        return value >= 0 ? NODES.numberNode(value) : NODES.numberNode(new BigInteger(Long.toUnsignedString(value)));
    }

    static JsonNode source(Optional<SourcePosition> position) {
        return position.<JsonNode>map(at -> object().put("file", at.file())
                        .put("line", at.line())
                        .put("column", at.column())
                        .put("token", at.token()))
                .orElse(NODES.nullNode());
    }

    static JsonNode name(Optional<Word> word) {
        return word.<JsonNode>map(known -> NODES.textNode(known.name().isEmpty() ? known.label() : known.name()))
                .orElse(NODES.nullNode());
    }

    static ObjectNode word(Word word) {
        return object().put("name", word.name()).put("address", word.address()).put("xt", word.xt());
    }

    /** A finding as {@code explain} and {@code check} give it. */
    public static ObjectNode finding(Finding finding) {
        return object().put("kind", finding.kind().spelling())
                .put("tick", finding.tick())
                .put("word", finding.word().orElse(null))
                .<ObjectNode>set("source", source(finding.source()))
                .put("message", finding.message());
    }
}
