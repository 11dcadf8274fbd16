package org.hydrosoft.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Names;
import org.jspecify.annotations.Nullable;

/** The JSON object that a command prints. JSON has no infinity or NaN, so they become null. */
public final class Report {
    private final JsonObject members = new JsonObject();

    /** Adds a number, text, boolean, enum, vector or report, or an array, list, map or optional of them. */
    public Report put(String name, @Nullable Object value) {
        members.add(name, json(value));
        return this;
    }

    public String toJson() {
        return members.toString();
    }

    private static JsonElement json(@Nullable Object value) {
        return switch (value) {
            case null -> JsonNull.INSTANCE;
            case Number number -> Double.isFinite(number.doubleValue()) ? new JsonPrimitive(number) : JsonNull.INSTANCE;
            case Boolean flag -> new JsonPrimitive(flag);
            case Enum<?> constant -> new JsonPrimitive(Names.of(constant));
            case Report report -> report.members;
            case Vector3 vector -> json(vector.toArray());
            case Optional<?> optional -> json(optional.orElse(null));
            case Collection<?> items -> json(items.toArray());
            case Map<?, ?> map -> {
                JsonObject object = new JsonObject();
                map.forEach((key, item) -> object.add(json(key).getAsString(), json(item)));
                yield object;
            }
            default -> value.getClass().isArray() ? array(value) : new JsonPrimitive(value.toString());
        };
    }

    private static JsonArray array(Object items) {
        JsonArray array = new JsonArray();
        for (int i = 0; i < Array.getLength(items); i++) {
            array.add(json(Array.get(items, i)));
        }
        return array;
    }
}
