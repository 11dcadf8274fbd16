package org.hydrosoft.host.scene;

import java.util.Arrays;
import java.util.List;
import org.hydrosoft.Body;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.NormalSource;
import org.hydrosoft.Range;
import org.hydrosoft.Robot;
import org.hydrosoft.Uncertainty;
import org.hydrosoft.Vector3;
import org.hydrosoft.Workspace;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.kinematics.Linkage;

/** Reads one item of {@code bodies}. */
final class BodyReader {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private BodyReader() {}

    static Body read(Setting entry, ShapeReader shapes, List<Robot> robots) {
        entry.allowOnly(
                "name",
                "link",
                "shape",
                "material",
                "normal_stiffness",
                "shear_stiffness",
                "friction",
                "model",
                "beta",
                "normal",
                "position",
                "orientation",
                "limits",
                "rate_limits",
                "normal_force",
                "max_force",
                "slip_margin",
                "workspace",
                "uncertainty");
        Setting name = entry.get("name");
        Body shaped = shaped(entry, shapes, robots);
        // The numbers go in one by one, so that a refusal has the line of the one at fault.
        Body body = name.checked(() -> shaped.withName(name.text()));
        body = entry.applyPoseTo(
                body, (own, pose) -> own.withPose(own.link().isPresent() ? pose.times(own.pose()) : pose));
        return withBounds(withContact(body, entry), entry);
    }

    private static Body shaped(Setting entry, ShapeReader shapes, List<Robot> robots) {
        Setting link = entry.get("link");
        Setting shape = entry.get("shape");
        if (shape.get("type").isPresent()
                && Names.fold(shape.get("type").text()).equals("link")) {
            shape.allowOnly("type");
            return link.required()
                    .checked(() -> robots.get(Linkage.robotOf(robots, link.text()))
                            .bodyOf(Linkage.linkOf(link.text()), 1, 1, 1));
        }
        return link.applyTo(Body.of("body", shapes.body(shape), 1, 1, 1), Setting::text, (free, name) -> {
            Body linked = free.withLink(name);
            Linkage.requireLinks(robots, List.of(linked));
            return linked;
        });
    }

    static Workspace workspace(Setting box) {
        box.allowOnly("min", "max");
        return new Workspace(corner(box.get("min"), -INFINITY), corner(box.get("max"), INFINITY));
    }

    private static Body withContact(Body start, Setting entry) {
        Body body = start.withMaterial(MaterialReader.required(entry));
        body = entry.get("friction").required().applyTo(body, Setting::number, Body::withFriction);
        body = entry.get("model").applyTo(body, law -> law.choice(ContactLaw.class), Body::withLaw);
        body = entry.get("beta").applyTo(body, Setting::number, Body::withBeta);
        return entry.get("normal").applyTo(body, normal -> normal.choice(NormalSource.class), Body::withNormal);
    }

    private static Body withBounds(Body start, Setting entry) {
        Body body = entry.get("limits").orElse(start, limits -> withLimits(start, limits));
        body = entry.get("rate_limits").applyTo(body, rates -> bounds(rates, 6, INFINITY), Body::withRateLimits);
        body = entry.get("normal_force").applyTo(body, BodyReader::band, Body::withNormalForce);
        body = entry.get("max_force").applyTo(body, Setting::bound, Body::withMaxForce);
        body = entry.get("uncertainty").applyTo(body, BodyReader::uncertainty, Body::withUncertainty);
        body = entry.get("slip_margin").applyTo(body, Setting::number, Body::withSlipMargin);
        return entry.get("workspace").applyTo(body, BodyReader::workspace, Body::withWorkspace);
    }

    private static Body withLimits(Body body, Setting limits) {
        if (!limits.isMap()) {
            return body.withLimits(limits.numbers(6));
        }
        limits.allowOnly("min", "max");
        return body.withLimits(limits.get("min").numbers(6), limits.get("max").numbers(6));
    }

    private static Uncertainty uncertainty(Setting bounds) {
        bounds.allowOnly("position", "degrees");
        return new Uncertainty(
                bounds.get("position").orElse(Vector3.ZERO, Setting::vector),
                bounds.get("degrees").orElse(Vector3.ZERO, Setting::vector));
    }

    private static Range band(Setting band) {
        if (!band.isMap()) {
            double[] ends = band.bounds(2);
            return new Range(ends[0], ends[1]);
        }
        band.allowOnly("min", "max");
        return new Range(
                band.get("min").orElse(0.0, Setting::bound), band.get("max").orElse(INFINITY, Setting::bound));
    }

    private static Vector3 corner(Setting corner, double open) {
        return Vector3.of(bounds(corner, 3, open), 0);
    }

    /** JSON has no infinity, so null also leaves a bound open. */
    private static double[] bounds(Setting list, int count, double open) {
        double[] bounds = new double[count];
        if (list.isList() && list.items().size() == count) {
            Arrays.setAll(bounds, i -> list.items().get(i).orElse(open, Setting::bound));
            return bounds;
        }
        Arrays.fill(bounds, open);
        return list.orElse(bounds, wrong -> wrong.bounds(count));
    }
}
