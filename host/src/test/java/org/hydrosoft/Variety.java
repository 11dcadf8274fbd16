package org.hydrosoft;

import java.util.List;
import java.util.function.Supplier;

/** A few scenes that between them hold every law, shape, integrator and cost term. Few, since each is compiled. */
enum Variety {
    NH_SPHERE(() -> Rigs.push(200)),
    SIGMOID_BOX(
            () -> Rigs.push(new Shape.Box(new Vector3(0.04, 0.03, 0.03)), 0.015).withLaw(ContactLaw.NH_SIGMOID)),
    SMOOTH_CAPSULE(
            () -> withBodyNormal(Rigs.push(new Shape.Capsule(0.04, 0.02), 0.05).withLaw(ContactLaw.NH_SMOOTH))),
    PF_ELLIPSOID(() -> Rigs.push(new Shape.Ellipsoid(new Vector3(0.06, 0.04, 0.028)), 0.028)
            .withLaw(ContactLaw.PF)),
    PFF_MESH(() -> withBodyNormal(Rigs.push(dome(), 0.05).withLaw(ContactLaw.PFF))),
    EXPLICIT(() -> Rigs.grasp()
            .withDynamics(Dynamics.DEFAULT
                    .withIntegrator(Integrator.EXPLICIT)
                    .withTimeStep(0.01)
                    .withSubsteps(8))
            .withGoal(Pose.at(0.002, 0, 0.001))),
    FIXED_CUSTOM(Variety::custom),
    TWO_ITERATIONS(() -> Rigs.push(200).withDynamics(Dynamics.DEFAULT.withIterations(2))),
    PAD_TWO_ITERATIONS(Variety::pad),
    THREE_OBJECTS(Variety::threeObjects),
    SPRUNG_ARM(Robots::sprungArm),
    BUBBLE_ON_PARTS(Variety::onParts);

    @SuppressWarnings("ImmutableEnumChecker") // The suppliers hold no state.
    private final Supplier<Scene> scene;

    Variety(Supplier<Scene> scene) {
        this.scene = scene;
    }

    Scene scene() {
        return scene.get();
    }

    /** A box has cells, against a plane and against a cylinder that presses beside its edge. */
    private static Scene pad() {
        RigidObject box = RigidObject.of(Surface.of(new Shape.Box(new Vector3(0.06, 0.05, 0.03))), 0.1)
                .withCentreOfMass(new Vector3(0.002, 0, 0.001))
                .withPose(Pose.at(0, 0, 0.0295 / 2));
        Body pad = Rigs.bubble()
                .withShape(new Shape.Cylinder(0.02, 0.02))
                .withLimits(0.002, 0.002, 0.0005, 0.01, 0.01, 0.03)
                .withPose(Pose.at(0.001, 0.004, 0.038));
        Body table = Body.of("table", new Shape.Plane(), 1e7, 5e6, 0.25);
        return Scene.of(List.of(box), List.of(pad, table))
                .withGoal(Pose.at(0.02, 0.01, 0.015))
                .withDynamics(Dynamics.DEFAULT.withIterations(2));
    }

    /** A bubble drags a block that lies across two others. Eliminating the first fills the block between those two. */
    private static Scene threeObjects() {
        RigidObject block = RigidObject.of(Surface.box(new Vector3(0.04, 0.04, 0.02), 100), 0.05)
                .withNormalStiffness(2e7)
                .withShearStiffness(1e7);
        List<RigidObject> blocks = List.of(
                block.withName("top").withPose(Pose.at(0, 0.003, 0.0296)),
                block.withName("left").withPose(Pose.at(-0.025, 0, 0.0099)),
                block.withName("right").withPose(Pose.at(0.025, 0, 0.0099)));
        return Scene.of(
                        blocks,
                        List.of(
                                Rigs.bubble()
                                        .withLimits(0.002, 0.002, 0.0005, 0, 0, 0.03)
                                        .withPose(Pose.at(0, 0, 0.0846)),
                                Body.of("table", new Shape.Plane(), 1e7, 5e6, 0.25)))
                .withGoal(0, Pose.at(0.01, 0.01, 0.03))
                .withGoal(2, Pose.at(0.04, 0, 0.01));
    }

    /** The solid is searched: a bubble presses where a cylinder stands out of a box. */
    private static Scene onParts() {
        Mesh parts = Mesh.union(
                List.of(new Shape.Box(new Vector3(0.12, 0.12, 0.03)), new Shape.Cylinder(0.02, 0.03)),
                List.of(Pose.IDENTITY, Pose.at(0.02, 0, 0.001)));
        RigidObject object =
                RigidObject.of(Surface.of(new Shape.OfMesh(parts)), 0.1).withPose(Pose.at(0, 0, 0.015));
        return Scene.of(List.of(object), List.of(Rigs.bubble().withPose(Pose.at(0, 0.003, 0.076))))
                .withGravity(Vector3.ZERO)
                .withGoal(Pose.at(0.02, 0.01, 0.005))
                .withDynamics(Dynamics.DEFAULT.withIterations(2));
    }

    private static Shape dome() {
        return new Shape.OfMesh(Surface.sphere(0.05, 100).mesh().orElseThrow(), 24);
    }

    private static Scene withBodyNormal(Scene scene) {
        return scene.withBody(0, scene.bodies().getFirst().withNormal(NormalSource.BODY));
    }

    private static Scene custom() {
        Scene scene = Rigs.push(new Shape.Custom(Rigs.BALL, List.of(0.05)), 0.05);
        Body finger = scene.bodies()
                .getFirst()
                .withNormalForce(new Range(0, 2))
                .withSlipMargin(0.8)
                .withWorkspace(new Workspace(new Vector3(0, 0, 0), new Vector3(1, 1, 1)));
        Cost cost = Cost.DEFAULT
                .withNormalForce(0.001)
                .withSlip(0.001)
                .withWorkspace(1)
                .withSmoothness(1e-3)
                .withCustom(Rigs.PRESS_GENTLY)
                .withCustomParameters(List.of(3.0));
        return scene.withBodies(List.of(finger))
                .withCost(cost)
                .withDynamics(Dynamics.DEFAULT.withIntegrator(Integrator.FIXED));
    }
}
