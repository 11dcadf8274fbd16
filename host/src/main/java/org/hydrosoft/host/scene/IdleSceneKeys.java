package org.hydrosoft.host.scene;

import java.util.List;
import java.util.function.Predicate;
import org.hydrosoft.Body;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Cost;
import org.hydrosoft.Integrator;
import org.hydrosoft.Joint;
import org.hydrosoft.Mesh;
import org.hydrosoft.Robot;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.model.Model;

/**
 * Finds the keys of a scene file that have no effect, given its other keys. The text says which keys were written, and
 * the scene what holds now, since options and withers change it.
 */
record IdleSceneKeys(Scene scene, SceneSource source, IdleKeys idle) {
    void find() {
        robots();
        objects();
        bodies();
        dynamics();
        aims();
        weights();
    }

    private Setting root() {
        return source.root();
    }

    private void robots() {
        List<Setting> entries = root().get("robots").items();
        for (int i = 0; i < Math.min(entries.size(), scene.robots().size()); i++) {
            Setting entry = entries.get(i);
            Robot robot = scene.robots().get(i);
            List<String> rigid = named(
                    entry.get("max_effort"), robot, joint -> !joint.isSprung() && Double.isFinite(joint.maxEffort()));
            if (!rigid.isEmpty()) {
                idle.warn(
                        entry.get("max_effort"),
                        "max_effort has no effect on the motion of " + rigid
                                + ", since a rigid joint does not stop at it: give it a 'stiffness'. Planners do keep within it");
            }
            List<String> unsprung = named(entry.get("target"), robot, joint -> !joint.isSprung());
            idle.warnIf(
                    !unsprung.isEmpty(),
                    entry,
                    "a rigid joint is always at its target: give " + unsprung + " a 'stiffness'",
                    "target");
            Setting rates = entry.get("rate_limits");
            List<String> locked =
                    named(rates, robot, joint -> joint.limit(scene.dynamics().timeStep()) == 0);
            idle.warnIf(
                    !locked.isEmpty()
                            && (rates.isMap() || locked.size() == robot.joints().size()),
                    entry,
                    "'limits' locks " + locked,
                    "rate_limits");
        }
    }

    /** Of the joints that a key gives a value to. */
    private static List<String> named(Setting key, Robot robot, Predicate<Joint> test) {
        return robot.joints().stream()
                .filter(joint -> key.isMap() ? key.keys().contains(joint.name()) : key.isPresent())
                .filter(test)
                .map(Joint::name)
                .toList();
    }

    private void objects() {
        for (Setting entry : source.objects()) {
            idle.warnIf(
                    scene.objects().size() == 1,
                    entry,
                    "an object's material counts only against other objects: set that of the body that touches it",
                    "material",
                    "normal_stiffness",
                    "shear_stiffness",
                    "friction");
            idle.warnIf(
                    Names.fold(entry.get("shape").get("type").text()).equals("points"),
                    entry,
                    "a point list keeps its own points",
                    "samples");
            idle.warnIf(isClamped(), entry, IdleKeys.CLAMPED, "inertia");
        }
    }

    private void bodies() {
        boolean plantIsSmooth = IdleTaskKeys.hasSmoothPlant(root());
        for (Setting entry : root().get("bodies").items()) {
            for (Body body : scene.bodies()) {
                if (body.name().equals(entry.get("name").text())) {
                    idle.warnIf(
                            body.link().isPresent(),
                            entry,
                            "a body on a link is moved by the joints: give the robot that key",
                            "rate_limits");
                    idle.warnIf(!body.canMove(), entry, "a body with no 'limits' is fixed", "rate_limits", "workspace");
                    idle.warnIf(
                            !isSmooth(body.law()) && !plantIsSmooth,
                            entry,
                            "the law '" + Names.of(body.law()) + "' has none: it is for nh-smooth and nh-sigmoid",
                            "beta");
                    idle.warnIf(body.friction() == 0, entry, "the body has no friction", "slip_margin");
                    idle.warnIf(
                            body.shape() instanceof Shape.OfMesh(Mesh mesh, int _)
                                    && Model.of(scene).contact().meshes().isTrueFor(mesh),
                            entry.get("shape"),
                            "version 2 measures distances to the triangles themselves",
                            "resolution");
                }
            }
        }
    }

    static boolean isSmooth(ContactLaw law) {
        return law == ContactLaw.NH_SMOOTH || law == ContactLaw.NH_SIGMOID;
    }

    private void dynamics() {
        Setting section = root().get("dynamics");
        idle.warnOfCount(section.get("iterations"), scene.dynamics().integrator());
        idle.warnIf(isClamped(), section, IdleKeys.CLAMPED, "epsilon");
        idle.warnIf(isClamped() && scene.gravity().length() > 0, root(), IdleKeys.CLAMPED, "gravity");
    }

    private boolean isClamped() {
        return scene.dynamics().integrator() == Integrator.FIXED;
    }

    private void aims() {
        Cost cost = scene.cost();
        boolean isUnweighted =
                cost.pose() + cost.terminalPose() == 0 && cost.custom().isEmpty();
        String unweighted = "the cost's 'pose' and 'terminal_pose' weights are zero, so no plan aims at it";
        idle.warnIf(isUnweighted, root(), unweighted, "goal", "path");
        source.objects().forEach(object -> idle.warnIf(isUnweighted, object, unweighted, "goal"));
        // Goals may still be drawn about it.
        boolean isReplaced = !scene.path().isEmpty() && !root().get("goals").isPresent();
        for (Setting owner : List.of(root(), source.objects().getFirst())) {
            idle.warnIf(isReplaced && !isUnweighted, owner, "the first object follows the 'path'", "goal");
        }
    }

    private void weights() {
        Setting section = root().get("cost");
        Cost cost = scene.cost();
        idle.warnIf(
                cost.normalForce() > 0 && !SoftBounds.hasBand(scene),
                section,
                "no body has a 'normal_force' band",
                "normal_force");
        idle.warnIf(
                cost.slip() > 0 && !SoftBounds.hasSlipMargin(scene), section, "no body has a 'slip_margin'", "slip");
        idle.warnIf(
                cost.workspace() > 0 && !SoftBounds.hasWorkspace(scene),
                section,
                "no body or object has a 'workspace'",
                "workspace");
        idle.warnIf(cost.clearance() > 0 && scene.robots().isEmpty(), section, "the scene has no robots", "clearance");
    }
}
