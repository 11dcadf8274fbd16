package org.hydrosoft.host.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.hydrosoft.Body;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.Cost;
import org.hydrosoft.Dynamics;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Scene;
import org.hydrosoft.Shape;
import org.hydrosoft.Surface;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.contact.BodyShape;
import org.hydrosoft.host.contact.Cells;
import org.hydrosoft.host.contact.Pair;
import org.hydrosoft.host.contact.UserCode;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.model.Restraint;
import org.hydrosoft.kernels.graph.RefusalException;
import org.hydrosoft.kernels.memory.Allowance;
import org.hydrosoft.kernels.physics.Roundness;
import org.hydrosoft.kernels.physics.law.Law;
import org.hydrosoft.kernels.physics.law.NonHolonomic;
import org.hydrosoft.kernels.physics.law.PressureField;
import org.hydrosoft.kernels.physics.law.SigmoidGated;
import org.hydrosoft.kernels.physics.law.Smooth;
import org.hydrosoft.kernels.physics.shape.Solid;
import org.hydrosoft.kernels.rollout.layout.Structure;
import org.hydrosoft.kernels.rollout.layout.Structure.Joints;
import org.hydrosoft.kernels.rollout.layout.Structure.PairKind;
import org.hydrosoft.kernels.rollout.layout.Structure.Role;
import org.hydrosoft.kernels.rollout.layout.Structure.Sides;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.PointTree;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Register;
import org.jspecify.annotations.Nullable;

/** A model as the kernels take it: the structure that picks its kernels, and the numbers they read. Each simulator has its own, whose memory is counted until it is released. Thread-safe. */
public final class KernelModel {
    /** Some points, and the origin of their frame. */
    private record Placing(Surface points, Optional<Cells> cells, Vector3 origin) {}

    private final Model model;
    private final Scene scene;
    private final RobotTables robots;
    private final Structure structure;
    private final Optional<Structure.UserCost> userCost;
    private final Geometry geometry;

    private final float[] constants;
    private final Holdings holdings = new Holdings();
    private volatile @Nullable Programs programs;

    public KernelModel(Model model) {
        this.model = model;
        scene = model.scene();
        robots = new RobotTables(model);
        List<Pair> pairs = model.pairs().pairs();
        List<BodyShape> shapes = pairs.stream()
                .map(pair -> BodyShape.of(pair, scene, model.contact().meshes()))
                .toList();
        List<PairKind> each = IntStream.range(0, pairs.size())
                .mapToObj(i -> kindOf(pairs.get(i), shapes.get(i).solid()))
                .toList();
        List<PairKind> kinds = each.stream().distinct().toList();
        Cost cost = scene.cost();
        structure = new Structure(kinds, stepping(), robots.kind());
        userCost = cost.custom()
                .map(custom -> new Structure.UserCost(
                        UserCode.guarded(custom),
                        scene.objects().size(),
                        scene.bodies().size(),
                        robots.places(),
                        cost.customParameters().size()));
        Map<Placing, PointTree> trees = new HashMap<>();
        List<Geometry.Pair> placed = new ArrayList<>();
        for (int i = 0; i < pairs.size(); i++) {
            Pair pair = pairs.get(i);
            PointTree tree = trees.computeIfAbsent(
                    new Placing(pair.points(), pair.cells(), Constants.originOf(pair.carrier(), scene)), this::treeOf);
            placed.add(new Geometry.Pair(
                    pair.carrier(),
                    pair.solid(),
                    kinds.indexOf(each.get(i)),
                    tree,
                    shapes.get(i).table()));
        }
        holdings.addCopiesOf(shapes.stream().map(BodyShape::table).toList());
        geometry = new Geometry(placed);

        constants = Constants.of(model, pairs, shapes, each, geometry, robots);
        if (Allowance.isCounting()) {
            // Every use of a simulator needs this one, so a scene with no room for it is refused now.
            program(Program.Mode.VALUE);
        }
    }

    public Model model() {
        return model;
    }

    public Geometry geometry() {
        return geometry;
    }

    public Program program(Program.Mode mode) {
        try {
            Programs known = programs;
            if (known == null) {
                known = Programs.of(structure, userCost);
                programs = known;
            }
            Program program = known.in(mode);
            holdings.add(program, geometry);
            return program;
        } catch (RefusalException e) {
            throw new InvalidInputException("a custom cost or shape could not be traced: " + e.getMessage(), e);
        }
    }

    /** A job with all that the scene decides already set. */
    public Job job(Program.Mode mode, int size, int horizon, BooleanSupplier cancelled) {
        Job job = new Job(program(mode), geometry, size, cancelled);
        job.set(Register.OBJECTS, scene.objects().size());
        job.set(Register.PAIRS, geometry.pairCount());
        job.set(Register.BODIES, scene.bodies().size());
        job.set(Register.STEPS, horizon);
        job.set(Register.SUBSTEPS, scene.dynamics().substeps());
        job.set(Register.ITERATIONS, scene.dynamics().iterations());
        job.set(Register.MEASURES, costNeedsForces());
        robots.setIn(job);
        return job;
    }

    /** The constants' channel, with a batch's own numbers. */
    public float[] constants(Dynamics dynamics, double tolerance, double effortWeight, double[] userParameters) {
        return Constants.forBatch(constants, dynamics, tolerance, effortWeight, userParameters);
    }

    /** Adds a planner's own terms to a job, and to its {@link #constants}. */
    public void restrain(Job job, float[] ofBatch, Restraint restraint) {
        Constants.restrain(ofBatch, scene, restraint);
        job.set(Register.MEASURES, true);
        job.set(Register.RESTRAINS, true);
    }

    /** Stops counting the memory that no other simulator shares. */
    public void release() {
        holdings.release();
    }

    private boolean costNeedsForces() {
        return userCost.isPresent()
                || scene.bodies().stream().anyMatch(body -> body.normalForce().isPresent() || body.slipMargin() > 0);
    }

    private Structure.Stepping stepping() {
        return switch (scene.dynamics().integrator()) {
            case IMPLICIT ->
                model.contact().solvesToTolerance() ? Structure.Stepping.CONVERGED : Structure.Stepping.IMPLICIT;
            case EXPLICIT -> Structure.Stepping.EXPLICIT;
            case FIXED -> robots.kind() == Joints.SPRUNG ? Structure.Stepping.SPRINGS_ALONE : Structure.Stepping.FIXED;
        };
    }

    /** A fixed count of iterations keeps the plain model, whose results users have stored. */
    private PairKind kindOf(Pair pair, Solid solid) {
        boolean searches = stepping().searches();
        Shape shape = pair.shapeIn(scene);
        Sides sides = new Sides(roleOf(pair.carrier()), roleOf(pair.solid()));
        // A cell's force falls to nothing with its area, and a gentle release only slows its solve.
        Law law = lawOf(
                pair.bodyIn(scene).map(Body::law).orElse(ContactLaw.NH),
                searches && pair.cells().isEmpty());
        return new PairKind(
                law,
                solid,
                pair.facing(),
                sides,
                searches && !(shape instanceof Shape.Plane || shape instanceof Shape.Custom),
                pair.facing().isProjected() && pair.isRigidIn(scene),
                roundnessOf(pair));
    }

    private Roundness roundnessOf(Pair pair) {
        return pair.facing().isProjected() && pair.carrier() < model.sizes().objects()
                ? model.contact()
                        .roundnessOf(scene.objects().get(pair.carrier()).surface())
                : Roundness.NONE;
    }

    private Role roleOf(int frame) {
        if (frame < model.sizes().objects()) {
            return stepping() == Structure.Stepping.SPRINGS_ALONE ? Role.HELD_OBJECT : Role.OBJECT;
        }
        return robots.linkage.isSprung(frame - model.sizes().objects()) ? Role.SPRUNG_BODY : Role.BODY;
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

    private PointTree treeOf(Placing placing) {
        holdings.addTree(placing.points().size());
        double[] rows = placing.points().toRows();
        for (int at = PointTree.POSITION; at < rows.length; at += PointTree.GIVEN_COLUMNS) {
            System.arraycopy(Vector3.of(rows, at).minus(placing.origin()).toArray(), 0, rows, at, 3);
        }
        return new PointTree(rows, placing.cells().map(Cells::sides).orElse(new double[0]));
    }
}
