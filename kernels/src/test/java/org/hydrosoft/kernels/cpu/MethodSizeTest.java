package org.hydrosoft.kernels.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.MethodModel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.lowered.Step;
import org.hydrosoft.kernels.physics.Facing;
import org.hydrosoft.kernels.physics.Roundness;
import org.hydrosoft.kernels.physics.law.Law;
import org.hydrosoft.kernels.physics.law.NonHolonomic;
import org.hydrosoft.kernels.physics.law.PressureField;
import org.hydrosoft.kernels.physics.law.SigmoidGated;
import org.hydrosoft.kernels.physics.law.Smooth;
import org.hydrosoft.kernels.physics.shape.Ball;
import org.hydrosoft.kernels.physics.shape.Capsule;
import org.hydrosoft.kernels.physics.shape.Convex;
import org.hydrosoft.kernels.physics.shape.Cuboid;
import org.hydrosoft.kernels.physics.shape.Cylinder;
import org.hydrosoft.kernels.physics.shape.Ellipsoid;
import org.hydrosoft.kernels.physics.shape.Grid;
import org.hydrosoft.kernels.physics.shape.HalfSpace;
import org.hydrosoft.kernels.physics.shape.Solid;
import org.hydrosoft.kernels.rollout.RolloutSchedule;
import org.hydrosoft.kernels.rollout.layout.Structure;
import org.hydrosoft.kernels.rollout.layout.Structure.Joints;
import org.hydrosoft.kernels.rollout.layout.Structure.PairKind;
import org.hydrosoft.kernels.rollout.layout.Structure.Role;
import org.hydrosoft.kernels.rollout.layout.Structure.Sides;
import org.hydrosoft.kernels.rollout.layout.Structure.Stepping;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Schedule;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class MethodSizeTest {
    /** HotSpot compiles nothing longer. */
    private static final int HUGE_METHOD_LIMIT = 8000;

    static Stream<Solid> solids() {
        return Stream.of(
                new Ball(), new HalfSpace(), new Cuboid(), new Capsule(), new Cylinder(), new Ellipsoid(), new Grid());
    }

    @ParameterizedTest
    @MethodSource("solids")
    void everyLawAndModeStaysCompilable(Solid solid) {
        List<PairKind> kinds = new ArrayList<>();
        for (Law law : List.of(
                new NonHolonomic(),
                new SigmoidGated(),
                new Smooth(),
                new PressureField(true),
                new PressureField(false))) {
            boolean isEven = kinds.size() % 2 == 0;
            kinds.add(
                    isEven
                            ? new PairKind(
                                    law,
                                    solid,
                                    Facing.PROJECTED_ON_FACES,
                                    new Sides(Role.BODY, Role.OBJECT),
                                    true,
                                    false,
                                    Roundness.NONE)
                            : new PairKind(
                                    law,
                                    solid,
                                    Facing.POINT_ON_NEAR_SIDE,
                                    new Sides(Role.OBJECT, Role.BODY),
                                    false,
                                    false,
                                    Roundness.NONE));
        }
        List<PairKind> longest = List.of(new PairKind(
                new Smooth(),
                solid,
                solid instanceof Convex ? Facing.CLIPPED : Facing.PROJECTED_ON_FACES,
                new Sides(Role.SPRUNG_BODY, Role.OBJECT),
                true,
                true,
                Roundness.BALL));
        Schedule both = Schedule.of(
                new RolloutSchedule(new Structure(kinds, Stepping.IMPLICIT, Joints.RIGID)).tick(Schedule.nothing()),
                new RolloutSchedule(new Structure(kinds, Stepping.EXPLICIT, Joints.NONE)).tick(Schedule.nothing()),
                new RolloutSchedule(new Structure(longest, Stepping.CONVERGED, Joints.SPRUNG))
                        .tick(Schedule.nothing()));
        // These two programs hold the value stages too.
        for (Program.Mode mode : List.of(Program.Mode.DUAL, Program.Mode.ADJOINT)) {
            for (Stage stage : Program.of(both, mode).schedule().stages()) {
                assertThat(longestMethod(stage)).as(stage.name()).isLessThan(HUGE_METHOD_LIMIT);
            }
        }
    }

    private static int longestMethod(Stage stage) {
        Instructions widest = new VectorInstructions(16);
        MethodPlan plan = new MethodPlan(stage, LoopSizes.of(widest.lanes(), stage));
        int longest = 0;
        for (List<List<Step>> methods : List.of(plan.before, plan.loops, plan.after)) {
            for (List<Step> steps : methods) {
                byte[] bytes = Kernel.write("sized", widest, plan, steps, plan.loops.contains(steps));
                for (MethodModel method : ClassFile.of().parse(bytes).methods()) {
                    longest = Math.max(
                            longest,
                            method.findAttribute(Attributes.code())
                                    .orElseThrow()
                                    .codeLength());
                }
            }
        }
        return longest;
    }
}
