package org.hydrosoft.host.scene;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.hydrosoft.Material;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Surface;

/** Reads {@code object}, or one item of {@code objects}. */
final class ObjectReader {
    private static final int DEFAULT_SAMPLES = 1000;
    private static final int MOST_SAMPLES = 1_000_000;

    private ObjectReader() {}

    /** @param automatic whether a surface with no {@code samples} is left to each contact */
    static RigidObject read(Setting entry, ShapeReader shapes, String name, boolean automatic) {
        entry.allowOnly(
                "name",
                "shape",
                "samples",
                "mass",
                "center_of_mass",
                "centre_of_mass",
                "inertia",
                "material",
                "normal_stiffness",
                "shear_stiffness",
                "friction",
                "position",
                "orientation",
                "goal",
                "workspace");
        OptionalInt samples = entry.get("samples")
                .orElse(
                        automatic ? OptionalInt.empty() : OptionalInt.of(DEFAULT_SAMPLES),
                        count -> OptionalInt.of(count.integer(1, MOST_SAMPLES)));
        Surface surface = shapes.surface(entry.get("shape"), samples);
        Setting mass = entry.get("mass");
        Setting inertia = entry.get("inertia");
        RigidObject massive = mass.checked(() -> RigidObject.of(surface, mass.number(), new double[] {1, 1, 1}));
        RigidObject object = inertia.checked(() ->
                inertia.isPresent() ? massive.withInertia(inertia(inertia)) : RigidObject.of(surface, massive.mass()));
        object = entry.get("name").applyTo(object.withName(name), Setting::text, RigidObject::withName);
        object = entry.either("center_of_mass", "centre_of_mass")
                .applyTo(object, Setting::vector, RigidObject::withCentreOfMass);
        object = object.withMaterial(
                MaterialReader.orElse(entry, new Material(object.normalStiffness(), object.shearStiffness())));
        object = entry.get("friction").applyTo(object, Setting::number, RigidObject::withFriction);
        return entry.applyPoseTo(object, RigidObject::withPose);
    }

    private static double[] inertia(Setting inertia) {
        List<Setting> items = inertia.items();
        if (items.size() == 3 && items.getFirst().isList()) {
            return items.stream()
                    .flatMapToDouble(row -> Arrays.stream(row.numbers(3)))
                    .toArray();
        }
        return inertia.numbers(items.size() == 9 ? 9 : 3);
    }
}
