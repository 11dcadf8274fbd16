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
    TWO_ITERATIONS(() -> Rigs.push(200).withDynamics(Dynamics.DEFAULT.withIterations(2)));

    @SuppressWarnings("ImmutableEnumChecker") // The suppliers hold no state.
    private final Supplier<Scene> scene;

    Variety(Supplier<Scene> scene) {
        this.scene = scene;
    }

    Scene scene() {
        return scene.get();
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
