package org.hydrosoft.cli.server;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Scene;
import org.hydrosoft.cli.server.v1.ArrayShape;
import org.hydrosoft.cli.server.v1.RolloutRequest;
import org.hydrosoft.cli.server.v1.StepRequest;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.model.Dimensions;
import org.hydrosoft.host.model.Model;

/** Checks the shapes that a request states for its arrays, since bytes alone cannot show that two axes are swapped. */
final class Shapes {
    /** By the array's field: the forms that it may have, with a letter of the protocol or a digit for each axis. */
    private static final Map<String, String> OF_A_ROLLOUT = Map.ofEntries(
            Map.entry("actions", "BKM6"),
            Map.entry("joint_actions", "BKJ"),
            Map.entry("goals", "7 B7"),
            Map.entry("parameters", "P BP"),
            Map.entry("previous_action", "M6 BM6"),
            Map.entry("previous_joint_action", "J BJ"),
            Map.entry("cotangents.cost", "B"),
            Map.entry("cotangents.object_pose", "BS7"),
            Map.entry("cotangents.body_pose", "BSM7"),
            Map.entry("cotangents.wrench", "BSM6"),
            Map.entry("cotangents.object_poses", "BSO7"),
            Map.entry("cotangents.object_wrenches", "BSOM6"),
            Map.entry("cotangents.joint_position", "BSJ"),
            Map.entry("cotangents.joint_effort", "BSJ"));

    private static final Map<String, String> OF_A_STEP = Map.of("actions", "BM6", "joint_actions", "BJ");

    private Shapes() {}

    static void check(RolloutRequest request, Scene scene) {
        check(request.getShapesMap(), OF_A_ROLLOUT, Model.of(scene).sizes(), request.getSize(), request.getHorizon());
    }

    static void check(StepRequest request, Scene scene, int size) {
        check(request.getShapesMap(), OF_A_STEP, Model.of(scene).sizes(), size, 1);
    }

    private static void check(
            Map<String, ArrayShape> stated, Map<String, String> forms, Dimensions sizes, int size, int horizon) {
        Map<Character, Integer> lengths = Map.of(
                'B',
                size,
                'K',
                horizon,
                'S',
                horizon + 1,
                'O',
                sizes.objects(),
                'M',
                sizes.bodies(),
                'J',
                sizes.joints(),
                'P',
                sizes.parameters());
        stated.forEach((name, shape) -> {
            String allowed = forms.getOrDefault(Names.choose("array", name, new TreeSet<>(forms.keySet())), "");
            List<List<Integer>> expected = Arrays.stream(allowed.split(" ", -1))
                    .map(form -> form.chars()
                            .mapToObj(axis -> lengths.getOrDefault((char) axis, axis - '0'))
                            .toList())
                    .toList();
            if (!expected.contains(shape.getLengthsList())) {
                throw new InvalidInputException(name + " has the shape " + shape.getLengthsList()
                        + ", but with a size of " + size + " and a horizon of " + horizon + " it must have "
                        + expected.stream().map(Object::toString).collect(Collectors.joining(" or ")));
            }
        });
    }
}
