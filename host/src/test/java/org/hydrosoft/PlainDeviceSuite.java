package org.hydrosoft;

import java.util.List;
import org.hydrosoft.kernels.device.DeviceEngine;

/** The device kernels, run on the plain JVM. */
abstract class PlainDeviceSuite extends DeviceSuite {
    private final DeviceEngine engine;

    PlainDeviceSuite(Compute.Layout layout, DeviceEngine engine) {
        super(Backend.TORNADO, layout);
        this.engine = engine;
    }

    /** The OpenCL tests run the rest of the same kernels. */
    @Override
    List<Variety> varieties() {
        return EVERY_SCENE ? super.varieties() : super.varieties().subList(0, 2);
    }

    @Override
    Simulator simulator(Scene scene, DerivativeMode mode) {
        return PlainAccelerator.simulator(scene, engine);
    }
}
