package org.hydrosoft.tornado;

import java.util.List;
import java.util.Map;
import org.hydrosoft.kernels.device.Accelerator;
import org.hydrosoft.kernels.device.DeviceException;

/** Sets TornadoVM up, and lists its devices. It loads without TornadoVM, so that it can say what is missing. */
public final class TornadoFinder implements Accelerator.Finder {
    static final String BACKEND = "tornado";

    /** Graal stops inlining after 5,000 calls, and reads its options only from the command line. */
    private static final String INLINING_LIMIT = "jdk.graal.MethodInlineBailoutLimit";

    /** TornadoVM indexes local memory wrongly in a method that it was passed to, unless that is inlined while it is parsed. */
 static final String EARLY_INLINING = "-XX:CompileCommand=inline,org.hydrosoft.kernels.bytecode.Generated::*";

 /** TornadoVM reads these once, when it starts. */
    private static final Map<String, String> SETTINGS = Map.of(
            // Or a failed compile would run one thread in Java, and pass that off as the result.
            "tornado.recover.bailout", "false",
            "tornado.compiler.fullInlining", "true",
 "tornado.compiler.bytecodeInlining", "true",
            // The pass that fuses multiplies and adds crashes on a product that is added to itself.
            "tornado.enable.fma", "false",
            "tornado.enable.nativeFunctions", "false",
            "tornado.enable.mathOptimizations", "false",
            "tornado.enable.fastMathOptimizations", "false",
            // Fast math would assume that there is no NaN to flag.
            "tornado.opencl.compiler.flags", "-w");

    @Override
    public String backend() {
        return BACKEND;
    }

    @Override
    public String drivers() {
        if (System.getProperty("tornado.load.runtime.implementation") == null
                || System.getProperty(INLINING_LIMIT) == null) {
            throw new DeviceException("Java was started without TornadoVM. Set TORNADOVM_HOME to the SDK 5.2.0-jdk25"
                    + " for the hydrosoft command, or give your own program @$TORNADOVM_HOME/tornado-argfile and -D"
                    + INLINING_LIMIT + "=1000000. Or use --backend opencl");
        }
        return "TornadoVM in " + System.getProperty("java.library.path");
    }

    @Override
    public List<Accelerator> find() {
        drivers();
        SETTINGS.forEach(System::setProperty);
        List<Accelerator> devices =
                TornadoThread.call("find a device", () -> NativeOutput.diverted(TornadoAccelerator::all));
        if (devices.isEmpty()) {
            throw new DeviceException("TornadoVM found no device. Install the GPU's OpenCL driver");
        }
        return devices;
    }
}
