package org.hydrosoft.cli.view;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hydrosoft.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * The part of a recording that is not arrays. It is stored as JSON, so its names are part of the episode format.
 *
 * @param label what sets it apart from another recording of the scene, such as "planned with pff"
 * @param files the names of the scene's files, in the order of the arrays that hold them
 * @param objects the names of the objects, where there are several
 */
record Description(
        String title,
        String label,
        List<String> details,
        List<String> notes,
        double timeStep,
        List<Part> bodies,
        List<String> files,
        @Nullable List<String> objects) {
    /** A body. A plane has no mesh. */
    record Part(String name, boolean movable, boolean plane) {}

    int objectCount() {
        return objects == null ? 1 : objects.size();
    }

    static Description fromJson(String json) {
        try {
            Description read = new Gson().fromJson(json, Description.class);
            if (read == null || !read.isWhole()) {
                throw new InvalidInputException("the array 'description' lacks a member, or has no positive timeStep");
            }
            return read;
        } catch (JsonParseException failure) {
            throw new InvalidInputException("the array 'description' is not the JSON of an episode", failure);
        }
    }

    String toJson() {
        return new Gson().toJson(this);
    }

    private boolean isWhole() {
        return Stream.of(title, label, details, notes, bodies, files).allMatch(Objects::nonNull)
                && Stream.of(details, notes, bodies, files)
                        .flatMap(List::stream)
                        .allMatch(Objects::nonNull)
                && bodies.stream().map(Part::name).allMatch(Objects::nonNull)
                && (objects == null || objects.stream().allMatch(Objects::nonNull))
                && timeStep > 0
                && Double.isFinite(timeStep);
    }
}
