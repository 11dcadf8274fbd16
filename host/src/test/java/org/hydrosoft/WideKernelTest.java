package org.hydrosoft;

import java.util.List;
import org.hydrosoft.kernels.device.DeviceEngine;
import org.hydrosoft.kernels.device.Layout;

/** The device kernels with a team of threads for each trajectory, run on the plain JVM. */
class WideKernelTest extends DeviceSuite {
    private static final DeviceEngine ENGINE = new PlainAccelerator().engine(Layout.WIDE);

    WideKernelTest() {
        super(Backend.TORNADO, Compute.Layout.WIDE);
    }

    /** The OpenCL tests run the rest of the same kernels. */
    @Override
    List<Variety> varieties() {
        return EVERY_SCENE ? super.varieties() : super.varieties().subList(0, 2);
    }

    @Override
    Simulator simulator(Scene scene, DerivativeMode mode) {
        return PlainAccelerator.simulator(scene, ENGINE);
    }
}
