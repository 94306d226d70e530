package org.mvconceal.workbench.python;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** What passes to or from a worker: the length of a JSON header, the header, and the arrays that it lists. */
record WorkerMessage(JsonObject header, Map<String, NdArray> arrays) {
    WorkerMessage(String operation, Map<String, NdArray> arrays) {
        this(new JsonObject(), arrays);
        header.addProperty("op", operation);
    }

    String text(String key) {
        return header.get(key).getAsString();
    }

    NdArray array(String name) {
        return Objects.requireNonNull(arrays.get(name), name);
    }

    void write(DataOutputStream out) throws IOException {
        JsonArray listed = new JsonArray();
        arrays.forEach((name, array) -> {
            JsonArray shape = new JsonArray();
            Arrays.stream(array.shape()).forEach(shape::add);
            JsonObject entry = new JsonObject();
            entry.addProperty("name", name);
            entry.addProperty("dtype", array.dtype());
            entry.add("shape", shape);
            listed.add(entry);
        });
        header.add("arrays", listed);
        byte[] text = header.toString().getBytes(StandardCharsets.UTF_8);
        out.writeInt(text.length);
        out.write(text);
        for (NdArray array : arrays.values()) {
            out.write(array.bytes());
        }
        out.flush();
    }

    static WorkerMessage read(DataInputStream in) throws IOException {
        byte[] text = new byte[in.readInt()];
        in.readFully(text);
        JsonObject header =
                JsonParser.parseString(new String(text, StandardCharsets.UTF_8)).getAsJsonObject();
        Map<String, NdArray> arrays = new LinkedHashMap<>();
        for (JsonElement listed : header.getAsJsonArray("arrays")) {
            JsonObject entry = listed.getAsJsonObject();
            int[] shape = entry.getAsJsonArray("shape").asList().stream()
                    .mapToInt(JsonElement::getAsInt)
                    .toArray();
            NdArray array = new NdArray(entry.get("dtype").getAsString(), shape);
            in.readFully(array.bytes());
            arrays.put(entry.get("name").getAsString(), array);
        }
        return new WorkerMessage(header, arrays);
    }
}
