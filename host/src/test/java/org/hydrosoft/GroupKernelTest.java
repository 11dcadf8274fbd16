package org.hydrosoft;

import org.hydrosoft.kernels.device.DeviceEngine;
import org.hydrosoft.kernels.device.Layout;

/** The device kernels with a work-group for each trajectory, run on the plain JVM. */
class GroupKernelTest extends BackendSuite {
    private static final DeviceEngine ENGINE = new PlainAccelerator().engine(Layout.GROUP);

    @Override
    Simulator simulator(Scene scene, DerivativeMode mode) {
        return PlainAccelerator.simulator(scene, ENGINE);
    }
}
