package org.rotacert.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** A binary glTF file, read by the specification alone. */
record Glb(JsonObject json, ByteBuffer data) {
    static Glb read(Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(bytes.getInt(8)).isEqualTo(bytes.capacity());
        int length = bytes.getInt(12);
        return new Glb(
                JsonParser.parseString(StandardCharsets.UTF_8
                                .decode(bytes.slice(20, length))
                                .toString())
                        .getAsJsonObject(),
                bytes.slice(28 + length, bytes.getInt(20 + length)).order(ByteOrder.LITTLE_ENDIAN));
    }

    JsonObject item(String list, int index) {
        return json.getAsJsonArray(list).get(index).getAsJsonObject();
    }

    /** An accessor's elements, each of so many floats. */
    List<double[]> floats(int accessor, int size) {
        JsonObject own = item("accessors", accessor),
                view = item("bufferViews", own.get("bufferView").getAsInt());
        int start = whole(own, "byteOffset", 0) + whole(view, "byteOffset", 0),
                stride = whole(view, "byteStride", 4 * size);
        return IntStream.range(0, own.get("count").getAsInt())
                .mapToObj(element -> IntStream.range(0, size)
                        .mapToDouble(k -> data.getFloat(start + stride * element + 4 * k))
                        .toArray())
                .toList();
    }

    List<double[]> points() {
        JsonObject primitive =
                item("meshes", 0).getAsJsonArray("primitives").get(0).getAsJsonObject();
        return floats(primitive.getAsJsonObject("attributes").get("POSITION").getAsInt(), 3);
    }

    /** The keys of the first channel with some path. */
    List<double[]> keys(String path, int size) {
        JsonObject animation = item("animations", 0);
        int sampler = animation.getAsJsonArray("channels").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(channel -> channel.getAsJsonObject("target")
                        .get("path")
                        .getAsString()
                        .equals(path))
                .findFirst()
                .orElseThrow()
                .get("sampler")
                .getAsInt();
        return floats(
                animation
                        .getAsJsonArray("samplers")
                        .get(sampler)
                        .getAsJsonObject()
                        .get("output")
                        .getAsInt(),
                size);
    }

    private static int whole(JsonObject object, String key, int absent) {
        return object.has(key) ? object.get(key).getAsInt() : absent;
    }
}
