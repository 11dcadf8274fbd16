package org.hydrosoft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.hydrosoft.PlainAccelerator.LOCAL_BYTES;
import static org.hydrosoft.PlainAccelerator.simulator;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.hydrosoft.host.engine.Engines;
import org.hydrosoft.host.engine.GpuAndCpu;
import org.hydrosoft.host.engine.KernelModel;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.cpu.CpuEngine;
import org.hydrosoft.kernels.device.Accelerator.Limits;
import org.hydrosoft.kernels.device.DeviceEngine;
import org.hydrosoft.kernels.device.DeviceException;
import org.hydrosoft.kernels.device.DeviceProgram;
import org.hydrosoft.kernels.device.Layout;
import org.hydrosoft.kernels.device.LoadedProgram;
import org.hydrosoft.kernels.device.Variant;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Program;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the host does around a device: residence, chunks, the choice of layout, and its guards. */
@Tag("slow")
class DeviceEngineTest {
    private static final Scene SCENE = pushWithFixedIterations(24);

    @Test
    void sendsOnlyInputsUpAndResultsDownOnceItIsWarm() {
        PlainAccelerator device = new PlainAccelerator();
        Simulator simulator = simulator(pushWithFixedIterations(2000), device.engine(Layout.THREAD));
        Batch batch = Rigs.random(SCENE, 32, 2, 1);
        simulator.rollout(batch);
        simulator.rollout(batch);
        device.floatsUp = device.floatsDown = device.scriptWordsUp = device.launches = 0;
        simulator.rollout(batch.withGoal(Pose.at(0.01, 0, 0.015)));

        assertThat(device.launches).isOne();
        assertThat(device.scriptWordsUp).isZero();
        assertThat(device.floatsUp).isBetween(32L * 24, 32L * 24 + 500);
        assertThat(device.floatsDown)
                .as("a cost and six numbers of health each")
                .isEqualTo(32 * 7);
    }

    @Test
    void sendsANumberForEachCandidateThatItDrawsEvenInChunks() {
        PlainAccelerator device = new PlainAccelerator();
        Simulator simulator = simulator(SCENE, device.engine(Layout.THREAD));
        Batch batch = Batch.ofDrawn(Plans.drawn(1000), Plans.STEPS);
        float[] costs = simulator.rollout(batch).costs();
        device.floatsUp = 0;

        simulator.rollout(batch);

        assertThat(device.floatsUp).as("where the actions are 24,000").isLessThan(1000 + 700);
        assertThat(simulator(SCENE, withBytes(3_000_000).engine(Layout.THREAD))
                        .rollout(batch)
                        .costs())
                .containsExactly(costs);
    }

    @Test
    void refusesADeviceThatDrawsOtherCandidates() {
        PlainAccelerator device = new PlainAccelerator() {
            @Override
            void launch(Runnable kernel, float[] memory) {
                // The noise's correlation.
                IntStream.range(0, memory.length).filter(i -> memory[i] == 0.7f).forEach(i -> memory[i] = -0.7f);
                kernel.run();
            }
        };

        assertThatThrownBy(() -> simulator(SCENE, device.engine(Layout.THREAD))
                        .rollout(Batch.ofDrawn(Plans.drawn(3), Plans.STEPS)))
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining("other candidates");
    }

    /** With 16 kB the records spill, and with 24 kB most of the patches. The finger slides, so points come and go. */
    @ParameterizedTest
    @ValueSource(ints = {16, 24})
    void givesTheSameBitsWhenLocalMemorySpills(int kilobytes) {
        Scene scene = pushWithFixedIterations(2000);
        Batch batch = Rigs.random(scene, 2, 4, 1).withOutputs(Output.values());
        Rollouts held = simulator(scene, withLocalBytes(LOCAL_BYTES).engine(Layout.WIDE))
                .rollout(batch);
        PlainAccelerator small = withLocalBytes(kilobytes << 10);

        Rollouts spilt = simulator(scene, small.engine(Layout.WIDE)).rollout(batch);

        assertThat(small.lastSource().contains("__global float *pair_record")).isEqualTo(kilobytes == 16);
        assertThat(spilt.forces()).isEqualTo(held.forces());
        assertThat(spilt.objectPoses()).isEqualTo(held.objectPoses());
    }

    @Test
    void addsUpInRegistersWhereTheDeviceCan() {
        PlainAccelerator device = new PlainAccelerator();
        device.hasTeamSums = true;
        Batch batch = Rigs.random(SCENE, 2, 2, 1);

        assertThat(simulator(SCENE, device.engine(Layout.WIDE)).rollout(batch).costs())
                .containsExactly(Simulator.of(SCENE, Rigs.SCALAR).rollout(batch).costs(), within(1e-6f));
        assertThat(device.lastSource()).contains("  TEAM_SUM(").doesNotContain("add_shares");
    }

    @Test
    void addsUpThroughMemoryWhereTheProbeGetsAWrongSum() {
        PlainAccelerator device = new PlainAccelerator() {
            @Override
            void launch(Runnable kernel, float[] memory) {
                kernel.run();
                memory[0] += launches == 1 ? 1 : 0;
            }
        };
        device.hasTeamSums = true;

        simulator(SCENE, device.engine(Layout.WIDE)).warmUp();

        assertThat(device.lastSource()).contains("add_shares");
    }

    @Test
    void takesTheThreadLayoutWithoutLocalMemoryAndSaysSo() {
        Simulator simulator = simulator(SCENE, withLocalBytes(0).engine(Layout.WIDE));

        assertThat(simulator.rollout(Rigs.random(SCENE, 2, 1, 1)).statusCodes()).containsOnly(0);
        assertThat(simulator.description()).contains("a thread a trajectory");
    }

    @Test
    void keepsTheForcesOfSimulationsOnTheDevice() {
        PlainAccelerator device = new PlainAccelerator();
        Simulations simulations =
                Simulations.of(simulator(pushWithFixedIterations(1000), device.engine(Layout.THREAD)), 8);
        float[] actions = Rigs.random(SCENE, 8, 1, 1).request.actions;
        simulations.step(actions);
        device.floatsUp = device.floatsDown = 0;
        simulations.step(actions);
        simulations.objectPoses();

        // One simulation's forces are 8,000 floats.
        assertThat(device.floatsUp).isLessThan(1200);
        assertThat(device.floatsDown).isLessThan(800);
    }

    @Test
    void bringsForcesBackBeforeDroppingTheirMemory() {
        PlainAccelerator device = new PlainAccelerator(new Limits(7 << 20, 2 << 20, 256, LOCAL_BYTES));
        Simulator simulator = simulator(SCENE, device.engine(Layout.THREAD));
        Simulations cramped = Simulations.of(simulator, 2);
        Simulations roomy = Simulations.of(simulator(SCENE, new PlainAccelerator().engine(Layout.THREAD)), 2);
        for (int step = 0; step < 2; step++) {
            int loads = device.compiles;
            cramped.step(Rigs.random(SCENE, 2, 1, step).request.actions);
            roomy.step(Rigs.random(SCENE, 2, 1, step).request.actions);
            assertThat(device.compiles).isEqualTo(loads + 1);
            simulator.rollout(Rigs.random(SCENE, 2, 1, 1));
        }

        assertThat(cramped.state(1).toBytes()).isEqualTo(roomy.state(1).toBytes());
    }

    @Test
    void compilesOnceForAllNumbers() {
        PlainAccelerator device = new PlainAccelerator();
        DeviceEngine engine = device.engine(Layout.THREAD);
        Simulator simulator = simulator(SCENE, engine);
        Batch batch = Rigs.random(SCENE, 2, 2, 1);
        Rollouts first = simulator.rollout(batch.withOutputs(Output.STATES));
        float[] heavier = simulator.parameters();
        heavier[0] *= 2;
        simulator.rollout(batch.withStarts(List.of(first.state(0), first.state(1)))
                .withGoal(Pose.at(0.01, 0, 0.015))
                .withParameters(heavier));
        Scene finer = pushWithFixedIterations(100);
        Batch longer = Rigs.random(finer, 40, 3, 2);

        assertThat(simulator(finer, engine).rollout(longer).costs())
                .containsExactly(
                        Simulator.of(finer, Rigs.SCALAR).rollout(longer).costs(), within(1e-6f));
        assertThat(simulator.rollout(batch).costs()).isEqualTo(first.costs());
        assertThat(device.compiles).isOne();
    }

    @ParameterizedTest
    @EnumSource
    void givesTheSameBitsInChunksAndFromCheckpoints(Layout layout) {
        int size = layout == Layout.THREAD ? 300 : 23;
        PlainAccelerator small = withBytes(layout == Layout.THREAD ? 4_000_000 : 400_000);
        Batch batch = Rigs.random(SCENE, size, 3, 1).withOutputs(Output.values());
        Gradients whole =
                simulator(SCENE, new PlainAccelerator().engine(layout)).gradient(batch, DerivativeMode.REVERSE);
        Simulator cramped = simulator(SCENE, small.engine(layout));
        cramped.warmUp(DerivativeMode.REVERSE);
        small.launches = 0;
        Gradients chunked = cramped.gradient(batch, DerivativeMode.REVERSE);

        assertThat(small.launches).isGreaterThan(2);
        assertThat(chunked.actions()).isEqualTo(whole.actions());
        assertThat(chunked.rollouts().forces()).isEqualTo(whole.rollouts().forces());
    }

    @Test
    void splitsAVeryLongHorizonIntoScripts() {
        Scene scene = SCENE.withDynamics(Dynamics.DEFAULT.withIterations(2).withSubsteps(1000));
        Batch batch = Rigs.random(scene, 1, 3, 1).withOutputs(Output.POSES);
        PlainAccelerator device = new PlainAccelerator();
        Simulator simulator = simulator(scene, device.engine(Layout.THREAD));

        assertThat(simulator.rollout(batch).objectPoses())
                .containsExactly(Simulator.of(scene, Rigs.SCALAR).rollout(batch).objectPoses(), within(2e-5));
        assertThat(device.scripts).isGreaterThan(3);
    }

    /** The device takes 1.25 µs for each word of each work-group, so the whole job takes it many seconds. */
    @Test
    void keepsEveryLaunchShortAndGivesTheSameBits() {
        AtomicLong clock = new AtomicLong();
        AtomicLong longest = new AtomicLong();
        PlainAccelerator device = new PlainAccelerator() {
            @Override
            void launch(Runnable kernel, float[] memory) {
                kernel.run();
                longest.accumulateAndGet(1_250L * lastWords * lastGroups, Math::max);
                clock.addAndGet(1_250L * lastWords * lastGroups);
            }
        };
        Batch batch = Rigs.random(SCENE, 1100, 4, 1);
        float[] costs = simulator(SCENE, new DeviceEngine(device, List.of(Layout.WIDE), clock::get, CpuEngine::runOnce))
                .rollout(batch)
                .costs();

        assertThat(Duration.ofNanos(clock.get())).isGreaterThan(Duration.ofSeconds(2));
        assertThat(Duration.ofNanos(longest.get())).isLessThan(Duration.ofMillis(150));
        assertThat(costs)
                .isEqualTo(simulator(SCENE, new PlainAccelerator().engine(Layout.WIDE))
                        .rollout(batch)
                        .costs());
    }

    @ParameterizedTest
    @EnumSource
    void runsDerivativesInAKernelOfTheirOwn(Layout layout) {
        KernelModel model = new KernelModel(Model.of(Rigs.push(24)));
        Variant variant = layout == Layout.THREAD ? Variant.THREAD : new Variant(layout, 10_000, true, false);
        List<KernelCode> plain = new DeviceProgram(model.program(Program.Mode.VALUE), variant).kernels();

        assertThat(plain).hasSize(1);
        assertThat(new DeviceProgram(model.program(Program.Mode.DUAL), variant).kernels())
                .hasSize(2)
                .startsWith(plain.getFirst());
        assertThat(new DeviceProgram(model.program(Program.Mode.ADJOINT), variant).kernels())
                .hasSize(2);
    }

    /** As {@code hydrosoft kernels} asks. */
    @Test
    void placesTheRecordsOfAJobWhoseTapeIsNotFitted() {
        Job job = new KernelModel(Model.of(SCENE)).job(Program.Mode.ADJOINT, 1, 1, () -> false);

        assertThat(Variant.wide(job, LOCAL_BYTES, false).holdsRecords()).isTrue();
        assertThat(Variant.wide(job, 16 << 10, false).holdsRecords()).isFalse();
    }

    @Test
    void takesAnObjectOfOnePoint() {
        RigidObject dot = RigidObject.of(
                Surface.ofPoints(new double[] {0, 0, 0, 0, 0, 1, 1e-4}), 1, new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1});
        Scene scene = SCENE.withObject(dot.withPose(Pose.at(0, 0, 0.03)));
        Batch batch = Rigs.random(scene, 1, 0, 1).withOutputs(Output.WRENCHES);
        Simulator simulator = simulator(scene, new PlainAccelerator().engine(Layout.WIDE));

        assertThat(simulator.rollout(batch).wrenches()[2]).isCloseTo(-0.82f, within(1e-4f));
    }

    @ParameterizedTest
    @EnumSource
    void takesTheLayoutThatIsTimedFasterAndTimesOnce(Layout faster) {
        AtomicLong clock = new AtomicLong();
        PlainAccelerator device = new PlainAccelerator() {
            @Override
            void launch(Runnable kernel, float[] memory) {
                kernel.run();
                clock.addAndGet(lastWords * (lastLayout() == faster ? 10L : 20L));
            }
        };
        Simulator simulator =
                simulator(SCENE, new DeviceEngine(device, List.of(Layout.values()), clock::get, CpuEngine::runOnce));
        device.computeUnits = 1;
        simulator.rollout(Rigs.random(SCENE, Layout.THREAD.threads, 1, 1));
        simulator.rollout(Rigs.random(SCENE, Layout.THREAD.threads, 1, 1));
        device.launches = 0;
        simulator.rollout(Rigs.random(SCENE, Layout.THREAD.threads, 1, 2));

        assertThat(device.launches).isOne();
        assertThat(device.lastLayout()).isEqualTo(faster);
    }

    @Test
    void compilesOneLayoutForABatchThatCannotFillTheDevice() {
        PlainAccelerator device = new PlainAccelerator();
        simulator(SCENE, device.engine(Layout.values())).rollout(Rigs.random(SCENE, 2, 1, 1));

        assertThat(device.compiles).isOne();
        assertThat(device.lastLayout()).isEqualTo(Layout.WIDE);
    }

    @Test
    void keepsASmallBatchOffTheGpu() {
        PlainAccelerator device = new PlainAccelerator();
        Simulator simulator = new Simulator(
                SCENE,
                new Engines.Choice(
                        Backend.OPENCL,
                        new GpuAndCpu(device.engine(Layout.WIDE), CpuEngine.scalar(1), 4),
                        Optional.empty()));

        simulator.rollout(Rigs.random(SCENE, 3, 1, 1));
        assertThat(device.compiles).isZero();
        simulator.rollout(Rigs.random(SCENE, 4, 1, 1));
        assertThat(device.launches).isPositive();
    }

    @Test
    void givesTheSameBitsWhenOthersHaveTakenMostOfTheMemory() {
        Batch batch = Rigs.random(SCENE, 600, 1, 1);
        float[] roomy = simulator(SCENE, new PlainAccelerator().engine(Layout.THREAD))
                .rollout(batch)
                .costs();

        assertThat(simulator(SCENE, withFreeFloats(300_000).engine(Layout.THREAD))
                        .rollout(batch)
                        .costs())
                .containsExactly(roomy);
        assertThatThrownBy(() -> simulator(SCENE, withFreeFloats(100).engine(Layout.THREAD))
                        .rollout(batch))
                .isInstanceOf(DeviceException.class)
                .hasMessage("out of memory");
    }

    @Test
    void refusesAJobThatDoesNotFitBeforeCompiling() {
        PlainAccelerator device = withBytes(1 << 20);

        assertThatThrownBy(simulator(Rigs.push(40_000), device.engine(Layout.values()))::start)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("plain JVM", "MB of device memory", "can have 1 MB");
        assertThat(device.compiles).isZero();
    }

    @Test
    void makesRoomForAKernelByDroppingOthers() {
        PlainAccelerator device = new PlainAccelerator(new Limits(12 << 20, 4 << 20, 256, LOCAL_BYTES));
        Simulator simulator = simulator(SCENE, device.engine(Layout.THREAD));
        Batch batch = Rigs.random(SCENE, 200, 1, 1);
        float[] costs = simulator.rollout(batch).costs();
        simulator.gradient(batch, DerivativeMode.REVERSE);

        assertThat(simulator.rollout(batch).costs()).containsExactly(costs);
        assertThat(device.compiles).isEqualTo(3);
        assertThat(device.floatsHeld).isLessThanOrEqualTo(1 << 20);
    }

    @Test
    void refusesADeviceThatComputesWronglyEveryTime() {
        PlainAccelerator device = new PlainAccelerator() {
            @Override
            void launch(Runnable kernel, float[] memory) {
                // As if a driver had misread an index: all that is under a tenth is a little off.
                for (int i = 0; i < memory.length; i++) {
                    memory[i] *= Math.abs(memory[i]) < 0.1f ? 1.05f : 1;
                }
                kernel.run();
            }
        };
        Simulator simulator = simulator(SCENE, device.engine(Layout.THREAD));

        for (int attempt = 0; attempt < 2; attempt++) {
            assertThatThrownBy(simulator::warmUp)
                    .isInstanceOf(DeviceException.class)
                    .hasMessageContainingAll("wrong results", "where the CPU has");
        }
        assertThat(device.floatsHeld).isZero();
    }

    @Test
    void refusesADeviceThatLosesNaN() {
        PlainAccelerator device = new PlainAccelerator() {
            @Override
            void launch(Runnable kernel, float[] memory) {
                for (int i = 0; i < memory.length; i++) {
                    memory[i] = Float.isNaN(memory[i]) ? 0 : memory[i];
                }
                kernel.run();
            }
        };

        assertThatThrownBy(simulator(SCENE, device.engine(Layout.THREAD))::warmUp)
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining("not a number goes unnoticed");
    }

    @Test
    void noticesALaunchThatTheDriverDropped() {
        PlainAccelerator device = new PlainAccelerator() {
            @Override
            void launch(Runnable kernel, float[] memory) {
                if (launches >= 0) {
                    kernel.run();
                }
            }
        };
        Simulator simulator = simulator(SCENE, device.engine(Layout.THREAD));
        simulator.warmUp();
        device.launches = Integer.MIN_VALUE;

        assertThatThrownBy(simulator::warmUp)
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining("did not run");
    }

    @Test
    void stopsBetweenChunksWhenCancelledAndKeepsItsKernel() {
        PlainAccelerator device = withBytes(1_500_000);
        Simulator simulator = simulator(SCENE, device.engine(Layout.THREAD));
        Batch batch = Rigs.random(SCENE, 300, 1, 1);
        float[] costs = simulator.rollout(batch).costs();
        device.launches = 0;

        assertThatThrownBy(() -> simulator.rollout(batch.withCancellation(() -> device.launches > 0)))
                .isInstanceOf(CancellationException.class);
        assertThat(device.launches).isOne();
        assertThat(simulator.rollout(batch).costs()).containsExactly(costs);
        assertThat(device.compiles).isOne();
    }

    /** Seven kinds of body, with the largest shapes' second derivatives, are far past one method's 64 KB. */
    @Test
    void differentiatesManyKindsOfBodyInOneKernel() {
        List<Body> bodies = new ArrayList<>(List.of(Rigs.table()));
        for (Variety variety : List.of(Variety.SIGMOID_BOX, Variety.PF_ELLIPSOID, Variety.PFF_MESH)) {
            Body finger = variety.scene().bodies().getFirst().withNormal(NormalSource.BODY);
            for (ContactLaw law : List.of(ContactLaw.NH_SMOOTH, ContactLaw.NH)) {
                bodies.add(finger.withLaw(law).withName("finger" + bodies.size()));
            }
        }
        Scene scene = pushWithFixedIterations(100).withBodies(bodies);
        Batch batch = Rigs.random(scene, 1, 1, 1);
        Simulator simulator = simulator(scene, new PlainAccelerator().engine(Layout.WIDE));

        Rigs.assertMostlyClose(
                simulator.gradient(batch, DerivativeMode.REVERSE).actions(),
                Simulator.of(scene, Rigs.SCALAR)
                        .gradient(batch, DerivativeMode.REVERSE)
                        .actions(),
                1,
                0.005);
    }

    /** The backend suite has the search, which is slower to compile. */
    private static Scene pushWithFixedIterations(int samples) {
        return Rigs.push(samples).withDynamics(Dynamics.DEFAULT.withIterations(2));
    }

    private static PlainAccelerator withFreeFloats(int free) {
        return new PlainAccelerator() {
            @Override
            public LoadedProgram load(List<KernelCode> kernels, int floats, int scriptWords) {
                if (floatsHeld + floats > free) {
                    throw new DeviceException("out of memory", null, true);
                }
                return super.load(kernels, floats, scriptWords);
            }
        };
    }

    private static PlainAccelerator withLocalBytes(int bytes) {
        return new PlainAccelerator(new Limits(256 << 20, 64 << 20, 256, bytes));
    }

    private static PlainAccelerator withBytes(long bytes) {
        return new PlainAccelerator(new Limits(256 << 20, bytes, 256, LOCAL_BYTES));
    }
}
