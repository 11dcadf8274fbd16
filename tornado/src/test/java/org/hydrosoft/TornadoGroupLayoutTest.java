package org.hydrosoft;

import org.hydrosoft.kernels.device.DeviceEngine;
import org.hydrosoft.kernels.device.Layout;

/** The backend suite under TornadoVM, with a work-group for each trajectory. */
class TornadoGroupLayoutTest extends BackendSuite {
    private static final DeviceEngine ENGINE = TestDevice.engine(Layout.GROUP);

    @Override
    Simulator simulator(Scene scene, DerivativeMode mode) {
        return PlainAccelerator.simulator(scene, ENGINE);
    }
}
