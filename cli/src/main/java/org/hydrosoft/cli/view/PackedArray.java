package org.hydrosoft.cli.view;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonSerializationContext;
import com.google.gson.JsonSerializer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.zip.DeflaterOutputStream;
import org.hydrosoft.host.io.NumpyArray;

/** An array as a page carries it: little-endian float32, deflated, in Base64. {@code data.js} unpacks it. */
final class PackedArray implements JsonSerializer<NumpyArray> {
    @Override
    public JsonElement serialize(NumpyArray array, Type type, JsonSerializationContext context) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * array.size()).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(array.floats());
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(bytes.array());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        JsonObject json = new JsonObject();
        json.addProperty("float32", Base64.getEncoder().encodeToString(packed.toByteArray()));
        return json;
    }
}
