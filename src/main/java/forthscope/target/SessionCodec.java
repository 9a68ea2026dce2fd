package forthscope.target;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import forthscope.machine.Behaviour;
import forthscope.machine.UnusableFileException;
import forthscope.target.files.UserFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Turns a {@link SessionFile} into bytes and back: JSON in gzip, whose checksum shows any damage. */
final class SessionCodec {
    /** The most that a session may unpack to. */
    private static final int LARGEST = 128 << 20;

    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxStringLength(LARGEST)
                            .maxTokenCount(LARGEST / 16)
                            .build())
                    .build())
            .enable(
                    DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                    DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
            .setDefaultSetterInfo(JsonSetter.Value.forValueNulls(Nulls.FAIL, Nulls.FAIL));

    private SessionCodec() {}

    static byte[] encode(String file, SessionFile session) throws UnusableFileException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            byte[] json = JSON.writeValueAsBytes(session);
            if (json.length > LARGEST) {
                throw new UnusableFileException(
                        file, "the session is larger than " + (LARGEST >> 20) + " MiB, the limit");
            }
            out.write(json);
        } catch (IOException e) {
            throw UserFiles.unwritable(file, e);
        }
        return packed.toByteArray();
    }

    static SessionFile decode(String file, byte[] bytes) throws UnusableFileException {
        try {
            JsonNode tree = JSON.readTree(unpack(file, bytes));
            if (!tree.path("format").asText().equals(SessionFile.FORMAT)) {
                throw new UnusableFileException(file, "is not a saved session");
            }
            if (tree.path("version").asLong() > SessionFile.VERSION) {
                throw new UnusableFileException(
                        file,
                        "was saved by a newer Forthscope, in version %s of the format; this one reads up to version %d"
                                .formatted(tree.path("version"), SessionFile.VERSION));
            }
            if (tree.path("behaviour").asLong() > Behaviour.latest().number()) {
                throw new UnusableFileException(
                        file, "was saved by a newer Forthscope, whose machines behave differently");
            }
            if (tree.path("version").asLong() <= 1) {
                upgradeFromVersion1((ObjectNode) tree);
            }
            if (tree.get("symbols") instanceof ObjectNode symbols && !symbols.has("overlays")) {
                symbols.putArray("overlays");
            }
            return JSON.treeToValue(tree, SessionFile.class);
        } catch (JsonMappingException e) {
            String field = e.getPath().stream()
                    .map(JsonMappingException.Reference::getFieldName)
                    .filter(Objects::nonNull)
                    .collect(Collectors.joining("."));
            throw new UnusableFileException(file, "is damaged: " + field + " is missing or wrong");
        } catch (JacksonException e) {
            throw new UnusableFileException(file, "is damaged: it does not hold valid JSON");
        } catch (EOFException e) {
            throw new UnusableFileException(file, "is truncated");
        } catch (IOException e) {
            throw new UnusableFileException(file, "is damaged, or is not a saved session");
        }
    }

    /** Gives a file of version 1 the fields that came later. */
    private static void upgradeFromVersion1(ObjectNode session) {
        if (session.path("notebook") instanceof ObjectNode notebook) {
            notebook.putObject("own");
            notebook.put("lesson", "");
        }
        session.put("behaviour", 1);
        if (session.get("symbols") instanceof ObjectNode symbols) {
            symbols.putArray("inMacros");
            symbols.putArray("sections");
        }
    }

    private static byte[] unpack(String file, byte[] bytes) throws IOException, UnusableFileException {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            byte[] json = in.readNBytes(LARGEST + 1);
            if (json.length > LARGEST) {
                throw new UnusableFileException(file, "unpacks to more than " + (LARGEST >> 20) + " MiB, the limit");
            }
            return json;
        }
    }
}
