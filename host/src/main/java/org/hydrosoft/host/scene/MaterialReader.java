package org.hydrosoft.host.scene;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.hydrosoft.Material;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Numbers;
import org.hydrosoft.host.io.Require;

/** Reads how stiff a body or an object is, from its {@code material} or from its two stiffnesses. */
final class MaterialReader {
    static final String MATERIAL = "material";
    static final String NORMAL = "normal_stiffness";
    static final String SHEAR = "shear_stiffness";
    static final List<String> STIFFNESSES = List.of(NORMAL, SHEAR);

    private static final Map<String, Material> PRESETS =
            new TreeMap<>(Map.of("rigid", Material.RIGID, "gelsight-mini", Material.GELSIGHT_MINI));
    private static final String FORMS = String.join(", ", PRESETS.keySet()) + " or {youngs_modulus: Pa, thickness: m}";

    private MaterialReader() {}

    /** Of an entry that must say it all. */
    static Material required(Setting entry) {
        return named(entry).orElseGet(() -> {
            if (!entry.get(NORMAL).isPresent() && !entry.get(SHEAR).isPresent()) {
                throw entry.error("give it a 'material' (" + FORMS + "), or '" + NORMAL + "' and '" + SHEAR + "'");
            }
            STIFFNESSES.forEach(key -> entry.get(key).required());
            return stiffnesses(entry, Material.RIGID);
        });
    }

    /** Of an entry that may leave out either stiffness, or both. */
    static Material orElse(Setting entry, Material usual) {
        return named(entry).orElseGet(() -> stiffnesses(entry, usual));
    }

    /** The value of a {@code material} key. */
    static Material read(Setting material) {
        if (material.isMap()) {
            return material.checked(() -> layer(material));
        }
        if (material.isList() || !Double.isNaN(Numbers.parse(material.text()))) {
            throw material.error("expected " + FORMS + ", but found " + Names.quote(material.yaml()));
        }
        return material.checked(
                () -> Objects.requireNonNull(PRESETS.get(Names.choose(MATERIAL, material.text(), PRESETS.keySet()))));
    }

    private static Optional<Material> named(Setting entry) {
        Setting material = entry.get(MATERIAL);
        if (!material.isPresent()) {
            return Optional.empty();
        }
        for (String key : STIFFNESSES) {
            if (entry.get(key).isPresent()) {
                throw entry.get(key)
                        .error("'material' already sets this: give either a material or the two stiffnesses. "
                                + "To drop a key that '<<' brings in, set it to null");
            }
        }
        return Optional.of(read(material));
    }

    private static Material layer(Setting layer) {
        layer.allowOnly("youngs_modulus", "thickness", "poisson_ratio");
        double modulus = layer.get("youngs_modulus").number();
        double thickness = layer.get("thickness").number();
        return layer.get("poisson_ratio")
                .orElse(
                        Material.layer(modulus, thickness),
                        ratio -> Material.layer(modulus, thickness, ratio.number()));
    }

    private static Material stiffnesses(Setting entry, Material usual) {
        return new Material(
                entry.get(NORMAL).orElse(usual.normalStiffness(), value -> Require.normalStiffness(value.number())),
                entry.get(SHEAR).orElse(usual.shearStiffness(), value -> Require.shearStiffness(value.number())));
    }
}
