package org.hydrosoft.tornado;

import org.hydrosoft.kernels.device.Variant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hydrosoft.Backend;
import org.hydrosoft.Device;
import org.hydrosoft.kernels.bytecode.KernelClass;
import org.hydrosoft.kernels.bytecode.TornadoDialect;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.device.DeviceException;
import org.hydrosoft.kernels.device.DeviceProgram;
import org.hydrosoft.kernels.device.Header;
import org.hydrosoft.kernels.device.Layout;
import org.hydrosoft.kernels.device.LoadedProgram;
import org.hydrosoft.kernels.schedule.Program;
import org.hydrosoft.kernels.schedule.Schedule;
import org.junit.jupiter.api.Test;
import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.common.TornadoFunctions.Task4;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/** Transfers and failures on a real device, with kernels that compile at once. */
class BindingTest {
    private static final TornadoAccelerator DEVICE =
            (TornadoAccelerator) new TornadoFinder().find().get(Integer.getInteger("device", 0));
    private static final List<KernelCode> EMPTY =
            new DeviceProgram(Program.of(Schedule.nothing(), Program.Mode.VALUE), Variant.THREAD).kernels();
    private static final Task4<KernelContext, FloatArray, IntArray, IntArray> UNCOMPILABLE = Tasks.calling(
            Uncompilable.class, "rollout", new KernelClass(EMPTY.getFirst(), new TornadoDialect()).entryType());

    public static final class Uncompilable {
        private Uncompilable() {}

        public static void rollout(KernelContext context, FloatArray memory, IntArray script, IntArray header) {
            memory.set(0, Float.floatToRawIntBits(memory.get(1)));
        }
    }

    @Test
    void isFoundAsAService() {
        assertThat(Device.all())
                .anyMatch(device -> device.backend() == Backend.TORNADO
                        && device.isUsable()
                        && device.name().equals(DEVICE.name()));
    }

    @Test
    void keepsWhatIsUploadedInPiecesAndReadsAnyRange() {
        float[] numbers = new float[200_001];
        IntStream.range(0, numbers.length).forEach(i -> numbers[i] = i);
        try (LoadedProgram kernel = DEVICE.load(EMPTY, 300_000, 16)) {
            kernel.write(7, numbers);
            kernel.launch(0, new int[Header.WORDS], 1);
            kernel.write(0, new float[] {-1, -2});
            kernel.launch(0, new int[Header.WORDS], 3);

            assertThat(kernel.read(0, 2)).containsExactly(-1, -2);
            assertThat(kernel.read(10, 199_998)).isEqualTo(Arrays.copyOfRange(numbers, 3, numbers.length));
        }
    }

    @Test
    void reportsAFailedCompile() {
        assertThatThrownBy(() -> DEVICE.loadTasks(List.of(UNCOMPILABLE), EMPTY.getFirst().threads(), 16, 16))
                .isInstanceOf(DeviceException.class)
                .hasMessageContainingAll("could not compile", DEVICE.name());
    }

    @Test
    void cannotFallBackToJava() {
        assertThatThrownBy(() ->
                        UNCOMPILABLE.apply(new KernelContext(), new FloatArray(4), new IntArray(1), new IntArray(1)))
                .hasMessageContaining("did not compile");
    }

    /** The tests run with a cap of 1 GB. */
    @Test
    void reportsTooLittleMemoryAndGoesOn() {
        assertThatThrownBy(() -> DEVICE.load(EMPTY, (int) (DEVICE.limits().memoryBytes() / Float.BYTES) + 1, 16))
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining("Unable to allocate");
        DEVICE.load(EMPTY, 16, 16).close();
    }

    @Test
    void showsTheSource() {
        assertThat(DEVICE.source(EMPTY.getFirst())).contains("rollout");
    }
}
