package org.rotacert.datasets.internal.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rotacert.datasets.BadInputException;

/** Reads a small JSON file whole, as maps, lists and strings. A key whose value is null is left out. */
public final class JsonFile {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxDocumentLength(1 << 24).build())
            .build();

    private JsonFile() {}

    /** The file's one value. */
    public static Object read(Path file) throws BadInputException {
        try (JsonParser json = FACTORY.createParser(Files.newInputStream(file))) {
            if (json.nextToken() == null) {
                throw new BadInputException(file, "it is empty", "name a JSON file");
            }
            Object value = value(json);
            if (json.nextToken() != null) {
                throw new BadInputException(
                        file, json.currentLocation().getLineNr(), "more follows the JSON value", "put all in one list");
            }
            return value;
        } catch (JsonProcessingException malformed) {
            JsonLocation at = malformed.getLocation();
            throw new BadInputException(
                    file,
                    at == null ? 1 : Math.max(1, at.getLineNr()),
                    "this is not valid JSON",
                    "check its brackets, commas and quotes");
        } catch (IOException failure) {
            throw BadInputException.unreadable(file, failure);
        }
    }

    private static Object value(JsonParser json) throws IOException {
        if (json.isExpectedStartArrayToken()) {
            List<Object> list = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                list.add(value(json));
            }
            return list;
        }
        if (json.isExpectedStartObjectToken()) {
            Map<String, Object> map = new LinkedHashMap<>();
            for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                if (json.nextToken() != JsonToken.VALUE_NULL) {
                    map.put(key, value(json));
                }
            }
            return map;
        }
        return json.getText();
    }
}
