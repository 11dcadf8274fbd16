package org.hydrosoft.host.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.hydrosoft.Body;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Cost;
import org.hydrosoft.Dynamics;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.NormalSource;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.kernels.graph.RefusalException;
import org.hydrosoft.kernels.physics.law.Law;
import org.hydrosoft.kernels.physics.law.NonHolonomic;
import org.hydrosoft.kernels.physics.law.PressureField;
import org.hydrosoft.kernels.physics.law.SigmoidGated;
import org.hydrosoft.kernels.physics.law.Smooth;
import org.hydrosoft.kernels.physics.shape.Solid;
import org.hydrosoft.kernels.rollout.Structure;
import org.hydrosoft.kernels.rollout.Structure.BodyKind;
import org.hydrosoft.kernels.rollout.Tick;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.RecentCache;
import org.hydrosoft.kernels.schedule.Register;
import org.hydrosoft.kernels.schedule.Schedule;

/** A scene compiled: the structure that picks its kernels, and the numbers they read. Immutable. */
public final class Model {
    private record Variant(Structure structure, Program.Mode mode) {}

    private static final RecentCache<Structure, Schedule> TICKS = new RecentCache<>(64);
    private static final RecentCache<Variant, Program> PROGRAMS = new RecentCache<>(128);

    private final Scene scene;
    private final Structure structure;
    private final Geometry geometry;
    private final float[] constants;

    public Model(Scene scene) {
        this.scene = scene;
        List<BodyShape> shapes =
                scene.bodies().stream().map(body -> BodyShape.of(body.shape())).toList();
        List<BodyKind> each = new ArrayList<>();
        for (Body body : scene.bodies()) {
            each.add(kindOf(body, shapes.get(each.size()).solid(), scene.dynamics()));
        }
        List<BodyKind> kinds = each.stream().distinct().toList();
        Cost cost = scene.cost();
        structure = new Structure(
                kinds,
                steppingOf(scene.dynamics()),
                cost.custom()
                        .map(custom -> new Structure.UserCost(
                                custom, each.size(), cost.customParameters().size()))
                        .orElse(null));
        geometry = new Geometry(
                treeOf(scene.object().surface()),
                each.stream().mapToInt(kinds::indexOf).toArray(),
                shapes.stream().map(BodyShape::grid).toList());
        constants = Constants.of(scene, shapes);
    }

    public Scene scene() {
        return scene;
    }

    public PointTree points() {
        return geometry.points();
    }

    public Program program(Program.Mode mode) {
        try {
            return PROGRAMS.get(new Variant(structure, mode), _ -> Program.of(TICKS.get(structure, Tick::of), mode));
        } catch (RefusalException e) {
            throw new InvalidInputException("a custom cost or shape could not be traced: " + e.getMessage(), e);
        }
    }

    /** The mass, then each body's E, K and friction. */
    public float[] parameters() {
        float[] parameters = new float[1 + 3 * scene.bodies().size()];
        int at = 0;
        parameters[at++] = (float) scene.object().mass();
        for (Body body : scene.bodies()) {
            parameters[at++] = (float) body.normalStiffness();
            parameters[at++] = (float) body.shearStiffness();
            parameters[at++] = (float) body.friction();
        }
        return parameters;
    }

    /** A job with all that the scene decides already set. */
    public Job job(Program.Mode mode, int size, int horizon, BooleanSupplier cancelled) {
        Job job = new Job(program(mode), geometry, size, cancelled);
        job.set(Register.BODIES, scene.bodies().size());
        job.set(Register.STEPS, horizon);
        job.set(Register.SUBSTEPS, scene.dynamics().substeps());
        job.set(Register.ITERATIONS, scene.dynamics().iterations());
        job.set(Register.MEASURES, costNeedsForces());
        return job;
    }

    /** The constants' channel, with a batch's own numbers for the cost. */
    public float[] constants(double effortWeight, double[] userParameters) {
        return Constants.withCost(constants, effortWeight, userParameters);
    }

    private boolean costNeedsForces() {
        return structure.userCost() != null
                || scene.bodies().stream().anyMatch(body -> body.normalForce().isPresent() || body.slipMargin() > 0);
    }

    private static Structure.Stepping steppingOf(Dynamics dynamics) {
        return switch (dynamics.integrator()) {
            case IMPLICIT -> dynamics.autoIterations() ? Structure.Stepping.CONVERGED : Structure.Stepping.IMPLICIT;
            case EXPLICIT -> Structure.Stepping.EXPLICIT;
            case FIXED -> Structure.Stepping.FIXED;
        };
    }

    /** A fixed count of iterations keeps the plain model, whose results users have stored. */
    private static BodyKind kindOf(Body body, Solid solid, Dynamics dynamics) {
        boolean searches = steppingOf(dynamics) == Structure.Stepping.CONVERGED;
        boolean hasMiddle = !(body.shape() instanceof Shape.Plane || body.shape() instanceof Shape.Custom);
        return new BodyKind(
                lawOf(body.law(), searches),
                solid,
                body.normal() == NormalSource.BODY,
                dynamics.autoIterations(),
                searches && hasMiddle);
    }

    private static Law lawOf(ContactLaw law, boolean searches) {
        return switch (law) {
            case NH -> new NonHolonomic(searches);
            case NH_SIGMOID -> new SigmoidGated();
            case NH_SMOOTH -> new Smooth();
            case PF -> new PressureField(true);
            case PFF -> new PressureField(false);
        };
    }

    private static PointTree treeOf(Surface surface) {
        int width = PointTree.AREA + 1;
        double[] rows = new double[surface.size() * width];
        for (int i = 0; i < surface.size(); i++) {
            System.arraycopy(surface.position(i).toArray(), 0, rows, i * width + PointTree.POSITION, 3);
            System.arraycopy(surface.normal(i).toArray(), 0, rows, i * width + PointTree.NORMAL, 3);
            rows[i * width + PointTree.AREA] = surface.area(i);
        }
        return new PointTree(rows);
    }
}
