package org.hydrosoft;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.hydrosoft.host.io.CopiedFields;
import org.hydrosoft.host.io.Require;
import org.jspecify.annotations.Nullable;

/**
 * A compliant body that is moved by position: a soft sensor, or something fixed such as a table. Immutable and
 * thread-safe.
 *
 * <p>An action is six numbers for one control step: a translation in metres, then a rotation vector in radians, in
 * world axes and about the body's origin.
 */
public final class Body {

    private static final class Fields extends CopiedFields {
        String name = "";
        Shape shape = new Shape.Plane();
        double normalStiffness;
        double shearStiffness;
        double friction;
        ContactLaw law = ContactLaw.NH;
        double beta = 2000;

        @Nullable
        NormalSource normal;

        NormalSource usualNormal = NormalSource.OBJECT;
        Pose pose = Pose.IDENTITY;

        @Nullable
        String link;

        ActionLimits limits = ActionLimits.LOCKED;

        @Nullable
        Range normalForce;

        double maxForce = Double.POSITIVE_INFINITY;
        double slipMargin;

        @Nullable
        Workspace workspace;

        @Nullable
        Uncertainty uncertainty;
    }

    private final Fields fields;

    private Body(Fields fields) {
        this.fields = fields;
    }

    /**
     * A fixed body at the origin, with the {@link ContactLaw#NH} law.
     *
     * @param name unique in its scene
     * @param shape its shape
     * @param normalStiffness E, in Pa/m
     * @param shearStiffness K, in Pa/m
     * @param friction the Coulomb coefficient
     * @return the body
     */
    public static Body of(String name, Shape shape, double normalStiffness, double shearStiffness, double friction) {
        return new Body(new Fields())
                .withName(name)
                .withShape(shape)
                .withNormalStiffness(normalStiffness)
                .withShearStiffness(shearStiffness)
                .withFriction(friction);
    }

    /** {@return the same, with the two stiffnesses of a material} */
    public static Body of(String name, Shape shape, Material material, double friction) {
        return of(name, shape, material.normalStiffness(), material.shearStiffness(), friction);
    }

    /** {@return a fixed plane at z = 0 named "table"} It has the normal that keeps its force under a sliding object, with or without automatic contact. */
    public static Body table(double normalStiffness, double shearStiffness, double friction) {
        return of("table", new Shape.Plane(), normalStiffness, shearStiffness, friction)
                .with(copy -> copy.usualNormal = NormalSource.BODY);
    }

    /** {@return the name, unique in its scene} */
    public String name() {
        return fields.name;
    }

    /** {@return the shape, in the body's own frame} */
    public Shape shape() {
        return fields.shape;
    }

    /** {@return E, the pressure gained with depth, in Pa/m; it is not a Young's modulus} */
    public double normalStiffness() {
        return fields.normalStiffness;
    }

    /** {@return K, the shear stress gained with tangential motion, in Pa/m} */
    public double shearStiffness() {
        return fields.shearStiffness;
    }

    /** {@return the Coulomb coefficient against the objects} */
    public double friction() {
        return fields.friction;
    }

    /** {@return the contact law} */
    public ContactLaw law() {
        return fields.law;
    }

    /** {@return the sharpness of the smooth laws, in 1/m; their force reaches 8 / beta from the surface} */
    public double beta() {
        return fields.beta;
    }

    /** {@return whose surface gives the direction of the normal force} */
    public NormalSource normal() {
        return Objects.requireNonNullElse(fields.normal, fields.usualNormal);
    }

    /** {@return whether a {@link #normal()} was given} Otherwise {@linkplain Scene#automaticContact() automatic contact} chooses it. */
    public boolean hasNormal() {
        return fields.normal != null;
    }

    /** {@return the robot's link that carries it, as "robot/link"} It then takes no action of its own. */
    public Optional<String> link() {
        return Optional.ofNullable(fields.link);
    }

    /** {@return the starting pose or, on a link, its pose in that link's frame} */
    public Pose pose() {
        return fields.pose;
    }

    /** {@return the least action that a planner may take, as six numbers} */
    public double[] lowerLimits() {
        return fields.limits.lower().clone();
    }

    /** {@return the greatest action that a planner may take, as six numbers} */
    public double[] upperLimits() {
        return fields.limits.upper().clone();
    }

    /** {@return the largest size that each of the six components may have; zero where it is locked} */
    public double[] limits() {
        return fields.limits.sizes();
    }

    /** {@return whether it is on a link, or any limit is not zero} */
    public boolean canMove() {
        return fields.link != null || Arrays.stream(limits()).anyMatch(limit -> limit > 0);
    }

    /** {@return the largest change of each component from one action to the next; infinite if free} */
    public double[] rateLimits() {
        return fields.limits.rates().clone();
    }

    /** {@return the band, in newtons, that planning keeps the body's total normal force in} */
    public Optional<Range> normalForce() {
        return Optional.ofNullable(fields.normalForce);
    }

    /** {@return the force, in newtons, that planning keeps the body under on any one object; infinite if none was set} */
    public double maxForce() {
        return fields.maxForce;
    }

    /** {@return how far a fixed body may be from its {@link #pose()}} */
    public Optional<Uncertainty> uncertainty() {
        return Optional.ofNullable(fields.uncertainty);
    }

    /** {@return the share of the friction limit that planning leaves unused, from 0 (no margin) to 1} */
    public double slipMargin() {
        return fields.slipMargin;
    }

    /** {@return the box that planning keeps the body's origin in} */
    public Optional<Workspace> workspace() {
        return Optional.ofNullable(fields.workspace);
    }

    /** {@return a copy with another {@link #name()}} */
    public Body withName(String name) {
        return with(copy -> copy.name = Require.name(name));
    }

    /** {@return a copy with another {@link #shape()}} */
    public Body withShape(Shape shape) {
        return with(copy -> copy.shape = Objects.requireNonNull(shape, "shape"));
    }

    /** {@return a copy with the {@link #normalStiffness()} and {@link #shearStiffness()} of a material} */
    public Body withMaterial(Material material) {
        return withNormalStiffness(material.normalStiffness()).withShearStiffness(material.shearStiffness());
    }

    /** {@return a copy with another {@link #normalStiffness()}} */
    public Body withNormalStiffness(double normalStiffness) {
        return with(copy -> copy.normalStiffness = Require.normalStiffness(normalStiffness));
    }

    /** {@return a copy with another {@link #shearStiffness()}} */
    public Body withShearStiffness(double shearStiffness) {
        return with(copy -> copy.shearStiffness = Require.shearStiffness(shearStiffness));
    }

    /** {@return a copy with another {@link #friction()}} */
    public Body withFriction(double friction) {
        return with(copy -> copy.friction = Require.friction(friction));
    }

    /** {@return a copy with another {@link #law()}} */
    public Body withLaw(ContactLaw law) {
        return with(copy -> copy.law = Objects.requireNonNull(law, "law"));
    }

    /** {@return a copy with another {@link #beta()}} */
    public Body withBeta(double beta) {
        return with(copy -> copy.beta = Require.between("beta", beta, 1e-3, 1e12));
    }

    /** {@return a copy with another {@link #normal()}} */
    public Body withNormal(NormalSource normal) {
        return with(copy -> copy.normal = Objects.requireNonNull(normal, "normal"));
    }

    /** {@return a copy with another {@link #pose()}} */
    public Body withPose(Pose pose) {
        return with(copy -> copy.pose = Require.nearby(pose));
    }

    /** {@return a copy on another {@link #link()}, or on none for null} */
    public Body withLink(@Nullable String link) {
        return with(copy -> copy.link = link);
    }

    /** {@return a copy whose six components may each go as far as its limit, either way} */
    public Body withLimits(double... limits) {
        double[] upper = Require.six("limits", limits, 0, Require.LARGEST_LENGTH);
        return withLimits(Arrays.stream(upper).map(limit -> 0 - limit).toArray(), upper);
    }

    /** {@return a copy with other {@link #lowerLimits()} and {@link #upperLimits()}} */
    public Body withLimits(double[] lower, double[] upper) {
        return with(copy -> copy.limits = copy.limits.between(lower, upper));
    }

    /** {@return a copy with other {@link #rateLimits()}} */
    public Body withRateLimits(double... rates) {
        return with(copy -> copy.limits = copy.limits.withRates(rates));
    }

    /** {@return a copy with another {@link #normalForce()} band, or with none for null} */
    public Body withNormalForce(@Nullable Range band) {
        if (band != null) {
            Require.between("the max of normal_force", band.max(), 0, Double.POSITIVE_INFINITY);
        }
        return with(copy -> copy.normalForce = band);
    }

    /** {@return a copy with another {@link #maxForce()}} */
    public Body withMaxForce(double newtons) {
        return with(copy -> copy.maxForce = Require.between("max_force", newtons, 1e-6, Double.POSITIVE_INFINITY));
    }

    /** {@return a copy with another {@link #uncertainty()}, or with none for null} */
    public Body withUncertainty(@Nullable Uncertainty uncertainty) {
        return with(copy -> copy.uncertainty = uncertainty);
    }

    /** {@return a copy with another {@link #slipMargin()}} */
    public Body withSlipMargin(double slipMargin) {
        return with(copy -> copy.slipMargin = Require.between("slip_margin", slipMargin, 0, 1));
    }

    /** {@return a copy with another {@link #workspace()}, or with none for null} */
    public Body withWorkspace(@Nullable Workspace workspace) {
        return with(copy -> copy.workspace = workspace);
    }

    private Body with(Consumer<Fields> change) {
        Fields changed = CopiedFields.changed(fields, change);
        if (changed.link != null && Arrays.stream(changed.limits.sizes()).anyMatch(limit -> limit > 0)) {
            throw new InvalidInputException(
                    "a body on a link moves with its robot, so it can have no limits: give them to the robot");
        }
        Body body = new Body(changed);
        if (changed.uncertainty != null && body.canMove()) {
            throw new InvalidInputException("only a fixed body can have an uncertainty, but this one "
                    + (changed.link != null ? "is on a link" : "has limits"));
        }
        return body;
    }

    @Override
    public String toString() {
        return "Body[" + fields.name + ", " + fields.shape + "]";
    }
}
