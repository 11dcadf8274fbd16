package org.hydrosoft.kernels.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.UnaryOperator;
import org.hydrosoft.kernels.physics.Mat3;
import org.hydrosoft.kernels.physics.Patch;
import org.hydrosoft.kernels.physics.Quat;
import org.hydrosoft.kernels.physics.Spring;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphTest {
    private static final Slots IN = new Slots(new Address(Space.GLOBAL, 0, true), 3);
    private static final Slots OUT = new Slots(new Address(Space.GLOBAL, 3, true), 21);

    /** What a stage stores at an address, when the input is x and every derivative is 1. */
    private static double stored(Stage stage, Address address, double x) {
        Node value = stage.stores().stream()
                .filter(store -> store.address().equals(address))
                .findAny()
                .orElseThrow()
                .value();
        Interpreter interpreter = new Interpreter(List.of(value));
        interpreter.evaluate(load -> load.equals(IN.first()) ? x : 1, null);
        return interpreter.valueOf(value);
    }

    private static void assertFunction(UnaryOperator<Real> function, double x, double value, double slope) {
        Stage stage = Trace.stage("f", t -> t.set(OUT.part(0, 1), function.apply(t.real(IN))));
        assertThat(stored(stage, OUT.first(), x)).isCloseTo(value, withinPercentage(1e-4));
        assertThat(stored(Duals.of(stage), OUT.first().derivative(), x)).isCloseTo(slope, withinPercentage(1e-3));
        // The adjoint adds to the 1 that was there.
        assertThat(stored(Adjoints.of(stage), IN.first().derivative(), x) - 1).isCloseTo(slope, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-12, -3.3, -0.01, 0, 0.35, 1, 7.9})
    void functionsAndTheirSlopesAreRight(double x) {
        double sigmoid = 1 / (1 + Math.exp(-x));
        assertFunction(Real::exp, x, Math.exp(x), Math.exp(x));
        assertFunction(z -> Functions.logistic(z).exp(), x, Math.exp(x), Math.exp(x));
        assertFunction(z -> Functions.logistic(z).sigmoid(), x, sigmoid, sigmoid * (1 - sigmoid));
        assertFunction(z -> Functions.logistic(z).softplus(), x, Math.log1p(Math.exp(x)), sigmoid);
        assertFunction(z -> z.over(z.squared().plus(1).sqrt()), x, x / Math.hypot(x, 1), Math.pow(x * x + 1, -1.5));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-4, 1, 3, 8})
    void rotationsAreRightFromZeroToPastATurn(double angle) {
        UnaryOperator<Real> sine =
                z -> Quat.exp(new Vec3(z.constant(0), z, z.constant(0))).v().y();
        assertFunction(sine, angle, Math.sin(angle / 2), Math.cos(angle / 2) / 2);
    }

    @Test
    void aRootHasAFiniteSlopeAtZero() {
        Stage stage = Trace.stage("root", t -> t.set(OUT.part(0, 1), t.real(IN).sqrt()));
        assertThat((float) stored(Duals.of(stage), OUT.first().derivative(), 0)).isFinite();
    }

    @Test
    void equalExpressionsAreSharedAndProductsFuse() {
        Graph graph = new Graph();
        Node a = graph.load(IN.at(0));
        Node b = graph.load(IN.at(1));
        assertThat(a.times(b)).isSameAs(b.times(a));
        assertThat(a.plus(b.times(0)).times(1)).isSameAs(a);
        assertThat(a.times(b).plus(b).op()).isEqualTo(Op.FMA);
        assertThatThrownBy(() -> a.plus(new Graph().constant(1))).hasMessageContaining("outside the call");
    }

    @Test
    void aConstantNormalFoldsItsZerosAway() {
        Slots row = new Slots(new Address(Space.ROW, 0, false), 3);
        Slots force = new Slots(new Address(Space.OLD_FORCE, 0, true), 1);
        Stage stage = Trace.stage("plane", t -> {
            Spring spring =
                    new Spring(t.real(force), Mat3.identity(t.constant(0)).z());
            t.set(OUT, Patch.stiffness(t.vec3(row), List.of(spring)).lower());
        });
        // It resists only the lift and the two tilts.
        assertThat(stage.nodes()).filteredOn(node -> node.op() == Op.SUM).hasSize(6);
    }
}
