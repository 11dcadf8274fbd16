package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.hydrosoft.Fixtures.HARD;
import static org.hydrosoft.Fixtures.object;
import static org.hydrosoft.Fixtures.table;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hydrosoft.Fixtures.Block;
import org.hydrosoft.Fixtures.Form;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Planks, overhangs, ribs, slots, bores and bins of 5 to 500 mm, with nothing tuned. Each must come to rest where geometry says, stay
 * for 300 steps, and be borne by its weight. {@code -Dhydrosoft.draws=N} draws N of each in every form.
 */
@Tag("slow")
class DrawnFixturesTest {
    private static final int STEPS = 300;
    private static final double DENSITY = 1000;

    /** The size is the fixture's, and the seeds take turns over its range. */
    private record Draw(Form form, double size, Material material, SplittableRandom random) {
        double between(double least, double most) {
            return least * Math.pow(most / least, random.nextDouble());
        }

        @Override
        public String toString() {
            return "%s of %.0f mm at %.0e Pa/m".formatted(form, 1000 * size, material.normalStiffness());
        }
    }

    static Stream<Draw> draws() {
        return IntStream.range(0, 3 * Integer.getInteger("hydrosoft.draws", 1)).mapToObj(seed -> {
            SplittableRandom random = new SplittableRandom(seed);
            double size = 0.005 * Math.pow(100, ((seed + seed / 3) % 3 + random.nextDouble()) / 3);
            return new Draw(List.of(Form.values()).get(seed % 3), size, seed % 2 == 0 ? Material.RIGID : HARD, random);
        });
    }

    @ParameterizedTest
    @MethodSource("draws")
    void aPlankLeansOnAWall(Draw draw) {
        Vector3 size = new Vector3(1, draw.between(0.1, 0.4), draw.between(0.01, 0.04)).times(draw.size);
        size = new Vector3(size.x(), size.y(), Math.max(size.z(), 5e-4));
        double angle = Math.toRadians(draw.between(55, 70));
        Outcome rested = rested(Fixtures.ladder(draw.form.box(size), size, angle, massOf(size), draw.material));
        // Moments about its foot.
        double wall = (size.x() * Math.cos(angle) - size.z() * Math.sin(angle)) / 2 / (size.x() * Math.sin(angle));
        assertThat(rested.lastForce(1).x() / rested.weight()).isCloseTo(wall, withinPercentage(3));
    }

    @ParameterizedTest
    @MethodSource("draws")
    void aBarOverhangsATableUntilItsMiddleDoes(Draw draw) {
        Vector3 size =
                new Vector3(1, draw.between(0.1, 0.3), draw.between(0.05, 0.1)).times(draw.size * draw.between(0.3, 1));
        List<Body> table = draw.form.bodies(
                List.of(new Block(-draw.size, 0, -draw.size / 2, draw.size / 2, -draw.size / 5, 0)),
                draw.material,
                0.5);
        RigidObject bar = object(draw.form.box(size), massOf(size), Pose.at(-0.015 * size.x(), 0, size.z() / 2));
        assertThat(Fixtures.turn(rested(Scene.of(List.of(bar), table)))).isLessThan(0.01);
        Scene past = Scene.of(List.of(bar.withPose(Pose.at(0.015 * size.x(), 0, size.z() / 2))), table);
        assertThat(Fixtures.turn(Outcome.of(past, 10, Vector3.ZERO))).isGreaterThan(0.02);
    }

    @ParameterizedTest
    @MethodSource("draws")
    void aBlockRestsOnTwoRibs(Draw draw) {
        double half = draw.size / 2;
        double rib = draw.between(5e-4, 1e-3);
        double apart = half * draw.between(0.2, 0.4);
        List<Block> ribbed = List.of(
                new Block(-half, half, -half, half, -half, 0),
                new Block(apart, apart + rib, -half, half, 0, half / 4),
                new Block(-apart - rib, -apart, -half, half, 0, half / 4));
        Vector3 size = new Vector3(3 * apart + 2 * rib, apart, apart / 4);
        RigidObject block = object(new Shape.Box(size), massOf(size), Pose.at(0, 0, half / 4 + size.z()));
        Outcome rested = rested(Scene.of(List.of(block), draw.form.bodies(ribbed, draw.material, 0.5)));
        assertThat(rested.end().z()).isCloseTo(half / 4 + size.z() / 2, within(5e-5));
    }

    @ParameterizedTest
    @MethodSource("draws")
    void aPegFallsDownASlotThatItClears(Draw draw) {
        double side = draw.size * draw.between(0.1, 0.4);
        List<Block> plate = Fixtures.plateWithHole(draw.size, side + 1e-4, side);
        assertFallsThrough(
                draw.form.box(new Vector3(side, side, 2 * side)), side, draw.form.bodies(plate, draw.material, 0.3));
    }

    /** Only a mesh can have a round hole. Its facets are as far from the peg as the slot's walls are. */
    @ParameterizedTest
    @MethodSource("draws")
    void aPinFallsDownABoreThatItClears(Draw draw) {
        double side = draw.size * draw.between(0.1, 0.4);
        Shape pin = new Shape.Cylinder(side / 2, 2 * side);
        Shape bore = Fixtures.washer(draw.size, (side + 1e-4) / Math.cos(Math.PI / 128), side);
        assertFallsThrough(
                draw.form == Form.PARTS ? new Shape.OfMesh(Mesh.union(List.of(pin), List.of(Pose.IDENTITY))) : pin,
                side,
                List.of(Body.of("bore", bore, draw.material, 0.3)));
    }

    @ParameterizedTest
    @MethodSource("draws")
    void aBallRollsIntoTheCornerOfABin(Draw draw) {
        double wall = draw.between(5e-4, 1e-3);
        double radius = draw.size * draw.between(0.05, 0.15);
        double corner = draw.size / 2 - wall - radius;
        Shape ball = new Shape.Sphere(radius);
        Scene scene = Scene.of(
                        List.of(object(
                                ball,
                                200 * Math.pow(radius, 3),
                                Pose.at(corner - radius / 8, corner - radius / 5, radius))),
                        draw.form.bodies(Fixtures.bin(draw.size, wall, 2 * radius), draw.material, 0.3))
                .withGravity(new Vector3(1, 1, -9.7));
        Vector3 end = rested(scene).end();
        assertThat(end.minus(new Vector3(corner, corner, radius)).length()).isLessThan(Math.max(0.01 * radius, 5e-5));
    }

    private static void assertFallsThrough(Shape peg, double side, List<Body> plate) {
        Scene scene = Scene.of(
                List.of(object(peg, DENSITY * 2 * Math.pow(side, 3), Pose.at(0, 0, 2.1 * side))),
                Fixtures.join(plate, table(HARD, 0.3)));
        Outcome rested = rested(scene);
        assertThat(rested.end().z()).isCloseTo(side, within(2e-5));
        assertThat(rested.lastForce(plate.size()).z()).isCloseTo(rested.weight(), withinPercentage(1));
    }

    private static Outcome rested(Scene scene) {
        assertThat(scene.warnings()).noneMatch(warning -> warning.contains("resolve"));
        Outcome outcome = Outcome.converged(scene, STEPS, Vector3.ZERO);
        assertThat(outcome.end().minus(outcome.position(STEPS / 3)).length())
                .as("creep")
                .isLessThan(5e-6);
        Vector3 weight = scene.gravity().times(scene.object().mass());
        assertThat(Fixtures.support(outcome).plus(weight).length()).isLessThan(0.03 * weight.length());
        return outcome;
    }

    private static double massOf(Vector3 size) {
        return DENSITY * size.x() * size.y() * size.z();
    }
}
